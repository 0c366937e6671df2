// Package episodes finds who was unusually tight, and when.
//
// A pair is on or off in each step. Take a window of steps that holds a share
// q < ½ of all the on-steps. A pair that is on in n steps, x of them inside, weighs
//
//	x·ln(x/(nq)) + (n−x)·ln((n−x)/(n(1−q)))   if x > nq, and else 0.
//
// That is the log-likelihood ratio of "it favours the window" against "it is on
// whenever the network is". The window's set is the densest subgraph under these
// weights, and its density is the score.
//
//	step   0 1 2 3 4 5 6 7 8 9
//	a–b    . . . . x x . . . .     Steps 4 and 5 hold 8 of the 24 on-steps, so q = ⅓.
//	a–c    . . . . x x . . . .     Each pair of a, b and c weighs 2·ln 3 = 2.2,
//	b–c    . . . . x x . . . .     so the three have a density of 2.2.
//	c–d    x x x x x x x x x x     c–d has x = 2, which is below nq, and weighs 0.
//	d–e    x x x x . . x x x x
//
// The parts:
//
//	index.go   the on-steps by step, and the windows that are scanned
//	weigh.go   a window's weights, and a bound on its score
//	solve.go   a window's set, exactly
//	sketch.go  a quick guess at the set of a large window, to see if it only repeats an episode
//	search.go  solves the scanned windows, best bound first, until the rest cannot reach the list
//	refine.go  moves the ends of a window to their best places
//	list.go    keeps the episodes that do not repeat each other
package episodes

import (
	"context"
	"slices"
	"sort"
)

// Pair is two nodes, the lower first.
type Pair = [2]int32

// Timelines say when each pair is on. To deal the timelines among the pairs,
// shuffle a copy of On.
type Timelines struct {
	Nodes, Steps int
	Pairs        []Pair    // distinct, in rising order
	On           [][]int32 // for each pair its steps, in rising order
}

// Options steer the search.
type Options struct {
	// MinSize is the fewest nodes of an episode. A window's smaller sets are put
	// aside, nodes and all, and its set is the densest of what is left.
	MinSize int
	// Seeds must all be in an episode. Sets without them are put aside likewise.
	Seeds []int32
	// Top is the most episodes to list, or 0 for all.
	Top int
	// Found, if set, is told the list whenever it has changed, and the share of
	// the work that is done. It must not change the episodes.
	Found func(list []Episode, done float64)
}

// Episode is a window with its set.
type Episode struct {
	From, To int     // steps; To is excluded
	Nodes    []int32 // connected, in rising order
	Score    float64
	Share    float64 // of all on-steps in the window: q
}

// Result is the episodes, best first.
type Result struct {
	Episodes []Episode
	// Windows is the number that were scanned, and Solved those of them that
	// their bound did not rule out.
	Windows, Solved int
	// Left is above 0 if the search ran out of effort. No window that it left unsolved scores more.
	Left float64
}

// Mine lists the best episodes that do not repeat each other. Each set is exact
// for its window; the choice of windows is a heuristic. When ctx ends, Mine
// returns what it has with the context's error.
func Mine(ctx context.Context, timelines Timelines, options Options) (Result, error) {
	s := newSearch(newIndex(timelines), options)
	err := s.run(ctx)
	return Result{Episodes: s.episodes(), Windows: s.windows, Solved: s.solved, Left: s.left}, err
}

// Activity counts the on-steps of the pairs among an episode's nodes: in its window, and in all.
func (t Timelines) Activity(e Episode) (inside, all int) {
	member := make([]bool, t.Nodes)
	for _, u := range e.Nodes {
		member[u] = true
	}
	for _, u := range e.Nodes {
		i := sort.Search(len(t.Pairs), func(i int) bool { return t.Pairs[i][0] >= u })
		for ; i < len(t.Pairs) && t.Pairs[i][0] == u; i++ {
			if member[t.Pairs[i][1]] {
				from, _ := slices.BinarySearch(t.On[i], int32(e.From))
				to, _ := slices.BinarySearch(t.On[i], int32(e.To))
				inside += to - from
				all += len(t.On[i])
			}
		}
	}
	return inside, all
}
