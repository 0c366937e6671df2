package history

import (
	"slices"
	"testing"

	"chiaro/miners/graph"
	"chiaro/sample"
)

func TestByNodeAgreesWithAScan(t *testing.T) {
	made, err := sample.Generate("episodes", 1, map[string]float64{"nodes": 200, "rows": 3000})
	if err != nil {
		t.Fatal(err)
	}
	data := made.Dataset()
	table, err := New(t.Context(), data, graph.Stepping{})
	if err != nil {
		t.Fatal(err)
	}
	kept := table.Keep(func(source, target int32) bool { return (source+target)%3 > 0 })
	byNode, ends := kept.ByNode(), 0
	for u := range int32(data.Nodes.Len()) {
		want := kept.Sum(func(source, target int32) bool { return source == u || target == u })
		got := byNode.At(u).Sum(nil)
		if !slices.Equal(got.Weights, want.Weights) {
			t.Fatalf("node %d has the history %v, want %v", u, got.Weights, want.Weights)
		}
		ends += byNode.At(u).Len()
	}
	if ends == 0 || ends != 2*kept.Len() {
		t.Errorf("%d edges have %d ends", kept.Len(), ends)
	}
}
