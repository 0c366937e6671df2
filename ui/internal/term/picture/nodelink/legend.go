package nodelink

import (
	"slices"
	"strconv"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/themes"
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/term/canvas"
	"chiaro/ui/internal/term/picture/trim"
	"chiaro/ui/internal/term/plot"
)

// drawStatus spells out the node under the cursor, and says what is left out.
func (m *Model) drawStatus(line canvas.View) {
	var counts [3]int
	var a, b float64
	for _, e := range m.cursorTies() {
		counts[m.graph.changeOf(e)]++
		a, b = a+e.A, b+e.B
	}
	facts := words.Plural(len(m.cursorTies()), "tie") + " here, weight " + words.Number(a)
	if m.subject.Paired() {
		facts += " → " + words.Number(b)
	}
	mark, style := m.mark(m.cursor, line.Theme)
	line.Set(0, 0, mark, style)
	x := line.Text(2, 0, canvas.Fit(m.Member().Label(), max(line.W/3, line.W-canvas.Width(facts)-4)), line.Theme.Strong)
	x = line.Line(x+2, 0, facts, line.Theme.Text)
	if !m.subject.Paired() {
		return
	}
	for _, c := range []present.Change{present.Gained, present.Lost, present.Kept} {
		if text := words.Count(counts[c]) + " " + c.String(); counts[c] > 0 && line.W >= 76 &&
			x+2+len(text) <= line.W {
			x = line.Text(x+2, 0, text, m.pen(line.Theme, c).Style)
		}
	}
}

func (m *Model) drawLegend(line canvas.View, next string) {
	zoom := "zoom"
	if m.zoom > 0 {
		zoom = "×" + strconv.Itoa(1<<m.zoom)
	}
	// The strokes must be explained, and the keys get what is left.
	strokes := 0
	if m.subject.Paired() {
		strokes = len("---- gained ---- lost ---- kept")
	}
	if line.W >= strokes+len(" m change  z zoom") {
		line = trim.Hint(line, "z", zoom, m.Key)
	}
	if next != "" && line.W >= strokes+len(" m "+next)+1 {
		line = trim.Hint(line, "m", next, m.Key)
	}
	const sample = 4
	x := 0
	gap := 2
	if line.W < 78 {
		gap = 1
	}
	if m.subject.Paired() {
		for _, c := range []present.Change{present.Gained, present.Lost, present.Kept} {
			plot.Sample(line.Sub(x, 0, sample, 1), m.pen(line.Theme, c))
			x = line.Text(x+sample+1, 0, c.String(), line.Theme.Muted) + gap
		}
	}
	if m.subject.Pattern.Network.Signed {
		for _, text := range []string{string(negativeMark) + " negative", present.FlipMark + " " + present.FlipLegend} {
			if x+canvas.Width(text) <= line.W {
				x = line.Text(x, 0, text, line.Theme.Muted) + gap
			}
		}
	} else if text := "(within ×" + words.Number(present.ChangeFactor) + ")"; m.subject.Paired() && line.W >= 90 {
		x = line.Text(x-1, 0, text, line.Theme.Muted) + gap
	}
	m.drawRoles(line.Sub(x+min(x, 1), 0, line.W-x-1, 1))
}

// drawRoles explains the nodes' symbols, as far as they fit.
func (m *Model) drawRoles(line canvas.View) {
	theme := line.Theme
	x := m.drawModes(line)
	entries := []struct {
		mark  rune
		style themes.Style
		text  string
	}{{'◆', theme.Seed, "seed"}, {'●', theme.Core, "core"}, {'▲', theme.Gain, "gained"}, {'▼', theme.Loss, "lost"}}
	for _, entry := range entries {
		inUse := slices.ContainsFunc(m.scene.nodes, func(u int32) bool {
			mark, _ := m.mark(u, theme)
			return mark == entry.mark && (m.graph.roles || mark == '◆')
		})
		if inUse && x+2+len(entry.text) <= line.W {
			if present.Grouped(m.members()) {
				entry.style = theme.Text // colours stand for the groups
			}
			line.Set(x, 0, entry.mark, entry.style)
			x = line.Text(x+2, 0, entry.text, theme.Muted) + 2
		}
	}
}

// drawModes names two modes if both fit, and returns where the line goes on.
func (m *Model) drawModes(line canvas.View) (x int) {
	network := m.subject.Pattern.Network
	if !network.TwoMode() || canvas.Width("● "+network.Modes[0]+"  ● "+network.Modes[1]) > line.W {
		return 0
	}
	for mode, name := range network.Modes {
		style := line.Theme.Text
		style.Reverse = boxed(uint8(mode), line)
		line.Set(x, 0, '●', style)
		x = line.Text(x+2, 0, name, line.Theme.Muted) + 2
	}
	return x
}

// drawTies lists the ties of the node under the cursor; a click follows one.
func (m *Model) drawTies(v canvas.View) {
	const number = 6
	ties := m.cursorTies()
	v = trim.Heading(v, canvas.Fit(m.Member().Label(), v.W-12), words.Plural(len(ties), "tie"))
	titles := []string{"weight"}
	names := 8
	if m.subject.Paired() {
		titles = []string{"A", "B", "B−A"}
	}
	shown := len(ties)
	if shown >= v.H {
		shown = max(0, v.H-2)
		v.Line(2, shown+1, "… and "+words.Count(len(ties)-shown)+" more", v.Theme.Muted)
	}
	largest := 0.0
	for _, e := range ties[:shown] {
		names = max(names, 3+canvas.Width(m.tieName(e)))
		largest = max(largest, e.A-e.B, e.B-e.A)
	}
	names = min(names, v.W-len(titles)*number-6, 30)
	for i, title := range titles {
		v.Right(names+(i+1)*number, 0, title, v.Theme.Muted)
	}
	for y, e := range ties[:shown] {
		line := v.Row(y + 1)
		style := m.pen(v.Theme, m.graph.changeOf(e)).Style
		mark, markStyle := m.mark(present.Other(e, m.cursor), v.Theme)
		line.Set(0, 0, mark, markStyle)
		line.Text(2, 0, canvas.Fit(m.tieName(e), names-2), v.Theme.Text)
		size := max(e.A-e.B, e.B-e.A)
		x := names + len(titles)*number
		line.Right(names+number, 0, words.Within(e.A, number-1), v.Theme.Text)
		if m.subject.Paired() {
			line.Right(names+2*number, 0, words.Within(e.B, number-1), v.Theme.Text)
			line.Right(x, 0, words.SignedWithin(e.B-e.A, number-1), style)
		}
		line.Sub(x+1, 0, line.W-x-1, 1).Meter(size/largest, style)
		other := present.Other(e, m.cursor)
		line.OnClick(func(int, int) { m.cursor = other })
	}
}

// tieName is the far end of a tie of the cursor's node, with its direction.
func (m *Model) tieName(e miners.Edge) string {
	name := m.members()[present.Other(e, m.cursor)].Label()
	switch {
	case !m.subject.Pattern.Network.Directed:
		return name
	case e.Source == m.cursor:
		return "→ " + name
	}
	return "← " + name
}
