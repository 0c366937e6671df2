package canvas

import "chiaro/themes"

// Entry is a paragraph with a label in the margin. One with a label alone is a
// heading, and an empty one is a blank line.
type Entry struct {
	Label, Text string
	Style       themes.Style
}

// Page is a scrolling text.
type Page struct {
	// Keys draws the labels as keys.
	Keys               bool
	top, lines, height int
}

// Key scrolls, and reports whether the key is one for that.
func (p *Page) Key(key string) bool {
	by, known := Stride(key, p.height, p.lines)
	p.scroll(by)
	return known
}

func (p *Page) scroll(by int) { p.top = max(0, min(p.top+by, p.lines-p.height)) }

func marginOf(entries []Entry) (margin int) {
	for _, e := range entries {
		if e.Text != "" && e.Label != "" {
			margin = max(margin, Width(e.Label)+2)
		}
	}
	return margin
}

// PageLines is the height of entries at a width.
func PageLines(entries []Entry, width int) (lines int) {
	margin := marginOf(entries)
	for _, e := range entries {
		lines += max(1, len(Wrap(e.Text, width-margin)))
	}
	return lines
}

// Draw fills v, which has a margin of one and then a border on its right.
func (p *Page) Draw(v View, entries []Entry) {
	p.lines = PageLines(entries, v.W)
	p.height = v.H
	p.scroll(0)
	v.OnWheel(func(lines int) { p.scroll(3 * lines) })
	label := v.Theme.Muted
	margin := marginOf(entries)
	y := -p.top
	if p.Keys {
		label = v.Theme.Accent
	}
	for _, e := range entries {
		switch {
		case e.Text != "":
			v.Text(0, y, e.Label, label)
		case e.Label != "":
			v.Heading(y, e.Label)
		}
		lines := Wrap(e.Text, v.W-margin)
		for i, line := range lines {
			v.Text(margin, y+i, line, e.Style)
		}
		y += max(1, len(lines))
	}
	v.clip.Max.X = min(v.clip.Max.X+1, v.grid.width)
	v.W++
	v.Scrollbar(p.top, p.lines)
}
