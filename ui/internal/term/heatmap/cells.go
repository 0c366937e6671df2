package heatmap

import (
	"image"
	"math"

	"chiaro/ui/internal/present"
)

// weights are the mean weights of the pairs in a cell.
type weights struct{ a, b float64 }

func (w weights) on(s sheet) float64 {
	switch s {
	case sheetA:
		return w.a
	case sheetB:
		return w.b
	}
	return w.b - w.a
}

// cells holds the part of the matrix that is in sight. It is filled from the
// edges only when the scale or the scroll changes.
type cells struct {
	across, down axis
	window       image.Rectangle
	values       []weights
	square       bool // the diagonal has no pairs
	// The ends of the two colour scales.
	heaviest, largestChange float64
}

func (c *cells) at(column, row int) weights {
	if !image.Pt(column, row).In(c.window) {
		return weights{}
	}
	return c.values[(row-c.window.Min.Y)*c.window.Dx()+column-c.window.Min.X]
}

func (m *Model) fillCells(p plan) {
	var window image.Rectangle
	window.Min.X, window.Max.X = p.across.visible(m.left, p.width)
	window.Min.Y, window.Max.Y = p.down.visible(m.top, p.height)
	if m.cells.across == p.across && m.cells.down == p.down && m.cells.window == window {
		return
	}
	c := cells{across: p.across, down: p.down, window: window, values: make([]weights, window.Dx()*window.Dy())}
	c.square = m.square()
	pooled, mirrored := p.down.per > 1, present.Mirrored(m.subject.Pattern)
	for _, e := range m.subject.Pattern.Edges {
		row, column := m.positionsOf(e)
		c.add(column, row, weights{e.A, e.B})
		if mirrored {
			c.add(row, column, weights{e.A, e.B})
		}
		if !pooled {
			c.extend(weights{e.A, e.B})
		}
	}
	if pooled {
		for i := range c.values {
			pairs := float64(max(1, c.pairs(window.Min.X+i%window.Dx(), window.Min.Y+i/window.Dx())))
			c.values[i] = weights{c.values[i].a / pairs, c.values[i].b / pairs}
			c.extend(c.values[i])
		}
	}
	m.cells = c
}

func (c *cells) add(u, v int, w weights) {
	if at := image.Pt(c.across.cellOf(u), c.down.cellOf(v)); at.In(c.window) {
		sum := &c.values[(at.Y-c.window.Min.Y)*c.window.Dx()+at.X-c.window.Min.X]
		sum.a, sum.b = sum.a+w.a, sum.b+w.b
	}
}

func (c *cells) extend(w weights) {
	c.heaviest = max(c.heaviest, math.Abs(w.a), math.Abs(w.b))
	c.largestChange = max(c.largestChange, math.Abs(w.b-w.a))
}

// pairs counts the ordered pairs of distinct nodes in a cell.
func (c *cells) pairs(column, row int) int {
	left, right := c.across.span(column)
	top, bottom := c.down.span(row)
	if !c.square {
		return (right - left) * (bottom - top)
	}
	return (right-left)*(bottom-top) - max(0, min(right, bottom)-max(left, top))
}

// flipped reports whether a cell is one tie, and that changed its sign.
func (c *cells) flipped(w weights) bool { return c.down.per == 1 && present.Flipped(w.a, w.b) }

// level places a value on its sheet's scale, from -1 to 1.
func (c *cells) level(s sheet, value float64) float64 {
	return present.ScreenScale(c.end(s)).Level(value)
}

func (c *cells) end(s sheet) float64 {
	if s == sheetChange {
		return c.largestChange
	}
	return c.heaviest
}
