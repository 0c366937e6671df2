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

// ChangeOf classes an edge by its weights in A and B.
func ChangeOf(a, b float64) Change {
	switch {
	case b > a && b >= ChangeFactor*a:
		return Gained
	case a > b && a >= ChangeFactor*b:
		return Lost
	}
	return Kept
}

// InA is how a picture of A draws the edge: it marks only what will be lost.
func (c Change) InA() Change {
	if c == Gained {
		return Kept
	}
	return c
}

// InB is how a picture of B draws the edge: it marks only what was gained.
func (c Change) InB() Change {
	if c == Lost {
		return Kept
	}
	return c
}

// ChangeSize is how much an edge's weight moved, either way.
func ChangeSize(e miners.Edge) float64 { return math.Abs(e.B - e.A) }

// ChangedEdges lists the edges that changed, the largest change first. The end
// outside the core is the news, so it is the Source.
func ChangedEdges(p *miners.Pattern) []miners.Edge {
	var edges []miners.Edge
	for _, e := range p.Edges {
		if e.A == e.B {
			continue
		}
		if p.Members[e.Source].Role == miners.RoleCore {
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

// EdgesOf lists the edges of member u with u as their Source, the largest change first.
func EdgesOf(edges []miners.Edge, u int32) []miners.Edge {
	var own []miners.Edge
	for _, e := range edges {
		if e.Target == u {
			e.Source, e.Target = u, e.Source
		}
		if e.Source == u {
			own = append(own, e)
		}
	}
	slices.SortStableFunc(own, func(a, b miners.Edge) int {
		return cmp.Or(cmp.Compare(ChangeSize(b), ChangeSize(a)), cmp.Compare(b.A, a.A))
	})
	return own
}
