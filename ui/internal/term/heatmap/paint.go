package heatmap

import (
	"math"

	"chiaro/internal/words"
	"chiaro/themes"
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/term/canvas"
)

// Glyph ramps, from the least to the most. The least change is also faint.
var (
	weightGlyphs = []rune("░▒▓█")
	gainGlyphs   = []rune("++#")
	lossGlyphs   = []rune("−−=")
)

func glyphFor(s sheet, level float64) rune {
	ramp := weightGlyphs
	switch {
	case level == 0:
		return '·'
	case level < 0:
		ramp = lossGlyphs
	case s == sheetChange:
		ramp = gainGlyphs
	}
	if !(math.Abs(level) < 1) {
		return ramp[len(ramp)-1]
	}
	return ramp[int(math.Abs(level)*float64(len(ramp)))]
}

func colorFor(theme *themes.Theme, s sheet, level float64) themes.Color {
	switch {
	case level == 0:
		return theme.Blank
	case s == sheetChange:
		return theme.Diverging(level)
	}
	return theme.Sequential(level)
}

// swatch draws a character of a cell. Without colour, an empty cell has one dot, in its middle.
func swatch(v canvas.View, x, y int, middle bool, s sheet, level float64) {
	if !v.Theme.Mono {
		v.Set(x, y, ' ', themes.Style{Bg: colorFor(v.Theme, s, level)})
		return
	}
	slight := level == 0 || s == sheetChange && math.Abs(level) < 1.0/3
	if level != 0 || middle {
		v.Set(x, y, glyphFor(s, level), themes.Style{Faint: slight, Bold: s == sheetChange && !slight})
	}
}

// paintSheet fills v, which is the part of one map that is in sight.
func (m *Model) paintSheet(v canvas.View, s sheet) {
	c := &m.cells
	level := func(column, row int) float64 { return c.level(s, c.at(column, row).on(s)) }
	ramp := m.ramp(s)
	columns := make([]int, v.W)
	for x := range columns {
		columns[x] = c.across.cellAt(m.left+x, 0)
	}
	for y := range v.H {
		upper := c.down.cellAt(m.top+y, 0)
		lower := c.down.cellAt(m.top+y, 1)
		if upper == noCell {
			continue
		}
		var fill themes.Style // of the cell at hand, which may be many characters wide
		for x, column := range columns {
			switch {
			case column == noCell:
			case lower == upper && !v.Theme.Mono:
				if x == 0 || column != columns[x-1] {
					fill.Bg = colorFor(v.Theme, ramp, level(column, upper))
				}
				v.Set(x, y, ' ', fill)
			case lower == upper:
				middle := m.left+x == c.across.offset(column)+c.across.size()/2 &&
					m.top+y == c.down.offset(upper)+(c.down.size()-1)/2
				swatch(v, x, y, middle, ramp, level(column, upper))
			case lower == noCell:
				v.Set(x, y, '▀', themes.Style{Fg: colorFor(v.Theme, ramp, level(column, upper))})
			default:
				v.Set(x, y, '▀', themes.Style{
					Fg: colorFor(v.Theme, ramp, level(column, upper)),
					Bg: colorFor(v.Theme, ramp, level(column, lower)),
				})
			}
		}
	}
	whole := v.Sub(-m.left, -m.top, c.across.length(), c.down.length())
	if c.across.size() > 1 {
		for row := c.window.Min.Y; row < c.window.Max.Y; row++ {
			for column := c.window.Min.X; column < c.window.Max.X; column++ {
				m.writeCell(m.cellView(whole, column, row), s, c.at(column, row), c.square && column == row)
			}
		}
	}
	if c.across.size() == 1 && s == sheetChange && m.flips {
		m.markFlips(whole)
	}
	if c.across.framed() {
		x, y := c.across.frameStart(), c.down.frameStart()
		whole.Sub(x, y, whole.W-x, whole.H-y).Frame("┌┐└┘", v.Theme.Core)
	}
}

// markFlips marks the ties that changed their sign, in cells too small for a number.
func (m *Model) markFlips(whole canvas.View) {
	c := &m.cells
	for row := c.window.Min.Y; row < c.window.Max.Y; row++ {
		for column := c.window.Min.X; column < c.window.Max.X; column++ {
			if w := c.at(column, row); c.flipped(w) {
				fill := colorFor(whole.Theme, sheetChange, c.level(sheetChange, w.on(sheetChange)))
				m.cellView(whole, column, row).Text(0, 0, present.FlipMark, canvas.On(fill))
			}
		}
	}
}

func (m *Model) cellView(whole canvas.View, column, row int) canvas.View {
	across, down := m.cells.across, m.cells.down
	return whole.Sub(across.offset(column), down.offset(row), across.size(), down.size())
}

// writeCell adds a cell's number, or where that does not fit its sign, so that
// gain and loss do not depend on colour.
func (m *Model) writeCell(cell canvas.View, s sheet, w weights, diagonal bool) {
	value := w.on(s)
	line := (cell.H - 1) / 2
	style := canvas.On(colorFor(cell.Theme, m.ramp(s), m.cells.level(s, value)))
	sign := ""
	switch {
	case diagonal && cell.Theme.Mono:
		cell.Fill(' ', style)
		return
	case diagonal:
		cell.Fill(' ', cell.Theme.Page)
		return
	case value == 0:
		if w.a != 0 && s == sheetChange && cell.W >= 4 {
			cell.Center(line, "0", cell.Theme.Muted)
		}
		return
	case value < 0:
		sign = "−"
	case m.ramp(s) == sheetChange:
		sign = "+"
	}
	// A cell keeps one character free, so that its number does not touch the next.
	const maxDigits = 4
	text, flip := sign, ""
	if s == sheetChange && m.cells.flipped(w) {
		flip = present.FlipMark
	}
	if cell.W >= 4 {
		text += words.Short(math.Abs(value), min(maxDigits, cell.W-1-canvas.Width(sign+flip)))
	}
	text += flip
	x := (cell.W - canvas.Width(text) + 1) / 2
	switch {
	case !cell.Theme.Mono:
		cell.Text(x, line, text, style)
	case text != sign:
		cell.Row(line).Fill(' ', style)
		cell.Text(x, line, text, cell.Theme.Strong)
	}
}

// markCursor outlines the cursor's cell in one map.
func (m *Model) markCursor(v canvas.View, s sheet) {
	c := &m.cells
	column, row := c.across.cellOf(m.column), c.down.cellOf(m.row)
	cell := m.cellView(v.Sub(-m.left, -m.top, c.across.length(), c.down.length()), column, row)
	style := canvas.On(colorFor(v.Theme, m.ramp(s), c.level(s, c.at(column, row).on(s))))
	style.Bold = true
	style.Reverse = v.Theme.Mono
	switch {
	case cell.W == 1:
		cell.Set(0, 0, '◆', style)
	case cell.H == 1:
		cell.Set(0, 0, '[', style)
		cell.Set(cell.W-1, 0, ']', style)
	default:
		cell.Row(cell.H-1).Fill('─', style)
		cell.Set(0, cell.H-1, '└', style)
		cell.Set(cell.W-1, cell.H-1, '┘', style)
		if cell.H > 2 {
			cell.Row(0).Fill('─', style)
			cell.Set(0, 0, '┌', style)
			cell.Set(cell.W-1, 0, '┐', style)
		}
	}
}
