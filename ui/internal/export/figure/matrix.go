package figure

import (
	"chiaro/miners"
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/present/seriate"
)

// maxCells bounds the side of a heat map. A larger set shares cells.
const maxCells = 100

// matrix is a pattern's weights in the cells of a heat map.
type matrix struct {
	rows, columns *line     // the same, unless there are two modes
	a, b, diff    []float64 // row by row; the mean over a cell's pairs
}

// line is the members along one side of a matrix.
type line struct {
	side    int // the number of cells
	order   []int32
	blocks  []block
	core    int // the first cell of the core, or side
	sharing int // the most members in one cell

	cellOf []int     // by member
	sizes  []float64 // the number of members in each cell
}

// block is a run of members with one role.
type block struct {
	role         miners.Role
	members      int
	first, cells int
}

func lineOf(p *miners.Pattern, along seriate.Axis) *line {
	l := &line{order: along.Order, cellOf: make([]int, len(p.Members))}
	for _, u := range l.order {
		if role := p.Members[u].Role; len(l.blocks) == 0 || l.blocks[len(l.blocks)-1].role != role {
			l.blocks = append(l.blocks, block{role: role})
		}
		l.blocks[len(l.blocks)-1].members++
	}
	// No cell mixes roles, so even a small core keeps its frame.
	l.sharing = (len(l.order) + maxCells - 1) / maxCells
	next := l.order
	for i := range l.blocks {
		b := &l.blocks[i]
		b.first = l.side
		b.cells = (b.members + l.sharing - 1) / l.sharing
		l.side += b.cells
		l.sizes = append(l.sizes, make([]float64, b.cells)...)
		for k, u := range next[:b.members] {
			l.cellOf[u] = b.first + k*b.cells/b.members
			l.sizes[l.cellOf[u]]++
		}
		next = next[b.members:]
		l.core = l.side
		if b.role == miners.RoleCore && along.Core < len(along.Order) {
			l.core = b.first
		}
	}
	return l
}

// startOf is the first cell of block i, or side if there are fewer blocks.
func (l *line) startOf(i int) int {
	if i >= len(l.blocks) {
		return l.side
	}
	return l.blocks[i].first
}

func matrixOf(p *miners.Pattern) *matrix {
	rows, columns := seriate.Axes(p)
	m := &matrix{rows: lineOf(p, rows)}
	m.columns = m.rows
	if len(rows.Order) < len(p.Members) {
		m.columns = lineOf(p, columns)
	}
	cells := m.rows.side * m.columns.side
	m.a = make([]float64, cells)
	m.b = make([]float64, cells)
	m.diff = make([]float64, cells)
	for _, e := range p.Edges {
		row, column := present.CellOf(p, e)
		m.add(row, column, e)
		if present.Mirrored(p) {
			m.add(column, row, e)
		}
	}
	return m
}

func (m *matrix) add(u, v int32, e miners.Edge) {
	row, column := m.rows.cellOf[u], m.columns.cellOf[v]
	pairs := m.rows.sizes[row] * m.columns.sizes[column]
	if m.rows == m.columns && row == column {
		pairs = max(1, pairs-m.rows.sizes[row])
	}
	cell := row*m.columns.side + column
	m.a[cell] += e.A / pairs
	m.b[cell] += e.B / pairs
	m.diff[cell] += (e.B - e.A) / pairs
}

// pooled reports whether some cells stand for several pairs.
func (m *matrix) pooled() bool { return m.rows.sharing > 1 || m.columns.sharing > 1 }

// longest is the number of members on the longer side.
func (m *matrix) longest() int { return max(len(m.rows.order), len(m.columns.order)) }

// flipped reports whether a cell is one tie, and that changed its sign.
func (m *matrix) flipped(cell int) bool { return !m.pooled() && present.Flipped(m.a[cell], m.b[cell]) }
