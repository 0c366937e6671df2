package shuffle

import (
	"math"
	"math/rand/v2"
	"testing"
)

// The urns reach the three methods: ball by ball, from the mode, and normal.
func TestHypergeometricHasTheRightMoments(t *testing.T) {
	const draws = 20_000
	random := rand.New(rand.NewPCG(1, 1))
	for _, urn := range [][3]float64{{7, 13, 9}, {50, 20, 60}, {3000, 9000, 700}, {4e6, 6e6, 1e6}} {
		white := urn[0]
		black := urn[1]
		drawn := urn[2]
		all := white + black
		mean := drawn * white / all
		variance := drawn * white / all * black / all * (all - drawn) / (all - 1)
		var sum, squares float64
		for range draws {
			x := hypergeometric(random, white, black, drawn)
			if x < max(0, drawn-black) || x > min(white, drawn) || x != math.Trunc(x) {
				t.Fatalf("%v: drew %v", urn, x)
			}
			sum, squares = sum+(x-mean), squares+(x-mean)*(x-mean)
		}
		if math.Abs(sum) > 4*math.Sqrt(variance*draws) || math.Abs(squares/draws/variance-1) > 0.04 {
			t.Errorf("%v: the mean is off by %v, and the variance is %v for %v",
				urn, sum/draws, squares/draws, variance)
		}
	}
}
