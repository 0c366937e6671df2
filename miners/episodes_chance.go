package miners

import (
	"context"
	"fmt"

	"chiaro/internal/words"
	"chiaro/miners/internal/episodes"
	"chiaro/miners/internal/shuffle"
)

// A window's best score differs little between shuffles, and solving it is dear.
const (
	episodeReferences = 6
	episodeFinalists  = 3
	// At least this many episodes are tested, so that a lower --top changes no p-value.
	episodesTested = 20
)

// test takes for an episode's score by chance that of the best set in its window.
func (v *episodeView) test(options episodes.Options) *timelineTest[[][]int32, episodes.Episode] {
	options.Found = nil
	dealt := func(on [][]int32) episodes.Timelines {
		timelines := v.timelines
		timelines.On = on
		return timelines
	}
	return &timelineTest[[][]int32, episodes.Episode]{
		job:       v.job,
		newDealer: func(context.Context) (dealer[[][]int32], error) { return shuffle.NewOnSteps(v.timelines.On) },
		judge: shuffle.Judge[episodes.Episode]{
			References: episodeReferences, Finalists: episodeFinalists,
			Key: func(e episodes.Episode) string { return fmt.Sprint(e.From, e.To) },
			Verdict: func(e episodes.Episode, chance shuffle.Count) shuffle.Verdict {
				return shuffle.OfScore(e.Score, chance)
			},
		},
		mine: func(ctx context.Context, on [][]int32) ([]episodes.Episode, error) {
			found, err := episodes.Mine(ctx, dealt(on), options)
			return found.Episodes, err
		},
		reference: func(_ context.Context, on [][]int32) (shuffle.Recount[episodes.Episode], error) {
			scorer := episodes.NewScorer(dealt(on), options)
			return func(ctx context.Context, list []episodes.Episode) ([]shuffle.Count, error) {
				scores, err := scorer.Scores(ctx, list)
				counts := make([]shuffle.Count, len(scores))
				for i, score := range scores {
					counts[i].Hits = score
				}
				return counts, err
			}, nil
		},
		restate: func(p *Pattern, _ int) string {
			return fmt.Sprintf("%s They score %s, against %s by chance.",
				p.Summary, words.Number(p.Score), words.Number(p.Chance.Expected))
		},
	}
}
