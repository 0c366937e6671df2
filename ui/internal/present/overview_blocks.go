package present

import (
	"fmt"
	"math"

	"chiaro/internal/words"
	"chiaro/miners"
)

// cellOf drops what the fit leaves behind where it only approaches B, as it does an expected 0.
func (o Overview) cellOf(b miners.Block) MapCell {
	size := math.Abs(b.A) * o.Growth()
	if o.Network.Signed { // the block's ties may cancel
		size = max(size, o.Totals.Weight.InB()/float64(max(o.Totals.Edges.InB(), 1)))
	}
	if math.Abs(b.B-b.Expected) <= negligible*size {
		b.Expected = b.B
	}
	return MapCell{b.A, b.B, b.Expected, b.P}
}

func (m *GroupMap) phrase(g MapGroup) string {
	if g.Index == Folded {
		return "the " + g.Name
	}
	return m.of.groupPhrase(g.Index)
}

// Place names a cell, such as "Between Sales and Legal".
func (m *GroupMap) Place(row, column int) string {
	from, to := m.phrase(m.Rows[row]), m.phrase(m.Columns[column])
	switch {
	case m.Rows[row].Index == m.Columns[column].Index && !m.folded(row, column):
		return "Within " + from
	case from == to:
		return "Among " + from
	case m.Symmetric():
		return "Between " + from + " and " + to
	}
	return "From " + from + " to " + to
}

// Sentence spells out a cell.
func (m *GroupMap) Sentence(row, column int) string {
	cell := m.At(row, column)
	if cell == (MapCell{}) {
		return m.Place(row, column) + ": no " + m.of.weightNoun("net") + " in A or in B."
	}
	verdict := "against " + words.Number(cell.Expected) + " expected"
	if cell.On(GroupsSurprise) == 0 {
		verdict = "as expected"
	}
	verdict += m.of.againstChance(cell.P)
	return fmt.Sprintf("%s: %s, %s.", m.Place(row, column), FromTo(cell.A, cell.B), verdict)
}
