// Package changes lists the edges and the nodes of a pattern that changed most.
package changes

import (
	"slices"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/themes"
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/term/canvas"
	"chiaro/ui/internal/term/picture"
	"chiaro/ui/internal/term/strip"
)

// The least widths of what ends a line.
const leastMeter, leastStrip = 4, 8

// Model is the list of one pattern.
type Model struct {
	pattern *miners.Pattern
	edges   []miners.Edge // those that changed, largest first
	list    canvas.List
	largest float64
	flips   bool // some edge changed its sign
	names   picture.Names
	far     bool // the cursor is on the edge's second end

	history *present.History // nil without one
	ties    present.TieHistories
	held    *present.Held
}

// New ranks a pattern's edges.
func New(subject picture.Subject) *Model {
	m := &Model{pattern: subject.Pattern, edges: present.ChangedEdges(subject.Pattern)}
	m.flips = slices.ContainsFunc(m.edges, func(e miners.Edge) bool { return present.Flipped(e.A, e.B) })
	if len(m.edges) > 0 {
		m.largest = present.ChangeSize(m.edges[0])
	}
	m.history, m.held = present.HistoryOf(m.pattern), subject.Held
	if m.history != nil {
		m.ties = m.history.Ties(m.pattern)
	}
	if m.held != nil {
		present.Hold(m.held, m.edges, m.idOf)
		m.list.Cursor = max(0, present.Find(m.held.Cursor, m.edges, m.idOf))
	}
	return m
}

func (m *Model) idOf(e miners.Edge) string {
	return m.pattern.Members[e.Source].ID + "\x00" + m.pattern.Members[e.Target].ID
}

// Held is the order of the first edges and the cursor, for the list that a slide brings.
func (m *Model) Held() *present.Held {
	const maxHeld = 500
	held := m.held.Then(min(len(m.edges), maxHeld), func(i int) string { return m.idOf(m.edges[i]) })
	if len(m.edges) > 0 {
		held.Cursor = m.idOf(m.edges[m.list.Cursor])
	}
	return held
}

// drawTail ends an edge's line with its history, or else with the size of its change.
func (m *Model) drawTail(v canvas.View, e miners.Edge, style themes.Style) {
	switch {
	case m.history != nil && v.W >= leastStrip:
		strip.Bars(v, m.history, m.ties.Weights(e))
	case v.W >= leastMeter:
		v.Meter(present.ChangeSize(e)/m.largest, style)
	}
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
	const number, namesBeforeBars, barRoom = 6, 32, 14 // widths
	const measuredEdges = 200
	longest := 0
	for _, e := range m.edges[:min(len(m.edges), measuredEdges)] {
		longest = max(longest,
			canvas.Width(m.pattern.Members[e.Source].Label())+canvas.Width(m.pattern.Members[e.Target].Label())+3)
	}
	names := min(longest, v.W-3*number, max(namesBeforeBars, v.W-3*number-barRoom))
	for i, heading := range []string{"A", "B", "B−A"} {
		v.Right(names+(i+1)*number, 0, heading, v.Theme.Muted)
	}
	v.Text(0, 0, "edge", v.Theme.Muted)
	tail := names + 3*number + 1
	if m.flips {
		v.Line(tail, 0, present.FlipMark+" "+present.FlipLegend, v.Theme.Muted)
	} else if m.history != nil && v.W-tail > leastStrip {
		strip.Axis(v.Sub(tail, 0, v.W-tail-1, 1), m.history)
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
		m.drawTail(line.Sub(tail, 0, v.W-tail-1, 1), e, style)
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
