package shuffle

import (
	"math"
	"slices"

	"chiaro/internal/quantile"
)

// Scale makes the scores of different kinds of finding comparable, so that one test can take the best of all.
type Scale struct{ middle, spread float64 }

// NewScale takes the best score of one kind in the real data and in each shuffle. With the real
// one among them all are treated alike, and the median keeps it from setting the scale.
func NewScale(best []float64) Scale {
	// Where most scores are equal, their spread is taken to be this share of the largest.
	const leastSpread = 0.01
	s := Scale{middle: quantile.Median(slices.Clone(best))}
	distances := make([]float64, len(best))
	for i, score := range best {
		distances[i] = math.Abs(score - s.middle)
	}
	s.spread = max(quantile.Median(distances), leastSpread*slices.Max(best))
	return s
}

// Of is a score in median distances from the median. A score of 0 is no finding, and is below all others.
func (s Scale) Of(score float64) float64 {
	if score <= 0 {
		return -math.MaxFloat64
	}
	return (score - s.middle) / s.spread
}
