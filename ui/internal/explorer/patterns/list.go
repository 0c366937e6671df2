// Package patterns is the list of a result's patterns, which keeps its place
// while more stream in.
package patterns

import (
	"slices"

	"chiaro/miners"
	"chiaro/ui/internal/term/canvas"
)

// List is a cursor in a result.
type List struct {
	patterns    []miners.Pattern
	cursor, top int
	page        int
	moved       bool // by the user, since the last new result
}

// Same reports whether two patterns are one finding, perhaps from two runs.
func Same(a, b *miners.Pattern) bool {
	return a.Kind == b.Kind && a.Score == b.Score && slices.Equal(a.Links, b.Links) &&
		slices.EqualFunc(a.Members, b.Members, func(x, y miners.Member) bool { return x.ID == y.ID }) &&
		(a.Shape == nil || b.Shape != nil && sameShape(a.Shape, b.Shape))
}

func sameShape(a, b *miners.Shape) bool {
	return a == b || slices.Equal(a.Labels, b.Labels) && slices.Equal(a.Edges, b.Edges)
}

// Show replaces the patterns. If they are more of the same run, a cursor that
// the user moved stays on its pattern; otherwise it keeps its rank.
func (l *List) Show(patterns []miners.Pattern, sameRun bool) {
	selected := l.Selected()
	onCore := selected != nil && selected.Kind == "core" && l.moved
	l.patterns = patterns
	switch {
	case sameRun && l.moved && selected != nil && l.Seek(selected):
	case len(patterns) > 1 && patterns[0].Kind == "core" && !onCore:
		l.cursor = max(l.cursor, 1) // the change is the news
	case len(patterns) > 0 && patterns[0].Kind != "core" && patterns[0].Kind != "contrast" && !sameRun:
		l.cursor, l.moved = 0, false
	}
	l.cursor = max(0, min(l.cursor, len(patterns)-1))
}

// Seek selects a pattern, and reports whether it is there.
func (l *List) Seek(p *miners.Pattern) bool {
	for i := range l.patterns {
		if Same(&l.patterns[i], p) {
			l.cursor, l.moved = i, true
			return true
		}
	}
	return false
}

// Cursor is the index of the selected pattern.
func (l *List) Cursor() int { return l.cursor }

// Selected is the pattern under the cursor, or nil.
func (l *List) Selected() *miners.Pattern {
	if l.cursor >= len(l.patterns) {
		return nil
	}
	return &l.patterns[l.cursor]
}

// Key moves the cursor.
func (l *List) Key(key string) bool {
	by, known := canvas.Stride(key, l.page, len(l.patterns))
	if known {
		l.move(by)
	}
	return known
}

func (l *List) move(by int) {
	l.cursor = max(0, min(l.cursor+by, len(l.patterns)-1))
	l.moved = true
}

// Lines is the height that would show everything, up to most.
func (l *List) Lines(most int) int {
	lines := 1
	for i := 0; i < len(l.patterns) && lines < most; i++ {
		lines += l.linesOf(i, 0, true)
	}
	return min(lines, most)
}

// opensGroup reports whether a base's heading stands above pattern i when top is the first in sight.
func (l *List) opensGroup(i, top int) bool {
	p := &l.patterns[i]
	return len(p.Links) > 0 && (i == top || !sameShape(p.Shape, l.patterns[i-1].Shape))
}

func (l *List) linesOf(i, top int, roomy bool) int {
	lines := 1
	if l.opensGroup(i, top) {
		lines++
	}
	if links := len(l.patterns[i].Links); links > 1 || roomy && links == 0 {
		lines++
	}
	return lines
}

// scroll moves top as little as it takes to show the cursor.
func (l *List) scroll(height int, roomy bool) {
	l.top = max(0, l.cursor-height, min(l.top, l.cursor, len(l.patterns)-height/3))
	for ; l.top < l.cursor; l.top++ {
		lines := 0
		for i := l.top; i <= l.cursor; i++ {
			lines += l.linesOf(i, l.top, roomy)
		}
		if lines <= height {
			break
		}
	}
}

// Draw lists the patterns under a line of headings. pinned says which get a star.
func (l *List) Draw(v canvas.View, focused bool, pinned func(*miners.Pattern) bool) {
	if len(l.patterns) == 0 {
		return
	}
	drawHeadings(v.Row(0), &l.patterns[0])
	v = v.Below(1)
	v.OnWheel(l.move)
	roomy := v.H >= min(2*len(l.patterns), 10)
	l.scroll(v.H, roomy)
	y, i := 0, l.top
	for ; i < len(l.patterns) && y < v.H; i++ {
		p, at := &l.patterns[i], i
		entry := v.Sub(0, y, v.W, l.linesOf(i, l.top, roomy))
		y += entry.H
		if l.opensGroup(i, l.top) {
			entry.Line(1, 0, Base(p.Shape), v.Theme.Core)
			entry = entry.Below(1)
		}
		drawRow(entry, l.patterns, i)
		entry.OnClick(func(int, int) { l.move(at - l.cursor) })
		switch {
		case pinned(p):
			entry.Text(0, 0, "★", v.Theme.Seed)
		case i == l.cursor && v.Theme.Mono:
			entry.Text(0, 0, "▸", v.Theme.Accent)
		}
		if i == l.cursor && (focused || !v.Theme.Mono) {
			entry.Highlight()
		}
	}
	l.page = i - l.top
	if l.page > 0 && l.page < len(l.patterns) {
		v.Scrollbar(l.top*v.H/l.page, len(l.patterns)*v.H/l.page)
	}
}
