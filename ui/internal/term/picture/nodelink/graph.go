package nodelink

import (
	"cmp"
	"math"
	"slices"

	"chiaro/miners"
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/present/layout"
	"chiaro/ui/internal/term/picture"
)

// maxEdges bounds those that can be drawn, besides the cursor's.
const maxEdges = 3000

// side is what a panel shows.
type side int

const (
	sideA side = iota
	sideB
	sideBoth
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
	if subject.Held != nil {
		g.layout = g.layout.Keeping(p, subject.Held.Points)
	}
	strength := make([]float64, len(p.Members))
	for _, e := range p.Edges {
		strength[e.Source] += present.Interest(e)
		strength[e.Target] += present.Interest(e)
		g.least, g.most = min(g.least, present.Interest(e)), max(g.most, present.Interest(e))
		for s, weight := range [2]float64{e.A, e.B} {
			if weight != 0 {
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
	g.telling, g.ofSeeds = present.TellingEdges(p, maxEdges)
	return g
}

func (g *graph) changeOf(e miners.Edge) present.Change {
	if !g.paired {
		return present.Kept
	}
	return present.ChangeOf(e.A, e.B)
}

// look is how a panel draws an edge, and whether the panel's graph has it.
func (g *graph) look(e miners.Edge, s side) (c present.Change, shown bool) {
	if s == sideBoth || !g.paired {
		return g.changeOf(e), true
	}
	weight, c := present.SeenInA(e)
	if s == sideB {
		weight, c = present.SeenInB(e)
	}
	return c, weight != 0
}
