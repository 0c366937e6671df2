package graph_test

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"chiaro/miners/graph"
)

type pair [2]int32

func randomRows(random *rand.Rand, n int, weighted bool) graph.Rows {
	var rows graph.Rows
	for range random.IntN(6 * n) {
		rows.Source, rows.Target = append(rows.Source, random.Int32N(int32(n))),
			append(rows.Target, random.Int32N(int32(n)))
		if weighted {
			rows.Weight = append(rows.Weight, float64(random.IntN(4))*random.Float64()*3)
		}
	}
	return rows
}

// edgesOf lists a graph's edges, after checking that its lists are sorted and agree.
func edgesOf(t *testing.T, g *graph.Graph) map[pair]float64 {
	t.Helper()
	edges := map[pair]float64{}
	for u := range int32(g.Len()) {
		targets, weights := g.Neighbors(u)
		for i, v := range targets {
			if i > 0 && targets[i-1] >= v || u == v || g.Weight(v, u) != weights[i] {
				t.Fatalf("node %d has the neighbours %v with the weights %v", u, targets, weights)
			}
			edges[pair{min(u, v), max(u, v)}] = weights[i]
		}
	}
	if len(edges) != g.EdgeCount() {
		t.Fatalf("%d edges, but EdgeCount is %d", len(edges), g.EdgeCount())
	}
	return edges
}

func naiveBuild(rows graph.Rows, merge graph.Merge) map[pair]float64 {
	lists := map[pair][]float64{}
	for i, u := range rows.Source {
		if v := rows.Target[i]; u != v {
			lists[pair{min(u, v), max(u, v)}] = append(lists[pair{min(u, v), max(u, v)}], rows.WeightAt(i))
		}
	}
	edges := map[pair]float64{}
	for edge, weights := range lists {
		sum := 0.0
		for _, weight := range weights {
			sum += weight
		}
		if sum > 0 {
			edges[edge] = [...]float64{sum, slices.Max(weights), sum / float64(len(weights))}[merge]
		}
	}
	return edges
}

func nearly(a, b float64) bool { return math.Abs(a-b) <= 1e-12*b }

func TestBuildEqualsNaiveInAnyOrder(t *testing.T) {
	for seed := range uint64(600) {
		random := rand.New(rand.NewPCG(seed, 1))
		n, merge := 1+random.IntN(20), graph.Merge(seed%3)
		rows := randomRows(random, n, seed%2 == 0)
		built := edgesOf(t, graph.Build(n, rows, merge))
		if want := naiveBuild(rows, merge); !maps.EqualFunc(built, want, nearly) {
			t.Fatalf("seed %d: got %v, want %v", seed, built, want)
		}
		order := random.Perm(rows.Len())
		if seed%5 == 0 { // sorted rows take a shorter way
			slices.SortFunc(order, func(i, j int) int {
				return int(min(rows.Source[i], rows.Target[i]) - min(rows.Source[j], rows.Target[j]))
			})
		}
		var turned graph.Rows
		for _, i := range order {
			turned.Source, turned.Target = append(turned.Source, rows.Target[i]), append(turned.Target, rows.Source[i])
			turned.Weight = append(turned.Weight, rows.WeightAt(i))
		}
		if again := edgesOf(t, graph.Build(n, turned, merge)); !maps.Equal(again, built) {
			t.Fatalf("seed %d: another order of the rows gives %v, not %v", seed, again, built)
		}
	}
}

