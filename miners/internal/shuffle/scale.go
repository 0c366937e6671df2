package shuffle

import (
	"math"
	"slices"
	"sort"

	"chiaro/internal/quantile"
)

// leastSpread is the share of the largest score that is taken for the spread, where most are equal.
const leastSpread = 0.01

// Scale makes scores of different kinds comparable, by their rank among the best of their own kind.
// By distance alone, a kind with a long tail would crowd out the others.
type Scale struct {
	best           []float64 // ascending
	middle, spread float64
}

// NewScale takes the best score of one kind in the real data and in each shuffle. With the real
// one among them all are treated alike, and the median keeps it from setting the scale.
func NewScale(best []float64) Scale {
	s := Scale{best: slices.Sorted(slices.Values(best)), middle: quantile.Median(slices.Clone(best))}
	distances := make([]float64, len(best))
	for i, score := range best {
		distances[i] = math.Abs(score - s.middle)
	}
	s.spread = max(quantile.Median(distances), leastSpread*slices.Max(best))
	return s
}

// Of is the number of other datasets whose best a score reaches; own is the best of the dataset that
// it is from. A fraction breaks ties between kinds, by the score's distance from the median.
// A score of 0 is no finding, and is below all others.
func (s Scale) Of(score, own float64) float64 {
	const (
		rounding = 1e-9
		span     = 4 / leastSpread // no distance is above 1 / leastSpread, so none outweighs a rank
	)
	if score <= 0 {
		return -math.MaxFloat64
	}
	reach := score * (1 + rounding)
	reached := sort.Search(len(s.best), func(i int) bool { return s.best[i] > reach })
	if own <= reach {
		reached--
	}
	return float64(reached) + (score-s.middle)/s.spread/span
}
