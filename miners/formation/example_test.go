package formation_test

import (
	"context"
	"fmt"
	"log"

	"chiaro/miners/formation"
)

// Each of four mentors takes on two students, and three of the pairs of
// students then work together.
func Example() {
	const mentor, student = 0, 1
	var labels []int32
	var edges []formation.Edge
	for group := range int32(4) {
		m, start := 3*group, 10*group
		labels = append(labels, mentor, student, student)
		edges = append(edges, formation.Edge{From: m, To: m + 1, Step: start},
			formation.Edge{From: m, To: m + 2, Step: start})
		if group > 0 {
			edges = append(edges, formation.Edge{From: m + 1, To: m + 2, Step: start + 2})
		}
	}
	miner, err := formation.New(labels, edges)
	if err != nil {
		log.Fatal(err)
	}
	options := formation.DefaultOptions()
	options.Support, options.BaseWindow = 0.25, 1
	result, err := miner.Mine(context.Background(), options, nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, base := range result.Bases {
		for _, p := range base.Patterns {
			link := base.Links[p.Links[0]]
			fmt.Printf("labels %v, edges %v: %v from %d to %d in %.0f%% of cases\n",
				base.Labels, base.Edges, p.Kind, link.From, link.To, 100*p.Score)
		}
	}
	// Output:
	// labels [0 1 1], edges [{0 1 0} {0 2 0}]: link from 1 to 2 in 75% of cases
}
