package datatab

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/miners/graph"
	"chiaro/themes"
	"chiaro/ui/internal/term/canvas"
	"chiaro/ui/internal/term/strip"
)

func (l *timeline) draw(v canvas.View, _ bool) {
	const linesBelow = 3 // the axis, the ranges and the peaks
	h := l.counts
	v = v.Inset(1, 0)
	if h == nil || v.W < 10 || v.H < 6 {
		return
	}
	l.width = v.W
	plot := v.Sub(0, 1, v.W, v.H-1-linesBelow)
	plot.OnClick(func(x, _ int) {
		if t := h.step(h.first+(h.last-h.first)*float64(x)/float64(v.W), 1, v.W); t > h.first && t <= h.last {
			l.moveTo(t)
		}
	})
	sides := l.sides(v.W)
	counts := h.columns(v.W)
	bars := plot.Below(plot.H / 2)
	tallest := slices.Max(counts)
	for x, count := range counts {
		style := strip.Style(sides[x], v.Theme)
		if sides[x] != graph.InNeither {
			style.Fg = canvas.Mix(style.Fg, v.Theme.Page.Bg, 0.35)
		}
		bars.Column(x, float64(count)/float64(tallest), style)
	}
	if split, cut := l.split(); cut && split >= h.first && split <= h.last {
		plot.Sub(h.place(split, v.W), 0, 1, plot.H-bars.H).Fill('│', v.Theme.Strong)
	}
	l.drawCurve(plot.Sub(0, 0, v.W, plot.H-bars.H))
	strip.Rule(v.Row(v.H-3), sides, h.short(h.first), h.short(h.last))
	l.drawRanges(v.Row(v.H - 2))
	l.drawPeaks(v.Row(v.H - 1))
	l.drawLegend(v.Row(0), tallest)
}

// sides has a letter of graph.History's Sides for each of n columns. A range that
// is narrower than a column still gets one.
func (l *timeline) sides(n int) []byte {
	h, data := l.counts, l.Session.Data().Data
	sides := slices.Repeat([]byte{graph.InNeither}, n)
	mark := func(r graph.Range, side byte) {
		put := func(x int) {
			if sides[x] == graph.InNeither || sides[x] == side {
				sides[x] = side
			} else {
				sides[x] = graph.InBoth
			}
		}
		marked := false
		for x := range sides {
			if l.holds(r, h.timeAt(x, n)) {
				put(x)
				marked = true
			}
		}
		if !marked && r.Layers == nil && r.From < r.To && r.From <= h.last && r.To > h.first {
			put(h.place(r.From, n))
		}
	}
	mark(data.A.Range, graph.InA)
	mark(data.B.Range, graph.InB)
	return sides
}

func (l *timeline) holds(r graph.Range, t float64) bool {
	if l.counts.whole && l.counts.clock != graph.Dates {
		t = math.Round(t)
	}
	if r.Layers != nil {
		return l.counts.clock == graph.Snapshots && r.Layers[int(t)] != r.Others
	}
	return (t >= r.From && t < r.To) != r.Others
}

// drawRanges names A and B, and says what their ends mean.
func (l *timeline) drawRanges(v canvas.View) {
	data := l.Session.Data().Data
	if !data.Paired() {
		return
	}
	remark := ""
	if data.A.Range.Layers == nil && (data.A.Range.From < data.A.Range.To || data.B.Range.From < data.B.Range.To) {
		remark = "end excluded"
	}
	room := (v.W - canvas.Width(remark) - len("A   B  ")) / 2
	x := 0
	for i, side := range []*graph.Side{&data.A, &data.B} {
		letter := [...]byte{graph.InA, graph.InB}[i]
		x = v.Text(x, 0, "AB"[i:i+1], strip.Style(letter, v.Theme)) + 1
		x = v.Text(x, 0, fitRange(side.Name, room), v.Theme.Strong) + 2
	}
	v.Right(v.W, 0, remark, v.Theme.Muted)
}

