package canvas

import (
	"time"

	"chiaro/internal/words"
	"chiaro/themes"
)

// Frame draws a line round the edge of v, with the given four corners.
func (v View) Frame(corners string, style themes.Style) {
	v.Row(0).Fill('─', style)
	v.Row(v.H-1).Fill('─', style)
	v.Sub(0, 0, 1, v.H).Fill('│', style)
	v.Sub(v.W-1, 0, 1, v.H).Fill('│', style)
	for i, corner := range []rune(corners) {
		v.Set(i%2*(v.W-1), i/2*(v.H-1), corner, style)
	}
}

// Pane draws a titled border and returns the inside. The title of a focused
// pane carries a mark, so that focus does not depend on colour.
func (v View) Pane(title string, focused bool) View {
	border := v.Theme.Border
	heading := v.Theme.Text
	if focused {
		border = v.Theme.Accent
		heading = v.Theme.Strong
		title = "▸ " + title
	}
	v.Frame("╭╮╰╯", border)
	v.Text(1, 0, " "+Fit(title, v.W-5)+" ", heading)
	return v.Inset(1, 1)
}

// Footnote writes on the right of a pane's bottom border.
func (v View) Footnote(text string, style themes.Style) {
	if text != "" {
		v.Right(v.W-2, v.H-1, " "+Fit(text, v.W-6)+" ", style)
	}
}

// Progress writes on a pane's bottom border what is under way. A negative
// fraction is unknown.
func (v View) Progress(stage string, fraction float64, age time.Duration) {
	width := min(20, v.W/5)
	x := v.Right(v.W-2, v.H-1, " "+words.Elapsed(age)+" ", v.Theme.Muted) - width
	v.Sub(x, v.H-1, width, 1).Gauge(fraction, age)
	v.Right(x, v.H-1, " "+Fit(stage, x-4)+" ", v.Theme.Text)
}

// Gauge fills a line with a progress bar, which sweeps to and fro if the fraction is negative.
func (v View) Gauge(fraction float64, age time.Duration) {
	v.Fill('╌', v.Theme.Muted)
	if fraction >= 0 {
		v.Meter(fraction, v.Theme.Accent)
		return
	}
	size := max(1, v.W/4)
	travel := max(1, v.W-size)
	at := int(age/(100*time.Millisecond)) % (2 * travel)
	v.Sub(min(at, 2*travel-at), 0, size, 1).Fill('━', v.Theme.Accent)
}

// Heading draws a title with a rule after it on line y.
func (v View) Heading(y int, title string) {
	x := v.Line(0, y, title, v.Theme.Strong)
	v.Sub(x+1, y, v.W-x-1, 1).Fill('─', v.Theme.Border)
}

// Bar draws a horizontal bar over a share of v's first line.
func (v View) Bar(share float64, style themes.Style) {
	eighths := int(min(max(share, 0), 1)*float64(8*v.W) + 0.5)
	if share > 0 {
		eighths = max(eighths, 1)
	}
	v.Sub(0, 0, eighths/8, 1).Fill('█', style)
	if part := eighths % 8; part > 0 {
		v.Set(eighths/8, 0, []rune("▏▎▍▌▋▊▉")[part-1], style)
	}
}

// Meter is a slim Bar, for lists whose lines would otherwise run together.
func (v View) Meter(share float64, style themes.Style) {
	if share > 0 {
		v.Sub(0, 0, max(1, int(min(share, 1)*float64(v.W)+0.5)), 1).Fill('━', style)
	}
}

// Column draws a vertical bar over a share of v's height, at x.
func (v View) Column(x int, share float64, style themes.Style) {
	eighths := int(min(max(share, 0), 1)*float64(8*v.H) + 0.5)
	if share > 0 {
		eighths = max(eighths, 1)
	}
	v.Sub(x, v.H-eighths/8, 1, eighths/8).Fill('█', style)
	if part := eighths % 8; part > 0 {
		v.Set(x, v.H-1-eighths/8, '▁'+rune(part-1), style)
	}
}

// List is a cursor in a scrolling list.
type List struct {
	Cursor int
	top    int
	height int
}

// Key takes up, down, pgup, pgdown, home or end in a list of n rows, and
// reports whether it was one of them.
func (l *List) Key(key string, n int) bool {
	by, known := Stride(key, l.height, n)
	l.Move(by, n)
	return known
}

// Stride is how far a key moves in a list of n rows, of which a page is in sight.
func Stride(key string, page, n int) (by int, known bool) {
	page = max(1, page-1)
	by, known = map[string]int{"up": -1, "down": 1, "pgup": -page, "pgdown": page, "home": -n, "end": n}[key]
	return by, known
}

// Move shifts the cursor within a list of n rows.
func (l *List) Move(by, n int) { l.Cursor = max(0, min(l.Cursor+by, n-1)) }

// Draw calls row for each of n rows that is in sight, keeps the cursor among
// them, and lets the mouse move it. A list that does not fit gets a scroll bar
// just right of v, which is a pane's border.
func (l *List) Draw(v View, n int, row func(line View, i int)) {
	l.Move(0, n)
	l.height = v.H
	l.top = max(0, min(max(l.top, l.Cursor-v.H+1), l.Cursor, n-v.H))
	top := l.top
	v.OnWheel(func(lines int) { l.Move(lines, n) })
	v.Sub(0, 0, v.W, n-top).OnClick(func(_, y int) { l.Cursor = top + y })
	for i := top; i < min(n, top+v.H); i++ {
		row(v.Row(i-top), i)
	}
	v.Scrollbar(top, n)
}

// Scrollbar shows, just right of v, which part of n lines is in sight.
func (v View) Scrollbar(top, n int) {
	if n <= v.H || v.clip.Empty() {
		return
	}
	size := max(1, v.H*v.H/n)
	v.clip.Max.X = min(v.clip.Max.X+1, v.grid.width)
	v.Sub(v.W, (v.H-size)*top/(n-v.H), 1, size).Fill('┃', v.Theme.Muted)
}

// Sidebar is the width of the left column in a window of this width.
func Sidebar(window int) int { return min(max(27, window/4), 42, window/2) }

// Message writes a heading and paragraphs in the middle of v, and returns the line after them.
func (v View) Message(heading string, style themes.Style, paragraphs ...string) View {
	width := min(v.W-2, 64)
	lines := 3
	for _, text := range paragraphs {
		lines += len(Wrap(text, width)) + 1
	}
	block := v.Centered(width, lines)
	block.Line(0, 0, heading, style)
	y := 2
	for _, text := range paragraphs {
		y = block.Paragraph(y, text, v.Theme.Text) + 1
	}
	return block.Row(y)
}
