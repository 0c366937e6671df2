package tietest

import (
	"cmp"
	"context"
	"math"
	"slices"

	"chiaro/internal/memory"
	"chiaro/internal/study"
	"chiaro/internal/unionfind"
)

// Rule says which statistics count.
type Rule struct {
	// Sign is 1 for those above 0 alone, −1 for those below, and 0 for both.
	Sign float64
	// Threshold is the size that the ties of a component exceed. It is infinite for no components.
	Threshold float64
}

// Size is how far a statistic lies in the tails that count. It is below 0 in the other tail.
func (r Rule) Size(t float64) float64 {
	if r.Sign == 0 {
		return math.Abs(t)
	}
	return r.Sign * t
}

// Components are the connected sets of ties beyond the threshold, whichever way they point.
// Those with the most ties come first, and within each the ties are by falling size.
func (r Rule) Components(ties []Tie, nodes int) (components [][]Tie) {
	var beyond []Tie
	joined := newForest(nodes)
	for _, tie := range ties {
		if r.Size(tie.T) > r.Threshold {
			beyond = memory.Append(beyond, tie)
			joined.join(tie.Pair)
		}
	}
	slices.SortFunc(beyond, r.Compare)
	places := map[int32]int{}
	for _, tie := range beyond {
		root := joined.parent.Root(tie.Pair[0])
		if _, known := places[root]; !known {
			places[root] = len(components)
			components = append(components, memory.Room[Tie](int(joined.ties[root])))
		}
		components[places[root]] = append(components[places[root]], tie)
	}
	slices.SortStableFunc(components, func(a, b []Tie) int { return cmp.Compare(len(b), len(a)) })
	return components
}

// Compare puts the larger statistic first. Of equals, as far as rounding lets one
// tell, the larger change comes first.
func (r Rule) Compare(x, y Tie) int {
	if order := cmp.Compare(float32(r.Size(y.T)), float32(r.Size(x.T))); order != 0 {
		return order
	}
	byChange := cmp.Compare(float32(math.Abs(y.B-y.A)), float32(math.Abs(x.B-x.A)))
	return cmp.Or(byChange, study.ComparePairs(x.Pair, y.Pair))
}

// Top lists the first ties in the order of Compare, of those in the tails that count and that are wanted.
func (r Rule) Top(ctx context.Context, ties []Tie, top int, wanted func(Tie) bool) (best []Tie) {
	const lookEvery, spare = 1 << 14, 256
	trim := func() {
		slices.SortFunc(best, r.Compare)
		best = best[:min(len(best), top)]
	}
	floor := float32(0)
	for i, tie := range ties {
		if i%lookEvery == 0 && ctx.Err() != nil {
			return nil
		}
		if float32(r.Size(tie.T)) < floor || r.Sign != 0 && tie.T == 0 || !wanted(tie) {
			continue
		}
		best = memory.Append(best, tie)
		if (len(best)-spare)/2 > top {
			trim()
			floor = float32(r.Size(best[top-1].T))
		}
	}
	trim()
	return best
}

// Outcome is all that is kept of a shuffle.
type Outcome struct {
	Largest   float64 // the size of a statistic, at least 0
	Component int     // the most ties in a component
}

// Score scores some shuffles together, which is faster than one by one.
func (t *Test) Score(ctx context.Context, seats [][]int32, rule Rule) ([]Outcome, error) {
	scan, err := t.scan.get(ctx, t.method.scanner)
	if err != nil {
		return nil, err
	}
	outcomes, forests := make([]Outcome, len(seats)), make([]*forest, len(seats))
	scan(ctx, seats, func(shuffle int, ties []study.Pair, statistics []float64) {
		outcome := &outcomes[shuffle]
		for i, statistic := range statistics {
			size := rule.Size(statistic)
			if size > outcome.Largest {
				outcome.Largest = size
			}
			if size > rule.Threshold {
				if forests[shuffle] == nil {
					forests[shuffle] = newForest(t.data.A.Graph.Len())
				}
				outcome.Component = max(outcome.Component, forests[shuffle].join(ties[i]))
			}
		}
	})
	return outcomes, ctx.Err()
}

// Batch is a good number of shuffles to Score at once.
func (t *Test) Batch() int {
	const ofCohorts = 25
	if study.HasSamples(t.data) {
		return 1
	}
	return ofCohorts
}

// forest is a union-find of nodes that counts the ties of each component at its root.
type forest struct {
	parent unionfind.Forest
	ties   []int32
}

func newForest(nodes int) *forest { return &forest{unionfind.New(nodes), memory.Make[int32](nodes)} }

// join adds a tie, and returns the number of ties in its component.
func (f *forest) join(tie study.Pair) int {
	larger, smaller := f.parent.Root(tie[0]), f.parent.Root(tie[1])
	if f.ties[larger] < f.ties[smaller] {
		larger, smaller = smaller, larger
	}
	if larger != smaller {
		f.parent[smaller] = larger
		f.ties[larger] += f.ties[smaller]
	}
	f.ties[larger]++
	return int(f.ties[larger])
}
