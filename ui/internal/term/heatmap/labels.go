package heatmap

import (
	"fmt"
	"strconv"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/term/canvas"
	"chiaro/ui/internal/term/picture"
)

// drawNames labels the rows. A line that stands for many nodes names the one
// under the cursor, or else its last, which is its strongest or a seed.
func (m *Model) drawNames(v canvas.View, p plan, at *cursor) {
	v.OnClick(func(_, y int) { m.point(-1-m.left, y) })
	for y := range v.H {
		upper := p.down.cellAt(m.top+y, 0)
		lower := p.down.cellAt(m.top+y, 1)
		if upper == noCell {
			if m.top+y == p.down.frameStart() && v.W >= len("  core") {
				v.Text(2, y, "core", v.Theme.Muted)
			}
			continue
		}
		if m.top+y != p.down.offset(upper)+(p.down.size()-1)/2 {
			continue
		}
		from, _ := p.down.span(upper)
		_, to := p.down.span(max(upper, lower))
		line := v.Row(y)
		if to-from == 1 {
			m.drawName(line, from, at)
			continue
		}
		named := to - 1
		if at != nil && m.row >= from && m.row < to {
			named = m.row
		}
		more := fmt.Sprintf("& %d more", to-from-1)
		if m.longest+len(more)+3 > v.W {
			more = "&" + strconv.Itoa(to-from-1)
		}
		end := m.drawName(line.Sub(0, 0, v.W-len(more)-1, 1), named, at)
		line.Text(end+1, 0, more, v.Theme.Muted)
	}
}

func (m *Model) drawName(v canvas.View, position int, at *cursor) (end int) {
	member := m.member(position)
	mark, style := picture.Mark(member, v.Theme)
	v.Set(0, 0, mark, style)
	if !member.Seed && member.Group.Name == "" {
		style = v.Theme.Text
	}
	if at != nil && position == m.row {
		style = v.Theme.Strong
	}
	style.Underline = at != nil && position == m.column && m.square()
	end = v.Line(2, 0, m.names.Fit(m.subject.Pattern.Members, member, v.W-2), style)
	if at != nil && at.focused && position == m.row {
		v.Highlight()
	}
	return end
}

// drawColumns marks each column like its row, by name where there is room.
func (m *Model) drawColumns(v canvas.View, p plan, at *cursor) {
	for column := m.cells.window.Min.X; column < m.cells.window.Max.X; column++ {
		_, to := p.across.span(column)
		member := m.columnMember(to - 1)
		cell := v.Sub(p.across.offset(column)-m.left, 0, p.across.size(), 1)
		mark, style := picture.Mark(member, v.Theme)
		text := string(mark)
		letter, named := m.letterOf(column, p), cell.W >= minNamedCell
		switch {
		case letter != "" && cell.W > minKeyName:
			text = letter + " " + m.shortName(member, cell.W-len("a  "))
		case letter != "":
			text = letter
		case named:
			text = m.shortName(member, cell.W-1)
		}
		if at != nil && column == p.across.cellOf(m.column) {
			style = v.Theme.Strong
			style.Underline = named || letter != ""
			if !style.Underline {
				text = "▼"
			}
		}
		cell.Text((cell.W-canvas.Width(text)+1)/2, 0, text, style)
	}
}

// drawAxisNames says in the corner what the rows and the columns are, unless they are the same.
func (m *Model) drawAxisNames(v canvas.View) {
	rows, columns := present.AxisNames(m.subject.Pattern)
	if rows == "" {
		return
	}
	room := v.W - len("v >")
	rows = canvas.Fit(rows, max(room/2, room-canvas.Width(columns)))
	columns = canvas.Fit(columns, room-canvas.Width(rows))
	v.Text(0, 0, rows+"↓", v.Theme.Muted)
	v.Right(v.W, 0, columns+"→", v.Theme.Muted)
}

// shortName prefers a code such as HNL to a clipped name, but not a mere number.
func (m *Model) shortName(member *miners.Member, width int) string {
	_, err := strconv.Atoi(member.ID)
	if member.ID != member.Name && err != nil && canvas.Width(member.ID) <= width {
		return member.ID
	}
	return m.names.Fit(m.subject.Pattern.Members, member, width)
}

func (m *Model) drawTitles(v canvas.View, p plan) {
	if len(p.sheets) > 1 {
		for i, s := range p.sheets {
			m.drawTitle(v.Sub(p.sheetX(i), 0, p.width+gap-1, 1), s)
		}
		return
	}
	if !m.subject.Paired() {
		m.drawTitle(v.Sub(p.sheetX(0), 0, v.W-p.sheetX(0), 1), sheetA)
		return
	}
	// With one map in sight, the titles are a switch.
	x := 0
	share := (v.W - len("m B - A") - 6) / 2
	for _, s := range []sheet{sheetA, sheetB, sheetChange} {
		title := " " + m.title(s, max(share-1, 5)) + " "
		style := v.Theme.Muted
		if s == m.single {
			style = v.Theme.Selected
		}
		v.Sub(x, 0, canvas.Width(title), 1).OnClick(func(int, int) { m.single = s })
		x = v.Text(x, 0, title, style)
	}
	if v.Aside {
		return
	}
	x = v.Text(x+1, 0, "m", v.Theme.Accent)
	if x+9 <= v.W {
		v.Text(x+1, 0, "next map", v.Theme.Muted)
	}
}

func (m *Model) drawTitle(v canvas.View, s sheet) {
	v.Line(0, 0, m.title(s, v.W), v.Theme.Strong)
}

// title names a map in at most width characters. A quasi-clique's density
// matters more than the graph's name.
func (m *Model) title(s sheet, width int) string {
	if s == sheetChange {
		return "B − A"
	}
	letter := "A"
	name := m.subject.NameA
	edges := m.inA
	if s == sheetB {
		letter = "B"
		name = m.subject.NameB
		edges = m.inB
	}
	if !m.subject.Paired() {
		return canvas.Fit(name, width)
	}
	if !m.subject.Unweighted {
		return canvas.Fit(letter+" "+name, width)
	}
	density := words.Percent(float64(edges) / float64(max(1, present.Pairs(m.subject.Pattern))))
	// Both titles take the same form.
	named := max(canvas.Width(m.subject.NameA), canvas.Width(m.subject.NameB)) + len("A  . 99%")
	switch {
	case named+len(" dense") < width:
		return letter + " " + name + " · " + density + " dense"
	case named < width:
		return letter + " " + name + " · " + density
	case len("A 100% dense") <= width:
		return letter + " " + density + " dense"
	}
	return letter + " " + density
}
