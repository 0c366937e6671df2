package overview

import (
	"slices"
	"strconv"

	"chiaro/internal/words"
	"chiaro/themes"
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/term/canvas"
)

const (
	mapLines  = 3 // beside the rows: the heading, the columns' tags and the legend
	tagWidth  = 3 // of a row's number and the space after it
	sheetGap  = 2
	leastCell = 2
	maxCell   = 8
	// numbersFrom is the width from which a cell holds its number.
	numbersFrom = 5
	leastLabels = 17
	leastSheet  = len("B - expected")
	maxGroups   = 99
)

// maps is the four maps of groups, with one cursor.
type maps struct {
	of     present.Overview
	sheet  present.GroupSheet // the one that is shown where only one fits
	hidden bool               // only one did

	groups *present.GroupMap
	names  names // of its rows
	limit  int
	cursor *[2]int // the indexes of two groups, which hold when the size changes; nil at first

	active  bool
	clicked func()
}

func (m *maps) current() *present.GroupMap {
	if m.groups == nil {
		m.resize(present.PageGroups)
	}
	return m.groups
}

func (m *maps) resize(limit int) {
	if m.groups == nil || limit != m.limit {
		m.groups = m.of.Map(limit)
		m.limit = limit
		m.names = names{}
		for _, g := range m.groups.Rows {
			m.names.add(g.Label)
		}
	}
}

// position is the cursor's cell. It starts on the least expected block.
func (m *maps) position() (row, column int) {
	groups := m.current()
	if m.cursor == nil {
		row, column, _ = groups.LeastExpected()
		return row, column
	}
	place := func(axis []present.MapGroup, index int) int {
		at := slices.IndexFunc(axis, func(g present.MapGroup) bool { return g.Index == index })
		if at < 0 {
			return len(axis) - 1
		}
		return at
	}
	return place(groups.Rows, m.cursor[0]), place(groups.Columns, m.cursor[1])
}

func (m *maps) moveTo(row, column int) {
	rows, columns := m.groups.Rows, m.groups.Columns
	m.cursor = &[2]int{rows[max(0, min(row, len(rows)-1))].Index, columns[max(0, min(column, len(columns)-1))].Index}
}

func (m *maps) key(key string) bool {
	if len(m.of.Groups) == 0 {
		return false
	}
	row, column := m.position()
	down, known := canvas.Stride(key, len(m.groups.Rows), len(m.groups.Rows))
	switch key {
	case "left":
		m.moveTo(row, column-1)
	case "right":
		m.moveTo(row, column+1)
	default:
		m.moveTo(row+down, column)
		return known
	}
	return true
}

// mapPlan is the sizes of the labels, the maps and their cells.
type mapPlan struct {
	sheets        []present.GroupSheet
	labels, sheet int // widths
	cellW, cellH  int
}

// plan fits as many groups as it can into rows lines, and into four maps if they may be four.
func (m *maps) plan(width, rows int, four bool) mapPlan {
	const leastInFour = 6
	p := mapPlan{sheets: []present.GroupSheet{m.sheet}, cellH: 1}
	across := func(sheets int) int { return ((width-leastLabels)/sheets - sheetGap) / leastCell }
	if four && across(int(present.GroupSheets)) >= leastInFour {
		p.sheets = allSheets()
	}
	m.resize(min(rows, across(len(p.sheets)), maxGroups))
	p.fit(m.groups, width, leastCell)
	if p.cellW >= numbersFrom && rows >= 2*len(m.groups.Rows) {
		p.cellH = 2
	}
	return p
}

func allSheets() []present.GroupSheet {
	return []present.GroupSheet{present.GroupsInA, present.GroupsInB, present.GroupsChange, present.GroupsSurprise}
}

// fit shares a width between the labels and the cells.
func (p *mapPlan) fit(groups *present.GroupMap, width, narrowest int) {
	const wantedLabels, maxLabels = 30, 64
	longest := 0
	for _, g := range groups.Rows {
		longest = max(longest, canvas.Width(g.Name))
	}
	columns := max(len(groups.Columns), 1)
	labels := min(wantedLabels, width/2, tagWidth+longest+figuresWidth)
	p.cellW = max(narrowest, min(((width-labels)/len(p.sheets)-sheetGap)/columns, maxCell))
	if p.cellW == leastCell && (width-leastLabels)/len(p.sheets)-sheetGap >= (leastCell+1)*columns {
		p.cellW++ // a sign then stands in the middle
	}
	if p.cellW == numbersFrom-1 && tagWidth+longest+figuresWidth > labels {
		p.cellW-- // too narrow for a number, so the names have more use for it
	}
	p.sheet = max(p.cellW*columns, leastSheet)
	p.labels = min(width-len(p.sheets)*(p.sheet+sheetGap), max(tagWidth+longest+figuresWidth, wantedLabels), maxLabels)
}

