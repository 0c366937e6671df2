// Package patterns is the list of a result's patterns, which keeps its place
// while more stream in.
package patterns

import (
	"strconv"
	"strings"

	"chiaro/miners"
	"chiaro/themes"
	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/term/canvas"
)

// List is a cursor in a result.
type List struct {
	found       *finding.Finding    // nil before the first result
	patterns    []miners.Pattern    // its patterns
	rows        map[int]present.Row // those that were drawn; ranking a large set takes too long for each frame
	shapes      shapeNames
	cursor, top int
	page        int
	moved       bool // by the user, since the last new result
}

// Show replaces the result, which may be nil. If it is more of the same run, a cursor
// that the user moved stays on its pattern; otherwise it keeps its rank.
func (l *List) Show(f *finding.Finding, sameRun bool) {
	selected := l.Selected()
	onBackdrop := selected != nil && l.moved && l.view(l.cursor).Backdrop()
	rank := -1
	if selected != nil {
		rank = l.view(l.cursor).Rank
	}
	l.found = f
	l.patterns = nil
	l.rows = map[int]present.Row{}
	if f != nil {
		l.patterns = f.Result.Patterns
	}
	l.shapes = shapeNames{patterns: l.patterns, width: l.shapes.width}
	switch {
	case len(l.patterns) == 0:
	case sameRun && l.moved && selected != nil && l.Seek(selected):
	case present.For(f.Miner).KeepsRank && rank > 0: // a backdrop may have come or gone
		l.cursor = present.Lead(f) + rank - 1
	case present.Lead(f) > 0 && !onBackdrop:
		l.cursor = max(l.cursor, present.Lead(f))
	case !present.For(f.Miner).KeepsRank && !sameRun:
		l.cursor = 0
		l.moved = false
	}
	l.cursor = max(0, min(l.cursor, len(l.patterns)-1))
}

// Follow is Show for a result that a slide has brought. The selection keeps its rank
// where that means something, and else goes to the pattern with most of its nodes.
func (l *List) Follow(f *finding.Finding) {
	selected, cursor := l.Selected(), l.cursor
	l.Show(f, false)
	if selected == nil || len(l.patterns) == 0 || present.For(f.Miner).KeepsRank {
		return
	}
	l.cursor = min(cursor, len(l.patterns)-1)
	if !l.Seek(selected) {
		l.cursor = present.Closest(selected, l.patterns, l.cursor)
	}
	l.moved = true
}

func (l *List) view(i int) present.View { return present.Of(l.found, i) }

func (l *List) row(i int) present.Row {
	row, known := l.rows[i]
	if !known {
		row = l.view(i).Row()
		l.rows[i] = row
	}
	return row
}

// Seek selects a pattern, and reports whether it is there.
func (l *List) Seek(p *miners.Pattern) bool {
	for i := range l.patterns {
		if present.Same(&l.patterns[i], p) {
			l.cursor = i
			l.moved = true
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
	base := l.view(i).Base()
	return base != nil && (i == top || !present.SameShape(base, l.view(i-1).Base()))
}

func (l *List) linesOf(i, top int, roomy bool) int {
	view := l.view(i)
	lines := 1
	switch {
	case !view.OneGroup():
		_, below := l.spell(i)
		lines += len(below)
	case roomy:
		lines++
	}
	if l.opensGroup(i, top) {
		lines += len(l.shapes.of(view.Base()))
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
	drawHeadings(v.Row(0), l.view(0))
	l.shapes.resize(v.W - 2)
	v = v.Below(1)
	v.OnWheel(l.move)
	roomy := v.H >= min(2*len(l.patterns), 10)
	l.scroll(v.H, roomy)
	y := 0
	i := l.top
	for ; i < len(l.patterns) && y < v.H; i++ {
		p := &l.patterns[i]
		at := i
		entry := v.Sub(0, y, v.W, l.linesOf(i, l.top, roomy))
		y += entry.H
		entry = l.drawEntry(entry, i)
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

// spell is the row of a shape or of its links, and the lines under it. They leave nothing out,
// since two patterns may differ only at the end.
func (l *List) spell(i int) (row present.Row, below []string) {
	view, row := l.view(i), l.row(i)
	gist := row.Gist
	row.Gist = ""
	if room := labelRoom(view, l.shapes.width+2); canvas.Width(row.Label) > room {
		number := " " + strconv.Itoa(view.Rank)
		row.Label = canvas.Fit(strings.TrimSuffix(row.Label, number), room-len(number)) + number
	}
	switch {
	case view.OwnShape() != nil:
		return row, l.shapes.of(view.OwnShape())
	case len(view.Links) == 1 && canvas.Width(row.Label+gist) <= labelRoom(view, l.shapes.width+2):
		row.Label += gist
		return row, nil
	case l.shapes.width < 2:
		return row, []string{gist}
	}
	for _, line := range canvas.Wrap(strings.TrimSpace(gist), l.shapes.width-1) {
		below = append(below, " "+line)
	}
	return row, below
}

// drawEntry draws pattern i, and returns the part of v that is not its base's heading.
func (l *List) drawEntry(v canvas.View, i int) canvas.View {
	view := l.view(i)
	drawLines := func(v canvas.View, lines []string, style themes.Style) {
		if view.Doubtful() {
			style = v.Theme.Muted
		}
		for y, line := range lines {
			v.Line(1, y, line, style)
		}
	}
	if l.opensGroup(i, l.top) {
		heading := l.shapes.of(view.Base())
		drawLines(v, heading, v.Theme.Core)
		v = v.Below(len(heading))
	}
	if view.OneGroup() {
		drawRow(v, view, l.row(i))
	} else {
		row, below := l.spell(i)
		drawRow(v, view, row)
		drawLines(v.Below(1), below, v.Theme.Text)
	}
	if view.Doubtful() {
		v.Row(0).Dim()
	}
	return v
}
