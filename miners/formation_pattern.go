package miners

import (
	"slices"
	"strings"

	"chiaro/miners/formation"
)

// formationBase is a base in the user's words, which its patterns share.
type formationBase struct {
	list       *formationList
	shape      *Shape
	links      []Link
	opening    formationOpening
	highlights []Pattern
}

func (l *formationList) viewOf(b *formation.Base) *formationBase {
	v := &formationBase{list: l, shape: &Shape{}}
	for _, label := range b.Labels {
		v.shape.Labels = append(v.shape.Labels, l.labels.Names[label])
	}
	for _, e := range b.Edges {
		v.shape.Edges = append(v.shape.Edges, ShapeEdge{From: e.From, To: e.To, Label: l.edgeLabels[e.Label]})
	}
	for _, x := range b.Links {
		link := Link{From: x.From, To: x.To, Label: l.edgeLabels[x.Label]}
		if x.To == formation.NewNode {
			link.To, link.NodeLabel = NewNode, l.labels.Names[x.NodeLabel]
		}
		v.links = append(v.links, link)
	}
	v.opening = l.words.opening(v.shape)
	return v
}

func (v *formationBase) pattern(b *formation.Base, found *formation.Pattern, occurrences int) Pattern {
	p := Pattern{
		Kind: found.Kind.String(), Score: found.Score, Support: found.Support,
		Shape: v.shape, Links: make([]Link, len(found.Links)), Timeline: v.list.timeline,
	}
	for i, link := range found.Links {
		p.Links[i] = v.links[link]
	}
	p.Members, p.Occurrences = v.list.occurrences(b.Occurrences(found, occurrences))
	summary := v.list.words.summary(v.opening, found.Kind, p.Links, p.Score)
	p.Summary = strings.TrimSuffix(summary, ".") + forExample(&p) + "."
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
		occurrences[i] = Occurrence{
			Nodes:  o.Nodes,
			Start:  o.First,
			When:   l.when.of(o.First),
			Formed: make([]Formed, len(o.Formed)),
		}
		for position, u := range o.Nodes {
			o.Nodes[position] = member(u)
		}
		for k, f := range o.Formed {
			occurrences[i].Formed[k] = Formed{Link: f.Link, To: member(f.To), Step: f.Step, When: l.when.of(f.Step)}
		}
	}
	return l.job.members(nodes, nil), occurrences
}
