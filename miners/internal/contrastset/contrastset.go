// Package contrastset finds a core in which two graphs agree, and the sets around
// it in which they differ most. Package contrast is its public face.
//
// A measure (measure.go) scores each pair of nodes, and problem.go folds the nodes
// that every set must hold into the others. Package densest solves the outcome
// exactly (search.go). Under Net, Size and Alpha package tabu searches it (hard.go).
package contrastset

import (
	"context"
	"errors"
	"slices"

	"chiaro/miners/graph"
)

// ErrUnderflow says that changes are too small for their squares to fit in a float64.
var ErrUnderflow = errors.New("the squares of the changes are too small for floating point")

// Set is a set of nodes, in rising order, with its score.
type Set struct {
	Nodes []int32
	Score float64
	// Bound is 0 if the set is proven best. Otherwise no set in its place scores above Bound.
	Bound float64
}

// Result is a core and the contrast sets around it.
type Result struct {
	// Core is the seeds alone, with a score of 0, under Options.NoCore or if no
	// edge near them is in both graphs.
	Core Set
	// Sets hold the core, and share no other node.
	Sets []Set
	// Alpha is the cost of a pair that Options.Alpha came to.
	Alpha float64
	// Unproven says that the search ran out of sets without proof that there is no other.
	Unproven bool
}

// finder gives the best sets around an anchor, each without the other nodes of
// those before it. more says that a further one will be asked for.
type finder interface {
	next(ctx context.Context, more bool) (Set, error)
}

// Mine finds the core, and then the contrast sets until one adds nothing to the
// core. A set that scores 0 or less is never reported, and the core itself only
// as the first. With an error, it returns the sets that it had found.
func Mine(ctx context.Context, data *graph.Dataset, options Options) (Result, error) {
	if err := options.check(data); err != nil {
		return Result{}, err
	}
	options.Seeds = slices.Compact(slices.Sorted(slices.Values(options.Seeds)))
	core, err := findCore(ctx, data, &options)
	if err != nil {
		return Result{}, err
	}
	result := Result{Core: core}
	proceed := func() bool { return options.Found == nil || options.Found(result) }
	if !proceed() {
		return result, nil
	}
	result.Alpha, err = options.pairCost(ctx, data)
	if err != nil {
		return result, err
	}
	sets, err := newFinder(ctx, data, &options, core.Nodes, result.Alpha)
	if err != nil {
		return result, err
	}
	for {
		set, err := sets.next(ctx, len(result.Sets)+1 != options.Top)
		exhausted := len(set.Nodes) == len(core.Nodes)
		if err != nil || set.Score == 0 || exhausted && len(result.Sets) > 0 {
			result.Unproven = set.Bound > 0
			return result, err
		}
		if options.Metric == Squared && set.Score < minSquaredScore {
			return result, ErrUnderflow
		}
		result.Sets = append(result.Sets, set)
		if exhausted || len(result.Sets) == options.Top {
			proceed() // the search's memory is free by now, which a large last set needs
			break
		}
		if !proceed() {
			break
		}
	}
	return result, nil
}

func findCore(ctx context.Context, data *graph.Dataset, o *Options) (Set, error) {
	if o.NoCore {
		return Set{Nodes: o.Seeds}, nil
	}
	area, err := newArea(ctx, data, o, o.Seeds, o.CoreRadius, o.coherence(data))
	if err != nil {
		return Set{}, err
	}
	s, err := newSearch(ctx, area)
	if err != nil {
		return Set{}, err
	}
	return s.next(ctx, false)
}

func newFinder(ctx context.Context, data *graph.Dataset, o *Options, core []int32, alpha float64) (finder, error) {
	area, err := newArea(ctx, data, o, core, o.Radius, o.contrast(data))
	if err != nil {
		return nil, err
	}
	if o.Hard() {
		return newHardSearch(ctx, area, o, alpha)
	}
	return newSearch(ctx, area)
}
