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
	maxNamedAbreast  = 75 // columns that the maps in a row can name together
	leadingRows      = 40 // that are named of a larger set
	maxNameWidth     = 84.0
	maxColumnName    = 64.0
	minBar, maxBar   = 110.0, 160.0 // the width of a colour bar
	maxNamedEnlarged = 80
	barRoom          = 27.0 // the height of a colour bar with its text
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

// heatMap is one of the maps in a row.
type heatMap struct {
	name     string
	values   []float64
	ofChange bool
}

func (p *page) heatOf(pattern *miners.Pattern) *heat {
	h := &heat{page: p, matrix: matrixOf(pattern), members: pattern.Members}
	h.marked = len(p.markKeys(pattern.Members)) > 0
	h.signed = pattern.Network.Signed
	beyond := 0.0
	if h.pooled() {
		beyond = 0.005 // the few cells of a small core would leave all others pale
	}
	h.weights = present.ScaleOf(beyond, h.a, h.b)
	h.changes = present.ScaleOf(beyond, h.diff)
	return h
}

// heatMaps draws A, B and B − A in a row, as far as they are wanted. If that
// leaves no room for names, B − A follows again, larger.
func (p *page) heatMaps(it present.Set) {
	const gap, largestCell = 12, 32
	if !p.wants(panelA) && !p.wants(panelB) && !p.wants(panelChange) {
		return
	}
	h := p.heatOf(it.Pattern)
	var maps []heatMap
	if p.wants(panelA) {
		maps = append(maps, heatMap{it.Side("A"), h.a, false})
	}
	if p.wants(panelB) {
		maps = append(maps, heatMap{it.Side("B"), h.b, false})
	}
	if p.wants(panelChange) {
		maps = append(maps, heatMap{"Change, B − A", h.diff, true})
	}
	count := float64(len(maps))
	n := h.longest()
	named := n*len(maps) <= maxNamedAbreast
	style := label
	names := widest(label, maxNameWidth, len(h.rows.blocks), h.blockName) + 7
	if named {
		style.Size = min(label.Size, (span-h.nameRoom(label)-(count-1)*gap)/count/float64(n))
		names = h.nameRoom(style)
	}
	pitch := (span - names + gap) / count
	cell := min((pitch-gap)/float64(max(h.rows.side, h.columns.side)), largestCell)
	size, height := cell*float64(h.columns.side), cell*float64(h.rows.side)
	top := p.y + titleRoom
	below := 0.0
	for i, m := range maps {
		frame := rect(left+names+float64(i)*pitch, top, size, height)
		p.panel(frame.X, pitch-gap, m.name)
		h.cells(frame, m.values, m.ofChange)
		switch {
		case named:
			below = h.columnNames(frame, style)
			if i == 0 {
				h.rowNames(frame, style)
			}
		case i == 0:
			h.blockNames(frame)
		}
	}
	p.y = top + height + below + 7
	h.keys(maps, left+names, pitch, min(max(size, minBar), maxBar))
	axes := axesCaption(it.Pattern)
	switch {
	case named:
		p.caption(axes)
		return
	case n <= maxNamedEnlarged && p.wants(panelChange):
		p.caption(axes)
		h.enlarged("Change, B − A, enlarged")
		return
	case !h.pooled():
		p.caption(axes + fmt.Sprintf("The names of the %d rows are left out; a CSV export has them.", h.rows.side))
	case h.rows != h.columns:
		p.caption(axes + "Several nodes share a row or a column, and a cell is the mean over its pairs. " +
			"Names are left out; a CSV export has every node and edge.")
	default:
		p.caption(axes +
			fmt.Sprintf("%s nodes share %d rows, up to %s to a row, and a cell is the mean over its pairs. "+
				"Names are left out; a CSV export has every node and edge.",
				words.Count(n), h.rows.side, words.Count(h.rows.sharing)))
	}
	if p.wants(panelChange) {
		head := p.heatOf(it.Head(it.Pattern, leadingRows))
		head.enlarged("Change, B − A, among the leading nodes")
		head.colorBar(rect(left+head.nameRoom(label), p.y, minBar, 5), head.changes, true, "change")
		p.y += barRoom
		p.caption(it.Leading(len(head.members), len(it.Members)) + " Sums are over these alone.")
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
	if h.longest() > maxNamedEnlarged {
		return 0
	}
	return widest(style, maxNameWidth, len(h.rows.order), h.name) + h.indent()
}

func (h *heat) indent() float64 {
	if h.marked {
		return markRoom + 2
	}
	return 3
}

func (h *heat) rowNames(frame box, style drawing.Style) {
	cell := frame.H / float64(h.rows.side)
	short := shortNames(h.members, style, maxNameWidth)
	for row, u := range h.rows.order {
		y := frame.Y + cell*(float64(row)+0.5)
		if h.marked {
			h.mark(&h.members[u], at(frame.X-markRoom/2-1, y), min(2.4, 0.34*cell))
		}
		h.Text(frame.X-h.indent(), y, short[u], style.Aligned(drawing.End))
	}
}

// columnNames returns the height that they take.
func (h *heat) columnNames(frame box, style drawing.Style) float64 {
	short := shortNames(h.members, style, maxColumnName)
	style.Align = drawing.End
	style.Angle = 90
	for column, u := range h.columns.order {
		h.Text(frame.X+frame.W*(float64(column)+0.5)/float64(h.columns.side), frame.Bottom()+3,
			short[u], style)
	}
	return 3 + widest(style, maxColumnName, len(h.columns.order), h.columnName)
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
