package plot

import "math"

// arrows are by direction, in eighths of a turn clockwise from the right.
var arrows = []rune("→↘↓↙←↖↑↗")

// along is the point a share of the way along a line, or along an Arc if bowed.
func (s *Sheet) along(from, to Point, share float64, bowed bool) Point {
	if !bowed || s.isStraight(from, to) {
		return from.Toward(to, share)
	}
	peak := peakOf(from, to)
	return from.Toward(peak, share).Toward(peak.Toward(to, share), share)
}

// Arrow puts a head on a line, or on an Arc if bowed, a little before its end.
func (s *Sheet) Arrow(pen Pen, from, to Point, bowed bool) {
	// Far enough from the node to leave room for the heads of other lines.
	const before, step = 6, 0.05
	share := max(0.62, 1-before/math.Hypot(to.X-from.X, 2*(to.Y-from.Y)))
	at, ahead := s.along(from, to, share, bowed), s.along(from, to, share+step, bowed)
	turn := math.Atan2(2*(ahead.Y-at.Y), ahead.X-at.X) / (2 * math.Pi)
	eighth := nearest(turn*float64(len(arrows))) + len(arrows)
	s.stamp(at, arrows[eighth%len(arrows)], pen)
}

// Tag puts a glyph on a line, or on an Arc if bowed, a share of the way along it.
func (s *Sheet) Tag(pen Pen, glyph rune, from, to Point, share float64, bowed bool) {
	s.stamp(s.along(from, to, share, bowed), glyph, pen)
}

// stamp covers whatever lines a cell has.
func (s *Sheet) stamp(at Point, glyph rune, pen Pen) {
	pen.Stroke = Thick
	if c := s.at(at.Cell().X, at.Cell().Y); c != nil {
		*c = mark{Pen: pen, glyph: glyph}
	}
}
