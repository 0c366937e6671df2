package figure

import (
	"cmp"
	"fmt"
	"slices"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/ui/internal/export/drawing"
	"chiaro/ui/internal/export/palette"
	"chiaro/ui/internal/present"
)

const (
	maxNamedAbreast  = 25 // rows that three maps in a row can name
	maxNamedEnlarged = 80
	markRoom         = 9.0
)

var coreFrame = drawing.Pen{Color: palette.Ink, Width: 0.9}

// heat draws the maps of one pattern.
type heat struct {
	*page
	*matrix
	members          []miners.Member
	weights, changes present.Scale
	marked           bool // members have roles
}

// heatMaps draws A, B and B − A in a row. If that leaves no room for names,
// B − A follows again, larger.
func (p *page) heatMaps(it present.Set) {
	const gap, largestCell = 12, 32
	h := heat{page: p, matrix: matrixOf(it.Pattern), members: it.Members, marked: len(p.markKeys(it.Members)) > 0}
	beyond := 0.0
	if h.sharing > 1 {
		beyond = 0.005 // the few cells of a small core would leave all others pale
	}
	h.weights = present.ScaleOf(beyond, h.a, h.b)
	h.changes = present.ScaleOf(beyond, h.diff)
	n := len(h.members)
	style := label
	names := h.nameRoom(label)
	if n > maxNamedAbreast {
		names = widest(label, 84, len(h.blocks), h.blockName) + 7
	} else {
		style.Size = min(label.Size, (span-names-2*gap)/3/float64(n))
		names = h.nameRoom(style)
	}
	pitch := (span - names + gap) / 3
	size := min(pitch-gap, largestCell*float64(h.side))
	top := p.y + titleRoom
	below := 0.0
	for i, name := range []string{it.Side("A"), it.Side("B"), "Change, B − A"} {
		frame := rect(left+names+float64(i)*pitch, top, size, size)
		p.panel(frame.X, pitch-gap, name)
		h.cells(frame, [][]float64{h.a, h.b, h.diff}[i], i == 2)
		switch {
		case n <= maxNamedAbreast:
			below = h.columnNames(frame, style)
			if i == 0 {
				h.rowNames(frame, style)
			}
		case i == 0:
			h.blockNames(frame)
		}
	}
	p.y = top + size + below + 7
	h.keys(left+names, pitch, max(size, 110))
	switch {
	case n <= maxNamedAbreast:
		p.caption("")
	case n <= maxNamedEnlarged:
		p.caption("")
		h.enlarged()
	case h.sharing == 1:
		p.caption(fmt.Sprintf("The names of the %d rows are left out; a CSV export has them.", n))
	default:
		p.caption(fmt.Sprintf("%s nodes share %d rows, up to %s to a row, and a cell is the mean over its pairs. "+
			"Names are left out; a CSV export has every node and edge.",
			words.Count(n), h.side, words.Count(h.sharing)))
	}
}

func (h *heat) name(row int) string { return h.members[h.order[row]].Name }

// nameRoom is the width of the rows' names with their marks.
func (h *heat) nameRoom(style drawing.Style) float64 {
	const limit = 84
	if len(h.members) > maxNamedEnlarged {
		return 0
	}
	return widest(style, limit, len(h.order), h.name) + h.indent()
}

func (h *heat) indent() float64 {
	if h.marked {
		return markRoom + 2
	}
	return 3
}

func (h *heat) rowNames(frame box, style drawing.Style) {
	cell := frame.H / float64(h.side)
	for row, u := range h.order {
		y := frame.Y + cell*(float64(row)+0.5)
		if h.marked {
			h.mark(&h.members[u], at(frame.X-markRoom/2-1, y), min(2.4, 0.34*cell))
		}
		h.Text(frame.X-h.indent(), y, style.Fit(h.name(row), 84), style.Aligned(drawing.End))
	}
}

// columnNames returns the height that they take.
func (h *heat) columnNames(frame box, style drawing.Style) float64 {
	const longest = 64
	style.Align = drawing.End
	style.Angle = 90
	for column := range h.order {
		h.Text(frame.X+frame.W*(float64(column)+0.5)/float64(h.side), frame.Bottom()+3,
			style.Fit(h.name(column), longest), style)
	}
	return 3 + widest(style, longest, len(h.order), h.name)
}

func (h *heat) blockName(i int) string {
	if b := h.blocks[i]; b.role != "" || len(h.blocks) > 1 {
		return words.Count(b.members) + " " + cmp.Or(string(b.role), "other")
	}
	return words.Plural(h.blocks[i].members, "node")
}

