package sample

import (
	"testing"

	"chiaro/miners/graph"
)

func TestPlantedQuasicliques(t *testing.T) {
	made, err := Generate("quasicliques", 1, nil)
	if err != nil {
		t.Fatal(err)
	}
	data := made.Dataset()
	graphs := map[string]*graph.Graph{"a": data.A.Graph, "b": data.B.Graph}
	if edges := data.A.Graph.EdgeCount() + data.B.Graph.EdgeCount(); data.Nodes.Len() != 6700 ||
		edges < 29000 || edges > 30000 {
		t.Errorf("%d nodes and %d edges; the paper has 6,672 and 29,464", data.Nodes.Len(), edges)
	}
	perSide := map[string]int{}
	for _, planted := range made.Truth {
		perSide[planted.DenseIn]++
		for _, id := range planted.Nodes {
			u, _ := data.Nodes.Lookup(id)
			degree := 0.0
			for _, other := range planted.Nodes {
				v, _ := data.Nodes.Lookup(other)
				degree += graphs[planted.DenseIn].Weight(u, v)
			}
			if len(planted.Nodes) != 10 || degree < 6 {
				t.Fatalf("node %s has %v neighbours in %v", id, degree, planted.Nodes)
			}
		}
	}
	for side, g := range graphs {
		most := 0
		for u := range int32(g.Len()) {
			most = max(most, g.Degree(u))
		}
		if most < 100 || perSide[side] != 67 {
			t.Errorf("%s has %d groups and a largest degree of %d; want 67, and hubs", side, perSide[side], most)
		}
	}
}

func TestQuasicliqueSettingsAtTheirLimits(t *testing.T) {
	for _, settings := range []map[string]float64{
		{"nodes": 100, "size": 50, "share": 1, "degree": 20, "exponent": 2.1},
		{"nodes": 100, "size": 4, "share": 0, "degree": 0, "density": 1},
	} {
		if made, err := Generate("quasicliques", 1, settings); err != nil || len(made.Truth) != 2 ||
			!made.Dataset().Paired() {
			t.Errorf("%v: error %v; want a pair with a group in each", settings, err)
		}
	}
}
