package miners

import (
	"context"

	"chiaro/miners/dynamic"
	"chiaro/miners/graph"
	"chiaro/miners/internal/shuffle"
)

const dynamicFinalists = 32

func (v *dynamicView) test(found []dynamic.Pattern) *timelineTest[*graph.Events, dynamic.Pattern] {
	options := v.options
	options.Progress = nil
	steps, labels := v.timed.steps, v.timed.labels.Of
	return &timelineTest[*graph.Events, dynamic.Pattern]{
		job: v.job, newDealer: v.eventDealer(steps),
		judge: shuffle.Judge[dynamic.Pattern]{
			Finalists: dynamicFinalists,
			Verdict: func(p dynamic.Pattern, chance shuffle.Count) shuffle.Verdict {
				return shuffle.OfCount(float64(len(p.Occurrences)), chance)
			},
		},
		mine: func(ctx context.Context, events *graph.Events) ([]dynamic.Pattern, error) {
			result, err := dynamic.Mine(ctx, events, steps, labels, options)
			return result.Patterns, err
		},
		reference: func(ctx context.Context, events *graph.Events) (shuffle.Recount[dynamic.Pattern], error) {
			counter, err := dynamic.NewCounter(ctx, events, steps, labels, options)
			return func(ctx context.Context, patterns []dynamic.Pattern) ([]shuffle.Count, error) {
				hits, err := counter.Count(ctx, patterns)
				counts := make([]shuffle.Count, len(hits))
				for i, n := range hits {
					counts[i].Hits = float64(n)
				}
				return counts, err
			}, err
		},
		restate: func(p *Pattern, i int) string { return v.summary(p, found[i]) },
	}
}
