// Package canvas is a grid of styled cells that every part of the screen draws
// on. It clips whatever is drawn, keeps wide and combining characters aligned,
// lets no control character through, and writes colour codes directly, which
// is many times faster than styling each cell.
package canvas

import (
	"image"

	"chiaro/themes"
)

// Look is how a grid is drawn.
type Look struct {
	Theme *themes.Theme
	ASCII bool // spell our own symbols in plain characters
	// Indexed is for a terminal of 256 colours.
	Indexed bool
	// Aside is for a picture that the keys do not reach, and that so offers none.
	Aside bool
}

// cell holds a rune, or covered, or -1-i for clusters[i].
type cell struct {
	glyph rune
	style themes.Style
}

// covered is the right half of a wide character.
const covered = 0

// Grid is one frame.
type Grid struct {
	look          Look
	width, height int
	cells         []cell
	numbers       []numberPart // for each cell
	clusters      []string
	zones         []zone
	indexes       map[themes.Color]uint8
}

// Reset clears the grid to the theme's page and returns a view of all of it.
func (g *Grid) Reset(width, height int, look Look) View {
	width, height = max(width, 0), max(height, 0)
	g.look = look
	g.width = width
	g.height = height
	if cap(g.cells) < width*height {
		g.cells = make([]cell, width*height)
		g.numbers = make([]numberPart, width*height)
	}
	g.cells = g.cells[:width*height]
	g.numbers = g.numbers[:width*height]
	clear(g.numbers)
	g.clusters = g.clusters[:0]
	g.zones = g.zones[:0]
	if len(g.cells) > 0 {
		g.cells[0] = cell{' ', look.Theme.Page}
	}
	for done := 1; done < len(g.cells); done *= 2 { // copying is many times faster than a store for each
		copy(g.cells[done:], g.cells[:done])
	}
	return View{W: width, H: height, Look: look, grid: g, clip: image.Rect(0, 0, width, height)}
}

// put writes one glyph at a position known to be on the grid. A style without
// a background keeps the cell's.
func (g *Grid) put(x, y int, glyph rune, style themes.Style) {
	row := g.cells[y*g.width : (y+1)*g.width]
	if g.numbers[y*g.width+x] != noNumber {
		g.eraseNumber(x, y)
	}
	if row[x].glyph == covered && glyph != covered {
		row[x-1].glyph = ' '
	}
	if x+1 < len(row) && row[x+1].glyph == covered {
		row[x+1].glyph = ' '
	}
	if style.Bg == 0 {
		style.Bg = row[x].style.Bg
	}
	row[x] = cell{glyph, style}
}
