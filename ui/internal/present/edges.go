package present

import (
	"cmp"
	"math"
	"slices"

	"chiaro/miners"
)

// ChangeFactor is how many times its other weight an edge must have to count as gained or lost.
const ChangeFactor = 1.25

// Change is how an edge differs between A and B.
type Change int

// The classes of edge.
const (
	Kept Change = iota
	Lost
	Gained
)

func (c Change) String() string { return [...]string{Kept: "kept", Lost: "lost", Gained: "gained"}[c] }

// ChangeOf classes an edge by its weights in A and B. One that became more negative is Lost.
func ChangeOf(a, b float64) Change {
	lighter, heavier := min(math.Abs(a), math.Abs(b)), max(math.Abs(a), math.Abs(b))
	switch {
	case a == b || heavier < ChangeFactor*lighter && !Flipped(a, b):
		return Kept
	case b > a:
		return Gained
	}
	return Lost
}

// ChangeSize is how much an edge's weight moved, either way.
func ChangeSize(e miners.Edge) float64 { return math.Abs(e.B - e.A) }

// ChangedEdges lists the edges that changed, the largest change first. The end
// outside the core is the news, so without direction it is the Source.
func ChangedEdges(p *miners.Pattern) []miners.Edge {
	var edges []miners.Edge
	for _, e := range p.Edges {
		if e.A == e.B {
			continue
		}
		if p.Members[e.Source].Role == miners.RoleCore && !p.Network.Directed {
			e.Source, e.Target = e.Target, e.Source
		}
		edges = append(edges, e)
	}
	slices.SortFunc(edges, func(a, b miners.Edge) int {
		return cmp.Or(
			cmp.Compare(ChangeSize(b), ChangeSize(a)),
			cmp.Compare(a.Source, b.Source),
			cmp.Compare(a.Target, b.Target))
	})
	return edges
}

// EdgesOf lists the edges of member u, the largest change first.
func EdgesOf(edges []miners.Edge, u int32) []miners.Edge {
	var own []miners.Edge
	for _, e := range edges {
		if e.Source == u || e.Target == u {
			own = append(own, e)
		}
	}
	slices.SortStableFunc(own, func(a, b miners.Edge) int {
		return cmp.Or(cmp.Compare(ChangeSize(b), ChangeSize(a)), cmp.Compare(math.Abs(b.A), math.Abs(a.A)))
	})
	return own
}
