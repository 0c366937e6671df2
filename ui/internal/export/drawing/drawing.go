// Package drawing is a picture as a list of marks, with two back ends: SVG and
// PNG. Lengths are in points, and y grows downwards.
package drawing

import "chiaro/ui/internal/export/palette"

// Point is a position.
type Point struct{ X, Y float64 }

// Box is a rectangle, from its top left corner.
type Box struct{ X, Y, W, H float64 }

// Right is the x of the right edge.
func (b Box) Right() float64 { return b.X + b.W }

// Bottom is the y of the bottom edge.
func (b Box) Bottom() float64 { return b.Y + b.H }

// Corners go clockwise from the top left.
func (b Box) Corners() []Point {
	return []Point{{b.X, b.Y}, {b.Right(), b.Y}, {b.Right(), b.Bottom()}, {b.X, b.Bottom()}}
}

// Pen is how a line is drawn. The zero value draws nothing.
type Pen struct {
	Color palette.Color
	Width float64
	Dash  float64 // the length of a dash and of a gap; 0 for a solid line
}

// Align says which part of a text lies at its position.
type Align uint8

// The alignments.
const (
	Start Align = iota
	Middle
	End
)

// Style is how text is set.
type Style struct {
	Size  float64
	Color palette.Color
	Bold  bool
	Align Align
	Angle float64 // degrees, anticlockwise
	Halo  Pen     // around the letters and behind them
}

// Drawing is a sheet of white paper. Later marks cover earlier ones.
type Drawing struct {
	Width, Height float64
	// Title, Description and Command go into the file's metadata.
	Title, Description, Command string

	marks []mark
}

// mark is something that both back ends can draw.
type mark interface {
	svg(*svgWriter)
	paint(*canvas)
}

type (
	boxes struct {
		boxes []Box
		fill  palette.Color
	}
	curve struct {
		from, control, to Point
		pen               Pen
	}
	polygon struct {
		rings [][]Point
		fill  palette.Color
		pen   Pen
	}
	circle struct {
		centre Point
		radius float64
		fill   palette.Color
		pen    Pen
	}
	text struct {
		at    Point
		text  string
		style Style
	}
)

// Fill draws boxes with sharp edges, so that neighbours leave no seam.
func (d *Drawing) Fill(fill palette.Color, all ...Box) { d.marks = append(d.marks, boxes{all, fill}) }

// Frame outlines a box.
func (d *Drawing) Frame(b Box, pen Pen) { d.Polygon(palette.Color{}, pen, b.Corners()) }

// Line draws a straight line.
func (d *Drawing) Line(x1, y1, x2, y2 float64, pen Pen) { d.Arc(Point{x1, y1}, Point{x2, y2}, 0, pen) }

// Arc draws a line that bows to its left by a share of its length.
func (d *Drawing) Arc(from, to Point, bow float64, pen Pen) {
	control := Point{(from.X+to.X)/2 + 2*bow*(to.Y-from.Y), (from.Y+to.Y)/2 - 2*bow*(to.X-from.X)}
	d.marks = append(d.marks, curve{from, control, to, pen})
}

// Polygon fills and outlines closed rings. One that runs against another around it is a hole.
func (d *Drawing) Polygon(fill palette.Color, pen Pen, rings ...[]Point) {
	d.marks = append(d.marks, polygon{rings, fill, pen})
}

// Circle fills and outlines a circle.
func (d *Drawing) Circle(centre Point, radius float64, fill palette.Color, pen Pen) {
	d.marks = append(d.marks, circle{centre, radius, fill, pen})
}

// Text sets one line. y is the middle of a capital letter.
func (d *Drawing) Text(x, y float64, line string, style Style) {
	line = clean(line)
	if line != "" {
		d.marks = append(d.marks, text{Point{x, y}, line, style})
	}
}

// baseline is how far below the middle of a capital letter text stands, for a size of 1.
const baseline = 0.35
