// Package profile draws a community: the weights of its subspace as bars, and
// a map of its members against those attributes and against each other.
package profile

import (
	"slices"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/ui/internal/present/seriate"
	"chiaro/ui/internal/term/canvas"
	"chiaro/ui/internal/term/picture"
	"chiaro/ui/internal/term/picture/trim"
)

const printedMembers = 20

// block is one of the two maps, which share their rows.
type block int

const (
	traitBlock block = iota
	tieBlock
)

// Model is the picture.
type Model struct {
	subject picture.Subject
	order   []int32 // members by row
	names   picture.Names
	traits  []trait
	ties    *ties // made when first needed

	row     int
	block   block
	column  [2]int // by block
	rows    trim.Window
	columns [2]trim.Window
	page    int
}

// New makes the picture of a community.
func New(subject picture.Subject) *Model {
	p := subject.Pattern
	order, _ := seriate.Order(p)
	slices.Reverse(order)
	m := &Model{subject: subject, order: make([]int32, 0, len(order)), traits: traitsOf(p)}
	for _, seeds := range []bool{true, false} {
		for _, u := range order {
			if p.Members[u].Seed == seeds {
				m.order = append(m.order, u)
			}
		}
	}
	if len(m.traits) == 0 {
		m.block = tieBlock
	}
	return m
}

func (m *Model) member(row int) *miners.Member { return &m.subject.Pattern.Members[m.order[row]] }

func (m *Model) columnCount(b block) int { return [...]int{len(m.traits), len(m.order)}[b] }

// Member is the node of the cursor's row.
func (m *Model) Member() *miners.Member {
	if len(m.order) == 0 {
		return nil
	}
	return m.member(m.row)
}

// Key moves the cursor, which passes from one map to the other at their
// common side; m jumps to the other map.
func (m *Model) Key(key string) bool {
	atBorder := key == "right" && m.block == traitBlock && m.column[traitBlock] == len(m.traits)-1 ||
		key == "left" && m.block == tieBlock && m.column[tieBlock] == 0
	if (key == "m" || atBorder) && len(m.traits) > 0 {
		m.block = 1 - m.block
		if atBorder {
			m.column = [2]int{len(m.traits) - 1, 0}
		} else {
			m.column[tieBlock] = m.row
		}
		return true
	}
	var down, across bool
	m.row, down = trim.Step(key, m.row, m.page, len(m.order))
	m.column[m.block], across = trim.Sideways(key, m.column[m.block], m.columnCount(m.block))
	return down || across
}

// Draw fills v.
func (m *Model) Draw(v canvas.View, focused bool) {
	if len(m.order) == 0 {
		return
	}
	gap := min(v.H/24, 1)
	spare := v.H - len(m.order) - 4 - 2*gap
	if bars := m.drawWeights(v.Sub(0, 0, v.W, max(v.H/4, min(spare, v.H/3))), focused); bars > 0 {
		v = v.Below(bars + gap)
	}
	whole := v
	v = v.Sub(0, 0, v.W, v.H-1-2*gap)
	p := m.plan(v.W, v.H-2, m.block)
	m.page = max(1, (v.H-2)/p.rowHeight)
	p.top = m.rows.Follow(m.row, m.page, len(m.order))
	p.count = min(m.page, len(m.order)-p.top)
	for b := range p.blocks {
		cursor := m.column[b]
		size := p.blocks[b].count
		if block(b) == tieBlock && m.block != tieBlock { // keep the diagonal in sight
			cursor = trim.Within(p.top+p.count/2+size/2, len(m.order))
			m.columns[b] = trim.Window{}
		}
		p.blocks[b].first = m.columns[b].Follow(cursor, size, m.columnCount(block(b)))
	}
	m.drawMaps(v, p)
	if gap > 0 {
		m.drawMeans(whole.Row(2+p.count*p.rowHeight), p)
	}
	m.drawStatus(whole.Row(whole.H-1), focused)
	if other := p.blocks[1-m.block]; other.count == 0 && len(m.traits) > 0 {
		trim.Hint(v, "m", [...]string{"ties", "attributes"}[m.block], m.Key)
	}
	m.drawCursor(v, p, focused)
	m.listen(v.Below(2), p)
	v.Below(2).Scrollbar(p.top, len(m.order))
}

func (m *Model) listen(body canvas.View, p plan) {
	body.OnWheel(func(lines int) { m.row = trim.Within(m.row+lines, len(m.order)) })
	body.Sub(0, 0, body.W, p.count*p.rowHeight).OnClick(func(x, y int) {
		m.row = p.top + y/p.rowHeight
		for b, shown := range p.blocks {
			for i := range shown.count {
				if left, width := shown.span(i); x >= left && x < left+width {
					m.block = block(b)
					m.column[b] = shown.first + i
				}
			}
		}
	})
}

func (m *Model) printedParts(width int) (bars, rows int) {
	const maxBars = 5
	columns := max(1, width/narrowestBar)
	bars = min(len(m.subject.Pattern.Subspace), maxBars, max(3, (len(m.traits)+columns-1)/columns))
	rows = len(m.order)
	if rows > printedMembers+1 {
		rows = printedMembers
	}
	return 1 + bars, rows
}

// Height is the number of lines that Print needs.
func (m *Model) Height(width int) int {
	bars, rows := m.printedParts(width)
	return bars + 3 + rows + min(1, len(m.order)-rows)
}

// Print draws the weights and the first members.
func (m *Model) Print(v canvas.View) {
	bars, rows := m.printedParts(v.W)
	m.drawWeights(v.Sub(0, 0, v.W, bars), false)
	v = v.Below(bars + 1)
	p := m.plan(v.W, rows, traitBlock)
	p.count = rows
	m.drawMaps(v, p)
	if more := len(m.order) - rows; more > 0 {
		v.Line(2, 2+rows, "… and "+words.Count(more)+" more", v.Theme.Muted)
	}
}
