package plot

import (
	"image"
	"math"
)

// Path draws straight lines through points. Its cost depends on the size of
// the sheet, however far outside the points lie.
func (s *Sheet) Path(pen Pen, points ...Point) {
	phase := 0 // keeps dashes even round the corners
	for i := 1; i < len(points); i++ {
		from, to, visible := s.clip(points[i-1], points[i])
		switch {
		case !visible:
		case s.ascii:
			phase = s.plainLine(from, to, pen, phase)
		default:
			phase = s.brailleLine(from, to, pen, phase)
		}
	}
}

// Arc draws a line that bows upwards, as routes do on a map. Routes along one
// line then stay apart.
func (s *Sheet) Arc(pen Pen, from, to Point) {
	const pieces = 10
	if to.X < from.X {
		from, to = to, from
	}
	if s.isStraight(from, to) {
		s.Path(pen, from, to)
		return
	}
	peak := peakOf(from, to)
	var points [pieces + 1]Point
	for i := range points {
		share := float64(i) / pieces
		points[i] = from.Toward(peak, share).Toward(peak.Toward(to, share), share)
	}
	s.Path(pen, points[:]...)
}

// isStraight reports whether an Arc is too short, or the sheet too coarse, for a bow.
func (s *Sheet) isStraight(from, to Point) bool {
	return s.ascii || math.Hypot(to.X-from.X, 2*(to.Y-from.Y)) < 8
}

// peakOf is the control point of an Arc.
func peakOf(from, to Point) Point {
	const bow = 0.16
	if to.X < from.X {
		from, to = to, from
	}
	middle := from.Toward(to, 0.5)
	return Point{middle.X + 2*bow*(to.Y-from.Y), middle.Y - bow/2*(to.X-from.X)}
}

// Join draws a line between two cells, with box characters if it is level or upright.
func (s *Sheet) Join(pen Pen, from, to image.Point) {
	if s.ascii || pen.Stroke < Solid || from.X != to.X && from.Y != to.Y {
		s.Path(pen, At(from), At(to))
		return
	}
	glyphs := [...]rune{Solid: '─', Thick: '━'}
	if from.X == to.X {
		glyphs = [...]rune{Solid: '│', Thick: '┃'}
	}
	for y := min(from.Y, to.Y); y <= max(from.Y, to.Y); y++ {
		for x := min(from.X, to.X); x <= max(from.X, to.X); x++ {
			if c := s.at(x, y); c != nil && (c.glyph == 0 || c.Stroke <= pen.Stroke) {
				*c = mark{Pen: pen, glyph: glyphs[pen.Stroke]}
			}
		}
	}
}

// clip cuts a line to the sheet and a cell's margin (Liang and Barsky).
func (s *Sheet) clip(from, to Point) (start, end Point, visible bool) {
	enter := 0.0
	leave := 1.0
	for _, axis := range [2][3]float64{
		{from.X, to.X - from.X, float64(s.bounds.Max.X)}, {from.Y, to.Y - from.Y, float64(s.bounds.Max.Y)},
	} {
		at := axis[0]
		along := axis[1]
		size := axis[2]
		if along != 0 {
			a, b := (-1-at)/along, (size-at)/along
			enter = max(enter, min(a, b))
			leave = min(leave, max(a, b))
		} else if at < -1 || at > size {
			return from, to, false
		}
	}
	return from.Toward(to, enter), from.Toward(to, leave), enter <= leave
}

func (s *Sheet) brailleLine(from, to Point, pen Pen, phase int) int {
	// The middle of a cell is the second dot of its left column.
	x := 2*from.X + 0.4
	y := 4*from.Y + 1.4
	dx := 2 * (to.X - from.X)
	dy := 4 * (to.Y - from.Y)
	steps := max(1, int(math.Ceil(max(math.Abs(dx), math.Abs(dy)))))
	var beside image.Point
	if math.Abs(dx) > math.Abs(dy) {
		beside.Y = 1
	} else {
		beside.X = 1
	}
	dx, dy = dx/float64(steps), dy/float64(steps)
	for range steps {
		if pen.Stroke >= Solid || pen.Stroke == Dashed && phase%6 < 4 || pen.Stroke == Dotted && phase%2 == 0 {
			s.dot(nearest(x), nearest(y), pen)
			if pen.Stroke == Thick || pen.Double {
				s.dot(nearest(x)+beside.X, nearest(y)+beside.Y, pen)
			}
		}
		x += dx
		y += dy
		phase++
	}
	return phase
}

func (s *Sheet) plainLine(from, to Point, pen Pen, phase int) int {
	dx, dy := to.X-from.X, to.Y-from.Y
	steps := max(1, nearest(max(math.Abs(dx), math.Abs(dy))))
	for i := range steps + 1 {
		at := from.Toward(to, float64(i)/float64(steps))
		cell := at.Cell()
		switch pen.Stroke {
		case Dotted:
			if phase%2 == 0 || math.Abs(dy) > math.Abs(dx)/2 {
				s.put(cell.X, cell.Y, '.', pen)
			}
		case Dashed:
			if phase%2 == 0 || math.Abs(dy) > math.Abs(dx)/2 {
				s.put(cell.X, cell.Y, 'x', pen)
			}
		case Solid:
			s.put(cell.X, cell.Y, slopeGlyph(dx, dy, at.Y-float64(cell.Y)), pen)
		case Thick:
			s.put(cell.X, cell.Y, '#', pen)
		}
		phase++
	}
	return phase
}

// slopeGlyph is the character for a line in a direction, which passes so far
// below the middle of the cell.
func slopeGlyph(dx, dy, below float64) rune {
	switch run, rise := math.Abs(dx), math.Abs(dy); {
	case run < 0.4*rise:
		return '|'
	case run < 1.6*rise && dx*dy > 0:
		return '\\'
	case run < 1.6*rise:
		return '/'
	case below < -0.2:
		return '\''
	case below > 0.2:
		return '_'
	}
	return '-'
}
