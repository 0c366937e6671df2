package layout

import (
	"math"

	"chiaro/miners"
)

// plot puts members at their x and y, with y upwards. The few without stand in a row beneath.
// It is not possible if too many have none, or all are in one spot.
func plot(members []miners.Member) (l Layout, possible bool) {
	low, high := Point{math.Inf(1), math.Inf(1)}, Point{math.Inf(-1), math.Inf(-1)}
	placed := 0
	for i := range members {
		if at := members[i].Position; at != nil {
			low = Point{min(low.X, at.X), min(low.Y, at.Y)}
			high = Point{max(high.X, at.X), max(high.Y, at.Y)}
			placed++
		}
	}
	size := max(high.X-low.X, high.Y-low.Y)
	if placed < 2 || float64(placed) < leastPlaced*float64(len(members)) || size == 0 || math.IsInf(size, 0) {
		return Layout{}, false
	}
	// As in other layouts, neighbours are about 1 apart.
	side := math.Sqrt(float64(len(members)))
	points := make([]Point, len(members))
	next := 0.5
	for i := range members {
		if at := members[i].Position; at != nil {
			points[i] = Point{(at.X - low.X) / size, (high.Y - at.Y) / size}.times(side)
		} else {
			points[i] = Point{next / float64(len(members)-placed), (high.Y-low.Y)/size + rowGap}.times(side)
			next++
		}
	}
	l = framed(points)
	l.Fixed = true
	return l, true
}
