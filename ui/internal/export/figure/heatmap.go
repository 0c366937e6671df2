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
	signed           bool // A and B diverge like their difference
}

// heatMaps draws A, B and B − A in a row. If that leaves no room for names,
// B − A follows again, larger.
func (p *page) heatMaps(it present.Set) {
	const gap, largestCell = 12, 32
	h := heat{page: p, matrix: matrixOf(it.Pattern), members: it.Members, marked: len(p.markKeys(it.Members)) > 0}
	h.signed = it.Pattern.Network.Signed
	beyond := 0.0
	if h.pooled() {
		beyond = 0.005 // the few cells of a small core would leave all others pale
	}
	h.weights = present.ScaleOf(beyond, h.a, h.b)
	h.changes = present.ScaleOf(beyond, h.diff)
	n := h.longest()
	style := label
	names := h.nameRoom(label)
	if n > maxNamedAbreast {
		names = widest(label, 84, len(h.rows.blocks), h.blockName) + 7
	} else {
		style.Size = min(label.Size, (span-names-2*gap)/3/float64(n))
		names = h.nameRoom(style)
	}
	pitch := (span - names + gap) / 3
	cell := min((pitch-gap)/float64(max(h.rows.side, h.columns.side)), largestCell)
	size, height := cell*float64(h.columns.side), cell*float64(h.rows.side)
	top := p.y + titleRoom
	below := 0.0
	for i, name := range []string{it.Side("A"), it.Side("B"), "Change, B − A"} {
		frame := rect(left+names+float64(i)*pitch, top, size, height)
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
	p.y = top + height + below + 7
	h.keys(left+names, pitch, max(size, 110))
	axes := axesCaption(it.Pattern)
	switch {
	case n <= maxNamedAbreast:
		p.caption(axes)
	case n <= maxNamedEnlarged:
		p.caption(axes)
		h.enlarged()
	case !h.pooled():
		p.caption(axes + fmt.Sprintf("The names of the %d rows are left out; a CSV export has them.", h.rows.side))
	case h.rows != h.columns:
		p.caption(axes + "Several nodes share a row or a column, and a cell is the mean over its pairs. " +
			"Names are left out; a CSV export has every node and edge.")
	default:
		p.caption(axes + fmt.Sprintf("%s nodes share %d rows, up to %s to a row, and a cell is the mean over its pairs. "+
			"Names are left out; a CSV export has every node and edge.",
			words.Count(n), h.rows.side, words.Count(h.rows.sharing)))
	}
}

// axesCaption says what the rows and the columns are, unless they are the same.
func axesCaption(p *miners.Pattern) string {
	switch {
	case p.Network.TwoMode():
		return "Rows: " + p.Network.Modes[0] + ". Columns: " + p.Network.Modes[1] + ". "
	case p.Network.Directed:
		return "Rows are senders, and columns receivers. "
	}
	return ""
}

func (h *heat) name(row int) string { return h.members[h.rows.order[row]].Label() }

func (h *heat) columnName(column int) string { return h.members[h.columns.order[column]].Label() }

// nameRoom is the width of the rows' names with their marks.
func (h *heat) nameRoom(style drawing.Style) float64 {
	const limit = 84
	if h.longest() > maxNamedEnlarged {
		return 0
	}
	return widest(style, limit, len(h.rows.order), h.name) + h.indent()
}

func (h *heat) indent() float64 {
	if h.marked {
		return markRoom + 2
	}
	return 3
}

func (h *heat) rowNames(frame box, style drawing.Style) {
	cell := frame.H / float64(h.rows.side)
	for row, u := range h.rows.order {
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
	for column := range h.columns.order {
		h.Text(frame.X+frame.W*(float64(column)+0.5)/float64(h.columns.side), frame.Bottom()+3,
			style.Fit(h.columnName(column), longest), style)
	}
	return 3 + widest(style, longest, len(h.columns.order), h.columnName)
}

func (h *heat) blockName(i int) string {
	if b := h.rows.blocks[i]; b.role != "" || len(h.rows.blocks) > 1 {
		return words.Count(b.members) + " " + cmp.Or(string(b.role), "other")
	}
	return words.Plural(h.rows.blocks[i].members, "node")
}

// blockNames brackets each role's rows. Names of thin blocks are pushed apart.
func (h *heat) blockNames(frame box) {
	cell := frame.H / float64(h.rows.side)
	lowest := frame.Bottom() - 1
	ys := make([]float64, len(h.rows.blocks))
	for i, b := range slices.Backward(h.rows.blocks) {
		ys[i] = min(frame.Y+cell*(float64(b.first)+float64(b.cells)/2), lowest)
		lowest = ys[i] - 8
	}
	highest := frame.Y + 1
	for i, b := range h.rows.blocks {
		y := max(ys[i], highest)
		highest = y + 8
		h.Fill(palette.Of(b.role), rect(frame.X-4.5, frame.Y+cell*float64(b.first), 2.5, cell*float64(b.cells)))
		h.Text(frame.X-7, y, h.blockName(i), label.Aligned(drawing.End))
	}
}

func (h *heat) cells(frame box, values []float64, ofChange bool) {
	const smallestRuled, smallestNumbered = 4, 15
	s := h.weights
	color := palette.Weight
	signed := ofChange || h.signed
	if ofChange {
		s = h.changes
	}
	if signed {
		color = palette.Change
	}
	across := h.columns.side
	cell := frame.W / float64(across)
	cellAt := func(i int) box {
		return rect(frame.X+cell*float64(i%across), frame.Y+cell*float64(i/across), cell, cell)
	}
	h.Fill(palette.Blank, frame)
	h.fillCells(len(values), cellAt, func(i int) palette.Color {
		if values[i] == 0 {
			return palette.Color{}
		}
		return color(s.Level(values[i]))
	})
	if cell >= smallestRuled {
		rule := drawing.Pen{Color: palette.Paper, Width: min(0.6, cell/16)}
		for i := 1; i < max(h.rows.side, across); i++ {
			h.ruleAt(frame, i, i, rule)
		}
	}
	for i, value := range values {
		if ofChange && h.flipped(i) {
			h.flipCorner(cellAt(i))
		}
		if value != 0 && cell >= smallestNumbered && !h.weights.Flat {
			style := drawing.Style{
				Size:  min(6.5, cell/3),
				Color: palette.On(color(s.Level(value))),
				Align: drawing.Middle,
			}
			h.Text(cellAt(i).X+cell/2, cellAt(i).Y+cell/2, brief(value, signed, style, cell-1.5), style)
		}
	}
	for i := 1; i < max(len(h.rows.blocks), len(h.columns.blocks)); i++ {
		h.ruleAt(frame, h.rows.startOf(i), h.columns.startOf(i), hairline)
	}
	if h.rows.core < h.rows.side {
		x, y := cell*float64(h.columns.core), cell*float64(h.rows.core)
		h.Frame(rect(frame.X+x, frame.Y+y, frame.W-x, frame.H-y), coreFrame)
	}
}

// ruleAt draws a line before a column and one before a row, of those that the map has.
func (h *heat) ruleAt(frame box, row, column int, pen drawing.Pen) {
	cell := frame.W / float64(h.columns.side)
	if x := frame.X + cell*float64(column); column < h.columns.side {
		h.Line(x, frame.Y, x, frame.Bottom(), pen)
	}
	if y := frame.Y + cell*float64(row); row < h.rows.side {
		h.Line(frame.X, y, frame.Right(), y, pen)
	}
}

// flipCorner marks a cell whose tie changed its sign.
func (h *heat) flipCorner(cell box) {
	size := min(0.55*cell.W, 4.5)
	h.Polygon(palette.Ink, drawing.Pen{Color: palette.Paper, Width: 0.3},
		[]point{at(cell.Right(), cell.Y), at(cell.Right(), cell.Y+size), at(cell.Right()-size, cell.Y)})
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
	if h.rows.core < h.rows.side {
		keys = append(keys, key{
			"ties within the core", func(m point) { h.Frame(rect(m.X-1, m.Y-3.5, 7, 7), coreFrame) },
		})
	}
	if h.pooled() {
		what = "mean weight"
	}
	switch top := h.weights.Top; {
	case !h.weights.Flat:
		h.colorBar(rect(x+pitch/2-10, h.y, room+20, 5), h.weights, h.signed, what+" in A and B")
	case h.signed:
		for _, weight := range []float64{top, -top} {
			keys = append(keys, h.swatchKey(what+" "+words.Signed(weight), palette.Change(h.weights.Level(weight))))
		}
	default:
		keys = append(keys, h.swatchKey(what+" "+words.Number(top), palette.Weight(h.weights.Level(1))))
	}
	for cell := range h.diff {
		if h.flipped(cell) {
			keys = append(keys, key{present.FlipLegend, func(m point) {
				swatch := rect(m.X-1, m.Y-3.5, 7, 7)
				h.Frame(swatch, hairline)
				h.flipCorner(swatch)
			}})
			break
		}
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
