package louvain

import (
	"context"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	gonum "gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/community"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"

	"chiaro/miners/graph"
)

const groupSize = 20

// planted draws rows of which a share leads out of its group.
func planted(random *rand.Rand, nodes, rows int, mixing, unit float64) *graph.Graph {
	var drawn graph.Rows
	for range rows {
		u := random.IntN(nodes)
		v := u/groupSize*groupSize + random.IntN(groupSize)
		if random.Float64() < mixing {
			v = random.IntN(nodes)
		}
		drawn.Source = append(drawn.Source, int32(u))
		drawn.Target = append(drawn.Target, int32(v))
		drawn.Weight = append(drawn.Weight, unit*float64(1+random.IntN(5)))
	}
	return graph.Build(nodes, drawn, graph.MergeSum)
}

// pooledForGonum has the edges of a and b for which keep holds, and all nodes with an edge.
func pooledForGonum(a, b *graph.Graph, keep func(u, v int32) bool) *simple.WeightedUndirectedGraph {
	pooled := simple.NewWeightedUndirectedGraph(0, 0)
	totalA, totalB := a.TotalWeight(), b.TotalWeight()
	for u := range int32(a.Len()) {
		if a.Degree(u)+b.Degree(u) > 0 && pooled.Node(int64(u)) == nil {
			pooled.AddNode(simple.Node(u))
		}
		graph.EachNeighbor(a, b, u, func(v int32, inA, inB float64) {
			if keep(u, v) {
				pooled.SetWeightedEdge(pooled.NewWeightedEdge(simple.Node(u), simple.Node(v), inA/totalA+inB/totalB))
			}
		})
	}
	return pooled
}

func find(t *testing.T, a, b *graph.Graph) Partition {
	t.Helper()
	found, err := Find(t.Context(), a, b, 1)
	if err != nil {
		t.Fatal(err)
	}
	return found
}

func TestModularityMatchesGonum(t *testing.T) {
	for seed, mixing := range []float64{0, 0.1, 0.3, 0.5, 0.7, 1} {
		random := rand.New(rand.NewPCG(uint64(seed), 1))
		a, b := planted(random, 200, 300, mixing, 1), planted(random, 200, 500, mixing, 1000)
		found := find(t, a, b)
		members := make([][]gonum.Node, found.Count)
		for u, c := range found.Of {
			if c >= 0 {
				members[c] = append(members[c], simple.Node(u))
			}
		}
		pooled := pooledForGonum(a, b, func(_, _ int32) bool { return true })
		ours := community.Q(pooled, members, 1)
		theirs := community.Q(pooled, community.Modularize(pooled, 1, rand.NewPCG(1, 1)).Communities(), 1)
		if ours < theirs-0.002 {
			t.Errorf("mixing %v: modularity %v, and gonum reaches %v", mixing, ours, theirs)
		}
		own := pool(t.Context(), a, b).modularity(found)
		if math.Abs(own-ours) > 1e-6 {
			t.Errorf("mixing %v: we compute a modularity of %v, and gonum %v", mixing, own, ours)
		}
		inside := pooledForGonum(a, b, func(u, v int32) bool { return found.Of[u] == found.Of[v] })
		if parts := len(topo.ConnectedComponents(inside)); parts != found.Count {
			t.Errorf("mixing %v: %d communities fall into %d parts", mixing, found.Count, parts)
		}
	}
}

func TestSameForAnyCoresAndUnit(t *testing.T) {
	side := func(seed uint64, unit float64) *graph.Graph {
		return planted(rand.New(rand.NewPCG(seed, 1)), 400, 900, 0.6, unit)
	}
	want := find(t, side(1, 1), side(2, 1))
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	if got := find(t, side(1, 0.37), side(2, 1e9)); !slices.Equal(got.Of, want.Of) {
		t.Error("the communities changed")
	}
}

func TestNoEdgesAndCancellation(t *testing.T) {
	empty := graph.Build(3, graph.Rows{}, graph.MergeSum)
	if found := find(t, empty, empty); found.Count != 0 || !slices.Equal(found.Of, []int32{-1, -1, -1}) {
		t.Errorf("got %v", found)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Find(ctx, empty, empty, 1); err == nil {
		t.Error("a cancelled search gave no error")
	}
}
