// Package dynamic finds frequent dynamic subgraphs: small labelled shapes whose
// edges switch on and off in the same rhythm at many places of a timed graph.
//
// It follows Dynamic GREW (Borgwardt, Kriegel and Wackersreuther, "Pattern
// Mining in Frequent Dynamic Subgraphs", ICDM 2006). Every frequent single edge
// is found, and every pattern of two edges is tried. Larger patterns may be
// missed, but whatever is reported is true.
//
// # Example
//
// Each pair has a string with a bit for each step. With a length of 3, the
// window from step 1 shows the same chain twice, on nodes that differ:
//
//	step  0 1 2 3 4
//	a–b   0 1 1 0 1       a ─110─ b ─011─ c
//	b–c   0 0 1 1 0
//	x–y   1 1 1 0 0       x ─110─ y ─011─ z
//	y–z   0 0 1 1 1
//
// So the chain 110, 011 has two occurrences, and is frequent at Frequency 2.
//
// # Parts
//
//	rows ─▶ runs of 1s ─▶ window graphs ─▶ frequent edges ─┬▶ contraction ─┬▶ fold ─▶ result
//	                                                       ├▶ dives ───────┤
//	                                                       └▶ paths ───────┘
//
// The files, in that order:
//
//   - runs.go, windows.go, sweep.go: a window slides over the strings, and lays
//     out a static graph whose edge labels are the windows.
//   - search.go, worker.go: the jobs on each such graph, and the single edges.
//   - contract.go: the paper's method, which merges independent edges.
//   - dive.go, extend.go: growth by one edge at a time, within a budget.
//   - paths.go: every pattern of two edges.
//   - shapes.go, group.go, pack.go, matching.go: naming a shape, gathering equal
//     ones, and choosing occurrences that share no node.
//   - frequent.go, fold.go, views.go, result.go: the best occurrences of each shape,
//     without the shifts and parts of others.
package dynamic

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"chiaro/internal/splitmix"
	"chiaro/miners/graph"
)

// MostEdges is the highest Options.MaxEdges.
const MostEdges = 32

const maxLabels = 1 << 26

// Options say which patterns count. The first three must be at least 1.
type Options struct {
	Frequency int // t: the fewest node-disjoint occurrences
	Length    int // k: the steps that a pattern spans
	MaxEdges  int

	Async bool // occurrences may start at different steps
	Fixed bool // every edge is on at every step

	// Weighting's Merge and MinWeight decide whether a pair is on at a step.
	Weighting graph.Weighting

	// Passes is how often growth starts over in another order. 1 is the paper's
	// method alone, and 0 chooses by the size of the data.
	Passes int
	// Unfolded keeps the patterns that are only a shift or a part of another.
	Unfolded bool
	// Top is the most patterns to return; 0 for all.
	Top int

	// Progress, if set, is called now and then, one call at a time, with the
	// share of the work that is done. During the call, best returns the first
	// patterns so far.
	Progress func(done float64, best func() []Pattern)
}

// Pattern is a connected labelled graph with an on/off string on each edge.
type Pattern struct {
	Labels      []int32
	Edges       []Edge
	Occurrences []Occurrence // node-disjoint; by start, then by first node

	// OtherStarts counts the further steps at which a synchronous pattern was
	// found frequent too, with no more occurrences than here.
	OtherStarts int
	NextStart   int // the one of those with the most occurrences
}

// Edge joins two indexes into a pattern's Labels.
type Edge struct {
	From, To int
	States   string // such as "0110"
}

// Occurrence is a place where a pattern is found.
type Occurrence struct {
	Nodes []int32 // in the order of the pattern's Labels
	Start int     // the step of the first state
}

// Result is what Mine found.
type Result struct {
	Patterns []Pattern // most edges first, then most occurrences
	Folded   int       // patterns left out as a shift or a part of another

	Complete bool // false if the context ended or the memory cap was reached
	Capped   bool // the memory cap was reached

	// For a result without patterns: the highest Frequency that gives one, and
	// the most steps in a row for which a pair is on.
	BestFrequency, LongestRun int
}

// Mine finds the patterns that occur at least options.Frequency times on
// disjoint nodes. labels numbers the label of each node, from 0, and steps must come from
// the same events. The result does not depend on the order of the events or on
// the number of cores.
//
// Once ctx is done, Mine returns the first patterns so far and no error.
func Mine(
	ctx context.Context, events *graph.Events, steps *graph.Steps, labels []int32, options Options,
) (Result, error) {
	if err := check(events, labels, options); err != nil {
		return Result{}, err
	}
	runs := runsOf(ctx, events, steps, len(labels), options.Weighting)
	s := newSearch(runs, steps.Len(), labels, options, defaultCaps.withinMemory())
	return s.run(ctx), nil
}

func check(events *graph.Events, labels []int32, options Options) error {
	switch {
	case !events.Timed():
		return errors.New("the events have no times")
	case options.Frequency < 1 || options.Length < 1:
		return errors.New("the frequency and the length must be at least 1")
	case options.MaxEdges < 1 || options.MaxEdges > MostEdges:
		return fmt.Errorf("the most edges of a pattern must be from 1 to %d", MostEdges)
	case options.Passes < 0 || options.Top < 0:
		return errors.New("the passes and the most patterns must not be negative")
	}
	if len(labels) > 0 && (slices.Min(labels) < 0 || slices.Max(labels) > maxLabels) {
		return fmt.Errorf("the labels must be from 0 to %d", maxLabels)
	}
	for i, u := range events.Source {
		if last := int(max(u, events.Target[i])); last >= len(labels) {
			return fmt.Errorf("node %d has no label, since there are only %d", last, len(labels))
		}
	}
	return nil
}

const turnsPerLook = 1 << 14

// cancelled looks at ctx once in many turns of a tight loop.
func cancelled(ctx context.Context, turn int) bool {
	return turn%turnsPerLook == turnsPerLook-1 && ctx.Err() != nil
}

// mix hashes two values, in their order.
func mix(a, b uint64) uint64 {
	const offset = 0x632be59bd9b4e019 // so that zeros do not hash to zero
	return splitmix.Mix(a*splitmix.Golden + b + offset)
}

// resized is a slice of length n with any content, in the old room if it fits.
func resized[T any](room []T, n int) []T {
	if cap(room) < n {
		return make([]T, n, n+n/8)
	}
	return room[:n]
}
