package canvas

import (
	"image"
	"unicode/utf8"

	"chiaro/themes"
)

// A part of a number reads as another number, and so do two that touch. The
// grid therefore knows which cells hold one, and shows it whole or not at all.

// numberPart is a cell's place in a number.
type numberPart uint8

const (
	noNumber numberPart = iota
	firstOfNumber
	restOfNumber
)

// number draws a number unless it would be clipped or touch another, and returns the x after it.
func (v View) number(x, y int, text string, style themes.Style) int {
	width := utf8.RuneCountInString(text)
	at := v.origin.Add(image.Pt(x, y))
	if !at.In(v.clip) || at.X+width > v.clip.Max.X || v.grid.touchesNumber(at.X, at.Y, width) {
		return x + width
	}
	column := at.X
	for _, glyph := range text {
		v.grid.put(column, at.Y, glyph, style)
		column++
	}
	parts := v.grid.numberRow(at.Y)[at.X:column]
	for i := range parts {
		parts[i] = restOfNumber
	}
	parts[0] = firstOfNumber
	return x + width
}

func (g *Grid) numberRow(y int) []numberPart { return g.numbers[y*g.width : (y+1)*g.width] }

// touchesNumber reports whether a number ends just before these cells, or starts just after them.
func (g *Grid) touchesNumber(x, y, width int) bool {
	parts := g.numberRow(y)
	before := x > 0 && parts[x-1] != noNumber && parts[x] != restOfNumber
	after := x+width < len(parts) && parts[x+width] == firstOfNumber
	return before || after
}

// eraseNumber blanks the whole number that has a cell at x, y.
func (g *Grid) eraseNumber(x, y int) {
	parts := g.numberRow(y)
	for parts[x] == restOfNumber {
		x--
	}
	for first := x; x == first || x < len(parts) && parts[x] == restOfNumber; x++ {
		parts[x] = noNumber
		g.cells[y*g.width+x].glyph = ' '
	}
}
