package datatab

import (
	"math"
	"slices"
	"strconv"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/ui/internal/explorer/keymap"
	"chiaro/ui/internal/term/canvas"
)

// timeline is the histogram of the times, the curve of how well each would
// split the data, and the split that the user moves along them.
type timeline struct {
	*Tab
	counts  *histogram
	scan    miners.SplitScan
	problem error

	width int
	// asked has the time behind each value that was set here, so that a second
	// nudge need not wait for the first to load.
	asked map[string]float64
}

func (l *timeline) title() string { return "Time" }

func (l *timeline) help() string {
	return "The curve is how much the structure differs before and after each time, allowing for unequal sides."
}

func (l *timeline) spell(t float64) string {
	text := l.counts.clock.Format(t)
	if l.asked == nil || len(l.asked) > 1000 {
		l.asked = map[string]float64{}
	}
	l.asked[text] = t
	return text
}

// split is where the split is, or is about to be.
func (l *timeline) split() (t float64, exists bool) {
	t, exists = l.asked[l.flags().Get("split")]
	if exists {
		return t, true
	}
	report := l.Session.Data().Report
	return report.SplitTime, report.HasSplit
}

// next is the value of split, from or to that a nudge leads to. Narrowing the
// range skips empty stretches, so that one key drops a far outlier.
func (l *timeline) next(name, value string, direction int) string {
	h := l.counts
	if h == nil {
		return value
	}
	columns := max(l.width, 40)
	t, known := l.asked[value]
	switch {
	case name == "split":
		t, known = l.split()
		if !known {
			t = (h.first + h.last) / 2
		}
		t = h.step(t, direction, columns)
		if t <= h.first || t > h.last {
			return value
		}
	case name == "from" && direction > 0:
		if !known || t < h.first {
			t = h.first
		}
		t = h.step(t, 1, columns)
		if h.gap.early {
			t = max(t, math.Floor(h.gap.to/h.unit())*h.unit())
		}
		t = max(t, math.Floor(h.nextEvent(t)/h.unit())*h.unit())
		if t >= h.last {
			return value
		}
	case name == "to" && direction < 0:
		if !known || t > h.last {
			t = h.last + h.stride(columns)*1e-6
		}
		t = h.step(t, -1, columns)
		if h.gap.strays > 0 && !h.gap.early {
			t = min(t, h.gap.to)
		}
		t = min(t, h.step(h.previousEvent(t)+(h.last-h.first)/fineBins, 1, columns))
		if t <= h.first {
			return value
		}
	default:
		return ""
	}
	return l.spell(t)
}

func (l *timeline) keys() keymap.Map {
	return keymap.Map{
		keymap.Sideways(func(direction int) { l.nudge("split", direction) }).
			Listed(keymap.DataTab, "move the split").
			Hinted(keymap.Local, "move the split"),
		keymap.New("enter", "down").Do(func() { l.jump(1) }).
			Listed(keymap.DataTab, "jump to the next peak").
			Hinted(keymap.Local, "next peak"),
		keymap.New("up").Do(func() { l.jump(-1) }),
		keymap.New("[").Do(func() { l.nudge("from", 1) }).Labelled("[ ]", "[").
			Listed(keymap.DataTab, "trim the start or the end of the times").
			Hinted(keymap.Local, "trim start"),
		keymap.New("]").Do(func() { l.nudge("to", -1) }).Hinted(keymap.Local, "trim end"),
		keymap.New("backspace", "delete").Do(l.reset),
	}
}

func (l *timeline) nudge(name string, direction int) {
	value := l.flags().Get(name)
	if next := l.next(name, value, direction); next != value {
		l.move(name, next)
	}
}

func (l *timeline) reset() { l.Session.SetFlags(miners.Values{"from": nil, "to": nil, "split": nil}) }

func (l *timeline) move(name, value string) {
	if name == "split" && !l.cuttable() {
		l.Stack.Warn("The two inputs are A and B, so there is no split to move.")
		return
	}
	l.Session.SetFlags(miners.Values{name: {value}})
}

func (l *timeline) peak() int {
	t, exists := l.split()
	return slices.IndexFunc(l.scan.Best, func(s miners.Split) bool { return exists && s.Time == t })
}

