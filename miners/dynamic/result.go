package dynamic

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strings"

	"chiaro/miners/internal/shape"
)

// A result that must come at once holds this many nodes of occurrences.
const nodesInHaste = 30_000

// entry is a find on its way into the result.
type entry struct {
	*find
	states  []string    // per edge
	on      int         // states that are 1
	trimmed shape.Shape // the same for all shifts in time
}

// finish makes the result, in haste if ctx ends before or during that.
func (s *search) finish(ctx context.Context) (patterns []Pattern, folded int, complete bool) {
	if ctx.Err() == nil {
		patterns, folded = s.patterns(ctx, s.all.leaders(math.MaxInt))
	}
	if ctx.Err() != nil {
		return s.firstPatterns(), 0, false
	}
	return patterns, folded, true
}

func (s *search) firstPatterns() []Pattern {
	patterns, _ := s.patterns(context.Background(), s.all.leaders(nodesInHaste))
	return patterns
}

// patterns folds finds and puts them in their order. Once ctx is done, what it
// returns is of no use.
func (s *search) patterns(ctx context.Context, all []*find) (patterns []Pattern, folded int) {
	entries := s.entries(all)
	if !s.Unfolded {
		entries = fold(ctx, entries, s.Options)
		folded = len(all) - len(entries)
	}
	slices.SortStableFunc(entries, func(e, f entry) int {
		return cmp.Or(len(f.Edges)-len(e.Edges), f.count()-e.count(), f.on-e.on)
	})
	if s.Top > 0 {
		entries = entries[:min(len(entries), s.Top)]
	}
	patterns = make([]Pattern, len(entries))
	for i := 0; i < len(entries) && ctx.Err() == nil; i++ {
		patterns[i] = entries[i].pattern()
	}
	return patterns, folded
}

func (s *search) entries(all []*find) []entry {
	spelled := map[int32]string{}
	entries := make([]entry, len(all))
	for i, f := range all {
		e := entry{find: f, states: make([]string, len(f.Edges))}
		for k, edge := range f.Edges {
			states, known := spelled[edge.Label]
			if !known {
				states = s.windows.states(edge.Label)
				spelled[edge.Label] = states
			}
			e.states[k], e.on = states, e.on+strings.Count(states, "1")
		}
		entries[i] = e
	}
	return entries
}

func (e entry) pattern() Pattern {
	p := Pattern{Labels: slices.Clone(e.Labels), Edges: make([]Edge, len(e.Edges)), Occurrences: make([]Occurrence, e.count())}
	if len(e.elsewhere) > 0 {
		p.OtherStarts, p.NextStart = e.boards-1, int(e.elsewhere[0].starts[0])
	}
	for i, edge := range e.Edges {
		p.Edges[i] = Edge{From: edge.From, To: edge.To, States: e.states[i]}
	}
	for i, start := range e.starts {
		p.Occurrences[i] = Occurrence{Nodes: e.at(i), Start: int(start)}
	}
	slices.SortFunc(p.Occurrences, func(a, b Occurrence) int { return cmp.Or(a.Start-b.Start, int(a.Nodes[0]-b.Nodes[0])) })
	return p
}
