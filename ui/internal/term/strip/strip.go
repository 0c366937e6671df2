// Package strip draws a history as bars, step by step, with A and B marked.
package strip

import (
	"bytes"
	"math"

	"chiaro/miners/graph"
	"chiaro/themes"
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/term/canvas"
)

// widestStep keeps a history of a few steps from becoming slabs.
const widestStep = 6

// Width is how much of room a history takes.
func Width(h *present.History, room int) int { return h.Places(room, widestStep) }

// Style is the colour of a side.
func Style(side byte, theme *themes.Theme) themes.Style {
	switch side {
	case graph.InA:
		return themes.Style{Fg: theme.Loss.Fg}
	case graph.InB:
		return themes.Style{Fg: theme.Gain.Fg}
	case graph.InBoth:
		return theme.Text
	}
	return theme.Muted
}

// Bars fills v with weights, scaled to the tallest of them.
func Bars(v canvas.View, h *present.History, weights []float64) {
	columns := h.Columns(weights, Width(h, v.W))
	Columns(v, columns, present.Tallest(columns))
}

// Columns draws bars up to tallest. A weight below 0 has a minus in place of a bar's foot.
func Columns(v canvas.View, columns []present.Column, tallest float64) {
	for x, c := range columns {
		style := Style(c.Side, v.Theme)
		switch {
		case c.Weight > 0:
			v.Column(x, c.Weight/tallest, style)
		case c.Weight < 0:
			v.Column(x, -c.Weight/tallest, v.Theme.Warning)
			v.Set(x, v.H-1, negativeMark(math.Abs(c.Weight)/tallest), v.Theme.Warning)
		case c.Side != graph.InNeither:
			v.Set(x, v.H-1, '·', style)
		}
	}
}

func negativeMark(share float64) rune {
	if share > 0.5 {
		return '▼'
	}
	return '▾'
}

// Axis is the Rule of a history.
func Axis(v canvas.View, h *present.History) {
	var sides []byte
	for _, c := range h.Columns(h.Total, Width(h, v.W)) {
		sides = append(sides, c.Side)
	}
	Rule(v, sides, h.Labels[0], h.Labels[h.Len()-1])
}

// Rule is one line that is heavy along A and B and carries their letters, with the
// names of its two ends where they hide no letter. It has a cell for each of sides.
func Rule(v canvas.View, sides []byte, first, last string) {
	for x, side := range sides {
		if side == graph.InNeither {
			v.Set(x, 0, '─', v.Theme.Border)
		} else {
			v.Set(x, 0, '━', Style(side, v.Theme))
		}
	}
	first, last = first+" ", " "+last
	from, to := canvas.Width(first), len(sides)-canvas.Width(last)
	a, b := letterAt(sides, graph.InA, from, to), letterAt(sides, graph.InB, from, to)
	if a == b && a >= 0 {
		b = min(b+1, len(sides)-1)
		a = b - 1
	}
	hides := func(from, to int) bool { return a >= from && a < to || b >= from && b < to }
	if from < to && !hides(0, from) {
		v.Text(0, 0, first, v.Theme.Muted)
	}
	if from < to && !hides(to, len(sides)) {
		v.Text(to, 0, last, v.Theme.Muted)
	}
	v.Set(a, 0, 'A', bold(Style(graph.InA, v.Theme)))
	v.Set(b, 0, 'B', bold(Style(graph.InB, v.Theme)))
}

func bold(style themes.Style) themes.Style {
	style.Bold = true
	return style
}

// letterAt is the cell for a side's letter, or -1: the middle of its first stretch,
// moved between from and to if the stretch reaches there.
func letterAt(sides []byte, side byte, from, to int) int {
	start := bytes.IndexByte(sides, side)
	if start < 0 {
		start = bytes.IndexByte(sides, graph.InBoth)
	}
	if start < 0 {
		return -1
	}
	end := start
	for end+1 < len(sides) && sides[end+1] == sides[start] {
		end++
	}
	between := max(from, min((start+end)/2, to-1))
	return max(start, min(between, end))
}

// Draw fills v with the whole of a history.
func Draw(v canvas.View, h *present.History) { Named(v, h, present.Strip{Weights: h.Total}) }

// Named fills v with strips above one axis. Each has its name before it and, where
// there is room, its peak after it.
func Named(v canvas.View, h *present.History, strips ...present.Strip) {
	const widestName, leastBars = 28, 36
	names := 0
	if strips[0].Name != "" {
		names = min(widestName, v.W/4) + 1
	}
	room := v.W - names
	peaks := len("peak 1,000 at ") + canvas.Width(h.Labels[0]) + 2
	if names == 0 { // it stays as it is while the cursor moves, so it needs no spare room
		peaks = canvas.Width(h.Peak(strips[0].Weights)) + 2
	}
	if room-peaks >= min(leastBars, h.Len()) {
		room -= peaks
	}
	width := Width(h, room)
	lines := (v.H - 1) / len(strips)
	for i, s := range strips {
		row := v.Sub(0, i*lines, v.W, lines)
		row.Right(names-1, lines-1, canvas.Fit(s.Name, names-1), v.Theme.Text)
		Bars(row.Sub(names, 0, width, lines), h, s.Weights)
		if peak := h.Peak(s.Weights); names+width+2+canvas.Width(peak) <= v.W {
			row.Text(names+width+2, lines-1, peak, v.Theme.Muted)
		}
	}
	Axis(v.Sub(names, lines*len(strips), width, 1), h)
}
