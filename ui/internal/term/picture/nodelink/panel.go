package nodelink

import (
	"image"
	"slices"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/themes"
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/term/canvas"
	"chiaro/ui/internal/term/picture"
	"chiaro/ui/internal/term/picture/trim"
	"chiaro/ui/internal/term/plot"
)

// maxLit bounds the edges that light up with the cursor.
const maxLit = 60

// maxMarked bounds the edges that get arrows and signs, which would hide the lines if all did.
const maxMarked = 90

// pen gives each kind of change its own stroke as well as its own colour.
func (m *Model) pen(theme *themes.Theme, c present.Change) plot.Pen {
	switch {
	case !m.subject.Paired():
		return plot.Pen{Stroke: plot.Solid, Style: theme.Accent}
	case c == present.Gained && theme.Mono:
		return plot.Pen{Stroke: plot.Solid, Style: theme.Strong}
	case c == present.Gained:
		return plot.Pen{Stroke: plot.Solid, Style: theme.Gain}
	case c == present.Lost:
		return plot.Pen{Stroke: plot.Dashed, Style: theme.Loss}
	}
	return plot.Pen{Stroke: plot.Dotted, Style: theme.Muted}
}

// stroke draws an edge as a side shows it, faded by a share.
func (m *Model) stroke(sheet *plot.Sheet, e miners.Edge, s side, fade float64) {
	c, shown := m.graph.look(e, s)
	if !shown {
		return
	}
	theme := m.scene.look.Theme
	pen := m.pen(theme, c)
	// Among few edges there is room to show which matter most.
	pen.Double = len(m.graph.all) <= fewNodes && present.Interest(e) > m.graph.most/2 && m.graph.least < m.graph.most/2
	pen.Style.Fg = canvas.Mix(pen.Style.Fg, theme.Page.Bg, fade)
	from := plot.At(m.scene.at(min(e.Source, e.Target)))
	to := plot.At(m.scene.at(max(e.Source, e.Target)))
	if m.graph.layout.Geographic {
		sheet.Arc(pen, from, to)
	} else {
		sheet.Path(pen, from, to)
	}
}

// annotate gives an edge its arrow, and its mark if it is negative or changed its sign.
func (m *Model) annotate(sheet *plot.Sheet, e miners.Edge, s side) {
	c, shown := m.graph.look(e, s)
	if !shown {
		return
	}
	pen, bowed := m.pen(m.scene.look.Theme, c), m.graph.layout.Geographic
	from, to := plot.At(m.scene.at(e.Source)), plot.At(m.scene.at(e.Target))
	middle := 0.5
	if m.subject.Pattern.Network.Directed {
		sheet.Arrow(pen, from, to, bowed)
		middle = 0.56 // so that the marks of the two directions come apart
	}
	switch {
	case present.Flipped(e.A, e.B):
		sheet.Tag(pen, []rune(present.FlipMark)[0], from, to, middle, bowed)
	case s != sideB && e.A < 0, s != sideA && e.B < 0:
		sheet.Tag(pen, negativeMark, from, to, middle, bowed)
	}
}

const negativeMark = '−'

// sheet has a side's edges, the less telling ones fainter and beneath.
func (m *Model) sheet(v canvas.View, s side) *plot.Sheet {
	scene := m.scene
	if scene.sheets[s] == nil {
		scene.sheets[s] = plot.NewSheet(v)
		fade := min(0.55, float64(len(scene.edges))/150)
		for _, i := range slices.Backward(scene.edges) {
			e := m.graph.telling[i]
			share := 1.0
			if !m.members()[e.Source].Seed && !m.members()[e.Target].Seed && m.graph.most > 0 {
				share = present.Interest(e) / m.graph.most
			}
			m.stroke(scene.sheets[s], e, s, fade*(1-share)*(1-share))
		}
		for _, i := range slices.Backward(scene.edges[:min(len(scene.edges), maxMarked)]) {
			m.annotate(scene.sheets[s], m.graph.telling[i], s)
		}
	}
	return scene.sheets[s]
}

