// Package changes lists the edges and the nodes of a pattern that changed most.
package changes

import (
	"slices"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/term/canvas"
	"chiaro/ui/internal/term/picture"
)

// Model is the list of one pattern.
type Model struct {
	pattern *miners.Pattern
	edges   []miners.Edge // those that changed, largest first
	list    canvas.List
	flips   bool // some edge changed its sign
	names   picture.Names
	far     bool // the cursor is on the edge's second end
}

// New ranks a pattern's edges.
func New(subject picture.Subject) *Model {
	m := &Model{pattern: subject.Pattern, edges: present.ChangedEdges(subject.Pattern)}
	m.flips = slices.ContainsFunc(m.edges, func(e miners.Edge) bool { return present.Flipped(e.A, e.B) })
	return m
}

// Key moves the cursor over the edges and their two ends.
func (m *Model) Key(key string) bool {
	if key == "left" || key == "right" {
		m.far = key == "right"
		return true
	}
	return m.list.Key(key, len(m.edges))
}

// Member is the end of the edge under the cursor.
func (m *Model) Member() *miners.Member {
	if len(m.edges) == 0 {
		return nil
	}
	if m.far {
		return &m.pattern.Members[m.edges[m.list.Cursor].Target]
	}
	return &m.pattern.Members[m.edges[m.list.Cursor].Source]
}

// Draw fills v with a line for each edge.
func (m *Model) Draw(v canvas.View, focused bool) {
	if len(m.edges) == 0 {
		v.Center(v.H/2, "No edge changed.", v.Theme.Muted)
		return
	}
	const number = 6
	longest := 0
	for _, e := range m.edges[:min(len(m.edges), 200)] {
		longest = max(longest,
			canvas.Width(m.pattern.Members[e.Source].Label())+canvas.Width(m.pattern.Members[e.Target].Label())+3)
	}
	names := min(longest, v.W-3*number, max(32, v.W-3*number-14))
	for i, heading := range []string{"A", "B", "B−A"} {
		v.Right(names+(i+1)*number, 0, heading, v.Theme.Muted)
	}
	v.Text(0, 0, "edge", v.Theme.Muted)
	if m.flips {
		v.Line(names+3*number+1, 0, present.FlipMark+" "+present.FlipLegend, v.Theme.Muted)
	}
	m.list.Draw(v.Below(1), len(m.edges), func(line canvas.View, i int) {
		e := m.edges[i]
		m.drawEnds(line.Sub(0, 0, names, 1), e, focused && i == m.list.Cursor)
		style := v.Theme.Gain
		if e.B < e.A {
			style = v.Theme.Loss
		}
		line.Right(names+number, 0, words.Within(e.A, number-1), v.Theme.Muted)
		line.Right(names+2*number, 0, words.Within(e.B, number-1), v.Theme.Muted)
		line.Right(names+3*number, 0, words.SignedWithin(e.B-e.A, number-1), style)
		if present.Flipped(e.A, e.B) {
			line.Text(names+3*number, 0, present.FlipMark, style)
		}
		if bar := line.Sub(names+3*number+1, 0, v.W-names-3*number-1, 1); bar.W >= 4 {
			bar.Meter(present.ChangeSize(e)/present.ChangeSize(m.edges[0]), style)
		}
		if focused && i == m.list.Cursor {
			line.Highlight()
		}
	})
}

func (m *Model) drawEnds(v canvas.View, e miners.Edge, current bool) {
	members := m.pattern.Members
	room := v.W - canvas.Width(present.Joint(m.pattern))
	first := m.names.Fit(members, &members[e.Source], max(room/2, room-canvas.Width(members[e.Target].Label())))
	second := m.names.Fit(members, &members[e.Target], room-canvas.Width(first))
	near, far := v.Theme.Text, v.Theme.Text
	near.Underline = current && !m.far
	far.Underline = current && m.far
	x := v.Text(0, 0, first, near)
	v.Line(v.Text(x, 0, present.Joint(m.pattern), v.Theme.Muted), 0, second, far)
}
