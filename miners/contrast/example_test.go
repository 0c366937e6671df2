package contrast_test

import (
	"context"
	"fmt"

	"chiaro/miners/contrast"
	"chiaro/miners/graph"
)

// A triangle stays as it is, while its node 2 trades a tie to 3 for one to 4.
func ExampleMine() {
	side := func(friend int32, weight float64) graph.Side {
		rows := graph.Rows{
			Source: []int32{0, 0, 1, 2},
			Target: []int32{1, 2, 2, friend},
			Weight: []float64{4, 4, 4, weight},
		}
		return graph.Side{Graph: graph.Build(5, rows, graph.MergeSum)}
	}
	data := &graph.Dataset{A: side(3, 9), B: side(4, 7)}

	found, err := contrast.Mine(context.Background(), data,
		contrast.Options{Seeds: []int32{0}, CoreRadius: 1, Radius: 1})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println("core", found.Core.Nodes, found.Core.Score)
	fmt.Println("contrast", found.Sets[0].Nodes, found.Sets[0].Score)
	// Output:
	// core [0 1 2] 4
	// contrast [0 1 2 3 4] 3.2
}