func TestMeanEqualsNaive(t *testing.T) {
	for seed := range uint64(100) {
		random := rand.New(rand.NewPCG(seed, 2))
		n := 1 + random.IntN(12)
		graphs := make([]*graph.Graph, 1+random.IntN(5))
		want := map[pair]float64{}
		for i := range graphs {
			rows := randomRows(random, n, true)
			graphs[i] = graph.Build(n, rows, graph.MergeSum)
			for edge, weight := range naiveBuild(rows, graph.MergeSum) {
				want[edge] += weight / float64(len(graphs))
			}
		}
		if got := edgesOf(t, graph.Mean(graphs)); !maps.EqualFunc(got, want, nearly) {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}

func TestWeightingEqualsNaive(t *testing.T) {
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 3))
		w := graph.Weighting{
			MinWeight: float64(random.IntN(3)),
			Scale:     graph.Scale(random.IntN(3)),
			Normalize: random.IntN(2) == 0,
		}
		var built [2]*graph.Graph
		var want [2]map[pair]float64
		var totals [2]float64
		for side := range built {
			rows := randomRows(random, 8, true)
			built[side] = graph.Build(8, rows, graph.MergeSum)
			want[side] = map[pair]float64{}
			for edge, x := range naiveBuild(rows, graph.MergeSum) {
				if x >= w.MinWeight {
					want[side][edge] = [...]float64{x, min(x, 1) + math.Log(max(x, 1)), 1}[w.Scale]
					totals[side] += want[side][edge]
				}
			}
		}
		for edge := range want[1] {
			if w.Normalize && totals[0] > 0 {
				want[1][edge] *= totals[0] / totals[1]
			}
		}
		a, b := w.Apply(built[0], built[1])
		if !maps.EqualFunc(edgesOf(t, a), want[0], nearly) || !maps.EqualFunc(edgesOf(t, b), want[1], nearly) {
			t.Fatalf("seed %d: %+v gives %v and %v, want %v", seed, w, edgesOf(t, a), edgesOf(t, b), want)
		}
	}
}

func TestWithinEqualsNaive(t *testing.T) {
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 4))
		n, radius := 1+random.IntN(150), random.IntN(4)
		seeds := []int32{random.Int32N(int32(n)), random.Int32N(int32(n))}
		data, want := &graph.Dataset{}, map[int32]bool{}
		for _, side := range []*graph.Side{&data.A, &data.B}[:1+seed%2] {
			rows := randomRows(random, n, false)
			rows.Source = rows.Source[:rows.Len()/4]
			side.Graph = graph.Build(n, rows, graph.MergeSum)
			reached := map[int32]bool{seeds[0]: true, seeds[1]: true}
			for range radius {
				before := maps.Clone(reached)
				for i, u := range rows.Source {
					if v := rows.Target[i]; before[u] || before[v] {
						reached[u], reached[v] = true, true
					}
				}
			}
			maps.Copy(want, reached)
		}
		if got := data.Within(seeds, radius); !slices.Equal(got, slices.Sorted(maps.Keys(want))) {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
		if got := len(data.Within(nil, radius)); got != n {
			t.Fatalf("without seeds there are %d of %d nodes", got, n)
		}
	}
}

func TestNewNodesSortsByBytes(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	for _, prefix := range []string{"", "abc", strings.Repeat("long", 100)} {
		distinct := map[string]bool{}
		for range 5000 {
			id := prefix
			for range random.IntN(10) {
				id += []string{"\x00", "a", "é"}[random.IntN(3)]
			}
			distinct[id] = true
		}
		ids := slices.Collect(maps.Keys(distinct))
		names := make([]string, len(ids))
		for i := range names {
			names[i] = fmt.Sprint("name ", i)
		}
		nodes, number := graph.NewNodes(ids, names)
		sorted := slices.Sorted(maps.Keys(distinct))
		for i, u := range number {
			if found, _ := nodes.Lookup(ids[i]); sorted[u] != ids[i] || nodes.ID(u) != ids[i] ||
				nodes.Name(u) != names[i] || found != u {
				t.Fatalf("%q became node %d, which is %q", ids[i], u, nodes.ID(u))
			}
		}
	}
}

func TestFind(t *testing.T) {
	const padded = " hnl "
	nodes, _ := graph.NewNodes(
		[]string{"007", "7", "HNL", "PDX", "PWM", "Zoë", "ada", "x"},
		[]string{"", "", "Honolulu", "Portland", "Portland", "", "", "7"})
	for typed, want := range map[string]string{
		"7": "7", "007": "007", "Honolulu": "HNL", "honolulu": "HNL", padded: "HNL", "Zoe\u0308": "Zoë", "ADA": "ada",
		"Portland":  `2 nodes are called "Portland"; give the id of one: "PDX" or "PWM"`,
		"Honolullu": `no node is called "Honolullu"; did you mean "Honolulu"?`,
		"nolul":     `no node is called "nolul"; did you mean "Honolulu"?`,
	} {
		u, err := nodes.Find(typed)
		got := nodes.ID(u)
		if err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("%q finds %s, want %s", typed, got, want)
		}
	}
}
