package present

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"chiaro/internal/words"
)

const (
	// PageGroups is the most rows of the map of groups in text and in figures.
	PageGroups = 12
	// GroupColors is how many groups have a colour of their own: the heaviest.
	GroupColors = 10
	// Folded is the Index of the row that the small groups share.
	Folded = -1

	// negligible is the share of a block's weight that the fit of the expected may be off by.
	negligible = 1e-4
	// leastSurprise is the shortest ramp of the last map, in roots of the mean tie's weight. Ties
	// that fall on A or B at random give about 0.5, so that mere noise looks calm.
	leastSurprise = 1.25
	// notableLevel is the place on that ramp from which a block is worth a sentence of its own.
	notableLevel = 0.6
)

// GroupSheet is one of the four maps of groups against groups.
type GroupSheet int

// The maps, in their order.
const (
	GroupsInA GroupSheet = iota
	GroupsInB
	GroupsChange
	GroupsSurprise
	GroupSheets // how many there are
)

func (s GroupSheet) String() string { return [...]string{"A", "B", "B − A", "B − expected"}[s] }

// MapGroup is a row or a column of the map: a group, or the small groups together.
type MapGroup struct {
	Index       int // into the overview's Groups, or Folded
	Name, Label string
	Groups      []int // all that it stands for
	Nodes       int
	A, B        float64
}

// MapCell is a block, or the sum of several.
type MapCell struct {
	A, B, Expected float64
	P              float64 // of a tested block; 0 for a sum
}

// On is the cell's value in one of the maps.
func (c MapCell) On(sheet GroupSheet) float64 {
	switch sheet {
	case GroupsInA:
		return c.A
	case GroupsInB:
		return c.B
	case GroupsChange:
		return beyond(c.B, c.A, roundingError)
	default:
		return beyond(c.B, c.Expected, negligible)
	}
}

// beyond is x − base, or 0 if that is within a share of them.
func beyond(x, base, share float64) float64 {
	if math.Abs(x-base) <= share*max(math.Abs(x), math.Abs(base)) {
		return 0
	}
	return x - base
}

// GroupMap is the weight between the heaviest groups. Rows send, or are of the first mode.
type GroupMap struct {
	Rows, Columns []MapGroup

	of     Overview
	cells  []MapCell
	scales [GroupSheets]Scale
	capped bool
}

// Map has at most limit rows and columns, of which the last takes the groups that are left.
func (o Overview) Map(limit int) *GroupMap {
	sends, receives := make([]bool, len(o.Groups)), make([]bool, len(o.Groups))
	for _, b := range o.Blocks {
		sends[b.From], receives[b.To] = true, true
	}
	m := &GroupMap{of: o}
	var rowOf, columnOf []int
	m.Rows, rowOf = o.axis(limit, func(g int) bool { return sends[g] || !o.Network.TwoMode() })
	m.Columns, columnOf = o.axis(limit, func(g int) bool { return receives[g] || !o.Network.TwoMode() })
	m.cells = make([]MapCell, len(m.Rows)*len(m.Columns))
	for _, b := range o.Blocks {
		row, column := rowOf[b.From], columnOf[b.To]
		cell := o.cellOf(b)
		m.add(row, column, cell)
		if m.Symmetric() && row != column {
			m.add(column, row, cell)
		}
	}
	m.scale()
	return m
}

// axis lists the groups along one side, and gives the place of each.
func (o Overview) axis(limit int, included func(g int) bool) (axis []MapGroup, places []int) {
	var groups []int
	for g := range o.Groups {
		if included(g) {
			groups = append(groups, g)
		}
	}
	shown := len(groups)
	if shown > max(limit, 2) {
		shown = max(limit, 2) - 1
	}
	for _, g := range groups[:shown] {
		axis = append(axis, MapGroup{Index: g, Name: o.Groups[g].Name, Label: o.Groups[g].Label, Groups: []int{g}})
	}
	if o.By != "" {
		slices.SortFunc(axis, func(x, y MapGroup) int { return compareValues(x.Name, y.Name) })
	}
	if rest := groups[shown:]; len(rest) > 0 {
		name := words.Count(len(rest)) + " smaller groups"
		axis = append(axis, MapGroup{Index: Folded, Name: name, Label: name, Groups: rest})
	}
	places = make([]int, len(o.Groups))
	for place := range axis {
		for _, g := range axis[place].Groups {
			places[g] = place
			axis[place].Nodes += len(o.Groups[g].Nodes)
			axis[place].A += o.Groups[g].A
			axis[place].B += o.Groups[g].B
		}
	}
	return axis, places
}

// compareValues orders an attribute's values: numbers by size, then text, then the missing value.
func compareValues(x, y string) int {
	number := func(text string) float64 {
		if text != "" && text[0] == '(' {
			return math.Inf(1)
		}
		if value, err := strconv.ParseFloat(text, 64); err == nil {
			return value
		}
		return math.MaxFloat64
	}
	return cmp.Or(cmp.Compare(number(x), number(y)), cmp.Compare(x, y))
}

func (m *GroupMap) add(row, column int, block MapCell) {
	cell := &m.cells[row*len(m.Columns)+column]
	cell.A += block.A
	cell.B += block.B
	cell.Expected += block.Expected
	if !m.folded(row, column) {
		cell.P = block.P
	}
}

