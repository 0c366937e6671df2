package contrastset

import (
	"math/rand/v2"
	"slices"
	"testing"

	"chiaro/miners/graph"
	"chiaro/sample"
)

func generated(t testing.TB, kind string, seed uint64, settings map[string]float64) *graph.Dataset {
	t.Helper()
	made, err := sample.Generate(kind, seed, settings)
	if err != nil {
		t.Fatal(err)
	}
	return made.Dataset()
}

// seedsOf draws n distinct nodes that have an edge, in rising order.
func seedsOf(data *graph.Dataset, n int) (seeds []int32) {
	for _, u := range rand.New(rand.NewPCG(1, 1)).Perm(data.Nodes.Len()) {
		if len(seeds) < n && data.A.Graph.Degree(int32(u)) > 0 {
			seeds = append(seeds, int32(u))
		}
	}
	slices.Sort(seeds)
	return seeds
}

// BenchmarkSearch times the core and the first contrast set on loaded data,
// against the paper's bisection. That takes minutes on the whole graphs, so
// -short leaves it out.
func BenchmarkSearch(b *testing.B) {
	whole := Options{NoCore: true, Top: 1}
	for _, c := range []struct {
		name, kind string
		settings   map[string]float64
		options    Options
	}{
		{"powerlaw", "powerlaw", nil, whole},
		{"uniform", "uniform", map[string]float64{"shared": 0}, whole},
		{"grid", "grid", map[string]float64{"jam": 0}, whole},
		{"grid-radius-20", "grid", nil, Options{Seeds: []int32{75077}, CoreRadius: 20, Radius: 20, Top: 1}},
	} {
		b.Run(c.name, func(b *testing.B) {
			data := generated(b, c.kind, 1, c.settings)
			var found Result
			b.Run("chiaro", func(b *testing.B) {
				for b.Loop() {
					found, _ = Mine(b.Context(), data, c.options)
				}
				b.ReportMetric(float64(len(found.Sets[0].Nodes)), "nodes")
			})
			b.Run("bisection", func(b *testing.B) {
				if testing.Short() {
					b.Skip("slow")
				}
				for b.Loop() {
					if want := bisect(data, c.options); found.Sets != nil &&
						!slices.Equal(found.Sets[0].Nodes, want.Sets[0].Nodes) {
						b.Fatalf("the two methods disagree, with the scores %v and %v",
							found.Sets[0].Score, want.Sets[0].Score)
					}
				}
			})
		})
	}
}
