package quantile

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestNthSmallestAgreesWithSorting(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		values := make([]float64, 1+random.IntN(30))
		levels := 1 + random.IntN(40)
		for i := range values {
			values[i] = float64(random.IntN(levels))
		}
		for n, want := range slices.Sorted(slices.Values(values)) {
			if got := NthSmallest(slices.Clone(values), n); got != want {
				t.Fatalf("number %d of %v is %v, want %v", n, values, got, want)
			}
		}
	}
}

func TestMedian(t *testing.T) {
	odd, even := Median([]float64{9, 1, 2}), Median([]float64{9, 1, 2, 4})
	if odd != 2 || even != 3 {
		t.Errorf("the medians are %v and %v, want 2 and 3", odd, even)
	}
}
