package dynamic

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strings"

	"chiaro/internal/parallel"
	"chiaro/miners/internal/shape"
)

// A result that must come at once is limited to what takes about 15 ms.
const (
	quickBytes       = 3 << 19
	quickOccurrences = 2000 // of one pattern
)

// entry is a pattern on its way into the result.
type entry struct {
	*frequent
	states  []string    // per edge
	on      int         // states that are 1
	trimmed shape.Shape // the same for all shifts in time
}

// finish makes the result, quickly if ctx ends before or during that.
func (s *search) finish(ctx context.Context) (patterns []Pattern, folded int, complete bool) {
	if ctx.Err() == nil {
		patterns, folded = s.patterns(ctx, s.all.leaders(math.MaxInt), partsPerPattern)
	}
	if ctx.Err() != nil {
		return s.firstPatterns(), 0, false
	}
	return patterns, folded, true
}

func (s *search) firstPatterns() []Pattern {
	first := s.all.leaders(quickBytes)
	for i, f := range first {
		if most := max(quickOccurrences, s.Frequency); f.count() > most {
			first[i] = &frequent{kind: f.kind, nodes: f.nodes[:most*f.size()], starts: f.starts[:most]}
		}
	}
	patterns, _ := s.patterns(context.Background(), first, 0)
	return patterns
}

// patterns folds what was found and puts it in order. Once ctx is done, what it
// returns is of no use.
func (s *search) patterns(ctx context.Context, all []*frequent, parts int) (patterns []Pattern, folded int) {
	entries := s.entries(ctx, all)
	if ctx.Err() != nil {
		return nil, 0
	}
	if !s.Unfolded {
		entries = fold(ctx, entries, s.Options, parts)
		folded = len(all) - len(entries)
	}
	slices.SortStableFunc(entries, func(e, f entry) int {
		return cmp.Or(len(f.Edges)-len(e.Edges), f.count()-e.count(), f.on-e.on)
	})
	if s.Top > 0 {
		entries = entries[:min(len(entries), s.Top)]
	}
	for i, room := 0, s.resultBytes; i < len(entries); i++ {
		room -= entries[i].resultBytes()
		if room < 0 {
			entries = entries[:i]
			s.capped.Store(true)
		}
	}
	patterns = make([]Pattern, len(entries))
	parallel.Each(ctx, len(entries), func(_, i int) { patterns[i] = entries[i].pattern() })
	return patterns, folded
}

func (s *search) entries(ctx context.Context, all []*frequent) []entry {
	spelled := map[int32]string{}
	entries := make([]entry, len(all))
	for i, f := range all {
		if ctx.Err() != nil {
			return nil
		}
		e := entry{frequent: f, states: make([]string, len(f.Edges))}
		for k, edge := range f.Edges {
			states, known := spelled[edge.Label]
			if !known {
				states = s.windows.states(edge.Label)
				spelled[edge.Label] = states
			}
			e.states[k] = states
			e.on += strings.Count(states, "1")
		}
		entries[i] = e
	}
	return entries
}

func (e entry) pattern() Pattern {
	p := Pattern{
		Labels:      slices.Clone(e.Labels),
		Edges:       make([]Edge, len(e.Edges)),
		Occurrences: make([]Occurrence, e.count()),
	}
	if len(e.elsewhere) > 0 {
		p.OtherStarts = e.graphs - 1
		p.NextStart = int(e.elsewhere[0].starts[0])
	}
	for i, edge := range e.Edges {
		p.Edges[i] = Edge{From: edge.From, To: edge.To, States: e.states[i]}
	}
	for i, start := range e.starts {
		p.Occurrences[i] = Occurrence{Nodes: e.at(i), Start: int(start)}
	}
	slices.SortFunc(p.Occurrences, func(a, b Occurrence) int {
		if a.Start != b.Start {
			return a.Start - b.Start
		}
		return int(a.Nodes[0] - b.Nodes[0])
	})
	return p
}
