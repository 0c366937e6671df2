package table

import (
	"math"
	"slices"
	"strings"

	"chiaro/loaders/internal/value"
)

// A wider table of nothing but numbers is no edge list.
const widestEdgeList = 5

// matrixShape is where a matrix has its labels.
type matrixShape struct {
	columns   []string // nil if no row names them
	rowLabels bool
	rows      []record // the first rows of numbers
	corner    string   // above the labels of the rows
}

func (s *sample) matrixShape() matrixShape {
	rows := s.rows[s.afterTitles():]
	m := matrixShape{rows: rows}
	if len(rows) < 2 {
		return m
	}
	for skip := 1; skip <= 2 && skip+2 < len(rows); skip++ { // a row of group names may stand above the labels
		if rows[skip].at(0) == "" && rows[skip].at(1) != "" && rows[skip].at(1) == rows[skip+1].at(0) {
			rows = rows[skip:]
			break
		}
	}
	top := rows[0]
	below := rows[1:]
	named := isLabel(top.at(1))
	names := top.cells[:top.width()]
	bare := matrixShape{columns: names, rows: below}
	switch {
	case top.width()+1 == below[0].width() && top.at(0) != "": // R leaves out the corner
		m = matrixShape{columns: names, rowLabels: true, rows: below}
	case top.at(0) == "" || named && (isKeyName(top.at(0)) || isLabel(below[0].at(0)) || below[0].at(0) == top.at(1)),
		isLabel(top.at(0)) && len(below) > 1 && below[0].at(0) == top.at(1) && below[1].at(0) == top.at(2) &&
			top.at(1) != top.at(2):
		m = matrixShape{columns: names[min(1, len(names)):], rowLabels: true, rows: below, corner: top.at(0)}
	case named, s.isHeadedByNumbers(bare):
		m = bare
	case kindOf(rows, 0) == textual:
		m.rowLabels = true
	}
	return m
}

// mayBeSquare reports whether there are as many rows as columns, as far as the sample shows.
func (s *sample) mayBeSquare(m matrixShape) bool {
	return len(m.rows) == m.size() || !s.whole && len(m.rows) < m.size()
}

// isHeadedByNumbers reports whether m's columns, which are numbers, name the nodes and are no first row.
func (s *sample) isHeadedByNumbers(m matrixShape) bool {
	if !s.mayBeSquare(m) {
		return false
	}
	return m.columns[0] == "0" && stemOfSeries(m.columns) == noStem ||
		len(m.rows) > 2 && repeated(m.columns) < 0 && m.isSymmetric() && (m.size() > widestEdgeList || m.isHollow())
}

// isLabel is true of a word that is not the value of a cell.
func isLabel(cell string) bool {
	_, isTruth := value.Truth(cell)
	return cellKind(cell) == textual && cell != "-" && !isTruth && !isInfinite(cell) && !isUnmeasured(cell)
}

func isInfinite(cell string) bool {
	word := value.Word(cell)
	return word == "inf" || word == "infinity"
}

func (m matrixShape) skip() int {
	if m.rowLabels {
		return 1
	}
	return 0
}

func (m matrixShape) size() int {
	if m.columns != nil {
		return len(m.columns)
	}
	return m.rows[0].width() - m.skip()
}

// isMatrix tells an adjacency matrix from an edge list.
func (s *sample) isMatrix() bool {
	m := s.matrixShape()
	size := m.size()
	labelled := m.columns != nil && m.rowLabels
	stacked := labelled && size == 2 && m.columns[0] == "" // two nameless levels of an index, and a value
	if source, _, _ := namedEnds(m.columns); source >= 0 || size < 2 || s.konectKind() != "" || stacked {
		return false
	}
	square := s.whole && len(m.rows) == size
	// as pandas writes a few edges too
	if labelled && size <= 3 && m.corner == "" && m.columns[0] == "0" && countsRows(m.rows, 0) {
		return square && (m.isSymmetric() || m.isHollow())
	}
	if labelled && m.labelsAgree() && (square || size > widestEdgeList || !countsRows(m.rows, 0)) {
		return true
	}
	for _, row := range m.rows[:min(len(m.rows), 5)] {
		if slices.ContainsFunc(row.cells[m.skip():], isLabel) {
			return false
		}
	}
	switch {
	case labelled && kindOf(m.rows, 0) == textual:
		return m.corner == "" && len(distinct(m.rows, 0)) == len(m.rows)
	case labelled && m.corner == "" && m.looksLikeCells():
		return true
	case labelled && !countsRows(m.rows, 0), size < 3, len(m.rows) > size:
		return false
	case size > widestEdgeList:
		return !s.whole || square || m.columns == nil && !m.rowLabels && len(m.rows) > widestEdgeList
	}
	return square && (m.isSymmetric() || m.isHollow())
}

// labelsAgree reports whether most rows have the name of a column, each another, and hold numbers.
func (m matrixShape) labelsAgree() bool {
	open := map[string]bool{}
	labelled := 0
	for _, name := range m.columns {
		open[strings.ToLower(name)] = true
	}
	for _, row := range m.rows {
		if label := strings.ToLower(row.at(0)); open[label] && (!isLabel(row.at(1)) || !isLabel(row.at(2))) {
			open[label] = false
			labelled++
		}
	}
	return labelled > 1 && 2*labelled > len(m.rows)
}

func (m matrixShape) number(row, column int) float64 {
	return value.Number(m.rows[row].at(column + m.skip())).First()
}

func (m matrixShape) isHollow() bool {
	for i := range m.rows {
		if m.number(i, i) != 0 {
			return false
		}
	}
	return true
}

func (m matrixShape) isSymmetric() bool {
	for i, row := range m.rows {
		for j, other := range m.rows[:i] {
			if row.at(j+m.skip()) != other.at(i+m.skip()) && !value.NearlyEqual(m.number(i, j), m.number(j, i)) {
				return false
			}
		}
	}
	return true
}

// hasTotals reports whether the last column only adds up the others.
func (m matrixShape) hasTotals() bool {
	const rounding = 0.02 // of the cells, as a share of their sum
	last := len(m.columns) - 1
	if last < 1 || !isTotal(m.columns[last]) {
		return false
	}
	for row := range m.rows {
		sum := 0.0
		for column := range last {
			if x := m.number(row, column); !math.IsNaN(x) {
				sum += x
			}
		}
		if math.Abs(sum-m.number(row, last)) > rounding*math.Abs(sum) {
			return false
		}
	}
	return true
}

func isTotal(label string) bool {
	return slices.Contains([]string{"total", "totals", "grandtotal", "sum", "all"}, value.Word(label))
}

// isKeyName is true of what heads a column of ids.
func isKeyName(name string) bool {
	word := value.Word(name)
	return word == "id" || word == "nodeid" || word == "node" || strings.HasSuffix(strings.ToLower(name), "_id")
}
