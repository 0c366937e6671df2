// Package contrast finds where two graphs over the same nodes differ most,
// next to a core in which they agree. It follows Shang, Shi, Jiang, Liu,
// Hanratty and Han, "Contrast Subgraph Mining from Coherent Cores" (2018).
package contrast

import (
	"context"
	"slices"

	"chiaro/miners/graph"
	"chiaro/miners/internal/densest"
)

// ErrOverflow says that the weights are too large for their scores to fit in a float64.
var ErrOverflow = densest.ErrOverflow

// Set is a set of nodes, in rising order, with its score.
type Set struct {
	Nodes []int32
	Score float64
}

// Result is a core and the contrast sets around it.
type Result struct {
	// Core is the seeds alone, with a score of 0, under Options.NoCore or if no
	// edge near them is in both graphs.
	Core Set
	// Sets hold the core, and share no other node. The best is first.
	Sets []Set
}

// Mine solves two problems exactly, where N is [graph.Dataset.Within]:
//
//	the core c maximises         Σ coherence(u,v) / Σ penalty(u) over seeds ⊆ c ⊆ N(seeds)
//	the contrast set g maximises Σ contrast(u,v) / Σ penalty(u)  over c ⊆ g ⊆ N(c)
//
// Among optima that agree to 12 digits it takes the largest. It then removes
// g∖c from the candidates and repeats the second step until g = c. A set with
// a score of 0 is never reported, and g = c only as the first.
//
// When ctx ends, Mine returns the sets that it has proven and the context's error.
func Mine(ctx context.Context, data *graph.Dataset, options Options) (Result, error) {
	if err := options.check(data); err != nil {
		return Result{}, err
	}
	core, err := findCore(ctx, data, &options)
	if err != nil {
		return Result{}, err
	}
	result := Result{Core: core}
	proceed := func() bool { return options.Found == nil || options.Found(result) }
	if !proceed() {
		return result, nil
	}
	s, err := newSearch(ctx, data, &options, core.Nodes, options.Radius, options.contrast(data.Weighting))
	if err != nil {
		return result, err
	}
	for options.Top <= 0 || len(result.Sets) < options.Top {
		set, err := s.next(ctx, len(result.Sets)+1 != options.Top)
		exhausted := len(set.Nodes) == len(core.Nodes)
		if err != nil || set.Score == 0 || exhausted && len(result.Sets) > 0 {
			return result, err
		}
		result.Sets = append(result.Sets, set)
		if !proceed() || exhausted {
			break
		}
	}
	return result, nil
}

func findCore(ctx context.Context, data *graph.Dataset, options *Options) (Set, error) {
	seeds := slices.Compact(slices.Sorted(slices.Values(options.Seeds)))
	if options.NoCore {
		return Set{Nodes: seeds}, nil
	}
	s, err := newSearch(ctx, data, options, seeds, options.CoreRadius, options.coherence())
	if err != nil {
		return Set{}, err
	}
	return s.next(ctx, false)
}
