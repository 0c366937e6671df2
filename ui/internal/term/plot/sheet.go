// Package plot draws lines finer than a cell, in braille or in plain
// characters, and finds room for labels among them.
package plot

import (
	"image"
	"math"

	"chiaro/themes"
	"chiaro/ui/internal/term/canvas"
)

// Point is a position in cells. Whole numbers are the middles of cells.
type Point struct{ X, Y float64 }

// At is the middle of a cell.
func At(cell image.Point) Point { return Point{float64(cell.X), float64(cell.Y)} }

// Cell is the cell that holds p.
func (p Point) Cell() image.Point { return image.Pt(nearest(p.X), nearest(p.Y)) }

// Toward is a share of the way from p to q.
func (p Point) Toward(q Point, share float64) Point {
	return Point{p.X + share*(q.X-p.X), p.Y + share*(q.Y-p.Y)}
}

func nearest(x float64) int { return int(math.Floor(x + 0.5)) }

// Stroke tells lines apart without colour. A cell shows one stroke: the last
// drawn, except that dotted lines hide no others and nothing hides thick ones.
type Stroke uint8

// The strokes.
const (
	Dotted Stroke = iota + 1
	Dashed
	Solid
	Thick
)

// Pen is how a line is drawn.
type Pen struct {
	Stroke Stroke
	Style  themes.Style
	Double bool // twice as wide, in braille
}

// Sheet collects lines.
type Sheet struct {
	bounds image.Rectangle
	ascii  bool
	cells  []mark
}

// mark is what a cell shows: braille dots, or else a glyph.
type mark struct {
	Pen
	dots  uint8
	glyph rune
}

// NewSheet is an empty sheet that fits v.
func NewSheet(v canvas.View) *Sheet {
	return &Sheet{bounds: image.Rect(0, 0, v.W, v.H), ascii: v.ASCII, cells: make([]mark, v.W*v.H)}
}

// Draw copies the lines to v, and leaves the other cells alone.
func (s *Sheet) Draw(v canvas.View) { s.draw(v, false) }

// DrawFaded is Draw for lines that others should stand out from.
func (s *Sheet) DrawFaded(v canvas.View) { s.draw(v, true) }

func (s *Sheet) draw(v canvas.View, faded bool) {
	for i := range s.cells {
		if c := &s.cells[i]; c.Stroke != 0 {
			glyph := c.glyph
			style := c.Style
			if faded {
				style.Fg = canvas.Mix(style.Fg, v.Theme.Page.Bg, 0.4)
				style.Faint = v.Theme.Mono
			}
			if glyph == 0 {
				glyph = '\u2800' + rune(c.dots)
			}
			v.Set(i%s.bounds.Max.X, i/s.bounds.Max.X, glyph, style)
		}
	}
}

// at is nil off the sheet.
func (s *Sheet) at(x, y int) *mark {
	if x < 0 || y < 0 || x >= s.bounds.Max.X || y >= s.bounds.Max.Y {
		return nil
	}
	return &s.cells[y*s.bounds.Max.X+x]
}

// claim gives a cell to a pen, unless it has a stronger stroke.
func (c *mark) claim(pen Pen) bool {
	if c.Stroke > pen.Stroke && (pen.Stroke == Dotted || c.Stroke == Thick) {
		return false
	}
	if c.Stroke != pen.Stroke {
		c.dots = 0
	}
	c.Pen = pen
	return true
}

var brailleBits = [4][2]uint8{{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}}

// dot sets one of a cell's 2 × 4 dots, unless that would break a line of box characters.
func (s *Sheet) dot(x, y int, pen Pen) {
	if c := s.at(x>>1, y>>2); c != nil && c.glyph == 0 && c.claim(pen) {
		c.dots |= brailleBits[y&3][x&1]
	}
}

func (s *Sheet) put(x, y int, glyph rune, pen Pen) {
	if c := s.at(x, y); c != nil && c.claim(pen) {
		c.glyph = glyph
	}
}

// Sample draws a short level line for a legend over v's first line.
func Sample(v canvas.View, pen Pen) {
	s := NewSheet(v.Row(0))
	s.Path(pen, Point{-0.25, 0}, Point{float64(v.W), 0})
	s.Draw(v)
}