// jump goes to the best peak, and from one peak to the next.
func (l *timeline) jump(direction int) {
	peaks := l.scan.Best
	if l.problem != nil {
		l.Stack.Fail(l.problem)
	}
	if len(peaks) == 0 {
		return
	}
	at := 0
	if current := l.peak(); current >= 0 {
		at = (current + direction + len(peaks)) % len(peaks)
	}
	l.move("split", l.spell(peaks[at].Time))
}

func (l *timeline) draw(v canvas.View, _ bool) {
	h := l.counts
	v = v.Inset(1, 0)
	if h == nil || v.W < 10 || v.H < 5 {
		return
	}
	l.width = v.W
	plot := v.Sub(0, 1, v.W, v.H-3)
	plot.OnClick(func(x, _ int) {
		if t := h.step(h.first+(h.last-h.first)*float64(x)/float64(v.W), 1, v.W); t > h.first && t <= h.last {
			l.move("split", l.spell(t))
		}
	})
	split, cut := l.split()
	marker := h.place(split, v.W)
	counts := h.columns(v.W)
	bars := plot.Below(plot.H / 2)
	tallest := slices.Max(counts)
	for x, count := range counts {
		style := v.Theme.Muted
		if cut && x < marker != l.Session.Data().Report.Cut.Swap {
			style.Fg = canvas.Mix(v.Theme.Loss.Fg, v.Theme.Page.Bg, 0.35)
		} else if cut {
			style.Fg = canvas.Mix(v.Theme.Gain.Fg, v.Theme.Page.Bg, 0.35)
		}
		bars.Column(x, float64(count)/float64(tallest), style)
	}
	if cut {
		plot.Sub(marker, 0, 1, plot.H).Fill('│', v.Theme.Strong)
	}
	l.drawCurve(plot.Sub(0, 0, v.W, plot.H-bars.H))
	l.drawGap(plot)
	l.drawAxis(v.Row(v.H-2), marker, cut)
	l.drawPeaks(v.Row(v.H - 1))

	x := v.Text(v.Text(0, 0, "•", v.Theme.Accent)+1, 0, "change of structure", v.Theme.Muted)
	v.Line(v.Text(x+2, 0, "▆", v.Theme.Muted)+1, 0, "rows, up to "+words.Count(tallest), v.Theme.Muted)
}

// drawGap offers to drop the strays that squeeze the rest of the times together.
func (l *timeline) drawGap(v canvas.View) {
	h := l.counts
	if h.gap.strays == 0 {
		return
	}
	side := "after"
	key := "]"
	if h.gap.early {
		side = "before"
		key = "["
	}
	from := h.place(h.gap.from, v.W) + 2
	v = v.Sub(from, v.H/2-1, h.place(h.gap.to, v.W)-from-1, 2)
	v.Center(0, words.Plural(h.gap.strays, "row")+" far "+side+" the rest", v.Theme.Warning)
	v.Center(1, "press "+key+" to trim", v.Theme.Muted)
	v.OnClick(func(int, int) { l.Stack.Dispatch(l.keys(), key) })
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

func (l *timeline) drawAxis(v canvas.View, marker int, cut bool) {
	first := l.counts.short(l.counts.first)
	last := l.counts.short(l.counts.last)
	from := v.W
	to := 0
	if split, _ := l.split(); cut {
		label := "A ◂ " + l.counts.clock.Format(split) + " ▸ B"
		if l.Session.Data().Report.Cut.Swap {
			label = "B" + label[1:len(label)-1] + "A"
		}
		from = max(0, min(marker-canvas.Width(label)/2, v.W-canvas.Width(label)))
		to = v.Text(from, 0, label, v.Theme.Strong)
	}
	if len(first) < from {
		v.Text(0, 0, first, v.Theme.Muted)
	}
	if to < v.W-len(last) {
		v.Right(v.W, 0, last, v.Theme.Muted)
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
		v.Sub(x+2, 0, end-x-2, 1).OnClick(func(int, int) { l.move("split", l.spell(peak.Time)) })
		x = end
	}
}
