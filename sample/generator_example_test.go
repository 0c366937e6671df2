package sample_test

import (
	"fmt"

	"chiaro/sample"
)

func ExampleGenerate() {
	made, err := sample.Generate("grid", 1, map[string]float64{"rows": 400, "jam": 2})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(made.Dataset().A.Graph.EdgeCount(), "roads, jammed among", made.Truth[0].Nodes)
	// Output: 180 roads, jammed among [44 45 54 55]
}
