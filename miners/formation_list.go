package miners

import (
	"context"
	"fmt"
	"slices"
	"time"

	"chiaro/miners/formation"
)

const (
	// The first patterns get all their occurrences. The later ones get one,
	// since occurrences and their members are most of a pattern's memory.
	formationDetailed = 5_000
	// The links of bases that are not settled are built anew for each result, so
	// their number is limited: in a last result, to what is built in about 10 ms.
	formationLeftovers = 2_000
	formationPreview   = 300
)

// formationList turns bases into patterns as the miner settles them.
type formationList struct {
	job        *job
	timed      *timedData
	edgeLabels []string
	when       map[int]string

	patterns []Pattern // only ever appended to, so partial results share it
	settled  int       // bases

	nextPartial time.Time
}

func newFormationList(j *job, timed *timedData) *formationList {
	l := &formationList{job: j, timed: timed, edgeLabels: formationEdgeLabels(j.data.Events), when: map[int]string{}}
	if l.edgeLabels == nil {
		l.edgeLabels = []string{""}
	}
	return l
}

func (l *formationList) follow(ctx context.Context, p formation.Progress) {
	l.settle(ctx, p.Found)
	if !l.job.watched() || ctx.Err() != nil {
		return
	}
	progress := Progress{Stage: "combining links", Fraction: p.Fraction}
	if p.Edges > 0 {
		progress.Stage = fmt.Sprintf("mining %d-edge bases", p.Edges)
	}
	if len(p.Found.Bases) > 0 && time.Now().After(l.nextPartial) {
		partial := l.result(p.Found, formationPreview-len(l.patterns))
		progress.Partial, l.nextPartial = &partial, time.Now().Add(100*time.Millisecond)
	}
	l.job.report(progress)
}

func (l *formationList) settle(ctx context.Context, found formation.Result) {
	for ; l.settled < found.Settled; l.settled++ {
		b := found.Bases[l.settled]
		view, start := l.viewOf(b), len(l.patterns)
		for i := range b.Patterns {
			if ctx.Err() != nil {
				l.patterns = l.patterns[:start]
				return
			}
			occurrences := 1
			if len(l.patterns) < formationDetailed || b.Patterns[i].Kind == formation.Single && len(l.patterns) < formationCap/2 {
				occurrences = formation.MaxOccurrences
			}
			l.patterns = append(l.patterns, view.pattern(&b.Patterns[i], occurrences))
		}
	}
}

// result is the settled patterns, followed by at most leftovers links of the other bases.
func (l *formationList) result(found formation.Result, leftovers int) Result {
	patterns := l.patterns
	limit := min(len(patterns)+leftovers, l.job.values.whole("top", formationCap))
	for _, b := range found.Bases[l.settled:] {
		if len(patterns) >= limit {
			break
		}
		view := l.viewOf(b)
		for i := 0; i < len(b.Patterns) && b.Patterns[i].Kind == formation.Single && len(patterns) < limit; i++ {
			occurrences := 1
			if len(patterns) < formationPreview {
				occurrences = formation.MaxOccurrences
			}
			patterns = append(patterns, view.pattern(&b.Patterns[i], occurrences))
		}
	}
	if len(patterns) > len(l.patterns) {
		l.patterns = slices.Clip(l.patterns) // its spare room may now be the result's
	}
	return Result{Patterns: slices.Clip(patterns)}
}

func (l *formationList) stepLabel(step int) string {
	text, known := l.when[step]
	if !known {
		text = l.timed.steps.Label(step)
		l.when[step] = text
	}
	return text
}

// formationBase is a base in the user's words, which its patterns share.
type formationBase struct {
	*formationList
	base    *formation.Base
	shape   *Shape
	links   []Link
	opening string
}

func (l *formationList) viewOf(b *formation.Base) *formationBase {
	v := &formationBase{formationList: l, base: b, shape: &Shape{}}
	for _, label := range b.Labels {
		v.shape.Labels = append(v.shape.Labels, l.timed.labels.Names[label])
	}
	for _, e := range b.Edges {
		v.shape.Edges = append(v.shape.Edges, ShapeEdge{From: e.From, To: e.To, Label: l.edgeLabels[e.Label]})
	}
	for _, x := range b.Links {
		link := Link{From: x.From, To: x.To, Label: l.edgeLabels[x.Label]}
		if x.To == formation.NewNode {
			link.To, link.NodeLabel = NewNode, l.timed.labels.Names[x.NodeLabel]
		}
		v.links = append(v.links, link)
	}
	v.opening = v.words().opening(v.shape)
	return v
}

func (v *formationBase) words() formationWords {
	return formationWords{labelled: len(v.timed.labels.Names) > 1}
}

func (v *formationBase) pattern(found *formation.Pattern, occurrences int) Pattern {
	p := Pattern{
		Kind: found.Kind.String(), Score: found.Score, Support: found.Support,
		Shape: v.shape, Links: make([]Link, len(found.Links)), Timeline: v.timed.timeline,
	}
	for i, link := range found.Links {
		p.Links[i] = v.links[link]
	}
	p.Summary = v.words().summary(v.opening, found.Kind, p.Links, p.Score)
	p.Members, p.Occurrences = v.occurrences(v.base.Occurrences(found, occurrences))
	return p
}

// occurrences puts a sample in the order of time.
func (l *formationList) occurrences(sample []formation.Occurrence) ([]Member, []Occurrence) {
	slices.SortStableFunc(sample, func(a, b formation.Occurrence) int { return a.First - b.First })
	nodes := make([]int32, 0, 64)
	for _, o := range sample {
		nodes = append(nodes, o.Nodes...)
		for _, f := range o.Formed {
			nodes = append(nodes, f.To)
		}
	}
	slices.Sort(nodes)
	nodes = slices.Compact(nodes)
	member := func(u int32) int32 {
		i, _ := slices.BinarySearch(nodes, u)
		return int32(i)
	}
	occurrences := make([]Occurrence, len(sample))
	for i, o := range sample {
		occurrences[i] = Occurrence{Nodes: o.Nodes, Start: o.First, When: l.stepLabel(o.First), Formed: make([]Formed, len(o.Formed))}
		for position, u := range o.Nodes {
			o.Nodes[position] = member(u)
		}
		for k, f := range o.Formed {
			occurrences[i].Formed[k] = Formed{Link: f.Link, To: member(f.To), Step: f.Step, When: l.stepLabel(f.Step)}
		}
	}
	return l.job.members(nodes, nil), occurrences
}
