package heatmap

import (
	"context"
	"slices"

	"chiaro/internal/parallel"
	"chiaro/miners"
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/present/seriate"
)

// order is the members along both sides of a map. They are the same, unless there are two modes.
type order struct{ rows, columns seriate.Axis }

// orderFor is the members by role, with the core framed. For a map that scrolls
// it has the seeds and the most changed first.
func (m *Model) orderFor(scrolls bool) *order {
	if !scrolls {
		return m.byRole
	}
	if m.byShare == nil {
		p := m.subject.Pattern
		ranked := m.subject.Ranked(p)
		seriate.Gather(p, ranked)
		m.byShare = m.orderOf(ranked, len(p.Members))
	}
	return m.byShare
}

// orderOf is the axes for members whose core begins at a position. After a slide they keep
// the order that they had, and the core keeps its frame only if it still stands together.
func (m *Model) orderOf(members []int32, core int) *order {
	p := m.subject.Pattern
	if held := m.subject.Held; held != nil {
		members = slices.Clone(members)
		present.Hold(held, members, m.idOf)
		inCore := func(u int32) bool { return p.Members[u].Role == miners.RoleCore }
		if slices.ContainsFunc(members[:core], inCore) {
			core = len(members)
		}
	}
	o := &order{}
	o.rows, o.columns = seriate.AxesOf(p, members, core)
	return o
}

func (m *Model) idOf(member int32) string { return m.subject.Pattern.Members[member].ID }

// Held is the order and the cursor, for the maps that a slide brings.
func (m *Model) Held() *present.Held {
	shown := slices.Concat(m.rows.Order, m.columns.Order)
	held := m.subject.Held.Then(len(shown), func(i int) string { return m.idOf(shown[i]) })
	if len(m.rows.Order) > 0 {
		held.Cursor, held.Across = m.member(m.row).ID, m.columnMember(m.column).ID
	}
	return held
}

// holdCursor puts the cursor back on the nodes that it had before a slide, as far as they are here.
func (m *Model) holdCursor() {
	held := m.subject.Held
	if held == nil {
		return
	}
	if row := present.Find(held.Cursor, m.rows.Order, m.idOf); row >= 0 {
		m.row, m.moved = row, true
	}
	if column := present.Find(held.Across, m.columns.Order, m.idOf); column >= 0 {
		m.column, m.moved = column, true
	}
}

// arrange takes the order that a plan wants. A cursor that the user moved stays on its members.
func (m *Model) arrange(p plan) {
	wanted := m.orderFor(p.scrolls)
	if wanted == m.order && m.placed {
		return
	}
	m.row = int(wanted.rows.Position[m.rows.Order[m.row]])
	m.column = int(wanted.columns.Position[m.columns.Order[m.column]])
	m.order = wanted
	m.cells = cells{}
	m.left, m.top = 0, 0
	if !m.moved {
		m.pointAtLargest(p)
	}
	m.placed = true
}

// pointAtLargest puts the cursor on the edge that counts most, of those that need no scrolling.
func (m *Model) pointAtLargest(p plan) {
	pattern := m.subject.Pattern
	rows, columns := len(m.rows.Order), len(m.columns.Order)
	if p.scrolls {
		_, rows = p.down.visible(0, p.height-1)
		_, columns = p.across.visible(0, p.width-1)
	}
	m.row, m.column = 0, 0
	largest := -1.0
	for _, e := range pattern.Edges {
		part := m.subject.Part(pattern, e)
		if part <= largest {
			continue
		}
		row, column := m.positionsOf(e)
		if present.Mirrored(pattern) && row > column {
			row, column = column, row
		}
		if row < rows && column < columns {
			largest = part
			m.row, m.column = row, column
		}
	}
}

// positionsOf is the row and the column of an edge.
func (m *Model) positionsOf(e miners.Edge) (row, column int) {
	u, v := present.CellOf(m.subject.Pattern, e)
	return int(m.rows.Position[u]), int(m.columns.Position[v])
}

// firstOrders returns the order by role. A very large set is sure to scroll, so it gets its order
// by share at the same time, on another core.
func (m *Model) firstOrders() (byRole *order) {
	const large = 10_000
	p := m.subject.Pattern
	if len(p.Members) < large || m.subject.Held != nil { // both orders would write to what is held
		return m.orderOf(seriate.Order(p))
	}
	parallel.Each(context.Background(), 2, func(_, job int) {
		if job == 0 {
			byRole = m.orderOf(seriate.Order(p))
		} else {
			m.orderFor(true)
		}
	})
	return byRole
}
