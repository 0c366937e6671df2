package present

import (
	"fmt"

	"chiaro/internal/words"
)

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
		return m.Place(row, column) + " there is no weight in A or in B."
	}
	verdict := "where growth alone would give " + words.Number(cell.Expected)
	if cell.On(GroupsSurprise) == 0 {
		verdict = "just as growth alone would give"
	}
	return fmt.Sprintf("%s the weight went from %s to %s, %s.",
		m.Place(row, column), words.Number(cell.A), words.Number(cell.B), verdict)
}
