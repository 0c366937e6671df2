package change

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"time"

	"chiaro/miners/graph"
)

const (
	mostPoints = 500
	mostPeaks  = 10
	// A further peak lies this share of the curve's span from every better one,
	// and rises by this share of the best score over the dip towards a higher point.
	peakDistance, peakProminence = 0.03, 0.03
	// It also scores more than this, which noise now and then does.
	peakScore = 5
)

// thin keeps the best cut in each of mostPoints equal stretches of time.
func thin(cuts []cut, clock graph.Clock) []Split {
	var kept []cut
	for i, stretch := 0, -1; i < len(cuts); i++ {
		c, here := cuts[i], i
		if len(cuts) > mostPoints {
			first, last := cuts[0].time, cuts[len(cuts)-1].time
			here = min(int((c.time/2-first/2)/(last/2-first/2)*mostPoints), mostPoints-1)
		}
		if here != stretch {
			kept, stretch = append(kept, c), here
		} else if c.score > kept[len(kept)-1].score {
			kept[len(kept)-1] = c
		}
	}
	curve := make([]Split, len(kept))
	for i, c := range kept {
		curve[i] = Split{c.roundest(clock), c.score}
	}
	return curve
}

// roundest is the simplest time that makes this cut.
func (c cut) roundest(clock graph.Clock) float64 {
	var floors []float64
	switch clock {
	case graph.Dates:
		year, month, _ := time.Unix(int64(math.Floor(c.time)), 0).UTC().Date()
		for _, m := range []time.Month{time.January, month} {
			floors = append(floors, float64(time.Date(year, m, 1, 0, 0, 0, 0, time.UTC).Unix()))
		}
		for _, seconds := range []float64{24 * 60 * 60, 60 * 60, 60, 1} {
			floors = append(floors, math.Floor(c.time/seconds)*seconds)
		}
	case graph.Numbers:
		for exponent := 18; exponent >= -15; exponent-- {
			digits := strconv.FormatFloat(math.Floor(c.time/math.Pow10(exponent)), 'f', 0, 64)
			if floor, err := strconv.ParseFloat(digits+"e"+strconv.Itoa(exponent), 64); err == nil {
				floors = append(floors, floor)
			}
		}
	case graph.NoClock, graph.Snapshots:
	}
	for _, floor := range floors {
		if floor > c.previous && floor <= c.time {
			return floor
		}
	}
	return c.time
}

// Peaks lists the highest point of a curve, then its other distinct peaks in falling order.
func Peaks(curve []Split) []Split {
	order := make([]int, len(curve))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(curve[j].Score, curve[i].Score) })
	var peaks []Split
	for _, i := range order {
		near := func(peak Split) bool {
			return math.Abs(peak.Time-curve[i].Time) < peakDistance*(curve[len(curve)-1].Time-curve[0].Time)
		}
		if len(peaks) == 0 || len(peaks) < mostPeaks && curve[i].Score > peakScore &&
			!slices.ContainsFunc(peaks, near) && prominence(curve, i) > peakProminence*peaks[0].Score {
			peaks = append(peaks, curve[i])
		}
	}
	return peaks
}

// prominence is the least drop on the way from point i to one at least as high.
func prominence(curve []Split, i int) float64 {
	least := curve[i].Score
	for _, step := range []int{-1, 1} {
		drop := 0.0
		for k := i + step; k >= 0 && k < len(curve); k += step {
			if curve[k].Score >= curve[i].Score {
				least = min(least, drop)
				break
			}
			drop = max(drop, curve[i].Score-curve[k].Score)
		}
	}
	return least
}
