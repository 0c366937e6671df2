package plot

import (
	"image"
	"math"
)

// Room hands out places for text on a sheet. They never touch each other or a
// node, and cover as little of the lines as they can.
type Room struct {
	// Strict refuses places where text might seem to belong to another node.
	Strict bool
	// InkCost weighs the lines that text would hide against its other faults.
	InkCost int

	sheet *Sheet
	uses  []use
}

type use uint8

const (
	free use = iota
	forText
	forNode
)

// NewRoom has all of a sheet free.
func NewRoom(s *Sheet) *Room { return &Room{InkCost: 1, sheet: s, uses: make([]use, len(s.cells))} }

// AddNode keeps text off a node.
func (r *Room) AddNode(node image.Rectangle) { r.take(node, forNode) }

func (r *Room) take(area image.Rectangle, u use) {
	area = area.Intersect(r.sheet.bounds)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			r.uses[y*r.sheet.bounds.Max.X+x] = u
		}
	}
}

// survey is what lies in an area, grown by a margin, besides one's own node.
func (r *Room) survey(area image.Rectangle, marginX, marginY int, own image.Rectangle) (cells [3]int, ink int) {
	area = image.Rectangle{
		area.Min.Sub(image.Pt(marginX, marginY)), area.Max.Add(image.Pt(marginX, marginY)),
	}.Intersect(r.sheet.bounds)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			if i := y*r.sheet.bounds.Max.X + x; !image.Pt(x, y).In(own) {
				cells[r.uses[i]]++
				ink += int(r.sheet.cells[i].Stroke)
			}
		}
	}
	return cells, ink
}

// cost weighs the lines that a node's text would hide in an area, and the doubt
// about whose it is. It is infinite if the area, with a space to either side,
// is not free.
func (r *Room) cost(area, node image.Rectangle) float64 {
	const doubtFine, crowdingFine = 20, 6
	under, ink := r.survey(area, 1, 0, node)
	if !area.In(r.sheet.bounds) || under[forText]+under[forNode] > 0 {
		return math.Inf(1)
	}
	near, _ := r.survey(area, 2, 0, node)
	doubt := near[forNode]
	if area.Min.Y != node.Min.Y { // text over or under a node is less clearly its own
		beside, _ := r.survey(area, 4, 0, node)
		stacked, _ := r.survey(area, 0, 1, node)
		doubt = beside[forNode] + stacked[forNode]
	}
	if r.Strict && doubt+near[forText] > 0 {
		return math.Inf(1)
	}
	return float64(r.InkCost*ink + doubtFine*min(doubt, 2) + crowdingFine*near[forText])
}

// Claim takes an area if it is free.
func (r *Room) Claim(area image.Rectangle) bool {
	if math.IsInf(r.cost(area, image.Rectangle{}), 1) {
		return false
	}
	r.take(area, forText)
	return true
}

// Beside takes the best area of w × h cells next to a node.
func (r *Room) Beside(node image.Rectangle, w, h int) (best image.Rectangle, found bool) {
	least := math.Inf(1)
	for i, area := range r.around(node, w, h) {
		if cost := r.cost(area, node) + float64(i); cost < least {
			best = area
			least = cost
			found = true
		}
	}
	r.take(best, forText)
	return best, found
}

// around lists the areas of w × h cells that adjoin a node. Those on the side
// away from the middle of the sheet come first.
func (r *Room) around(node image.Rectangle, w, h int) []image.Rectangle {
	size := r.sheet.bounds.Max
	box := func(x, y int) image.Rectangle { return image.Rect(x, y, x+w, y+h) }
	inside := func(x int) int { return max(0, min(x, size.X-w)) }
	outer := node.Max.X + 1
	inner := node.Min.X - 1 - w
	outward := inside(node.Min.X)
	inward := inside(node.Max.X - w)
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
		box(node.Max.X, near), box(node.Max.X, far), box(node.Min.X-w, near), box(node.Min.X-w, far),
	}
}