// draw shows at most rows groups, and returns the lines that it took. A large one has four maps
// if they fit, and always room for the sentence under them.
func (m *maps) draw(v canvas.View, rows int, large bool) int {
	if len(m.of.Groups) == 0 {
		drawHeading(v, "Groups", "", m.active)
		if m.of.Pending() {
			v.Center(v.H/2, "Finding the groups…", v.Theme.Muted)
		}
		return 1
	}
	if m.of.Network.TwoMode() && m.of.By != "" {
		rows-- // for the key to the columns
	}
	p := m.plan(v.W, rows, large)
	m.hidden = len(p.sheets) == 1
	v.OnClick(func(int, int) { m.clicked() })
	y := m.drawPlan(v, p, true)
	if large && y < v.H && !m.active {
		v.Line(0, y, m.groups.Sentence(m.position()), v.Theme.Muted)
	}
	if large {
		return y + 1
	}
	if sentence := m.groups.Sentence(m.position()); !m.active && y+len(canvas.Wrap(sentence, v.W)) <= v.H {
		v.Paragraph(y, sentence, v.Theme.Muted)
	}
	return y
}

// drawPlan draws the labels, the maps and their legends, and returns the lines that it took.
func (m *maps) drawPlan(v canvas.View, p mapPlan, cursor bool) int {
	height := len(m.groups.Rows) * p.cellH
	m.drawLabels(v.Sub(0, 0, p.labels, height+mapLines), p)
	for i, sheet := range p.sheets {
		x := p.labels + sheetGap + i*(p.sheet+sheetGap)
		area := v.Sub(x, 0, p.sheet, height+mapLines)
		drawHeading(area, sheet.String(), m.remark(sheet), false)
		area.Row(0).OnClick(func(int, int) { m.sheet = (sheet + 1) % present.GroupSheets })
		m.drawTags(area.Row(1), p)
		m.drawCells(area.Sub(0, 2, p.cellW*len(m.groups.Columns), height), p, sheet, cursor)
		m.drawLegend(area.Row(height+2), sheet)
	}
	if m.groups.Square() {
		return height + mapLines
	}
	x := v.Text(0, height+mapLines, "columns:", v.Theme.Muted)
	for i, g := range m.groups.Columns {
		x = v.Line(x+1, height+mapLines, tag(g, i)+" "+g.Label+" ", v.Group(g.Index))
	}
	return height + mapLines + 1
}

func (m *maps) remark(sheet present.GroupSheet) string {
	return [present.GroupSheets]string{m.of.From.NameA, m.of.From.NameB}[sheet]
}

// tag is the number by which a column refers to a row.
func tag(g present.MapGroup, place int) string {
	if g.Index == present.Folded {
		return "…"
	}
	return strconv.Itoa(place + 1)
}

// figuresWidth holds a group's number of nodes and its growth.
const figuresWidth = 12

func (m *maps) drawLabels(v canvas.View, p mapPlan) {
	const figuresFrom, growthWidth = 28, 6
	drawHeading(v, m.of.Grouping(), "", m.active)
	room := v.W - tagWidth
	if v.W >= figuresFrom || !slices.ContainsFunc(m.groups.Rows, func(g present.MapGroup) bool {
		return g.Index != present.Folded && canvas.Width(g.Name) > room-figuresWidth
	}) {
		room -= figuresWidth
		v.Right(v.W-growthWidth, 1, "nodes", v.Theme.Muted)
		v.Right(v.W, 1, "B/A", v.Theme.Muted)
	}
	v.Line(0, v.H-1, m.groups.Axes(), v.Theme.Muted)
	cursor, _ := m.position()
	for i, g := range m.groups.Rows {
		line := v.Row(2 + i*p.cellH)
		line.Right(tagWidth-1, 0, tag(g, i), v.Theme.Muted)
		line.Text(tagWidth, 0, m.name(g, room), v.Group(g.Index))
		if room < v.W-tagWidth {
			line.Right(v.W-growthWidth, 0, words.Within(float64(g.Nodes), figuresWidth-growthWidth-1), v.Theme.Muted)
			line.Right(v.W, 0, present.GrowthOf(g.A, g.B), changeStyle(v.Theme, g.A, g.B))
		}
		if m.active && i == cursor {
			line.Highlight()
		}
	}
}

// name is as much of a group's name as fits. Of a community's members, the first comes whole or distinct.
func (m *maps) name(g present.MapGroup, width int) string {
	if canvas.Width(g.Label) < width {
		return canvas.Fit(g.Name, width)
	}
	return m.names.fit(g.Label, width)
}

func changeStyle(theme *themes.Theme, a, b float64) themes.Style {
	switch present.ChangeOf(a, b) {
	case present.Gained:
		return theme.Gain
	case present.Lost:
		return theme.Loss
	default:
		return theme.Muted
	}
}

// drawTags names the columns where all names fit, and else numbers them.
func (m *maps) drawTags(v canvas.View, p mapPlan) {
	named := !slices.ContainsFunc(m.groups.Columns, func(g present.MapGroup) bool {
		return g.Index != present.Folded && canvas.Width(g.Label) >= p.cellW
	})
	_, cursor := m.position()
	for i, g := range m.groups.Columns {
		text := tag(g, i)
		if named && g.Index != present.Folded {
			text = g.Label
		}
		cell := v.Sub(i*p.cellW, 0, p.cellW, 1)
		// In narrow cells, numbers of two digits would touch.
		if canvas.Width(text) < p.cellW || i%2 == 0 && i > len("123456789") {
			cell.Center(0, text, v.Group(g.Index))
		}
		if m.active && i == cursor {
			cell.Highlight()
		}
	}
}
