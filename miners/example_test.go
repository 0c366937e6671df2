package miners_test

import (
	"context"
	"fmt"
	"log"

	"chiaro/loaders"
	"chiaro/miners"
)

// Any miner runs by its name, with values spelled as on the command line.
func Example() {
	ctx := context.Background()
	files := map[string][]byte{
		"before.csv": []byte("source,target,weight\nAda,Bo,5\nAda,Cy,5\nBo,Cy,5\nDi,Ada,4\nDi,Bo,4\n"),
		"after.csv":  []byte("source,target,weight\nAda,Bo,5\nAda,Cy,5\nBo,Cy,5\nEd,Ada,6\nEd,Cy,3\n"),
	}
	source, err := loaders.Read(ctx, []string{"before.csv", "after.csv"}, loaders.Options{Memory: files})
	if err != nil {
		log.Fatal(err)
	}
	data, _, err := source.Dataset(ctx, loaders.Cut{})
	if err != nil {
		log.Fatal(err)
	}

	result, err := miners.NewSession(data).Run(ctx, miners.Named("contrast"), miners.Values{"seed": {"Ada"}}, nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, pattern := range result.Patterns {
		fmt.Printf("%s, score %.1f:", pattern.Kind, pattern.Score)
		for _, member := range pattern.Members {
			fmt.Printf(" %s (%s)", member.Name, member.Role)
		}
		fmt.Println()
	}
	// Output:
	// core, score 5.0: Ada (core) Bo (core) Cy (core)
	// contrast, score 3.4: Ada (core) Bo (core) Cy (core) Di (lost) Ed (gained)
}
