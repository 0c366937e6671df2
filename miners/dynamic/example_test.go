package dynamic_test

import (
	"context"
	"fmt"
	"log"

	"chiaro/miners/dynamic"
	"chiaro/miners/graph"
)

// In three teams, a lead talks to one member for two steps, and then to the other.
func Example() {
	const lead, member = 0, 1
	var labels []int32
	events := &graph.Events{Clock: graph.Numbers}
	for team := range int32(3) {
		labels = append(labels, lead, member, member)
		for step, partner := range []int32{1, 1, 2} {
			events.Source = append(events.Source, 3*team)
			events.Target = append(events.Target, 3*team+partner)
			events.Time = append(events.Time, float64(step))
		}
	}
	steps, err := graph.NewSteps(events, "1", 0)
	if err != nil {
		log.Fatal(err)
	}
	result, err := dynamic.Mine(context.Background(), events, steps, labels,
		dynamic.Options{Frequency: 3, Length: 3, MaxEdges: 8})
	if err != nil {
		log.Fatal(err)
	}
	for _, p := range result.Patterns {
		fmt.Println(p.Labels, p.Edges, len(p.Occurrences))
	}
	// Output:
	// [0 1 1] [{0 1 001} {0 2 110}] 3
	// [0 1] [{0 1 110}] 3
	// [0 1] [{0 1 001}] 3
}
