package plot

import (
	"image"
	"math"
)

// Room hands out places for text on a sheet. They never touch each other, and
// cover as little of the lines as they can.
type Room struct {
	sheet *Sheet
	taken []bool
}

// NewRoom has all of a sheet free.
func NewRoom(s *Sheet) *Room { return &Room{sheet: s, taken: make([]bool, len(s.cells))} }

// Take keeps later text out of an area.
func (r *Room) Take(area image.Rectangle) {
	area = area.Intersect(r.sheet.bounds)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			r.taken[y*r.sheet.bounds.Max.X+x] = true
		}
	}
}

// cost weighs the lines that text in an area would hide. It is infinite if
// the area, with a space to either side, is not free.
func (r *Room) cost(area image.Rectangle) float64 {
	if !area.In(r.sheet.bounds) {
		return math.Inf(1)
	}
	width, cost := r.sheet.bounds.Max.X, 0.0
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := max(area.Min.X-1, 0); x < min(area.Max.X+1, width); x++ {
			if r.taken[y*width+x] {
				return math.Inf(1)
			}
			cost += float64(r.sheet.cells[y*width+x].Stroke)
		}
	}
	return cost
}

// Best takes the cheapest of some areas; each is a little dearer than the one before.
func (r *Room) Best(areas ...image.Rectangle) (best image.Rectangle, found bool) {
	least := math.Inf(1)
	for i, area := range areas {
		if cost := r.cost(area) + 0.5*float64(i); cost < least {
			best, least, found = area, cost, true
		}
	}
	r.Take(best)
	return best, found
}

// Around lists the areas of w × h cells that adjoin a node. Those on the side
// away from the middle of the sheet come first.
func (r *Room) Around(node image.Rectangle, w, h int) []image.Rectangle {
	size := r.sheet.bounds.Max
	box := func(x, y int) image.Rectangle { return image.Rect(x, y, x+w, y+h) }
	inside := func(x int) int { return max(0, min(x, size.X-w)) }
	outer, inner := node.Max.X+1, node.Min.X-1-w
	outward, inward := inside(node.Min.X), inside(node.Max.X-w)
	if node.Min.X < size.X/2 {
		outer, inner, outward, inward = inner, outer, inward, outward
	}
	near, far := node.Min.Y-h, node.Max.Y
	if node.Min.Y > size.Y/2 {
		near, far = far, near
	}
	middle := inside((node.Min.X + node.Max.X - w) / 2)
	return []image.Rectangle{
		box(outer, node.Min.Y), box(middle, near), box(middle, far), box(inner, node.Min.Y),
		box(outward, near), box(outward, far), box(inward, near), box(inward, far),
	}
}
