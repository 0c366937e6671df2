package sample

import (
	"math"
	"math/rand/v2"
)

func init() {
	register(&Generator{
		Kind:    "powerlaw",
		Summary: "Two weighted graphs with hubs, as in social and web data, for timing the contrast miner.",
		Settings: append(pairSettings(),
			Setting{
				Name:    "exponent",
				Help:    "Exponent of the degree distribution; lower gives larger hubs.",
				Default: 2.5,
				Min:     2.1,
				Max:     10,
			},
		),
		bytes:    pairBytes,
		generate: generatePowerLaw,
	})
}

// generatePowerLaw is the model of Chung and Lu: both ends of an edge are drawn
// with a probability that falls as a power of the node's rank.
func generatePowerLaw(random *rand.Rand, settings map[string]float64) (*Synthetic, error) {
	n := pairNodeCount(settings)
	power := 1 - 1/(settings["exponent"]-1)
	span := math.Pow(float64(n+1), power) - 1
	byRank := random.Perm(n) // so that an id says nothing about a degree
	end := func() int32 {
		rank := int(math.Pow(1+random.Float64()*span, 1/power)) - 1
		return int32(byRank[min(rank, n-1)])
	}
	return randomPair(random, n, settings, func() (int32, int32) { return end(), end() }), nil
}
