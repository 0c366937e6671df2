package overview

import (
	"math"

	"chiaro/internal/words"
	"chiaro/themes"
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/term/canvas"
)

const (
	leastBar = 4
	// keptFade is how far the weight that stayed is faded to the page, so that the change stands out.
	keptFade = 0.45
)

// drawTotals writes a line of headings, and for each total its figures and a bar of its parts.
func drawTotals(v canvas.View, totals []present.Total, paired bool) {
	const roomyFrom = 70
	digits, gap := len("1.2k"), 1
	if v.W >= roomyFrom {
		digits, gap = len("1,000,000"), 2
	}
	x := 0
	for i, total := range totals {
		x = max(x, v.Text(0, i+1, total.Name, v.Theme.Text))
	}
	spell := func(x float64) string { return words.Within(x, digits+1) }
	figure := 0
	column := func(heading string, style themes.Style) {
		texts := make([]string, len(totals))
		width := canvas.Width(heading)
		for i, total := range totals {
			texts[i] = total.Figures(spell)[figure]
			width = max(width, canvas.Width(texts[i]))
		}
		figure++
		x += gap + width
		if x > v.W {
			return
		}
		v.Right(x, 0, heading, themes.Style{Fg: style.Fg, Faint: style.Faint})
		for i, text := range texts {
			v.Right(x, i+1, text, style)
		}
	}
	if !paired {
		column("", v.Theme.Strong)
		return
	}
	column("A", v.Theme.Strong)
	v.Sub(x+1, 1, 1, len(totals)).Fill('→', v.Theme.Muted)
	x += 3 - gap
	column("B", v.Theme.Strong)
	x += gap
	column("only A", v.Theme.Loss)
	column("both", v.Theme.Muted)
	column("only B", v.Theme.Gain)
	x += 2
	for i, t := range totals {
		if v.W-x >= leastBar && !t.Whole {
			drawParts(v.Sub(x, i+1, v.W-x, 1), '▆', t.OnlyA+t.Both+t.OnlyB, t.OnlyA, t.Both, t.OnlyB)
		}
	}
}

// drawChangeBar shows the weight that stayed, and after it what was gained or lost.
func drawChangeBar(v canvas.View, row present.ChangeRow, top float64) {
	kept, change := row.Bar()
	if change > 0 {
		drawParts(v, '━', top, 0, kept, change)
		return
	}
	cells := cellsOf(v.W, top, kept, -change)
	drawRun(v.Sub(0, 0, cells[0], 1), '━', present.Kept)
	drawRun(v.Sub(cells[0], 0, cells[1], 1), '━', present.Lost)
}

// drawParts draws what was lost, kept and gained, on a line whose length stands for whole.
func drawParts(v canvas.View, glyph rune, whole, lost, kept, gained float64) {
	x := 0
	for i, cells := range cellsOf(v.W, whole, lost, kept, gained) {
		drawRun(v.Sub(x, 0, cells, 1), glyph, [...]present.Change{present.Lost, present.Kept, present.Gained}[i])
		x += cells
	}
}

// cellsOf shares out a line among parts of a whole. A part above 0 gets a cell at least.
func cellsOf(width int, whole float64, parts ...float64) []int {
	cells := make([]int, len(parts))
	sum, used, longest := 0.0, 0, 0
	for i, part := range parts {
		if part > 0 {
			sum += part
			cells[i] = max(1, int(math.Round(min(sum/whole, 1)*float64(width)))-used)
		}
		used += cells[i]
		if cells[i] > cells[longest] {
			longest = i
		}
	}
	cells[longest] = max(0, cells[longest]-max(0, used-width))
	return cells
}

// drawRun fills v in the colour of a change, or without colour in its sign.
func drawRun(v canvas.View, glyph rune, change present.Change) {
	style := [...]themes.Style{
		present.Kept: v.Theme.Muted, present.Lost: v.Theme.Loss, present.Gained: v.Theme.Gain,
	}[change]
	if change == present.Kept {
		style.Fg = canvas.Mix(style.Fg, v.Theme.Blank, keptFade)
	}
	if v.Theme.Mono || v.ASCII {
		glyph = [...]rune{present.Kept: '=', present.Lost: '−', present.Gained: '+'}[change]
	}
	v.Fill(glyph, style)
}
