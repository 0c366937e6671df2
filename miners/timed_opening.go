package miners

import (
	"context"
	"math"
	"slices"
	"strconv"

	"chiaro/internal/memory"
	"chiaro/internal/pvalue"
	"chiaro/internal/words"
	"chiaro/miners/graph"
	"chiaro/miners/internal/label"
	"chiaro/miners/internal/radix"
)

// The opening values follow from counts of the data, not from trial runs, so they are the same on any machine.

// timedOpening turns the test against chance on, and spells out the step. steps is nil if time cannot be cut.
func timedOpening(data *graph.Dataset, how graph.Stepping) (opening Values, steps *graph.Steps) {
	opening = Values{"permutations": {strconv.Itoa(pvalue.FewestShuffles)}, "rank": {byExcess}}
	steps, err := how.Cut(data.Events)
	if err == nil && steps.Step() != "" {
		opening["step"] = []string{steps.Step()}
	}
	return opening, steps
}

func episodesOpening(_ context.Context, data *graph.Dataset) Values {
	opening, _ := timedOpening(data, graph.Stepping{Fewest: episodesFewestSteps, Aligned: true})
	return opening
}

// formationOpeningValues has small bases and low thresholds. A link that follows in 6% of cases,
// against 1% by chance, is a finding, and the ranking by excess keeps the others out of the way.
func formationOpeningValues(ctx context.Context, data *graph.Dataset) Values {
	const (
		fewestCases = 5
		// maxWedges two-edge embeddings take about a second.
		maxWedges = 1_000_000
	)
	opening, steps := timedOpening(data, graph.Stepping{Fewest: formationFewestSteps})
	if steps == nil {
		return opening
	}
	name, _ := label.Suitable(data)
	percent := min(math.Ceil(100*fewestCases/float64(data.Nodes.Len())), 100)
	opening = opening.With("label", name).With("support", words.Decimal(percent/100)).With("confidence", "0.05").
		With("max-set", "2").With("top-sets", "1").With("max-edges", "1")
	firsts := firstSteps(ctx, data, steps)
	for _, window := range []int32{3, 1, 0} {
		if wedgesWithin(firsts, window) <= maxWedges {
			return opening.With("max-edges", "2").With("base-window", strconv.Itoa(int(window)))
		}
	}
	return opening
}

// firstSteps lists for each node, in rising order, the steps at which its edges first appear.
func firstSteps(ctx context.Context, data *graph.Dataset, steps *graph.Steps) [][]int32 {
	events := data.Events
	pair := func(i int32) uint64 { return radix.Pair(&events.Rows, i) }
	layer := func(i int32) uint64 {
		if hasEdgeLabels(events) {
			return uint64(events.Layer[i])
		}
		return 0
	}
	order, _ := radix.Order(ctx, events.Len(), pair, layer) // empty once ctx is done
	firsts := memory.Make[[]int32](data.Nodes.Len())
	for len(order) > 0 && ctx.Err() == nil {
		row := order[0]
		first := events.Time[row]
		for ; len(order) > 0 && pair(order[0]) == pair(row) && layer(order[0]) == layer(row); order = order[1:] {
			first = min(first, events.Time[order[0]])
		}
		for _, u := range [...]int32{events.Source[row], events.Target[row]} {
			firsts[u] = append(firsts[u], int32(steps.Of(first)))
		}
	}
	for _, own := range firsts {
		slices.Sort(own)
	}
	return firsts
}

// wedgesWithin counts the pairs of edges at one node that appear at most window steps apart.
func wedgesWithin(firsts [][]int32, window int32) (wedges int) {
	for _, own := range firsts {
		earliest := 0
		for i, step := range own {
			for own[earliest] < step-window {
				earliest++
			}
			wedges += i - earliest
		}
	}
	return wedges
}

// dynamicOpening takes shorter steps than the command, since in long ones nearly every tie is on. With
// few labels it keeps to three edges: large trees are then everywhere, and take all the time.
func dynamicOpening(_ context.Context, data *graph.Dataset) Values {
	const (
		fewestSteps        = 36
		labelsForLarge     = 4
		smallGraph         = 60 // nodes, in which few shapes fit five times
		nodesPerOccurrence = 2000
	)
	opening, _ := timedOpening(data, graph.Stepping{Fewest: fewestSteps})
	name, labels := label.Suitable(data)
	opening = opening.With("label", name)
	if labels < labelsForLarge {
		opening = opening.With("max-edges", "3").With("passes", "2")
	}
	switch nodes := data.Nodes.Len(); {
	case nodes < smallGraph:
		return opening.With("frequency", "3")
	case nodes/nodesPerOccurrence > 5:
		return opening.With("frequency", strconv.Itoa(nodes/nodesPerOccurrence))
	}
	return opening
}