// drawTitle names a panel, and says so if it leaves edges out.
func (m *Model) drawTitle(v canvas.View, s side) {
	title := "Change " + m.subject.NameA + " → " + m.subject.NameB
	all := len(m.graph.all)
	switch {
	case !m.subject.Paired():
		title = words.Plural(len(m.members()), "node")
	case s != sideBoth:
		title = "AB"[s:s+1] + " " + [...]string{m.subject.NameA, m.subject.NameB}[s]
		all = m.graph.counts[s]
	}
	remark := words.Plural(all, "edge")
	if m.scene.thinned {
		drawn := 0
		for _, i := range m.scene.edges {
			if _, shown := m.graph.look(m.graph.telling[i], s); shown {
				drawn++
			}
		}
		remark = "top " + words.Count(drawn) + " of " + remark
		if canvas.Width(title+remark) >= v.W {
			remark = "top " + words.Plural(drawn, "edge")
		}
		title = canvas.Fit(title, max(6, v.W-len(remark)-1))
	}
	trim.Heading(v, title, remark)
}

func (m *Model) drawPanel(v canvas.View, s side, focused bool) {
	scene := m.scene
	corner := scene.corner
	v.OnClick(func(x, y int) { m.moveNear(image.Pt(x, y).Add(corner)) })
	v.OnWheel(func(lines int) { m.zoom = trim.Within(m.zoom-lines, maxZoom+1) })
	m.drawLand(v)
	lit := map[int32]bool{}
	if !focused {
		m.sheet(v, s).Draw(v)
	} else {
		m.sheet(v, s).DrawFaded(v)
		sheet := plot.NewSheet(v)
		ties := m.cursorTies()
		for _, e := range slices.Backward(ties[:min(len(ties), maxLit)]) {
			m.stroke(sheet, e, s, 0)
			m.annotate(sheet, e, s)
			if _, shown := m.graph.look(e, s); shown {
				lit[present.Other(e, m.cursor)] = true
			}
		}
		sheet.Draw(v)
	}
	for _, u := range scene.nodes {
		mark, style := m.mark(u, v.Theme)
		if mark == '●' && scene.crowded() && !v.ASCII {
			mark = '•'
		}
		style.Reverse = boxed(m.members()[u].Mode, v)
		v.Set(scene.at(u).X, scene.at(u).Y, mark, style)
	}
	named := false
	for _, l := range scene.labels {
		style := v.Theme.Text
		switch {
		case focused && l.node == m.cursor:
			style = v.Theme.Selected
			named = true
		case present.Grouped(m.members()) && (!focused || lit[l.node]):
			_, style = m.mark(l.node, v.Theme)
		case m.members()[l.node].Seed:
			style = v.Theme.Seed
		case focused && !lit[l.node]:
			style = v.Theme.Muted
		}
		m.drawLabel(v, l, style)
	}
	if focused {
		m.drawCursor(v, named)
	}
}

// boxed reports whether a node's symbol is in reverse, which sets the second mode apart. In ASCII it is
// the other way round, or a node would be one more character among the lines.
func boxed(mode uint8, v canvas.View) bool { return (mode == 1) != v.ASCII }

// mark is a member's symbol. Plus and minus would vanish among the lines, so
// triangles stand for them.
func (m *Model) mark(u int32, theme *themes.Theme) (rune, themes.Style) {
	mark, style := picture.Mark(&m.members()[u], theme)
	switch mark {
	case '+':
		mark = '▲'
	case '−':
		mark = '▼'
	case '○':
		mark = '●'
		if !present.Grouped(m.members()) {
			style = theme.Text
		}
		if m.graph.roles {
			mark = '○'
		}
	}
	return mark, style
}

// drawLabel clears the cell between a name and its node, so that they read as
// one. Plain characters would run into a name from either side.
func (m *Model) drawLabel(v canvas.View, l label, style themes.Style) {
	at := m.scene.at(l.node)
	y := l.area.Min.Y
	if v.ASCII || at.Y == y && at.X < l.area.Min.X {
		v.Set(l.area.Min.X-1, y, ' ', v.Theme.Text)
	}
	if v.ASCII || at.Y == y && at.X > l.area.Min.X {
		v.Set(l.area.Max.X, y, ' ', v.Theme.Text)
	}
	v.Text(l.area.Min.X, y, l.text, style)
}

// drawCursor names the node too, if its label found no room.
func (m *Model) drawCursor(v canvas.View, named bool) {
	at := m.scene.at(m.cursor)
	mark, _ := m.mark(m.cursor, v.Theme)
	v.Text(at.X-1, at.Y, "["+string(mark)+"]", v.Theme.Badge)
	if name := canvas.Fit(m.Member().Label(), longestLabel); !named && at.X < v.W/2 {
		v.Line(at.X+2, at.Y, name+" ", v.Theme.Selected)
	} else if !named {
		v.Right(at.X-1, at.Y, canvas.Fit(" "+name, at.X-1), v.Theme.Selected)
	}
}
