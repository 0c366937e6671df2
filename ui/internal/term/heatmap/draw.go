package heatmap

import (
	"chiaro/internal/words"
	"chiaro/themes"
	"chiaro/ui/internal/term/canvas"
)

// Draw fills v with the maps, their names, a legend and the cursor's cell in words.
func (m *Model) Draw(v canvas.View, focused bool) {
	if len(m.rows.Order) == 0 || v.W < 8 || v.H <= linesAbove+linesBelow {
		return
	}
	p := m.plan(v.W, v.H, v.Look, false)
	m.drawn = p
	m.arrange(p)
	m.left, m.top = p.across.follow(m.left, p.width, m.column), p.down.follow(m.top, p.height, m.row)
	v.OnWheel(func(lines int) { m.move(0, lines) })
	readout := v.Row(v.H - 1)
	v = v.Below((v.H - p.lines()) / 2)
	m.drawMaps(v, p, &cursor{focused})
	for i, s := range p.sheets {
		m.markCursor(sheetView(v, p, i), s)
		sheetView(v, p, i).OnClick(m.point)
	}
	if names := v.Sub(p.margin, 0, p.names, 1); len(p.sheets) > 1 && p.across.size() == 1 && names.W >= 12 && !v.Aside {
		names.Text(names.Text(0, 0, "m", v.Theme.Accent)+1, 0, "one map", v.Theme.Muted)
		names.OnClick(func(int, int) { m.nextSheet() })
	}
	m.drawPosition(v.Sub(p.margin, linesAbove+p.height, p.names-1, 1), p)
	m.drawReadout(readout, p)
}

// drawPosition says under the names which rows are in sight, if not all are.
func (m *Model) drawPosition(v canvas.View, p plan) {
	from, to := m.cells.window.Min.Y, m.cells.window.Max.Y
	if to-from == p.down.cells {
		return
	}
	arrow, beyond := "↓ ", p.down.cells-to
	if beyond == 0 {
		arrow, beyond = "↑ ", from
	}
	v.Fill(' ', v.Theme.Page)
	v.Line(0, 0, arrow+words.Count(beyond)+" more", v.Theme.Accent)
}

// cursor is nil on a printed page.
type cursor struct{ focused bool }

func sheetView(v canvas.View, p plan, i int) canvas.View {
	return v.Sub(p.sheetX(i), linesAbove, p.width, p.height)
}

func (m *Model) drawMaps(v canvas.View, p plan, at *cursor) {
	m.fillCells(p)
	m.drawNames(v.Sub(p.margin, linesAbove, p.names-1, p.height), p, at)
	for i, s := range p.sheets {
		m.drawColumns(v.Sub(p.sheetX(i), 1, p.width, 1), p, at)
		m.paintSheet(sheetView(v, p, i), s)
	}
	m.drawAxisNames(v.Sub(p.margin, 1, p.names-1, 1))
	m.drawTitles(v.Row(0), p)
	m.drawLegends(v.Row(linesAbove+p.height), p, at)
	m.drawKey(v.Sub(0, linesAbove+p.height+1, v.W, p.key), p, at)
}

// point moves the cursor to a character of a map.
func (m *Model) point(x, y int) {
	m.moved = true
	if column := m.drawn.across.cellAt(m.left+x, 0); column != noCell {
		m.column, _ = m.drawn.across.span(column)
	}
	if row := m.drawn.down.cellAt(m.top+y, 0); row != noCell {
		m.row, _ = m.drawn.down.span(row)
	}
}

// Printed maps have small cells and no half blocks, so that their height does
// not depend on the theme and they can be pasted as text.
const printedLines = 44

func (m *Model) printPlan(width int) plan {
	return m.plan(width, printedLines, canvas.Look{Theme: themes.Named("mono")}, true)
}

// Height is the number of lines that Print takes on a page of this width.
func (m *Model) Height(width int) int {
	p := m.printPlan(width)
	if p.scrolls {
		return p.lines()
	}
	return p.lines() - 1
}

// Print draws the maps without a cursor. Of a large set it draws the leading members, and says so.
func (m *Model) Print(v canvas.View) {
	if len(m.rows.Order) == 0 {
		return
	}
	p := m.printPlan(v.W)
	p.margin = 0
	p.roomForAll = true
	m.arrange(p)
	m.drawMaps(v, p, nil)
	if p.scrolls {
		shown := m.cells.window.Dy()
		if !m.square() {
			shown += m.cells.window.Dx()
		}
		v.Line(0, p.lines()-1, m.subject.Leading(shown, len(m.subject.Pattern.Members)), v.Theme.Muted)
	}
}
