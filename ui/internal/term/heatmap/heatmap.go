// Package heatmap draws a pattern's weights in A, in B and their difference as
// matrices with one node order and one cursor.
package heatmap

import (
	"math"

	"chiaro/miners"
	"chiaro/ui/internal/present/seriate"
	"chiaro/ui/internal/term/canvas"
	"chiaro/ui/internal/term/picture"
)

// sheet is one of the three maps.
type sheet int

const (
	sheetA sheet = iota
	sheetB
	sheetChange
)

// Model is the heat maps of one pattern.
type Model struct {
	subject  picture.Subject
	order    []int32 // the member at each position
	position []int32 // the position of each member
	core     int     // the position at which the core begins
	longest  int     // the width of the longest name
	inA, inB int     // the number of edges

	row, column int // the cursor, as positions
	left, top   int // the scroll, in characters
	zoom        int // steps closer than the scale that fits
	alone       bool
	single      sheet // the map that is shown when only one is

	drawn plan // of the last frame, which the keys move in
	cells cells
}

// New orders a pattern's members and puts the cursor on its largest change.
func New(subject picture.Subject) *Model {
	p := subject.Pattern
	m := &Model{subject: subject, position: make([]int32, len(p.Members)), single: sheetChange}
	m.order, m.core = seriate.Order(p)
	for at, member := range m.order {
		m.position[member] = int32(at)
		// no glyph has more cells than bytes
		if name := p.Members[member].Name; m.longest < min(widestName, len(name)) {
			m.longest = max(m.longest, canvas.Width(name))
		}
	}
	largest := -1.0
	for _, e := range p.Edges {
		if e.A > 0 {
			m.inA++
		}
		if e.B > 0 {
			m.inB++
		}
		if change := math.Abs(e.B - e.A); change > largest {
			u, v := int(m.position[e.Source]), int(m.position[e.Target])
			largest = change
			m.row = min(u, v)
			m.column = max(u, v)
		}
	}
	if !subject.Paired() {
		m.single = sheetA
	}
	return m
}

// Inherit keeps the map that the user chose in the maps that these replace.
func (m *Model) Inherit(earlier *Model) {
	if m.subject.Paired() == earlier.subject.Paired() {
		m.alone = earlier.alone
		m.single = earlier.single
	}
}

// Member is the node of the cursor's row.
func (m *Model) Member() *miners.Member {
	if len(m.order) == 0 {
		return nil
	}
	return m.member(m.row)
}

func (m *Model) member(position int) *miners.Member {
	return &m.subject.Pattern.Members[m.order[position]]
}

// Key moves the cursor, zooms or changes the map.
func (m *Model) Key(key string) bool {
	const page = 10
	switch key {
	case "up":
		m.move(0, -1)
	case "down":
		m.move(0, 1)
	case "left":
		m.move(-1, 0)
	case "right":
		m.move(1, 0)
	case "pgup":
		m.move(0, -page)
	case "pgdown":
		m.move(0, page)
	case "home":
		m.row, m.column = 0, 0
	case "end":
		m.row = max(0, len(m.order)-1)
		m.column = m.row
	case "z":
		m.zoom++
		if m.drawn.closest {
			m.zoom = 0
		}
	case "m":
		return m.nextSheet()
	default:
		return false
	}
	return true
}

func (m *Model) move(across, down int) {
	if m.drawn.across.cells > 0 {
		m.row, m.column = m.drawn.down.step(m.row, down), m.drawn.across.step(m.column, across)
	}
}

// nextSheet goes through A, B and the change alone, then all three if they fit.
func (m *Model) nextSheet() bool {
	switch {
	case !m.subject.Paired():
		return false
	case len(m.drawn.sheets) > 1:
		m.alone = true
		m.single = sheetA
	case m.single != sheetChange:
		m.single++
	default:
		m.alone = false
		if !m.drawn.roomForAll {
			m.single = sheetA
		}
	}
	return true
}
