// Package heatmap draws a pattern's weights in A, in B and their difference as
// matrices with one node order and one cursor.
package heatmap

import (
	"chiaro/miners"
	"chiaro/ui/internal/present"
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
	subject         picture.Subject
	*order          // the one in use
	byRole, byShare *order
	names           picture.Names
	longest         int  // the width of the longest name
	inA, inB        int  // the number of edges
	flips           bool // some edge changed its sign

	row, column int  // the cursor, as positions
	left, top   int  // the scroll, in characters
	zoom        int  // steps closer than the first scale
	whole       bool // a map that would scroll is shown whole, with several nodes to a cell
	placed      bool // the cursor has been put somewhere
	moved       bool // by the user
	alone       bool
	movedAcross bool  // the last move of the cursor
	single      sheet // the map that is shown when only one is

	drawn plan // of the last frame, which the keys move in
	cells cells
}

// New orders a pattern's members and puts the cursor on its largest change.
func New(subject picture.Subject) *Model {
	p := subject.Pattern
	m := &Model{subject: subject, single: sheetChange}
	m.byRole = m.firstOrders()
	m.order = m.byRole
	for _, member := range m.rows.Order {
		// no glyph has more cells than bytes
		if name := p.Members[member].Label(); m.longest < min(widestName, len(name)) {
			m.longest = max(m.longest, canvas.Width(name))
		}
	}
	for _, e := range p.Edges {
		if e.A != 0 {
			m.inA++
		}
		if e.B != 0 {
			m.inB++
		}
		m.flips = m.flips || present.Flipped(e.A, e.B)
	}
	if len(p.Members) > 0 {
		m.pointAtLargest(plan{})
		m.holdCursor()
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
	if m.subject.Held != nil {
		m.zoom, m.whole = earlier.zoom, earlier.whole
	}
}

// square reports whether the rows and the columns are the same members.
func (m *Model) square() bool { return len(m.rows.Order) == len(m.subject.Pattern.Members) }

// ramp is the sheet whose colours s has: with signs, A and B diverge like their difference.
func (m *Model) ramp(s sheet) sheet {
	if m.subject.Pattern.Network.Signed {
		return sheetChange
	}
	return s
}

// Member is the node of the cursor's row. With two modes, it is that of its column after a move across.
func (m *Model) Member() *miners.Member {
	if len(m.rows.Order) == 0 {
		return nil
	}
	if m.movedAcross && !m.square() {
		return m.columnMember(m.column)
	}
	return m.member(m.row)
}

func (m *Model) member(position int) *miners.Member {
	return &m.subject.Pattern.Members[m.rows.Order[position]]
}

func (m *Model) columnMember(position int) *miners.Member {
	return &m.subject.Pattern.Members[m.columns.Order[position]]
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
		m.row = max(0, len(m.rows.Order)-1)
		m.column = max(0, len(m.columns.Order)-1)
	case "z":
		m.nextZoom()
	case "m":
		return m.nextSheet()
	default:
		return false
	}
	m.moved = true
	return true
}

// nextZoom goes closer, then to the whole map if that is not what it began with, and then back.
func (m *Model) nextZoom() {
	switch {
	case m.whole:
		m.whole = false
	case m.drawn.closest:
		m.zoom = 0
		m.whole = m.drawn.scrolls
	default:
		m.zoom++
	}
}

func (m *Model) move(across, down int) {
	m.moved = true
	m.movedAcross = across != 0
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
