package community_test

import (
	"context"
	"fmt"

	"chiaro/miners/community"
	"chiaro/miners/graph"
)

func ExampleMine() {
	// Three teams of five in a ring. The first two each share a city; the third does not.
	var rows graph.Rows
	link := func(u, v int32) {
		rows.Source = append(rows.Source, u)
		rows.Target = append(rows.Target, v)
	}
	for u := range int32(15) {
		link(u, (u+1)%15)
		for v := u - u%5; v < u; v++ {
			link(u, v)
		}
	}
	attributes := []graph.Attribute{
		{
			Name:    "age",
			Kind:    graph.Numeric,
			Numbers: []float64{20, 60, 40, 30, 50, 60, 20, 50, 40, 30, 30, 50, 20, 60, 40},
		},
		{
			Name: "city", Kind: graph.Categorical, Levels: []string{"Bern", "Kyiv", "Lima", "Oslo", "Rome"},
			Codes: []int32{0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 2, 3, 4, 0, 1},
		},
	}

	g := graph.Build(15, rows, graph.MergeMax)
	table := community.NewTable(15, attributes)
	result, err := community.Mine(context.Background(), g, table, community.Options{Seeds: []int32{1, 2}, Overlap: 0.5})
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, w := range result.Subspace.Weights {
		fmt.Println(attributes[w.Attribute].Name, w.Weight)
	}
	for _, c := range result.Communities {
		fmt.Println(c.Members)
	}
	// Output:
	// city 1
	// [0 1 2 3 4]
	// [5 6 7 8 9]
}
