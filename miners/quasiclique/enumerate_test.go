package quasiclique_test

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"chiaro/miners/graph"
	"chiaro/miners/internal/bitset"
	"chiaro/miners/quasiclique"
)

// enumeration lists every pattern and then drops the redundant ones. It prunes
// by degrees alone, and so serves graphs too large for trying all subsets.
type enumeration struct {
	rows                [2]bitset.Matrix
	nodes               int
	density, redundancy int // percentages
	patterns            []*quasiclique.Pattern
}

func enumerate(a, b *graph.Graph, density, redundancy int) *enumeration {
	e := &enumeration{nodes: a.Len(), density: density, redundancy: redundancy}
	for side, g := range []*graph.Graph{a, b} {
		e.rows[side].Reset(e.nodes, e.nodes)
		for u := range e.nodes {
			neighbors, _ := g.Neighbors(int32(u))
			for _, v := range neighbors {
				e.rows[side].Row(u).Add(int(v))
			}
		}
	}
	for side := range e.rows {
		for size := 4; size <= e.nodes; size++ {
			all := bitset.Set{}.Emptied(e.nodes)
			for u := range e.nodes {
				all.Add(u)
			}
			e.extend(side, size, nil, all)
		}
	}
	return e
}

// extend adds the patterns that hold members and lie within possible, which it uses up.
func (e *enumeration) extend(side, size int, members []int32, possible bitset.Set) {
	need := (e.density*(size-1) + 99) / 100
	chosen := bitset.Set{}.Emptied(e.nodes)
	for _, u := range members {
		chosen.Add(int(u))
	}
	for {
		for before := 0; before != possible.Count(); {
			before = possible.Count()
			for u := range possible.All() {
				row, left := e.rows[side].Row(u), size-len(members)
				if !chosen.Has(u) {
					left--
				}
				if row.Common(possible) < need || row.Common(chosen)+left < need || left < 0 {
					if chosen.Has(u) {
						return
					}
					possible.Remove(u)
				}
			}
		}
		if len(members) == size {
			if edges := e.edges(members); edges[side] > edges[1-side] {
				nodes := slices.Sorted(slices.Values(members))
				e.patterns = append(e.patterns, &quasiclique.Pattern{Nodes: nodes, EdgesA: edges[0], EdgesB: edges[1]})
			}
			return
		}
		if possible.Count() < size {
			return
		}
		next, least := -1, e.nodes
		for u := range possible.All() {
			if degree := e.rows[side].Row(u).Common(possible); !chosen.Has(u) && degree < least {
				next, least = u, degree
			}
		}
		e.extend(side, size, append(members, int32(next)), slices.Clone(possible))
		possible.Remove(next)
	}
}

func (e *enumeration) edges(nodes []int32) (edges [2]int) {
	for i, u := range nodes {
		for _, v := range nodes[:i] {
			for side := range edges {
				if e.rows[side].Row(int(u)).Has(int(v)) {
					edges[side]++
				}
			}
		}
	}
	return edges
}

func (e *enumeration) redundant(o, p *quasiclique.Pattern) bool {
	var common []int32
	for _, u := range o.Nodes {
		if slices.Contains(p.Nodes, u) {
			common = append(common, u)
		}
	}
	shared := e.edges(common)
	a := max(1, o.EdgesA)
	b := max(1, o.EdgesB)
	return o.Score() <= p.Score() && 50*(shared[0]*b+shared[1]*a) >= e.redundancy*a*b
}

func (e *enumeration) result() (kept []*quasiclique.Pattern) {
	slices.SortFunc(e.patterns, func(o, p *quasiclique.Pattern) int {
		if order := cmp.Or(cmp.Compare(p.Score(), o.Score()), len(p.Nodes)-len(o.Nodes)); order != 0 {
			return order
		}
		return slices.Compare(o.Nodes, p.Nodes)
	})
	for _, o := range e.patterns {
		if !slices.ContainsFunc(kept, func(p *quasiclique.Pattern) bool {
			return e.redundant(o, p) || o.Score() == p.Score() && e.redundant(p, o)
		}) {
			kept = append(kept, o)
		}
	}
	return kept
}

// compareWithEnumeration returns the number of patterns before redundancy.
func compareWithEnumeration(t *testing.T, a, b *graph.Graph, density, redundancy int) int {
	t.Helper()
	got, err := quasiclique.Mine(t.Context(), a, b, quasiclique.Options{
		Density:    float64(density) / 100,
		Redundancy: float64(redundancy) / 100,
	})
	if err != nil || !got.Complete {
		t.Fatalf("error %v, complete %v", err, got.Complete)
	}
	e := enumerate(a, b, density, redundancy)
	want := e.result()
	same := func(o, p *quasiclique.Pattern) bool {
		return slices.Equal(o.Nodes, p.Nodes) && o.EdgesA == p.EdgesA && o.EdgesB == p.EdgesB
	}
	if len(want) == 0 || !slices.EqualFunc(got.Patterns, want, same) {
		t.Fatalf("density %d%%, redundancy %d%%: the %d patterns are not the %d of the enumeration",
			density, redundancy, len(got.Patterns), len(want))
	}
	return len(e.patterns)
}

// randomGraph links u above v with the chance that it is given.
func randomGraph(seed uint64, nodes int, chance func(u, v int) float64) *graph.Graph {
	random := rand.New(rand.NewPCG(seed, 0))
	var rows graph.Rows
	for u := range nodes {
		for v := range u {
			if random.Float64() < chance(u, v) {
				rows.Source = append(rows.Source, int32(u))
				rows.Target = append(rows.Target, int32(v))
			}
		}
	}
	return graph.Build(nodes, rows, graph.MergeMax)
}

func evenly(chance float64) func(u, v int) float64 { return func(_, _ int) float64 { return chance } }

func TestMiddlingGraphsAgainstEnumeration(t *testing.T) {
	for seed, density := range []int{50, 60, 75, 90, 100} {
		for _, redundancy := range []int{10, 30} {
			nodes := density / 3
			a := randomGraph(uint64(seed), nodes, evenly(0.45))
			b := randomGraph(uint64(seed+10), nodes, evenly(0.35))
			compareWithEnumeration(t, a, b, density, redundancy)
		}
	}
}

// Hubs make regions of several hundred nodes, whose rows take several words.
func TestHubsAgainstEnumeration(t *testing.T) {
	const nodes = 330
	a := randomGraph(1, nodes, func(_, v int) float64 {
		if v < 2 {
			return 0.97
		}
		return 0.001
	})
	compareWithEnumeration(t, a, randomGraph(2, nodes, evenly(0.01)), 60, 10)
}
