// Package quantile finds values by their rank.
package quantile

import (
	"math/rand/v2"
	"slices"
)

// Median sorts values, of which there must be one, and is the mean of the middle two.
func Median(values []float64) float64 {
	slices.Sort(values)
	return (values[(len(values)-1)/2] + values[len(values)/2]) / 2
}

// NthSmallest is Hoare's selection, many times faster than a sort. It reorders values.
func NthSmallest(values []float64, n int) float64 {
	for from, to := 0, len(values)-1; from < to; {
		pivot := values[from+rand.IntN(to-from+1)]
		i := from
		j := to
		for i <= j {
			for values[i] < pivot {
				i++
			}
			for values[j] > pivot {
				j--
			}
			if i <= j {
				values[i], values[j] = values[j], values[i]
				i, j = i+1, j-1
			}
		}
		if j < n {
			from = i
		}
		if n < i {
			to = j
		}
	}
	return values[n]
}
