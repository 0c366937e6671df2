// Package nodelink draws a pattern as nodes and lines, for A and for B with
// the same positions, and on a map where the nodes have places.
package nodelink

import (
	"image"
	"math"

	"chiaro/miners"
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/present/layout"
	"chiaro/ui/internal/term/canvas"
	"chiaro/ui/internal/term/picture"
	"chiaro/ui/internal/term/picture/trim"
)

// Model is the picture. It lays the pattern out when it is first drawn.
type Model struct {
	subject picture.Subject
	names   picture.Names
	graph   *graph
	scene   *scene

	cursor int32
	mode   int           // presses of m
	zoom   int           // doublings
	ties   []miners.Edge // of the node tiesOf
	tiesOf int32
}

// maxZoom is in doublings.
const maxZoom = 3

// New makes the picture of a pattern that has Edges.
func New(subject picture.Subject) *Model { return &Model{subject: subject, tiesOf: -1} }

func (m *Model) members() []miners.Member { return m.subject.Pattern.Members }

// ready reports whether there is anything to draw.
func (m *Model) ready() bool {
	if m.graph == nil && len(m.members()) > 0 {
		m.graph = newGraph(m.subject)
		m.cursor = m.graph.ranked[0]
		if held := m.subject.Held; held != nil {
			if at := present.Find(held.Cursor, m.members(), func(m miners.Member) string { return m.ID }); at >= 0 {
				m.cursor = int32(at)
			}
		}
	}
	return m.graph != nil
}

// Held is the places and the cursor, for the picture that a slide brings.
func (m *Model) Held() *present.Held {
	if m.graph == nil {
		return m.subject.Held
	}
	held := &present.Held{Cursor: m.members()[m.cursor].ID, Points: map[string]layout.Point{}}
	for i, member := range m.members() {
		held.Points[member.ID] = m.graph.layout.Points[i]
	}
	return held
}

// Member is the node under the cursor.
func (m *Model) Member() *miners.Member {
	if !m.ready() {
		return nil
	}
	return &m.members()[m.cursor]
}

// Key moves the cursor: arrows to the nearest node that way, and the paging
// keys through all nodes, the most important first. z zooms in on the cursor,
// and m shows the next panel.
func (m *Model) Key(key string) bool {
	if !m.ready() {
		return false
	}
	switch key {
	case "z":
		m.zoom = (m.zoom + 1) % (maxZoom + 1)
	case "m":
		m.mode++
		return m.subject.Paired()
	case "left", "right", "up", "down":
		m.moveToward(map[string]image.Point{"left": {-1, 0}, "right": {1, 0}, "up": {0, -1}, "down": {0, 1}}[key])
	case "pgup":
		m.moveInRank(-1)
	case "pgdown":
		m.moveInRank(1)
	case "home":
		m.moveInRank(-len(m.members()))
	case "end":
		m.moveInRank(len(m.members()))
	default:
		return false
	}
	return true
}

func (m *Model) moveInRank(by int) {
	m.cursor = m.graph.ranked[trim.Within(int(m.graph.rank[m.cursor])+by, len(m.graph.ranked))]
}

// moveToward prefers nodes that lie straight ahead to nearer ones at an angle.
func (m *Model) moveToward(direction image.Point) {
	if m.scene == nil {
		m.moveInRank(direction.X + direction.Y)
		return
	}
	from := m.scene.cells[m.cursor]
	least := math.MaxInt
	for u, cell := range m.scene.cells {
		dx, dy := cell.X-from.X, 2*(cell.Y-from.Y)
		ahead := dx*direction.X + dy*direction.Y
		aside := dx*direction.Y + dy*direction.X
		if cost := ahead*ahead + 4*aside*aside; ahead > 0 && cost < least {
			m.cursor = int32(u)
			least = cost
		}
	}
}

// moveNear picks the node nearest a cell of the scene.
func (m *Model) moveNear(at image.Point) {
	if u, found := m.scene.labelled(at); found {
		m.cursor = u
		return
	}
	least := math.MaxInt
	for _, u := range m.graph.ranked {
		if d := m.scene.cells[u].Sub(at); d.X*d.X+4*d.Y*d.Y < least {
			m.cursor = u
			least = d.X*d.X + 4*d.Y*d.Y
		}
	}
}

// cursorTies are the edges of the node under the cursor.
func (m *Model) cursorTies() []miners.Edge {
	if m.tiesOf != m.cursor {
		m.ties = present.EdgesOf(m.graph.all, m.cursor)
		m.tiesOf = m.cursor
	}
	return m.ties
}

// Draw fills v.
func (m *Model) Draw(v canvas.View, focused bool) {
	if !m.ready() || v.W < 4 || v.H < 4 {
		return
	}
	foot := 1
	if v.H >= 14 || focused {
		foot = 2
		m.drawStatus(v.Row(v.H - 2))
	}
	a := m.arrange(v.W, v.H-foot)
	for _, p := range a.panels {
		area := v.Sub(p.at.X, p.at.Y, a.size.X, a.size.Y)
		m.prepare(area.Below(1))
		m.drawTitle(area, p.side)
		m.drawPanel(area.Below(1), p.side, focused)
	}
	if !a.list.Empty() {
		m.drawTies(v.Sub(a.list.Min.X, a.list.Min.Y, a.list.Dx(), a.list.Dy()))
	}
	m.drawLegend(v.Row(v.H-1), a.next)
}