// scale leaves out the small groups' row and column, whose sums could outshine every real block.
// The last map is linear: a square root would light up the small residuals, which are mostly noise.
func (m *GroupMap) scale() {
	var own, all [GroupSheets]float64
	for i, cell := range m.cells {
		for sheet := range GroupSheets {
			size := math.Abs(m.shade(cell, sheet))
			all[sheet] = max(all[sheet], size)
			if !m.folded(i/len(m.Columns), i%len(m.Columns)) {
				own[sheet] = max(own[sheet], size)
			}
		}
	}
	weights := cmp.Or(max(own[GroupsInA], own[GroupsInB]), max(all[GroupsInA], all[GroupsInB]))
	if all[GroupsSurprise] > 0 {
		meanTie := m.of.Totals.Weight.InB() / float64(max(m.of.Totals.Edges.InB(), 1))
		own[GroupsSurprise] = max(own[GroupsSurprise], leastSurprise*math.Sqrt(meanTie))
	}
	own[GroupsInA], own[GroupsInB] = weights, weights
	for sheet := range GroupSheets {
		top := cmp.Or(own[sheet], all[sheet])
		m.scales[sheet] = Scale{Top: top, Root: sheet != GroupsSurprise}
		m.capped = m.capped || top < all[sheet]
	}
}

// shade is what a cell's colour stands for. That is its value, but in the last map over the root
// of the block's weight, so that the heaviest blocks do not lead for their size alone.
func (m *GroupMap) shade(cell MapCell, sheet GroupSheet) float64 {
	value := cell.On(sheet)
	if sheet != GroupsSurprise || value == 0 {
		return value
	}
	return value / math.Sqrt(math.Abs(cell.A)*m.of.Growth()+math.Abs(cell.B)+math.Abs(value))
}

// Level is a cell's place on its map's ramp, from -1 to 1.
func (m *GroupMap) Level(sheet GroupSheet, row, column int) float64 {
	return m.scales[sheet].Level(m.shade(m.At(row, column), sheet))
}

// Legend labels the ends of a map's ramp, in at most width characters each. Both are "" if all
// its cells are 0.
func (m *GroupMap) Legend(sheet GroupSheet, width int) (low, high string) {
	top := m.scales[sheet].Top
	switch {
	case top == 0:
		return "", ""
	case sheet == GroupsSurprise:
		return "less", "more"
	case m.Diverges(sheet):
		return m.Spell(sheet, -top, width), m.Spell(sheet, top, width)
	}
	return "0", m.Spell(sheet, top, width)
}

func (m *GroupMap) folded(row, column int) bool {
	return m.Rows[row].Index == Folded || m.Columns[column].Index == Folded
}

// At is one cell.
func (m *GroupMap) At(row, column int) MapCell { return m.cells[row*len(m.Columns)+column] }

// Symmetric reports whether a cell equals its mirror image.
func (m *GroupMap) Symmetric() bool { return !m.of.Network.Directed && !m.of.Network.TwoMode() }

// Square reports whether the columns are the same groups as the rows.
func (m *GroupMap) Square() bool {
	return slices.EqualFunc(m.Rows, m.Columns, func(x, y MapGroup) bool { return slices.Equal(x.Groups, y.Groups) })
}

// Diverges reports whether a map has values of both signs.
func (m *GroupMap) Diverges(sheet GroupSheet) bool {
	return sheet >= GroupsChange || m.of.Network.Signed
}

// Spell writes a value of a map in at most width characters, or not at all. Where the weights
// are large, an expected weight is rounded to a whole one.
func (m *GroupMap) Spell(sheet GroupSheet, value float64, width int) string {
	const wholeFrom = 100
	if m.scales[GroupsInB].Top >= wholeFrom && sheet == GroupsSurprise {
		value = math.Round(value)
	}
	if m.Diverges(sheet) {
		return words.SignedWithin(value, width)
	}
	return words.Within(value, width)
}

// Axes says what the rows and the columns are, or is "" if they are alike.
func (m *GroupMap) Axes() string {
	network := m.of.Network
	switch {
	case network.TwoMode():
		return network.Modes[0] + " ↓ " + network.Modes[1] + " →"
	case network.Directed:
		return "from ↓ to →"
	}
	return ""
}

// AxesSentence is Axes for a caption.
func (m *GroupMap) AxesSentence() string {
	network := m.of.Network
	switch {
	case network.TwoMode():
		return "Rows are by " + network.Modes[0] + ", and columns by " + network.Modes[1] + "."
	case network.Directed:
		return "Rows send, and columns receive."
	}
	return ""
}

// Capped reports whether a sum of the smaller groups lies beyond the end of its ramp.
func (m *GroupMap) Capped() bool { return m.capped }

// LeastExpected is the block of two real groups that is furthest from what was expected.
func (m *GroupMap) LeastExpected() (row, column int, found bool) {
	furthest := 0.0
	for i, cell := range m.cells {
		r, c := i/len(m.Columns), i%len(m.Columns)
		distance := math.Abs(m.shade(cell, GroupsSurprise))
		if distance > furthest && !m.folded(r, c) {
			furthest = distance
			row, column = r, c
		}
	}
	return row, column, furthest > 0
}
