package heatmap

import (
	"fmt"
	"math"
	"slices"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/term/canvas"
	"chiaro/ui/internal/term/picture/trim"
)

// drawLegends puts one scale under A and B, and one under their difference.
func (m *Model) drawLegends(v canvas.View, p plan, at *cursor) {
	const least = 26
	hasPosition := at != nil && m.cells.window.Dy() < p.down.cells // which takes the room under the names
	if m.flips && !hasPosition && p.down.per == 1 && slices.Contains(p.sheets, sheetChange) {
		legend := present.FlipMark + " " + present.FlipLegend
		x := max(0, min(p.margin, p.sheetX(0)-len(legend)-1))
		first := v.Text(x, 0, legend, v.Theme.Muted) + 1
		v = v.Sub(first, 0, v.W-first, 1)
		p.margin -= first
	}
	if len(p.sheets) == 1 {
		width := min(v.W, max(p.width, least))
		m.drawLegend(v.Sub(max(0, min(p.sheetX(0), v.W-width)), 0, width, 1), p.sheets[0])
		return
	}
	end := p.sheetX(2) + p.width
	start := min(p.sheetX(2), end-min(least-6, v.W/2))
	m.drawLegend(v.Sub(start, 0, end-start, 1), sheetChange)
	from := max(0, min(p.sheetX(0), start-gap-least))
	if hasPosition {
		from = min(p.sheetX(0), start-gap)
	}
	m.drawLegend(v.Sub(from, 0, start-gap-from, 1), sheetA)
	if p.down.per > 1 && from > 10 {
		v.Right(from-1, 0, "cell mean", v.Theme.Muted)
	}
}

func (m *Model) drawLegend(v canvas.View, s sheet) {
	end := m.cells.end(s)
	if end == 0 {
		v.Line(0, 0, [...]string{"no edges", "no edges", "no change"}[s], v.Theme.Muted)
		return
	}
	s = m.ramp(s)
	// The ends are rounded until they leave room for a ramp between them.
	const leastRamp, widestRamp = 2, 64
	room := v.W - leastRamp - len("  ")
	low := "0"
	high := words.Within(end, room-len(low))
	lowest := 0.0
	if s == sheetChange {
		low = words.SignedWithin(-end, room/2)
		high = words.SignedWithin(end, room/2)
		lowest = -1
	}
	if high == "" {
		return
	}
	x := v.Text(0, 0, low, v.Theme.Muted) + 1
	ramp := v.Sub(x, 0, min(v.W-x-canvas.Width(high)-1, widestRamp), 1)
	v.Text(x+ramp.W+1, 0, high, v.Theme.Muted)
	for i := range ramp.W {
		level := lowest + (1-lowest)*float64(i)/float64(max(1, ramp.W-1))
		if math.Abs(level)*float64(ramp.W-1) <= 1 && s == sheetChange {
			level = 0
		}
		swatch(ramp, i, 0, true, s, level)
	}
	// The scale is not linear, and the value at its middle says so.
	if middle := words.Number(end / 4); s != sheetChange && ramp.W >= len(middle)+12 {
		x := (ramp.W - len(middle)) / 2
		for i, digit := range middle {
			ramp.Set(x+i, 0, digit, canvas.On(colorFor(v.Theme, s, float64(x+i)/float64(ramp.W-1))))
		}
	}
}

// drawReadout spells out the cursor's cell.
func (m *Model) drawReadout(v canvas.View, p plan) {
	column, row := p.across.cellOf(m.column), p.down.cellOf(m.row)
	w := m.cells.at(column, row)
	first := cellName(p.down, m.row, m.member(m.row))
	second := cellName(p.across, m.column, m.columnMember(m.column))
	values := fmt.Sprintf("A %s  B %s", words.Number(w.a), words.Number(w.b))
	change := words.Signed(w.b - w.a)
	switch {
	case m.cells.pairs(column, row) == 0:
		second = ""
		w = m.totals(m.rows.Order[m.row])
		values = fmt.Sprintf("in this set: A %s  B %s", words.Number(w.a), words.Number(w.b))
		change = words.Signed(w.b - w.a)
	case w == weights{}:
		values = "no edge"
		change = ""
	case p.down.per > 1:
		values = "mean " + values
	case m.cells.flipped(w):
		change += " " + present.FlipLegend
	}
	if !m.subject.Paired() && change != "" {
		values = "weight " + words.Number(w.a)
		change = ""
	}
	room := v.W - canvas.Width(values) - canvas.Width(change) - 5
	if second != "" {
		room -= 3
		first = canvas.Fit(first, max(room/2, room-canvas.Width(second)))
		first += present.Joint(m.subject.Pattern) + canvas.Fit(second, room-canvas.Width(first))
	} else {
		first = canvas.Fit(first, room)
	}
	style := v.Theme.Gain
	if w.b < w.a {
		style = v.Theme.Loss
	}
	style.Bold = true
	x := max(0, min(p.margin, v.W-canvas.Width(first+values+change)-5))
	x = v.Text(x, 0, first, v.Theme.Strong)
	x = v.Text(x+3, 0, values, v.Theme.Text)
	x = v.Text(x+2, 0, change, style)
	if hint := m.zoomHint(p); hint != "" && x+len(hint)+4 <= v.W {
		trim.Hint(v, "z", hint, m.Key)
	}
}

func (m *Model) zoomHint(p plan) string {
	switch {
	case m.whole:
		return "single nodes"
	case m.zoom > 0 && p.closest:
		return "whole map"
	case m.zoom > 0 || p.scrolls || p.across.size() == 1:
		return "zoom in"
	}
	return ""
}

func cellName(a axis, position int, member *miners.Member) string {
	from, to := a.span(a.cellOf(position))
	if to-from > 1 {
		return fmt.Sprintf("%s & %d more", member.Label(), to-from-1)
	}
	return member.Label()
}

// totals adds up a member's edges within the pattern.
func (m *Model) totals(member int32) (sum weights) {
	for _, e := range m.subject.Pattern.Edges {
		if e.Source == member || e.Target == member {
			sum.a, sum.b = sum.a+e.A, sum.b+e.B
		}
	}
	return sum
}
