// Package rhythm draws a dynamic pattern: its shape, when each edge is on,
// and its occurrences on a timeline.
package rhythm

import (
	"slices"
	"strconv"
	"strings"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/ui/internal/term/canvas"
	"chiaro/ui/internal/term/picture"
	"chiaro/ui/internal/term/picture/figure"
	"chiaro/ui/internal/term/picture/occurrences"
	"chiaro/ui/internal/term/picture/trim"
)

const printedExamples = 5

// Model is the picture.
type Model struct {
	pattern     *miners.Pattern
	figure      *figure.Figure
	occurrences *occurrences.Table
	edges       []miners.ShapeEdge // by strip
	steps       int                // of the rhythm

	stripsOnly bool // the strips have the whole pane, and show every step
	stripsTop  int
	stripLines int // that can be scrolled to
	page       int
}

// New makes the picture of a pattern that has a Shape.
func New(subject picture.Subject) *Model {
	p := subject.Pattern
	m := &Model{pattern: p, figure: figure.New(p.Shape, nil), steps: 1}
	// In the order in which they first come on, a hand-over reads as a staircase.
	m.edges = slices.Clone(p.Shape.Edges)
	slices.SortStableFunc(m.edges, func(a, b miners.ShapeEdge) int { return strings.Compare(b.States, a.States) })
	m.occurrences = occurrences.New(p, m.figure)
	for _, e := range p.Shape.Edges {
		m.steps = max(m.steps, len(e.States))
	}
	return m
}

func isOn(e miners.ShapeEdge, step int) bool { return step < len(e.States) && e.States[step] == '1' }

// Member is the node under the cursor among the occurrences.
func (m *Model) Member() *miners.Member {
	if m.stripsOnly {
		return nil
	}
	return m.occurrences.Member()
}

// Key moves the cursor; m and z give the strips the whole pane, and take it back.
func (m *Model) Key(key string) (known bool) {
	switch {
	case key == "m" || key == "z":
		m.stripsOnly = !m.stripsOnly
		return true
	case m.stripsOnly:
		m.stripsTop, known = trim.Step(key, m.stripsTop, m.page, m.stripLines)
		return known
	}
	return m.occurrences.Key(key)
}

// Draw fills v.
func (m *Model) Draw(v canvas.View, focused bool) {
	if m.stripsOnly {
		m.drawEveryStep(v)
		return
	}
	timeline := m.timeline(v.W)
	top, film, examples := m.share(v.W, v.H, timeline.Width > 0)
	gallery := 0
	if ample := 5 + 2*len(m.edges); m.figure.Short() && top > ample {
		gallery = m.occurrences.GalleryHeight(v.W, top-ample)
		top, examples = ample, examples+top-ample
	}
	strips, whole := m.drawShape(v.Sub(0, 0, v.W, top), m.occurrences.Figure(focused))
	if !whole {
		trim.Hint(strips, "m", "all", m.Key)
	}
	if film > 0 {
		m.drawFilm(v.Sub(0, top+1, v.W, film-1))
	}
	body := trim.Heading(v.Below(v.H-examples), "Occurrences", words.Count(m.occurrences.Len()))
	body = m.occurrences.DrawGallery(body, gallery)
	if timeline.Width == 0 && body.H > 2 {
		m.drawOneTimeline(body.Row(body.H - 1))
		body = body.Sub(0, 0, body.W, body.H-1)
	}
	m.occurrences.Draw(body, focused, timeline)
}

// share divides a height among the shape, the film and the occurrences.
func (m *Model) share(w, h int, timelineInRows bool) (top, film, examples int) {
	const heightForGap, leastTop, leastFilm, leastFrames = 22, 7, 8, 3
	mostTop, usualPart := h*3/5, h*3/10
	gap := min(h/heightForGap, 1)
	examples = 2 + m.occurrences.Len()
	if !timelineInRows {
		examples++
	}
	top = min(max(len(m.edges)+2, h/3, leastTop), mostTop)
	if m.figure.Short() { // it needs few lines, and its strips say all that a film would
		top = min(top, len(m.edges)+3)
	} else if spare := h - top - gap - min(examples, usualPart); spare >= leastFilm && m.steps > 1 &&
		w >= min(m.steps, leastFrames)*m.frameWidth() {
		film = min(spare, 2+usualPart)
	}
	examples = min(examples, h-top-film-gap)
	return h - film - examples - gap, film, examples
}

// drawShape puts the figure beside the strips. It returns the view of the
// strips, and whether they show every edge and step.
func (m *Model) drawShape(v canvas.View, o figure.Options) (strips canvas.View, whole bool) {
	least, most := v.W*2/5, v.W*3/5
	allSteps := 5 + 2*m.steps
	besideFigure := max(v.W/2, v.W-2-m.figure.LeastWidth())
	width := max(least, min(most, allSteps, besideFigure))
	if v.W >= 80 {
		width = max(width, v.W/2-2)
	}
	shape := v.Sub(0, 0, v.W-width-2, v.H)
	if v.H >= 12 {
		shape = trim.Heading(shape, "Shape", "")
	}
	m.figure.Draw(shape, o)
	strips = v.Sub(v.W-width, 0, width, v.H)
	return strips, m.drawStrips(trim.Heading(strips, "Rhythm", words.Plural(m.steps, "step")))
}

// frameWidth is the least for a frame of the film.
func (m *Model) frameWidth() int { return max(14, m.figure.LeastWidth()*2/3+3) }

// drawFilm draws the shape at each step, with the edges that are on in bold.
// Steps that repeat the one before share its frame.
func (m *Model) drawFilm(v canvas.View) {
	starts := []int{0}
	for step := 1; step < m.steps; step++ {
		if slices.ContainsFunc(m.edges, func(e miners.ShapeEdge) bool { return isOn(e, step) != isOn(e, step-1) }) {
			starts = append(starts, step)
		}
	}
	count := min(len(starts), v.W/m.frameWidth())
	remark := ""
	if count < len(starts) {
		remark = "the first " + words.Count(count) + " of " + words.Plural(len(starts), "phase")
	}
	v = trim.Heading(v, "Step by step", remark)
	starts = append(starts, m.steps)
	width := min(v.W/count, 5*v.H)
	for i, step := range starts[:count] {
		frame := v.Sub(i*width, 0, width-min(1, width/20), v.H)
		title := strconv.Itoa(step + 1)
		if starts[i+1] > step+1 {
			title += " to " + strconv.Itoa(starts[i+1])
		}
		frame.Frame("╭╮╰╯", v.Theme.Border)
		frame.Text(1, 0, " "+title+" ", v.Theme.Muted)
		m.figure.Draw(frame.Inset(1, 1), figure.Options{
			Bare: true,
			On:   func(e miners.ShapeEdge) bool { return isOn(e, step) },
		})
	}
}

func (m *Model) printedTop() int {
	if m.figure.Short() {
		return 2 + len(m.edges)
	}
	return max(7, 2+len(m.edges))
}

// Height is the number of lines that Print needs.
func (m *Model) Height(int) int {
	return m.printedTop() + 2 + min(m.occurrences.Len(), printedExamples+1)
}

// Print draws the shape, the strips and the first occurrences.
func (m *Model) Print(v canvas.View) {
	m.drawShape(v.Sub(0, 0, v.W, m.printedTop()), figure.Options{})
	m.occurrences.Print(v.Below(m.printedTop()+1), m.timeline(v.W))
}
