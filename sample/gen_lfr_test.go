package sample

import (
	"math"
	"slices"
	"strings"
	"testing"

	"chiaro/miners/graph"
)

// lfrMade generates a benchmark, and gives each node's index in its truth.
func lfrMade(t *testing.T, settings map[string]float64) (*Synthetic, *graph.Dataset, []int) {
	t.Helper()
	made, err := Generate("lfr", 1, settings)
	if err != nil {
		t.Fatal(err)
	}
	data := made.Dataset()
	home := slices.Repeat([]int{-1}, data.Nodes.Len())
	for c, planted := range made.Truth {
		for _, id := range planted.Nodes {
			u, _ := data.Nodes.Lookup(id)
			if home[u] >= 0 {
				t.Fatalf("node %s is in two communities", id)
			}
			home[u] = c
		}
	}
	if slices.Contains(home, -1) {
		t.Fatal("a node is in no community")
	}
	return made, data, home
}

func TestLFRHasItsDegreeAndMixing(t *testing.T) {
	for _, mixing := range []float64{0.2, 0.5} {
		made, data, home := lfrMade(t, map[string]float64{"mixing": mixing})
		g := data.A.Graph
		nodes := float64(g.Len())
		got := 0.0
		most := 0
		for u := range int32(g.Len()) {
			neighbors, _ := g.Neighbors(u)
			most = max(most, len(neighbors))
			for _, v := range neighbors {
				if home[u] != home[v] {
					got += 1 / float64(len(neighbors)) / nodes
				}
			}
		}
		degree := 2 * float64(g.EdgeCount()) / nodes
		t.Logf("mixing %.4f, mean degree %.2f, largest %d", got, degree, most)
		if nodes != 5000 || math.Abs(got-mixing) > 0.01 || math.Abs(degree-30) > 0.6 || most > 100 || most < 85 ||
			made.a.Len() != g.EdgeCount() {
			t.Errorf("want 5,000 nodes, mixing %v, degrees of 30 on average and up to 100, and no repeated edge",
				mixing)
		}
		for _, planted := range made.Truth {
			if size := len(planted.Nodes); size < 40 || size > 80 {
				t.Errorf("a community has %d nodes", size)
			}
		}
	}
}

func TestLFRCommunitiesAreAlikeOnTheirFocusAlone(t *testing.T) {
	// The chance that two random values agree, and that two on a focus attribute do.
	for kind, want := range [][2]float64{{0.19, 0.85}, {0.1, 0.83}, {0.25, 0.9}} {
		made, data, home := lfrMade(t, map[string]float64{"kind": float64(kind), "nodes": 1000})
		var agreeing, pairs [2]float64
		for _, a := range data.Attributes {
			for i, u := range made.a.Source {
				v, focus := made.a.Target[i], 0
				if home[u] != home[v] {
					continue
				}
				if made.Truth[home[u]].Subspace[a.Name] > 0 {
					focus = 1
				}
				pairs[focus]++
				if lfrAgree(&a, u, v) {
					agreeing[focus]++
				}
			}
		}
		for focus := range want {
			if got := agreeing[focus] / pairs[focus]; math.Abs(got-want[focus]) > 0.03 {
				t.Errorf("kind %d: %.3f of the pairs agree; want %v", kind, got, want[focus])
			}
		}
		for c, planted := range made.Truth {
			if len(data.Attributes) != 20 || len(planted.Subspace) != 6 || (planted.Kind == "target") != (c < 5) {
				t.Errorf("community %d is a %s with %d of %d attributes",
					c, planted.Kind, len(planted.Subspace), len(data.Attributes))
			}
		}
		if own := made.Truth[0].Nodes; !slices.Contains(own, made.Flags[1]) || !slices.Contains(own, made.Flags[3]) {
			t.Errorf("the seeds of %v are not in the first target", made.Flags)
		}
	}
}

func lfrAgree(a *graph.Attribute, u, v int32) bool {
	if a.Kind == graph.Numeric {
		return math.Abs(a.Numbers[u]-a.Numbers[v]) < 0.1
	}
	return a.Text(u) == a.Text(v) && a.Text(u) != "0"
}

func TestLFRSettingsAtTheirLimits(t *testing.T) {
	for _, settings := range []map[string]float64{
		{"nodes": 20, "min-size": 4, "max-size": 4, "degree": 2, "max-degree": 2},
		{"nodes": 200, "mixing": 1, "targets": 1},
		{"nodes": 200, "mixing": 0, "targets": 1, "attributes": 1, "focus": 1, "kind": 1},
	} {
		if _, data, _ := lfrMade(t, settings); data.A.Graph.EdgeCount() == 0 {
			t.Errorf("%v gives no edge", settings)
		}
	}
	for remedy, settings := range map[string]map[string]float64{
		"raise --max-size":   {"min-size": 90},
		"raise --max-degree": {"degree": 101},
		"does not fit":       {"degree": 90},
		"lower it to 20":     {"focus": 21},
		"raise --nodes":      {"targets": 1000},
	} {
		if _, err := Generate("lfr", 1, settings); err == nil || !strings.Contains(err.Error(), remedy) {
			t.Errorf("%v: got %v; want %q", settings, err, remedy)
		}
	}
}
