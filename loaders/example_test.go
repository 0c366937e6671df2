package loaders_test

import (
	"context"
	"fmt"
	"log"

	"chiaro/loaders"
	"chiaro/miners"
)

// Load two graphs, mine them, and read the patterns.
func Example() {
	ctx := context.Background()
	source, err := loaders.Read(ctx, []string{"testdata/2019.csv", "testdata/2024.csv"}, loaders.Options{})
	if err != nil {
		log.Fatal(err)
	}
	data, _, err := source.Dataset(ctx, loaders.Cut{})
	if err != nil {
		log.Fatal(err)
	}
	result, err := miners.NewSession(data).Run(ctx, miners.Named("contrast"),
		miners.Values{"seed": {"Ada"}, "top": {"1"}}, nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, pattern := range result.Patterns {
		fmt.Print(pattern.Kind, ":")
		for _, member := range pattern.Members {
			fmt.Printf(" %s (%s)", member.Name, member.Role)
		}
		fmt.Println()
	}
	// Output:
	// core: Ada (core) Bo (core) Cy (core)
	// contrast: Ada (core) Bo (core) Cy (core) Di (lost) Ed (gained)
}

// One source can be cut many times.
func ExampleSource_Dataset() {
	ctx := context.Background()
	source, err := loaders.Read(ctx, []string{"calls.csv"}, loaders.Options{Memory: map[string][]byte{
		"calls.csv": []byte("caller,callee,date\nAda,Bo,2022-05-01\nBo,Cy,2023-02-11\nAda,Cy,2024-07-30\n"),
	}})
	if err != nil {
		log.Fatal(err)
	}
	for _, split := range []string{"2023", "2024"} {
		data, _, err := source.Dataset(ctx, loaders.Cut{Split: split})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s: %d, %s: %d\n", data.A.Name, data.A.Graph.EdgeCount(), data.B.Name, data.B.Graph.EdgeCount())
	}
	// Output:
	// before 2023: 1, from 2023: 2
	// before 2024: 2, from 2024: 1
}
