package heatmap

// axis maps positions in the node order to cells, and cells to characters.
// The core's cells begin afresh, between two lines of its frame.
type axis struct {
	nodes, core int
	per         int // nodes in a cell
	halves      int // a cell's size in half characters
	outer       int // cells before the core
	cells       int
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }

func newAxis(nodes, core, per, halves int) axis {
	outer := ceilDiv(core, per)
	return axis{
		nodes:  nodes,
		core:   core,
		per:    per,
		halves: halves,
		outer:  outer,
		cells:  outer + ceilDiv(nodes-core, per),
	}
}

func (a axis) framed() bool { return a.core < a.nodes }

// frameStart is the character after the cells outside the core.
func (a axis) frameStart() int { return ceilDiv(a.outer*a.halves, 2) }

// length counts characters, the frame's included.
func (a axis) length() int {
	if !a.framed() {
		return a.frameStart()
	}
	return a.frameStart() + 2 + ceilDiv((a.cells-a.outer)*a.halves, 2)
}

// size is the number of characters that a cell touches.
func (a axis) size() int { return ceilDiv(a.halves, 2) }

func (a axis) cellOf(position int) int {
	if position < a.core {
		return position / a.per
	}
	return a.outer + (position-a.core)/a.per
}

// span is the positions in a cell, to excluded.
func (a axis) span(cell int) (from, to int) {
	if cell < a.outer {
		return cell * a.per, min((cell+1)*a.per, a.core)
	}
	from = a.core + (cell-a.outer)*a.per
	return from, min(from+a.per, a.nodes)
}

// offset is the first character of a cell.
func (a axis) offset(cell int) int {
	if cell < a.outer {
		return cell * a.halves / 2
	}
	return a.frameStart() + 1 + (cell-a.outer)*a.halves/2
}

// noCell is the frame, or the outside.
const noCell = -1

// cellAt is the cell in the first (0) or second (1) half of a character.
func (a axis) cellAt(character, half int) int {
	first := 0
	end := a.outer
	if character >= a.frameStart() {
		character = character - a.frameStart() - 1
		first = a.outer
		end = a.cells
	}
	if cell := first + (2*character+half)/a.halves; character >= 0 && cell < end {
		return cell
	}
	return noCell
}

// visible is the cells in a run of characters, to excluded.
func (a axis) visible(start, length int) (from, to int) {
	from = a.cells
	for character := start; character < start+length; character++ {
		for half := range 2 {
			if cell := a.cellAt(character, half); cell != noCell {
				from, to = min(from, cell), cell+1
			}
		}
	}
	return min(from, to), to
}

// step moves a position by whole cells.
func (a axis) step(position, cells int) int {
	if cells == 0 {
		return position
	}
	from, _ := a.span(max(0, min(a.cellOf(position)+cells, a.cells-1)))
	return from
}

// follow scrolls a window as little as it takes to show a position.
func (a axis) follow(scroll, window, position int) int {
	at := a.offset(a.cellOf(position))
	scroll = min(max(scroll, at+a.size()+1-window), at-1)
	return max(0, min(scroll, a.length()-window))
}
