package profile

import "chiaro/ui/internal/term/canvas"

const (
	widestName    = 28
	widestTrait   = 24 // with its padding and the gap after it
	shortestWord  = 7  // a narrower column has a number for a title, and no values
	numberedWidth = 3
	blockGap      = 2
	fewestTies    = 20 // columns, for the adjacency to be worth showing beside the attributes
)

// plan is where the maps go.
type plan struct {
	names      int // their width, with the marks
	rowHeight  int
	top, count int // the rows in sight
	blocks     [2]columns
}

// columns are those of a block that are in sight.
type columns struct {
	first, count int
	named        bool  // and not numbered
	edges        []int // the left of each, and the right of the last
}

func (c columns) span(i int) (x, width int) { return c.edges[i], c.edges[i+1] - c.edges[i] }

func (c columns) whole() (x, width int) { return c.edges[0], c.edges[c.count] - c.edges[0] }

// evenColumns has as many of n columns as fit.
func evenColumns(x, width, each, n int) columns {
	c := columns{count: max(0, min(n, width/each))}
	for i := range c.count + 1 {
		c.edges = append(c.edges, x+i*each)
	}
	return c
}

// plan puts both maps side by side if they fit, and otherwise the chosen one.
func (m *Model) plan(w, h int, chosen block) plan {
	n := len(m.order)
	p := plan{rowHeight: 1, names: len("12 members")}
	for row := range min(n, measuredMembers) {
		p.names = max(p.names, 2+canvas.Width(m.member(row).Name))
	}
	p.names = min(p.names, widestName, max(w*3/10, 8))
	x := p.names + 1
	least := m.traitsWidth(shortestWord + 3)
	rest := w - x
	if least > max(rest*2/3, rest-blockGap-fewestTies) {
		least = min(least, numberedWidth*len(m.traits))
		if m.traitsWidth(shortestWord) <= rest && len(m.traits) <= 8 { // values are worth more than the adjacency
			least = m.traitsWidth(shortestWord)
		}
	}
	if natural := m.traitsWidth(widestTrait); natural <= rest/2 {
		least = natural
	}
	forTies := rest - least - blockGap
	beside := true
	if len(m.traits) == 0 || forTies < min(2*n, fewestTies) {
		forTies = rest
		beside = false
	}
	p.rowHeight = max(1, min(h/max(n, 1), 3, (forTies/max(n, 1)+1)/2))
	each := max(1, min(2*p.rowHeight, forTies/max(n, 1)))
	if beside {
		p.blocks[traitBlock] = m.traitColumns(x, rest-blockGap-min(forTies, n*each))
		x = p.blocks[traitBlock].edges[p.blocks[traitBlock].count] + blockGap
	} else if chosen == traitBlock && len(m.traits) > 0 {
		p.blocks[traitBlock] = m.traitColumns(x, rest)
		return p
	}
	if p.rowHeight == 1 && (w-x)/max(n, 1) >= 2 {
		each = 2
	}
	p.blocks[tieBlock] = evenColumns(x, w-x, each, n)
	return p
}

// traitsWidth is that of all attributes, with none wider than limit.
func (m *Model) traitsWidth(limit int) int {
	total := 0
	for _, t := range m.traits {
		total += t.columnWidth(limit)
	}
	return total
}

func (t trait) columnWidth(limit int) int {
	if t.binary { // its cells need no words
		return min(max(t.width+1, 4), limit)
	}
	return min(max(t.width+3, shortestWord), limit)
}

// traitColumns spells values out if all attributes then fit.
func (m *Model) traitColumns(x, width int) columns {
	n := len(m.traits)
	if m.traitsWidth(shortestWord) > width {
		return evenColumns(x, width, max(numberedWidth, width/n), n)
	}
	limit := widestTrait
	for m.traitsWidth(limit) > width {
		limit--
	}
	c := columns{count: n, named: true, edges: []int{x}}
	spare := min((width-m.traitsWidth(limit))/n, 12)
	for _, t := range m.traits {
		x += t.columnWidth(limit) + spare
		c.edges = append(c.edges, x)
	}
	return c
}
