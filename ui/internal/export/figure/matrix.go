package figure

import (
	"chiaro/miners"
	"chiaro/ui/internal/present/seriate"
)

// maxCells bounds the side of a heat map. A larger set shares cells.
const maxCells = 100

// matrix is a pattern's weights in the cells of a heat map.
type matrix struct {
	side       int
	order      []int32
	a, b, diff []float64 // row by row; the mean over a cell's pairs
	blocks     []block
	core       int // the first cell of the core, or side
	sharing    int // the most members in one row
}

// block is a run of members with one role.
type block struct {
	role         miners.Role
	members      int
	first, cells int
}

func matrixOf(p *miners.Pattern) *matrix {
	m := &matrix{}
	m.order, _ = seriate.Order(p)
	for _, u := range m.order {
		if role := p.Members[u].Role; len(m.blocks) == 0 || m.blocks[len(m.blocks)-1].role != role {
			m.blocks = append(m.blocks, block{role: role})
		}
		m.blocks[len(m.blocks)-1].members++
	}
	// No cell mixes roles, so even a small core keeps its frame.
	m.sharing = (len(m.order) + maxCells - 1) / maxCells
	cellOf := make([]int, len(m.order))
	next := m.order
	var sizes []float64
	for i := range m.blocks {
		b := &m.blocks[i]
		b.first = m.side
		b.cells = (b.members + m.sharing - 1) / m.sharing
		m.side = m.side + b.cells
		sizes = append(sizes, make([]float64, b.cells)...)
		for k, u := range next[:b.members] {
			cellOf[u] = b.first + k*b.cells/b.members
			sizes[cellOf[u]]++
		}
		next = next[b.members:]
		m.core = m.side
		if b.role == miners.RoleCore {
			m.core = b.first
		}
	}
	m.a = make([]float64, m.side*m.side)
	m.b = make([]float64, m.side*m.side)
	m.diff = make([]float64, m.side*m.side)
	for _, e := range p.Edges {
		i, k := cellOf[e.Source], cellOf[e.Target]
		pairs := sizes[i] * sizes[k]
		if i == k {
			pairs -= sizes[i]
		}
		for _, cell := range [2]int{i*m.side + k, k*m.side + i} {
			m.a[cell] += e.A / pairs
			m.b[cell] += e.B / pairs
			m.diff[cell] += (e.B - e.A) / pairs
		}
	}
	return m
}
