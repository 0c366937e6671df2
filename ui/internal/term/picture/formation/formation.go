// Package formation draws a link formation pattern: its base with the new
// links, the base's correlation and contrast sets, and real occurrences.
package formation

import (
	"chiaro/miners"
	"chiaro/ui/internal/term/canvas"
	"chiaro/ui/internal/term/picture"
	"chiaro/ui/internal/term/picture/figure"
	"chiaro/ui/internal/term/picture/occurrences"
	"chiaro/ui/internal/term/picture/trim"
	"chiaro/ui/internal/term/plot"
)

const (
	wide            = 76 // from this width, the base's links are listed beside the figure
	printedExamples = 5
)

// Model is the picture.
type Model struct {
	pattern     *miners.Pattern
	figure      *figure.Figure
	base        *figure.Figure // without the links; made for the sets
	occurrences *occurrences.Table
	family      family

	setsOnly  bool // the sets have the whole pane
	setsTop   int  // the first set in sight there
	setsShown int
}

// New makes the picture of a pattern that has a Shape.
func New(subject picture.Subject) *Model {
	p := subject.Pattern
	f := figure.New(p.Shape, p.Links)
	return &Model{pattern: p, figure: f, occurrences: occurrences.New(p, f), family: familyOf(subject)}
}

// Member is the node under the cursor among the occurrences.
func (m *Model) Member() *miners.Member {
	if m.setsOnly {
		return nil
	}
	return m.occurrences.Member()
}

// Key moves the cursor; m gives the sets the whole pane, and takes it back.
func (m *Model) Key(key string) (known bool) {
	switch {
	case key == "m" && m.family.maxSets() > 0:
		m.setsOnly = !m.setsOnly
		m.base = figure.New(m.pattern.Shape, nil)
		return true
	case m.setsOnly:
		m.setsTop, known = trim.Step(key, m.setsTop, m.setsShown, m.family.maxSets())
		return known
	}
	return m.occurrences.Key(key)
}

// Draw fills v.
func (m *Model) Draw(v canvas.View, focused bool) {
	if m.setsOnly {
		m.drawAllSets(v)
		return
	}
	top, sets, examples, gap := m.share(v.W, v.H)
	gallery := m.occurrences.GalleryHeight(v.W, top-m.ampleBase())
	top -= gallery
	examples += gallery
	m.drawBase(v.Sub(0, 0, v.W, top), m.occurrences.Figure(focused))
	m.drawSets(v.Sub(0, top+gap, v.W, sets), 0)
	table := v.Below(v.H - examples)
	body := m.occurrences.DrawGallery(m.examplesHeading(table), gallery)
	if m.family.maxSets() > 0 && v.W >= 40 {
		trim.Hint(table, "m", "all sets", m.Key)
	}
	dates := m.dates(v.W)
	if dates.Width == 0 && body.H > 2 {
		m.drawFollowed(body.Row(body.H - 1))
		body = body.Sub(0, 0, body.W, body.H-1)
	}
	m.occurrences.Draw(body, focused, dates)
}

// ampleBase is the height beyond which the base can spare lines.
func (m *Model) ampleBase() int {
	if m.figure.Short() {
		return 11
	}
	return 15
}

// share divides a height among the base, the sets and the occurrences.
func (m *Model) share(w, h int) (top, sets, examples, gap int) {
	if h >= 24 {
		gap = 1
	}
	examples = 2 + m.occurrences.Len()
	if m.dates(w).Width == 0 {
		examples++
	}
	top = h * 38 / 100
	if m.figure.Short() && w < wide {
		top = min(top, 5)
	}
	examples = min(examples, max(h*36/100, h-top-2*gap-m.setsHeight(w, h)))
	sets = m.setsHeight(w, h)
	if sets > h-top-examples-2*gap {
		sets = h - top - examples - 2*gap
		if sets < 2 {
			sets = 0
		}
	}
	return h - sets - examples - 2*gap, sets, examples, gap
}

// drawBase draws the figure, and beside it if there is room all the links of its base.
func (m *Model) drawBase(v canvas.View, o figure.Options) {
	if v.W >= wide && len(m.family.links.sets) > 1 {
		side := min(v.W*2/5, 56)
		m.drawLinks(v.Sub(v.W-side, 0, side, v.H))
		v = v.Sub(0, 0, v.W-side-3, v.H)
	}
	if v.H >= 8 {
		v.Heading(0, "Pattern")
		drawLegend(v.Sub(len("Pattern"), 0, v.W, 1))
		v = v.Below(1)
	}
	m.figure.Draw(v, o)
}

func drawLegend(v canvas.View) {
	x := 1
	v.Sub(0, 0, len(" --- base  --- forms after it "), 1).Fill(' ', v.Theme.Text)
	for _, entry := range []struct {
		pen  plot.Pen
		text string
	}{{figure.EdgePen(v.Theme), "base"}, {figure.LinkPen(v.Theme), "forms after it"}} {
		plot.Sample(v.Sub(x, 0, 3, 1), entry.pen)
		x = v.Text(x+4, 0, entry.text, v.Theme.Muted) + 2
	}
}

func (m *Model) printedParts() (top, examples int) {
	top = 7
	if m.figure.Short() {
		top = 3
	}
	return top, 1 + min(m.occurrences.Len(), printedExamples+1)
}

// Height is the number of lines that Print needs.
func (m *Model) Height(int) int {
	top, examples := m.printedParts()
	return top + 1 + examples
}

// Print draws the figure and the first occurrences. The sets are left to the
// list that the picture is printed in.
func (m *Model) Print(v canvas.View) {
	top, _ := m.printedParts()
	m.figure.Draw(v.Sub(0, 0, min(v.W, 76), top), figure.Options{})
	m.occurrences.Print(v.Below(top+1), m.dates(v.W))
}