// blockNames brackets each role's rows. Names of thin blocks are pushed apart.
func (h *heat) blockNames(frame box) {
	cell := frame.H / float64(h.side)
	lowest := frame.Bottom() - 1
	ys := make([]float64, len(h.blocks))
	for i, b := range slices.Backward(h.blocks) {
		ys[i] = min(frame.Y+cell*(float64(b.first)+float64(b.cells)/2), lowest)
		lowest = ys[i] - 8
	}
	highest := frame.Y + 1
	for i, b := range h.blocks {
		y := max(ys[i], highest)
		highest = y + 8
		h.Fill(palette.Of(b.role), rect(frame.X-4.5, frame.Y+cell*float64(b.first), 2.5, cell*float64(b.cells)))
		h.Text(frame.X-7, y, h.blockName(i), label.Aligned(drawing.End))
	}
}

func (h *heat) cells(frame box, values []float64, signed bool) {
	const smallestRuled, smallestNumbered = 4, 15
	s := h.weights
	color := palette.Weight
	if signed {
		s = h.changes
		color = palette.Change
	}
	cell := frame.W / float64(h.side)
	cellAt := func(i int) box {
		return rect(frame.X+cell*float64(i%h.side), frame.Y+cell*float64(i/h.side), cell, cell)
	}
	h.Fill(palette.Blank, frame)
	h.fillCells(len(values), cellAt, func(i int) palette.Color {
		if values[i] == 0 {
			return palette.Color{}
		}
		return color(s.Level(values[i]))
	})
	for i := 1; i < h.side && cell >= smallestRuled; i++ {
		offset := cell * float64(i)
		rule := drawing.Pen{Color: palette.Paper, Width: min(0.6, cell/16)}
		h.Line(frame.X+offset, frame.Y, frame.X+offset, frame.Bottom(), rule)
		h.Line(frame.X, frame.Y+offset, frame.Right(), frame.Y+offset, rule)
	}
	for i, value := range values {
		if value != 0 && cell >= smallestNumbered && !h.weights.Flat {
			style := drawing.Style{
				Size:  min(6.5, cell/3),
				Color: palette.On(color(s.Level(value))),
				Align: drawing.Middle,
			}
			h.Text(cellAt(i).X+cell/2, cellAt(i).Y+cell/2, brief(value, signed, style, cell-1.5), style)
		}
	}
	for _, b := range h.blocks[1:] {
		offset := cell * float64(b.first)
		h.Line(frame.X+offset, frame.Y, frame.X+offset, frame.Bottom(), hairline)
		h.Line(frame.X, frame.Y+offset, frame.Right(), frame.Y+offset, hairline)
	}
	if offset := cell * float64(h.core); h.core < h.side {
		h.Frame(rect(frame.X+offset, frame.Y+offset, frame.W-offset, frame.H-offset), coreFrame)
	}
}

// fillCells draws all cells of one colour as one mark, which keeps an SVG small.
func (p *page) fillCells(n int, place func(i int) box, color func(i int) palette.Color) {
	var colors []palette.Color
	byColor := map[palette.Color][]box{}
	for i := range n {
		if c := color(i); c.A > 0 {
			if byColor[c] == nil {
				colors = append(colors, c)
			}
			byColor[c] = append(byColor[c], place(i))
		}
	}
	for _, c := range colors {
		p.Fill(c, byColor[c]...)
	}
}

// keys has a colour bar for each scale, or swatches where it has one value only.
func (h *heat) keys(x, pitch, room float64) {
	keys := h.markKeys(h.members)
	what := "weight"
	if h.core < h.side {
		keys = append(keys, key{
			"ties within the core", func(m point) { h.Frame(rect(m.X-1, m.Y-3.5, 7, 7), coreFrame) },
		})
	}
	if h.sharing > 1 {
		what = "mean weight"
	}
	if h.weights.Flat {
		keys = append(keys, h.swatchKey(what+" "+words.Number(h.weights.Top), palette.Weight(h.weights.Level(1))))
	} else {
		h.colorBar(rect(x+pitch/2-10, h.y, room+20, 5), h.weights, false, what+" in A and B")
	}
	if h.changes.Flat {
		for _, change := range []float64{h.changes.Top, -h.changes.Top} {
			if slices.Contains(h.diff, change) {
				keys = append(keys,
					h.swatchKey("change "+words.Signed(change), palette.Change(h.changes.Level(change))))
			}
		}
	} else {
		h.colorBar(rect(x+2*pitch+4, h.y, room-8, 5), h.changes, true, "change")
	}
	if !h.weights.Flat || !h.changes.Flat {
		h.y += 27
	}
	h.legend(append(keys, h.swatchKey("no tie, or no change", palette.Blank)))
}
