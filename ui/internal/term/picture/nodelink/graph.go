package nodelink

import (
	"cmp"
	"math"
	"slices"

	"chiaro/miners"
	"chiaro/ui/internal/present/layout"
	"chiaro/ui/internal/term/picture"
)

// mostEdges bounds those that can be drawn, besides the cursor's.
const mostEdges = 3000

// side is what a panel shows.
type side int

const (
	sideA side = iota
	sideB
	sideBoth
)

// change is how an edge differs between A and B.
type change int

const (
	kept change = iota
	lost
	gained
)

// graph is what is known of the pattern at any size.
type graph struct {
	paired      bool
	roles       bool // some members have one
	layout      layout.Layout
	all         []miners.Edge
	telling     []miners.Edge // the most telling first
	ofSeeds     int           // how many of those lead because they touch a seed
	ranked      []int32       // seeds first, then by how telling their edges are
	rank        []int32
	least, most float64 // of the interest of edges
	counts      [2]int  // of edges, in A and in B
}

func newGraph(subject picture.Subject) *graph {
	p := subject.Pattern
	g := &graph{paired: subject.Paired(), layout: layout.Members(p), all: p.Edges, least: math.Inf(1)}
	strength := make([]float64, len(p.Members))
	for _, e := range p.Edges {
		strength[e.Source] += g.interest(e)
		strength[e.Target] += g.interest(e)
		g.least, g.most = min(g.least, g.interest(e)), max(g.most, g.interest(e))
		for s, weight := range [2]float64{e.A, e.B} {
			if weight > 0 {
				g.counts[s]++
			}
		}
	}
	g.ranked = make([]int32, len(strength))
	g.rank = make([]int32, len(strength))
	for u := range g.ranked {
		g.roles = g.roles || p.Members[u].Role != ""
		g.ranked[u] = int32(u)
		if p.Members[u].Seed {
			strength[u] = math.Inf(1)
		}
	}
	slices.SortFunc(g.ranked, func(u, v int32) int {
		return cmp.Or(cmp.Compare(strength[v], strength[u]), cmp.Compare(u, v))
	})
	for i, u := range g.ranked {
		g.rank[u] = int32(i)
	}
	g.telling = g.mostTelling(p.Members)
	return g
}

func (g *graph) changeOf(e miners.Edge) change {
	switch {
	case g.paired && e.B >= layout.ChangeFactor*e.A:
		return gained
	case g.paired && e.A >= layout.ChangeFactor*e.B:
		return lost
	}
	return kept
}

// look is how a panel draws an edge. A shows what will be lost and B what was
// gained; the rest of either is what the two share.
func (g *graph) look(e miners.Edge, s side) (c change, present bool) {
	c = g.changeOf(e)
	switch {
	case s == sideA && c == gained:
		return kept, e.A > 0
	case s == sideB && c == lost:
		return kept, e.B > 0
	}
	return c, true
}

// interest ranks edges: by their change, and a little by their weight.
func (g *graph) interest(e miners.Edge) float64 {
	return math.Abs(e.B-e.A) + 0.2*min(e.A, e.B)
}

func (g *graph) sort(edges []miners.Edge) {
	// The hash spreads a choice among equal edges over the whole drawing.
	hash := func(e miners.Edge) uint32 { return (uint32(e.Source)*0x9e3779b1 ^ uint32(e.Target)) * 0x85ebca6b }
	slices.SortFunc(edges, func(a, b miners.Edge) int {
		return cmp.Or(cmp.Compare(g.interest(b), g.interest(a)), cmp.Compare(hash(a), hash(b)))
	})
}

// mostTelling puts some edges of the seeds first, however light: the user asked about those.
func (g *graph) mostTelling(members []miners.Member) []miners.Edge {
	const mostOfSeeds = 24
	ofSeed := func(e miners.Edge) bool { return members[e.Source].Seed || members[e.Target].Seed }
	first := g.best(mostOfSeeds, ofSeed)
	g.ofSeeds = len(first)
	return append(first, g.best(mostEdges, func(e miners.Edge) bool {
		return !ofSeed(e) || !slices.Contains(first, e)
	})...)
}

// best takes one pass over the edges, and sorts only those that can still be among the first n.
func (g *graph) best(n int, wanted func(miners.Edge) bool) []miners.Edge {
	best := make([]miners.Edge, 0, min(len(g.all), 4*n))
	least := math.Inf(-1)
	// A stride spreads the first edges taken, which win all ties, over the pattern.
	stride := len(g.all)/(4*n) + 1
	for start := range stride {
		for i := start; i < len(g.all); i += stride {
			if g.interest(g.all[i]) <= least || !wanted(g.all[i]) {
				continue
			}
			best = append(best, g.all[i])
			if len(best) == 4*n {
				g.sort(best)
				best, least = best[:n], g.interest(best[n-1])
			}
		}
	}
	g.sort(best)
	return best[:min(len(best), n)]
}

// tiesOf lists u's edges with u as their source, the largest change first.
func (g *graph) tiesOf(u int32) []miners.Edge {
	var ties []miners.Edge
	for _, e := range g.all {
		if e.Target == u {
			e.Source, e.Target = u, e.Source
		}
		if e.Source == u {
			ties = append(ties, e)
		}
	}
	slices.SortStableFunc(ties, func(a, b miners.Edge) int {
		return cmp.Or(cmp.Compare(math.Abs(b.B-b.A), math.Abs(a.B-a.A)), cmp.Compare(b.A, a.A))
	})
	return ties
}
