package episodes

import (
	"context"
	"slices"
)

// Scorer solves given windows. It is safe for concurrent use.
type Scorer struct {
	index   *index
	options Options
}

// NewScorer prepares to solve windows of the timelines, under the options' MinSize and Seeds.
func NewScorer(timelines Timelines, options Options) *Scorer {
	return &Scorer{newIndex(timelines), options}
}

// Scores is the score of the best set in each episode's window, or 0 if that has none.
func (s *Scorer) Scores(ctx context.Context, episodes []Episode) ([]float64, error) {
	k := newWorker(s.index, &s.options)
	scores := make([]float64, len(episodes))
	for i, e := range episodes {
		from, _ := slices.BinarySearch(s.index.steps, int32(e.From))
		to, _ := slices.BinarySearch(s.index.steps, int32(e.To))
		if !s.index.allows(window{from, to}) {
			continue
		}
		sets, err := k.solve(ctx, window{from, to}, 0)
		if err != nil {
			return nil, err
		}
		if len(sets) > 0 {
			scores[i] = sets[0].score
		}
	}
	return scores, nil
}
