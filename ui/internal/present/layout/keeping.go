package layout

import (
	"slices"

	"chiaro/miners"
)

// Keeping is l with the members that had a place put back there, and each new one
// in a free spot near those that it is tied to. A fixed layout stays as it is.
func (l Layout) Keeping(p *miners.Pattern, earlier map[string]Point) Layout {
	const maxKept = 300 // members; finding free spots is quadratic
	if l.Fixed || len(p.Members) > maxKept {
		return l
	}
	points, placed := make([]Point, len(p.Members)), make([]bool, len(p.Members))
	var taken []Point
	for i, member := range p.Members {
		points[i], placed[i] = earlier[member.ID]
		if placed[i] {
			taken = append(taken, points[i])
		}
	}
	if len(taken) < 2 {
		return l
	}
	for i := range points {
		if !placed[i] {
			points[i], placed[i] = freeSpot(anchorOf(p, int32(i), points, placed), taken), true
			taken = append(taken, points[i])
		}
	}
	return framed(points)
}

// anchorOf is the middle of a member's neighbours that have a place, or else the origin.
func anchorOf(p *miners.Pattern, member int32, points []Point, placed []bool) Point {
	var sum Point
	count := 0.0
	for _, e := range p.Edges {
		other := e.Source + e.Target - member
		if (e.Source == member || e.Target == member) && placed[other] {
			sum = sum.plus(points[other])
			count++
		}
	}
	return sum.times(1 / max(count, 1))
}

func freeSpot(near Point, taken []Point) Point {
	const room = 0.6
	for i := 0; ; i++ {
		spot := near.plus(sunflower(i))
		if !slices.ContainsFunc(taken, func(p Point) bool { return p.minus(spot).length() < room }) {
			return spot
		}
	}
}
