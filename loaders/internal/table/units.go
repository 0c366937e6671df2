package table

import "slices"

// withoutUnits is the sample without a row of units, or of other words, between a matrix's header and its rows.
// line is that row's, or 0 if there is none.
func (s *sample) withoutUnits() (bare *sample, line int) {
	const fewest = 4 // a header, the units and two nodes
	at := s.afterTitles() + 1
	if len(s.rows)-at+1 < fewest {
		return s, 0
	}
	header, units := s.rows[at-1], s.rows[at]
	isValue := func(cell string) bool { return cell != "" && cell != "-" && !isLabel(cell) }
	isNode := units.at(0) != "" && slices.Contains(header.cells[1:], units.at(0))
	if isNode || slices.ContainsFunc(units.cells, isValue) {
		return s, 0
	}
	copied := *s
	copied.rows = slices.Delete(slices.Clone(s.rows), at, at+1)
	m := copied.matrixShape()
	isNamed := m.columns != nil && repeated(m.columns) < 0 && (!m.rowLabels || m.labelsAgree())
	if !isNamed || !copied.isMatrix() {
		return s, 0
	}
	return &copied, units.line
}
