// Package dots draws a dot for each subject or sample, A beside B. The values are
// binned by line, and the dots of a bin stand side by side:
//
//	0.61 ┤                 ●
//	     │    ●        ──●●●●●──
//	     │ ──●●●●──        ●
//	0.42 ┤    ●
//	       control      patient
package dots

import (
	"slices"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/themes"
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/term/canvas"
)

const (
	// Lines is a good height for a plot, with its title and names.
	Lines = 12
	// maxWidth keeps the two sides close enough to compare.
	maxWidth   = 64
	leastWidth = 24
	gutter     = 2
	tickDigits = len("−0.123")
)

// Model is the picture of a set's plots.
type Model struct {
	plots  []present.Dots
	legend string
}

// New makes the picture of a set.
func New(v present.View) *Model { return &Model{v.DotsOf(v.Values), v.DotsLegend()} }

// Draw fills v.
func (m *Model) Draw(v canvas.View, _ bool) {
	Draw(v.Sub(0, 0, v.W, v.H-1), m.plots)
	v.Line(0, v.H-1, m.legend+"; the line is the mean", v.Theme.Muted)
}

// Key takes none.
func (m *Model) Key(string) bool { return false }

// Member is nil, since the dots are no nodes.
func (m *Model) Member() *miners.Member { return nil }

// Draw sets plots side by side, or where that is too narrow and there is the height, one above the other.
func Draw(v canvas.View, plots []present.Dots) {
	if len(plots) == 0 {
		return
	}
	width := min((v.W+gutter)/len(plots)-gutter, maxWidth)
	stacks := width < leastWidth && v.H/len(plots) >= Lines/2+1
	for i, plot := range plots {
		if stacks {
			drawPlot(v.Sub(0, i*(v.H/len(plots)), v.W, v.H/len(plots)), plot)
		} else {
			drawPlot(v.Sub(i*(width+gutter), 0, width, v.H), plot)
		}
	}
}

// scale places values on the lines of a plot.
type scale struct {
	low, high float64
	lines     int
}

// bin is the place of a value among steps a line, from the top.
func (s scale) bin(value float64, steps int) int {
	share := (s.high/2 - value/2) / (s.high/2 - s.low/2)
	return min(max(int(share*float64(s.lines*steps-1)+0.5), 0), s.lines*steps-1)
}

func drawPlot(v canvas.View, plot present.Dots) {
	const maxLines = 24
	v.Line(0, 0, plot.Title, v.Theme.Text)
	s := scale{lines: min(v.H-3, maxLines)}
	if v.H < Lines-2 {
		s.lines++ // in place of the counts
	}
	if s.lines < 2 {
		return
	}
	s.low, s.high = plot.Range()
	area := v.Sub(0, 1, v.W, s.lines)
	margin := drawAxis(area, s)
	width := (v.W - margin) / 2
	styles := [2]themes.Style{v.Theme.Loss, v.Theme.Gain}
	crowded := slices.ContainsFunc(plot.Sides[:], func(side present.DotSide) bool {
		return slices.Max(counts(side, s, 1)) > width-2
	})
	for k, side := range plot.Sides {
		column := v.Sub(margin+k*width, 1, width, v.H-1)
		drawSide(column.Sub(1, 0, width-1, s.lines), side, s, crowded, styles[k])
		names := column.Sub(1, s.lines, width-1, column.H-s.lines)
		names.Center(0, canvas.Fit(side.Name, names.W), styles[k])
		if canvas.Width(side.Count()) <= names.W {
			names.Center(1, side.Count(), v.Theme.Muted)
		}
	}
}

// drawAxis labels the ends, and returns the width that it took.
func drawAxis(v canvas.View, s scale) int {
	high, low := words.Within(s.high, tickDigits), words.Within(s.low, tickDigits)
	x := max(canvas.Width(high), canvas.Width(low))
	v.Sub(x, 0, 1, v.H).Fill('│', v.Theme.Border)
	tick := func(y int, text string) {
		v.Right(x, y, text, v.Theme.Muted)
		v.Set(x, y, '┤', v.Theme.Border)
	}
	if zero := s.bin(0, 1); s.low < 0 && s.high > 0 && zero > 0 && zero < s.lines-1 {
		tick(zero, "0")
	}
	tick(0, high)
	tick(s.lines-1, low)
	return x + 1
}

func counts(side present.DotSide, s scale, steps int) []int {
	counts := make([]int, s.lines*steps)
	for _, value := range side.Values {
		counts[s.bin(value, steps)]++
	}
	return counts
}

func drawSide(v canvas.View, side present.DotSide, s scale, crowded bool, style themes.Style) {
	if len(side.Values) == 0 {
		return
	}
	v.Row(s.bin(side.Mean, 1)).Fill('─', v.Theme.Muted)
	if crowded {
		drawFine(v, counts(side, s, brailleRows), style)
		return
	}
	for y, count := range counts(side, s, 1) {
		v.Sub((v.W-count)/2, y, count, 1).Fill('●', style)
	}
}

// A Braille character has this many dots.
const brailleColumns, brailleRows = 2, 4

// drawFine gives each subject one dot of a Braille character. If even those are too few,
// all bins are narrowed in proportion.
func drawFine(v canvas.View, counts []int, style themes.Style) {
	const blank = '\u2800'
	bits := [brailleRows][brailleColumns]rune{{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}}
	room := v.W * brailleColumns
	most := max(slices.Max(counts), room)
	for y := range v.H {
		cells := make([]rune, v.W)
		for row, count := range counts[y*brailleRows:][:brailleRows] {
			count = (count*room + most - 1) / most
			for x := (room - count) / 2; x < (room+count)/2; x++ {
				cells[x/brailleColumns] |= bits[row][x%brailleColumns]
			}
		}
		for x, cell := range cells {
			if cell != 0 {
				v.Set(x, y, blank|cell, style)
			}
		}
	}
}
