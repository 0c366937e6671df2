package community_test

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"testing"

	"chiaro/internal/shareddata"
	"chiaro/loaders"
	"chiaro/miners/community"
	"chiaro/miners/graph"
)

// cora is the citation graph with its words as attributes, and the classes kept aside.
type cora struct {
	graph *graph.Graph
	table *community.Table
	class graph.Attribute
}

func loadCora(t *testing.T) cora {
	t.Helper()
	folder := shareddata.Path(t, "cora")
	source, err := loaders.Read(t.Context(), []string{filepath.Join(folder, "cora.cites")},
		loaders.Options{Nodes: filepath.Join(folder, "cora.content.gz")})
	if err != nil {
		t.Fatal(err)
	}
	data, _, err := source.Dataset(t.Context(), loaders.Cut{})
	if err != nil {
		t.Fatal(err)
	}
	last := len(data.Attributes) - 1
	if last < 1400 || len(data.Attributes[last].Levels) != 7 {
		t.Fatalf("got %d attributes; want the words and then the class", last+1)
	}
	return cora{data.A.Graph, community.NewTable(data.Nodes.Len(), data.Attributes[:last]), data.Attributes[last]}
}

// purity is the share of the members of the first communities that are in the class.
func (c cora) purity(found []community.Community, first int, class int32) float64 {
	inside, all := 0, 0
	for _, each := range found[:min(first, len(found))] {
		for _, u := range each.Members {
			all++
			if c.class.Codes[u] == class {
				inside++
			}
		}
	}
	return float64(inside) / float64(max(all, 1))
}

// citations draws pairs of papers of one class, of which one cites the other.
func (c cora) citations(class int32, count int) [][]int32 {
	var pairs [][]int32
	for u := range int32(c.graph.Len()) {
		neighbors, _ := c.graph.Neighbors(u)
		for _, v := range neighbors {
			if u < v && c.class.Codes[u] == class && c.class.Codes[v] == class {
				pairs = append(pairs, []int32{u, v})
			}
		}
	}
	rand.New(rand.NewPCG(2, 0)).Shuffle(len(pairs), func(i, j int) { pairs[i], pairs[j] = pairs[j], pairs[i] })
	return pairs[:count]
}

func TestCoraPurity(t *testing.T) {
	c, runs := loadCora(t), 3
	if *tables {
		runs = 20
	}
	classes := float64(len(c.class.Levels))
	var overall [2][2]float64 // by estimator: of the top one and the top five
	for class, name := range c.class.Levels {
		var means [2][2]float64
		for _, seeds := range c.citations(int32(class), runs) {
			for estimator := range means {
				options := community.Options{
					Seeds:      seeds,
					Estimator:  community.Estimator(estimator),
					Overlap:    0.5,
					RandomSeed: 1,
				}
				result, _ := community.Mine(t.Context(), c.graph, c.table, options) // nothing in common counts as 0
				for i, first := range []int{1, 5} {
					share := c.purity(result.Communities, first, int32(class)) / float64(runs)
					means[estimator][i] += share
					overall[estimator][i] += share / classes
				}
			}
		}
		others := slices.DeleteFunc(slices.Clone(c.class.Codes), func(code int32) bool { return code == int32(class) })
		printPurity(name, 1-float64(len(others))/float64(c.graph.Len()), means)
	}
	printPurity("mean", 1/classes, overall)
	if got := overall[community.Robust][1]; got < 0.5 {
		t.Errorf("the top five are %.2f pure; want at least 0.5", got)
	}
}

func printPurity(name string, share float64, purity [2][2]float64) {
	if *tables {
		fmt.Printf("| %s | %.2f | %.2f | %.2f | %.2f | %.2f |\n",
			name, share, purity[0][0], purity[0][1], purity[1][0], purity[1][1])
	}
}
