package sample

import "math/rand/v2"

func init() {
	register(&Generator{
		Kind:     "uniform",
		Summary:  "Two weighted graphs whose edges fall anywhere, the hard case for the contrast miner.",
		Settings: pairSettings(),
		bytes:    pairBytes,
		generate: func(random *rand.Rand, settings map[string]float64) (*Synthetic, error) {
			n := pairNodeCount(settings)
			return randomPair(random, n, settings, func() (int32, int32) {
				return random.Int32N(int32(n)), random.Int32N(int32(n))
			}), nil
		},
	})
}
