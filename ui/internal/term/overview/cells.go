package overview

import (
	"math"

	"chiaro/themes"
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/term/canvas"
)

func (m *maps) drawCells(v canvas.View, p mapPlan, sheet present.GroupSheet, cursor bool) {
	v.OnClick(func(x, y int) { m.moveTo(y/p.cellH, x/p.cellW) })
	cursorRow, cursorColumn := m.position()
	// Without the focus, one mark shows which block the sentence under the maps is about.
	marked := cursor && (m.active || sheet == m.sheet && len(p.sheets) > 1)
	for row := range m.groups.Rows {
		for column := range m.groups.Columns {
			cell := v.Sub(column*p.cellW, row*p.cellH, p.cellW, p.cellH)
			value := m.groups.At(row, column).On(sheet)
			level := m.groups.Level(sheet, row, column)
			ink := m.fill(cell, sheet, level)
			m.writeCell(cell, sheet, value, level, ink)
			if marked && row == cursorRow && column == cursorColumn {
				markCell(cell, ink)
			}
		}
	}
}

// fill paints v at a level of a map's ramp, and returns the style for text on it.
func (m *maps) fill(v canvas.View, sheet present.GroupSheet, level float64) themes.Style {
	if v.Theme.Mono {
		m.shade(v, sheet, level)
		return v.Theme.Strong
	}
	color := m.color(v.Theme, sheet, level)
	v.Fill(' ', themes.Style{Bg: color})
	return canvas.On(color)
}

// shade is fill without colour. Only a large change fills its cell, or all would be a wall of signs.
func (m *maps) shade(v canvas.View, sheet present.GroupSheet, level float64) {
	const slight, large = 0.25, 0.6
	size, middle := math.Abs(level), (v.W-1)/2
	sign := '+'
	if level < 0 {
		sign = '−'
	}
	switch {
	case size == 0 || m.groups.Diverges(sheet) && size < slight:
		v.Set(middle, 0, '·', v.Theme.Muted)
	case !m.groups.Diverges(sheet):
		ramp := []rune("░▒▓█")
		v.Fill(ramp[min(int(size*float64(len(ramp))), len(ramp)-1)], v.Theme.Text)
	case size < large:
		v.Set(middle, 0, sign, v.Theme.Text)
	default:
		v.Fill(sign, v.Theme.Strong)
	}
}

func (m *maps) color(theme *themes.Theme, sheet present.GroupSheet, level float64) themes.Color {
	switch {
	case level == 0:
		return theme.Blank
	case m.groups.Diverges(sheet):
		return theme.Diverging(level)
	}
	return theme.Sequential(level)
}

// writeCell adds the number, or the sign of a large change, so that it does not depend on colour.
func (m *maps) writeCell(v canvas.View, sheet present.GroupSheet, value, level float64, ink themes.Style) {
	const signFrom = 0.5
	text := ""
	switch {
	case value == 0:
	case v.W >= numbersFrom:
		text = m.groups.Spell(sheet, value, min(v.W-1, numbersFrom))
	case v.Theme.Mono || !m.groups.Diverges(sheet) || math.Abs(level) < signFrom:
	case value > 0:
		text = "+"
	default:
		text = "−"
	}
	if v.Theme.Mono && text != "" {
		v.Row(0).Fill(' ', ink)
		ink.Bold = math.Abs(level) >= signFrom
		v.Right(v.W-1, 0, text, ink)
		return
	}
	v.Center(0, text, ink)
}

// markCell shows the cursor without hiding a number.
func markCell(v canvas.View, ink themes.Style) {
	ink.Bold = true
	switch {
	case v.H > 1:
		v.Row(1).Fill('─', ink)
		v.Set(0, 1, '└', ink)
		v.Set(v.W-1, 1, '┘', ink)
	case v.W >= numbersFrom:
		v.Set(v.W-1, 0, '◂', ink)
	default:
		v.Set(0, 0, '[', ink)
		v.Set(v.W-1, 0, ']', ink)
	}
}

func (m *maps) drawLegend(v canvas.View, sheet present.GroupSheet) {
	low, high := m.groups.Legend(sheet, len("+1.2k"))
	if high == "" {
		v.Line(0, 0, "all 0", v.Theme.Muted)
		return
	}
	lowest := 0.0
	if m.groups.Diverges(sheet) {
		lowest = -1
	}
	from := v.Text(0, 0, low, v.Theme.Muted) + 1
	width := v.Right(v.W, 0, high, v.Theme.Muted) - 1 - from
	for i := range width {
		level := lowest + (1-lowest)*float64(i)/float64(max(width-1, 1))
		if v.Theme.Mono {
			m.fill(v.Sub(from+i, 0, 1, 1), sheet, level)
		} else {
			// A slim ramp is not taken for one more row.
			v.Set(from+i, 0, '━', themes.Style{Fg: m.color(v.Theme, sheet, level)})
		}
	}
}
