package profile

import (
	"chiaro/internal/words"
	"chiaro/ui/internal/term/canvas"
)

// drawCursor marks the cursor's row, its column's title and its cell.
func (m *Model) drawCursor(v canvas.View, p plan, focused bool) {
	if !focused || p.count == 0 {
		return
	}
	y := (p.rowHeight - 1) / 2
	v.Sub(0, 2+(m.row-p.top)*p.rowHeight+y, p.names, 1).Highlight()
	c := p.blocks[m.block]
	i := m.column[m.block] - c.first
	if i < 0 || i >= c.count {
		return
	}
	x, width := c.span(i)
	if m.block == traitBlock {
		width--
	}
	v.Sub(x, 1, width, 1).Highlight()
	cell := p.cell(v, c, i, m.row-p.top).Sub(0, y, width, 1)
	if width == 1 {
		cell.Set(0, 0, '◆', v.Theme.Badge)
		return
	}
	cell.Set(0, 0, '[', v.Theme.Badge)
	cell.Set(width-1, 0, ']', v.Theme.Badge)
}

// drawStatus spells out the cell under the cursor.
func (m *Model) drawStatus(line canvas.View, focused bool) {
	member := m.Member()
	t := m.adjacency()
	who := member.Label()
	what := ""
	remark := words.Plural(int(t.degree[m.order[m.row]]), "tie") + " inside"
	switch column := m.column[m.block]; {
	case m.block == traitBlock:
		value := member.Traits[column]
		trait := m.traits[column]
		what = trait.name + ": " + trait.spell(value.Text)
		if value.Text != "" && !trait.binary {
			remark = words.Percent(value.Likeness) + " typical"
		}
	case column != m.row:
		half := max(line.W/3, 4)
		who = canvas.Fit(who, half) + " – " + canvas.Fit(m.member(column).Name, half)
		what = "no tie"
		remark = ""
		if e, tied := t.between(m.order[m.row], m.order[column]); tied && m.subject.Paired() {
			what = "A " + words.Number(e.A) + "  B " + words.Number(e.B)
		} else if tied {
			what = "weight " + words.Number(e.A)
		}
	}
	style := line.Theme.Text
	if focused {
		style = line.Theme.Strong
	}
	x := line.Text(0, 0, canvas.Fit(who, max(line.W/3, line.W-canvas.Width(what)-2)), style)
	x = line.Line(x+2, 0, what, line.Theme.Text)
	if x+2+canvas.Width(remark) <= line.W {
		line.Text(x+2, 0, remark, line.Theme.Muted)
	}
}
