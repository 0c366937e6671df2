package gonumio_test

import (
	"context"
	"fmt"
	"log"

	gonum "gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/traverse"

	"chiaro/loaders"
	"chiaro/loaders/gonumio"
)

func ExampleDataset() {
	before := simple.NewUndirectedGraph()
	before.SetEdge(simple.Edge{F: simple.Node(0), T: simple.Node(1)})

	after := simple.NewWeightedDirectedGraph(0, 0)
	after.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(0), T: simple.Node(1), W: 2})
	after.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(1), T: simple.Node(0), W: 3})
	after.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(2), T: simple.Node(1), W: 1})

	names := []string{"Cy", "Bo", "Ada"}
	data, err := gonumio.Dataset(before, after, gonumio.Options{ID: func(n gonum.Node) string { return names[n.ID()] }})
	if err != nil {
		log.Fatal(err)
	}
	bo, _ := data.Nodes.Lookup("Bo")
	cy, _ := data.Nodes.Lookup("Cy")
	fmt.Println(data.Nodes.Len(), "nodes; Bo and Cy:", data.A.Graph.Weight(bo, cy), "then", data.B.Graph.Weight(bo, cy))

	after.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(2), T: simple.Node(0), W: -1})
	_, err = gonumio.Dataset(after, nil, gonumio.Options{})
	fmt.Println(err)
	// Output:
	// 3 nodes; Bo and Cy: 1 then 5
	// the edge from "2" to "0" weighs -1; weights must be finite and at least 0
}

func ExampleGraph() {
	ctx := context.Background()
	source, err := loaders.Read(ctx, []string{"ties.csv"}, loaders.Options{
		Memory: map[string][]byte{"ties.csv": []byte("source,target\nAda,Bo\nBo,Cy\nDi,Ed\n")},
	})
	if err != nil {
		log.Fatal(err)
	}
	data, _, err := source.Dataset(ctx, loaders.Cut{})
	if err != nil {
		log.Fatal(err)
	}
	ada, _ := data.Nodes.Lookup("Ada")
	var search traverse.BreadthFirst
	search.Walk(gonumio.Graph(data.A.Graph), simple.Node(ada), func(n gonum.Node, hops int) bool {
		fmt.Println(data.Nodes.ID(int32(n.ID())), hops)
		return false
	})
	// Output:
	// Ada 0
	// Bo 1
	// Cy 2
}
