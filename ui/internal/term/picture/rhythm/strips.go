package rhythm

import (
	"strconv"

	"chiaro/internal/words"
	"chiaro/ui/internal/term/canvas"
	"chiaro/ui/internal/term/picture/figure"
	"chiaro/ui/internal/term/picture/trim"
)

const widestStep = 12 // cells

// ruler spreads a run of steps over a width: several cells to a step, or
// several steps to a cell.
type ruler struct{ first, steps, cells, perCell int }

func newRuler(first, steps, width int) ruler {
	width = max(width, 1)
	return ruler{first, steps, max(1, min(width/steps, widestStep)), (steps + width - 1) / width}
}

// drawNumbers numbers as many steps as fit.
func (r ruler) drawNumbers(line canvas.View) {
	every := 1
	digits := len(strconv.Itoa(r.first + r.steps))
	for i := 0; every*r.cells < (digits+1)*r.perCell; i++ {
		every = every * [...]int{4, 5, 4}[i%3] / 2 // 2, 5, 10, 20, …
	}
	free := 0
	for step := r.first; step < r.first+r.steps; step++ {
		text := strconv.Itoa(step + 1)
		x := (step-r.first)/r.perCell*r.cells + max(0, r.cells-1-len(text))/2
		if ((step+1)%every == 0 || step == r.first) && x >= free && x+len(text) <= line.W {
			free = line.Text(x, 0, text, line.Theme.Muted) + 1
		}
	}
}

// drawStrip fills v with one edge's states. A cell that stands for several
// steps is shaded by how many are on.
func (m *Model) drawStrip(v canvas.View, r ruler, edge int) {
	for i := 0; i*r.perCell < r.steps; i++ {
		on := 0
		of := min(r.perCell, r.steps-i*r.perCell)
		for k := range of {
			if isOn(m.edges[edge], r.first+i*r.perCell+k) {
				on++
			}
		}
		cell := v.Sub(i*r.cells, 0, r.cells-min(r.cells/3, 1), v.H)
		switch on {
		case 0:
			cell.Row((v.H-1)/2).Fill('·', v.Theme.Border)
		case of:
			cell.Fill('█', v.Theme.Gain)
			if r.perCell == 1 && v.H == 1 { // a sliver of the page parts the rows
				cell.Fill('▇', v.Theme.Gain)
			}
		default:
			cell.Fill([]rune("░▒▓")[3*on/of], v.Theme.Gain)
		}
	}
}

// title names an edge by its nodes' letters and by their labels.
func (m *Model) title(edge int) (pair, labels string) {
	e := m.edges[edge]
	if from, to := m.figure.Label(e.From), m.figure.Label(e.To); from+to != "" {
		labels = from + " – " + to
	}
	return figure.Pair(e.From, e.To), labels
}

// titleWidth is the room for the edges' names in a view of this width. Labels
// are shown whole or not at all.
func (m *Model) titleWidth(width int) int {
	short := 0
	long := 0
	for edge := range m.edges {
		pair, labels := m.title(edge)
		short = max(short, canvas.Width(pair)+1)
		long = max(long, canvas.Width(pair+labels)+3)
	}
	if long > short+2 && long <= width-3*m.steps {
		return long
	}
	return short
}

func (m *Model) drawTitle(line canvas.View, edge, width int) {
	pair, labels := m.title(edge)
	line.Sub(0, 0, width, 1).Text(line.Text(0, 0, pair, line.Theme.Strong)+1, 0, labels, line.Theme.Core)
}

// drawStrips fits the strips into v, and reports whether every edge and step is told apart.
func (m *Model) drawStrips(v canvas.View) (whole bool) {
	left := m.titleWidth(v.W)
	count := len(m.edges)
	r := newRuler(0, m.steps, v.W-left)
	r.drawNumbers(v.Sub(left, 0, v.W-left, 1))
	v = v.Below(1)
	if count > v.H {
		count = max(0, v.H-1)
		v.Line(0, count, "… and "+words.Plural(len(m.edges)-count, "more edge"), v.Theme.Muted)
	}
	pitch := max(1, min((v.H+1)/max(count, 1), 4, 2+r.cells/4))
	if count < len(m.edges) {
		pitch = 1
	}
	for edge := range count {
		m.drawTitle(v.Row(edge*pitch+(pitch-2)/2), edge, left)
		m.drawStrip(v.Sub(left, edge*pitch, v.W-left, max(1, pitch-1)), r, edge)
	}
	return count == len(m.edges) && r.perCell == 1
}

// drawEveryStep wraps the strips like the staves of a score, and scrolls.
func (m *Model) drawEveryStep(v canvas.View) {
	body := trim.Heading(v, "Rhythm", words.Plural(m.steps, "step"))
	trim.Hint(v, "m", "occurrences", m.Key)
	left := m.titleWidth(v.W)
	across := min(m.steps, max(1, v.W-left))
	height := len(m.edges) + 2
	if across < m.steps && across > 10 {
		across -= across % 10
	}
	lines := (m.steps+across-1)/across*height - 1
	m.page = body.H
	m.stripLines = max(1, lines-body.H+1)
	m.stripsTop = min(m.stripsTop, m.stripLines-1)
	v.OnWheel(func(lines int) { m.stripsTop = trim.Within(m.stripsTop+lines, m.stripLines) })
	for stave := m.stripsTop / height; stave*across < m.steps && stave*height-m.stripsTop < body.H; stave++ {
		r := newRuler(stave*across, across, v.W-left)
		y := stave*height - m.stripsTop
		r.steps = min(across, m.steps-r.first)
		r.drawNumbers(body.Sub(left, y, v.W-left, 1))
		for edge := range m.edges {
			m.drawTitle(body.Row(y+1+edge), edge, left)
			m.drawStrip(body.Sub(left, y+1+edge, v.W-left, 1), r, edge)
		}
	}
	body.Scrollbar(m.stripsTop, lines)
}
