package overview

import (
	"slices"
	"strings"

	"chiaro/internal/words"
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/term/canvas"
	"chiaro/ui/internal/term/picture/dots"
)

// testKinds are the lists that an overview of subjects or samples puts first.
var testKinds = []int{int(present.Components), int(present.ChangedTies)}

// testWidths are those of the statistic, or of a component's ties, and of p.
type testWidths struct{ statistic, nodes, p int }

func (w *testWidths) measure(row present.ChangeRow) {
	if row.Test != nil {
		w.statistic = max(w.statistic, canvas.Width(present.Statistic(row.Test.T)))
	}
	if c := row.Component; c != nil {
		w.statistic = max(w.statistic, canvas.Width(words.Plural(len(c.Ties), "tie")))
		w.nodes = max(w.nodes, canvas.Width(words.Plural(len(c.Members), "node")))
	}
	if p := row.TestP(); p > 0 {
		w.p = max(w.p, canvas.Width(" p "+words.Number(p)))
	}
}

// drawTested writes a tie with its statistic, or a component with its size, and then p.
// What chance could give is dim.
func (c *columns) drawTested(v canvas.View, row present.ChangeRow) {
	const leastLabel = 24
	w := c.tests
	figures := w.statistic + w.p + 1
	weights := w.nodes + 2
	if row.Test != nil {
		figures += len(" t")
		weights = c.a + canvas.Width(arrow) + c.b + 2
	}
	if v.W-figures-weights < min(c.label, leastLabel) {
		weights = 0
	}
	x := min(v.W-figures-weights, c.label+1)
	c.drawLabel(v.Sub(0, 0, x, 1), row)
	x += weights
	if row.Test != nil {
		style := v.Theme.Gain
		if row.Test.T < 0 {
			style = v.Theme.Loss
		}
		if weights > 0 {
			at := v.Right(x-c.b-1, 0, arrow, v.Theme.Muted)
			v.Right(at, 0, words.Within(row.A, c.a), v.Theme.Muted)
			v.Right(x-1, 0, words.Within(row.B, c.b), v.Theme.Text)
		}
		v.Text(x+1, 0, c.list.Statistic, v.Theme.Muted)
		v.Right(x+figures-w.p, 0, present.Statistic(row.Test.T), style)
	} else {
		if weights > 0 {
			v.Right(x-1, 0, words.Plural(len(row.Component.Members), "node"), v.Theme.Muted)
		}
		v.Right(x+figures-w.p, 0, words.Plural(len(row.Component.Ties), "tie"), v.Theme.Text)
	}
	if p := row.TestP(); p > 0 {
		v.Text(v.Text(x+figures-w.p, 0, " p ", v.Theme.Muted), 0, words.Number(p), v.Theme.Text)
		if !present.BeatsChance(p) {
			v.Dim()
		}
	}
}

// plotted is the tie or the component whose subjects are shown: the one under a cursor.
func (m *Model) plotted() []present.Dots {
	for _, i := range slices.Insert(slices.Clone(testKinds), 0, m.lists.focus) {
		if slices.Contains(testKinds, i) && m.lists.all[i].Len > 0 {
			return m.Dots(m.lists.all[i].Row(m.lists.cursors[i].Cursor))
		}
	}
	return nil
}

// onTests reports whether the cursor is on a tie or a component that has a test.
func (m *Model) onTests() bool {
	return m.Tests != nil && !m.onMap && slices.Contains(testKinds, m.lists.focus)
}

func (m *Model) drawDots(v canvas.View) {
	drawHeading(v, m.SubjectsTitle(), m.DotsLegend(), false)
	plots := m.plotted()
	if plots == nil {
		v.Paragraph(1, "There are no values to show here.", v.Theme.Muted)
	}
	dots.Draw(v.Below(1), plots)
}

// drawStudyHead leads with the tests. The totals of two means say little, so they need a roomy window.
func (m *Model) drawStudyHead(v canvas.View, roomy bool) canvas.View {
	y, sentences := 0, m.TestSentences(m.Tester)
	if v.W < dashboardWidth {
		sentences = []string{strings.Join(sentences, " ")}
	}
	for _, sentence := range sentences {
		y = v.Paragraph(y, sentence, v.Theme.Strong)
	}
	y = v.Paragraph(y, m.Summary, v.Theme.Muted) + 1
	if !roomy {
		return v.Below(y)
	}
	totals := m.TotalRows()
	drawTotals(v.Below(y), totals, true)
	return v.Below(y + len(totals) + 2)
}

// drawStudy sets the tests and the subjects above the groups and the other lists.
func (m *Model) drawStudy(v canvas.View) {
	const leastDots, maxDots, leastForAllMaps = 40, 70, 22
	upper := v.Sub(0, 0, v.W, min(max(v.H/2, dots.Lines+1), v.H*3/5))
	width := min(max(v.W/3, leastDots), maxDots)
	m.lists.drawColumns(upper.Sub(0, 0, v.W-width-gutter, upper.H), [][]int{testKinds})
	m.drawDots(upper.Sub(v.W-width, 0, width, upper.H))
	lower := v.Below(upper.H + 1)
	others := [][]int{
		{int(present.Movers)}, {int(present.Risers), int(present.Fallers)}, {int(present.Arrived), int(present.Left)},
	}
	if lower.H >= leastForAllMaps {
		room := lower.H * 2 / 3
		used := m.maps.draw(lower.Sub(0, 0, v.W, room), room-mapLines-1, true)
		m.lists.drawColumns(lower.Below(used+1), others)
		return
	}
	left := lower.Sub(0, 0, max(v.W/3, leastDots), lower.H)
	m.maps.draw(left, lower.H-mapLines, false)
	m.lists.drawColumns(lower.Sub(left.W+gutter, 0, v.W-left.W-gutter, lower.H), others)
}

// drawZoomedTests keeps the subjects beside the list, where there is room.
func (m *Model) drawZoomedTests(v canvas.View) {
	if v.W < dashboardWidth {
		m.lists.draw(v, m.lists.focus)
		return
	}
	width := v.W / 3
	m.lists.draw(v.Sub(0, 0, v.W-width-gutter, v.H), m.lists.focus)
	m.drawDots(v.Sub(v.W-width, 0, width, v.H))
}

// printTests writes the components and the ties, each with the subjects of the first.
func printTests(o present.Overview, lists []present.ChangeList, page Page) {
	blank := func() { page.Emit(1, func(canvas.View) {}) }
	for _, kind := range testKinds {
		list := lists[kind]
		if list.Len == 0 {
			continue
		}
		blank()
		printLists(o, []present.ChangeList{list}, page.Emit)
		if plots := o.Dots(list.Row(0)); page.Maps && plots != nil {
			blank()
			page.Emit(dots.Lines+1, func(v canvas.View) {
				drawHeading(v, o.SubjectsTitle()+" of the first", o.DotsLegend(), false)
				dots.Draw(v.Below(1), plots)
			})
		}
	}
}
