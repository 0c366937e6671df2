package community_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"chiaro/miners/community"
	"chiaro/miners/graph"
)

// aroundHub mines a star whose leaves are tied in pairs, each of which is a start.
func aroundHub(t testing.TB, leaves int32) community.Result {
	random := rand.New(rand.NewPCG(1, 2))
	var rows graph.Rows
	size := graph.Attribute{Name: "size", Kind: graph.Numeric, Numbers: []float64{0.5}}
	for leaf := int32(1); leaf <= leaves; leaf++ {
		size.Numbers = append(size.Numbers, random.Float64())
		rows.Source = append(rows.Source, 0)
		rows.Target = append(rows.Target, leaf)
		if leaf%2 == 0 {
			rows.Source = append(rows.Source, leaf-1)
			rows.Target = append(rows.Target, leaf)
		}
	}
	g := graph.Build(int(leaves)+1, rows, graph.MergeSum)
	table := community.NewTable(g.Len(), []graph.Attribute{size})
	result, err := community.Mine(t.Context(), g, table, community.Options{Seeds: []int32{0}, Overlap: 0.5})
	if err != nil || !result.Complete {
		t.Fatalf("complete = %v, error = %v", result.Complete, err)
	}
	return result
}

func TestOnlyALargeHubLeavesStartsUntried(t *testing.T) {
	if untried := aroundHub(t, 200).Untried; untried != 0 {
		t.Errorf("%d of 100 starts were not tried", untried)
	}
	if result := aroundHub(t, 4096); result.Untried != 2048-512 || len(result.Communities) == 0 {
		t.Errorf("%d starts were not tried, and %d communities found", result.Untried, len(result.Communities))
	}
}

func BenchmarkHub(b *testing.B) {
	for _, leaves := range []int32{2_000, 20_000, 200_000} {
		b.Run(fmt.Sprint(leaves), func(b *testing.B) {
			for b.Loop() {
				aroundHub(b, leaves)
			}
		})
	}
}

// BenchmarkPath climbs along a path of like nodes, which joins the community one node at a time.
func BenchmarkPath(b *testing.B) {
	for _, nodes := range []int32{5_000, 50_000} {
		b.Run(fmt.Sprint(nodes), func(b *testing.B) {
			var rows graph.Rows
			age := graph.Attribute{Name: "age", Kind: graph.Numeric, Numbers: []float64{30}}
			for u := int32(1); u < nodes; u++ {
				age.Numbers = append(age.Numbers, float64(30+u%2))
				rows.Source = append(rows.Source, u-1)
				rows.Target = append(rows.Target, u)
			}
			g := graph.Build(int(nodes), rows, graph.MergeSum)
			table := community.NewTable(g.Len(), []graph.Attribute{age})
			for b.Loop() {
				_, err := community.Mine(b.Context(), g, table, community.Options{Seeds: []int32{0}, Overlap: 0.5})
				if err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