// fitRange leaves the year out of the end of a range of dates before it cuts anything.
func fitRange(name string, width int) string {
	from, to, isRange := strings.Cut(name, "..")
	const year = len("2006-")
	if isRange && canvas.Width(name) > width && len(from) > year && len(to) > year && to[year-1] == '-' {
		name = from + ".." + to[year:]
	}
	return canvas.Fit(name, width)
}

// drawLegend explains the chart, unless the room is needed to say what it leaves out.
func (l *timeline) drawLegend(v canvas.View, tallest int) {
	h, end := l.counts, v.W
	if strays := cmp.Or(h.early, h.late); strays > 0 {
		where, key := "before", "["
		if h.early == 0 {
			where, key = "after", "]"
		}
		end = v.Right(end, 0, " · "+key+" trims", v.Theme.Muted)
		end = v.Right(end, 0, words.Plural(strays, "row")+" far "+where+" this axis", v.Theme.Warning) - 2
		v.Sub(end, 0, v.W-end, 1).OnClick(func(int, int) { l.Stack.Dispatch(l.keys(), key) })
	}
	x := 0
	for _, entry := range []struct {
		mark, text string
		style      themes.Style
	}{{"•", "change of structure", v.Theme.Accent}, {"▆", "rows, up to " + words.Count(tallest), v.Theme.Muted}} {
		if x+2+canvas.Width(entry.text) <= end {
			x = v.Text(v.Text(x, 0, entry.mark, entry.style)+1, 0, entry.text, v.Theme.Muted) + 2
		}
	}
}

// drawCurve plots the split scores in braille, and numbers the best peaks.
func (l *timeline) drawCurve(v canvas.View) {
	curve := l.scan.Curve
	h := l.counts
	if len(curve) == 0 || len(l.scan.Best) == 0 || v.H < 1 {
		return
	}
	top := max(l.scan.Best[0].Score, 1e-9)
	dotOf := func(s miners.Split) (x, y int) {
		return h.place(s.Time, 2*v.W), int((1 - min(1, s.Score/top)) * float64(4*v.H-1))
	}
	dots := make([]rune, v.W*v.H)
	for i := range curve {
		x0, y0 := dotOf(curve[max(0, i-1)])
		x1, y1 := dotOf(curve[i])
		for step, steps := 0, max(1, x1-x0, y1-y0, y0-y1); step <= steps; step++ {
			x, y := x0+(x1-x0)*step/steps, y0+(y1-y0)*step/steps
			dots[y/4*v.W+x/2] |= [2][4]rune{{1, 2, 4, 64}, {8, 16, 32, 128}}[x%2][y%4]
		}
	}
	for i, bits := range dots {
		if bits != 0 {
			v.Set(i%v.W, i/v.W, '\u2800'+bits, v.Theme.Accent)
		}
	}
	for i, peak := range slices.Backward(l.scan.Best[:min(len(l.scan.Best), 3)]) {
		x, y := dotOf(peak)
		v.Text(x/2, y/4, strconv.Itoa(i+1), v.Theme.Seed)
	}
}

func (l *timeline) drawPeaks(v canvas.View) {
	switch {
	case l.problem != nil:
		v.Line(0, 0, words.Sentence(l.problem.Error()), v.Theme.Muted)
		return
	case len(l.scan.Best) == 0:
		v.Line(0, 0, "Looking for peaks…", v.Theme.Muted)
		return
	}
	x := v.Text(0, 0, "peaks", v.Theme.Muted)
	for i, peak := range l.scan.Best {
		text := l.counts.short(peak.Time) + " (" + words.Number(peak.Score) + ")"
		style := v.Theme.Text
		if x+canvas.Width(text)+4 > v.W {
			break
		}
		if i == l.peak() {
			style = v.Theme.Selected
		}
		end := v.Text(v.Text(x+2, 0, strconv.Itoa(i+1), v.Theme.Seed)+1, 0, text, style)
		v.Sub(x+2, 0, end-x-2, 1).OnClick(func(int, int) { l.moveTo(peak.Time) })
		x = end
	}
}
