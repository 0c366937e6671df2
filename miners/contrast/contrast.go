// Package contrast finds where two graphs over the same nodes differ most,
// next to a core in which they agree. It follows Shang, Shi, Jiang, Liu,
// Hanratty and Han, "Contrast Subgraph Mining from Coherent Cores" (2018).
package contrast

import (
	"context"
	"errors"

	"chiaro/miners/graph"
	"chiaro/miners/internal/contrastset"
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
// With direction, both sums run over ordered pairs. With signs, coherence is that
// of |A| and |B| where the signs agree, and 0 where they do not.
//
// When ctx ends, Mine returns the sets that it has proven and the context's error.
func Mine(ctx context.Context, data *graph.Dataset, options Options) (Result, error) {
	inner := contrastset.Options{
		Seeds:      options.Seeds,
		CoreRadius: options.CoreRadius,
		Radius:     options.Radius,
		NoCore:     options.NoCore,
		Top:        options.Top,
		Direction:  contrastset.Direction(options.Direction),
		Metric:     contrastset.Metric(options.Metric),
		Coherence:  contrastset.Coherence(options.Coherence),
		Penalty:    options.Penalty,
		Focus:      options.Focus,
	}
	var result Result
	inner.Found = func(found contrastset.Result) bool {
		result.Core = Set{found.Core.Nodes, found.Core.Score}
		for _, set := range found.Sets[len(result.Sets):] {
			result.Sets = append(result.Sets, Set{set.Nodes, set.Score})
		}
		return options.Found == nil || options.Found(result)
	}
	_, err := contrastset.Mine(ctx, data, inner)
	if bad, is := errors.AsType[*contrastset.PenaltyError](err); is {
		err = &PenaltyError{bad.Node}
	}
	return result, err
}
