package profile

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"chiaro/miners"
	"chiaro/ui/internal/term/canvas"
)

// measuredMembers bounds the members whose text sets the widths of columns.
const measuredMembers = 300

// trait is an attribute for which the members carry values.
type trait struct {
	name     string
	binary   bool    // all values are 0 or 1
	likeness float64 // the members' mean
	width    int     // that its name and values would like
}

func traitsOf(p *miners.Pattern) []trait {
	count := len(p.Subspace)
	for i := range p.Members {
		count = min(count, len(p.Members[i].Traits))
	}
	traits := make([]trait, count)
	for k := range traits {
		t := trait{name: p.Subspace[k].Attribute, binary: true, width: canvas.Width(p.Subspace[k].Attribute)}
		for i := range min(len(p.Members), measuredMembers) {
			text := p.Members[i].Traits[k].Text
			t.binary = t.binary && (text == "0" || text == "1")
			t.width = max(t.width, canvas.Width(brief(text)))
		}
		for i := range p.Members {
			t.likeness += p.Members[i].Traits[k].Likeness / float64(len(p.Members))
		}
		traits[k] = t
	}
	return traits
}

// brief rounds a number with many decimals.
func brief(text string) string {
	if len(text) > 8 {
		if x, err := strconv.ParseFloat(text, 64); err == nil && x != math.Trunc(x) {
			return strconv.FormatFloat(x, 'g', max(5, len(strconv.FormatFloat(x, 'f', 0, 64))), 64)
		}
	}
	return text
}

func (t trait) spell(text string) string {
	switch {
	case text == "":
		return "missing"
	case t.binary && text == "1":
		return "yes"
	case t.binary && text == "0":
		return "no"
	}
	return text
}

// ties finds the edge between two members.
type ties struct {
	edges              []miners.Edge // by source, then target
	degree             []int32
	lightest, heaviest float64
}

func byEnds(a, b miners.Edge) int {
	return cmp.Or(cmp.Compare(a.Source, b.Source), cmp.Compare(a.Target, b.Target))
}

func (m *Model) adjacency() *ties {
	if m.ties != nil {
		return m.ties
	}
	t := &ties{edges: m.subject.Pattern.Edges, degree: make([]int32, len(m.order)), lightest: math.Inf(1)}
	if !slices.IsSortedFunc(t.edges, byEnds) {
		t.edges = slices.SortedFunc(slices.Values(t.edges), byEnds)
	}
	for _, e := range t.edges {
		t.degree[e.Source]++
		t.degree[e.Target]++
		t.lightest = min(t.lightest, e.A+e.B)
		t.heaviest = max(t.heaviest, e.A+e.B)
	}
	m.ties = t
	return t
}

// level places an edge on the colour ramp, clear of its faint end.
func (t *ties) level(e miners.Edge) float64 {
	const faintest, spread, allEqual = 0.35, 0.55, 0.55
	if t.lightest >= t.heaviest {
		return allEqual
	}
	return faintest + spread*math.Sqrt((e.A+e.B-t.lightest)/(t.heaviest-t.lightest))
}

func (t *ties) between(u, v int32) (miners.Edge, bool) {
	i, found := slices.BinarySearchFunc(t.edges, miners.Edge{Source: min(u, v), Target: max(u, v)}, byEnds)
	if !found {
		return miners.Edge{}, false
	}
	return t.edges[i], true
}
