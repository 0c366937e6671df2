package table

import (
	"slices"
	"strconv"
	"strings"

	"chiaro/loaders/internal/value"
)

// This file knows what R, pandas and their like add to a table: row numbers, and made-up names of columns.

// countsRows reports whether a column is 0, 1, 2, … or 1, 2, 3, ….
func countsRows(rows []record, column int) bool {
	first := 0
	if len(rows) > 0 && rows[0].at(column) == "1" {
		first = 1
	}
	for i, row := range rows {
		if row.at(column) != strconv.Itoa(first+i) {
			return false
		}
	}
	return len(rows) > 0
}

// indent is the number of empty columns to the left of a table, as where it begins in a sheet's cell B2.
func indent(rows []record) int {
	least := 0
	for i, row := range rows {
		if first := slices.IndexFunc(row.cells, func(cell string) bool { return cell != "" }); i == 0 || first < least {
			least = max(first, 0)
		}
	}
	return least
}

// outdented is rows without their first columns.
func outdented(rows []record, columns int) []record {
	rows = slices.Clone(rows)
	for i, row := range rows {
		rows[i].cells = row.cells[min(columns, len(row.cells)-1):]
	}
	return rows
}

// isIndexName is true of what programs call a column of row names, also after reading it back.
func isIndexName(name string) bool {
	word := value.Word(name)
	return name == "" || name == "...1" || strings.HasPrefix(word, "unnamed") ||
		strings.HasPrefix(word, "indexlevel") ||
		slices.Contains([]string{"x", "index", "rowname", "rownames"}, word)
}

// isIndex reports whether a column names or numbers the rows, and so is no end of an edge.
func (l *layout) isIndex(column int) bool {
	const most = 4 // each reading back adds one
	if l.header == nil || column >= most || column+2 >= l.width || column > 0 && !l.isIndex(column-1) ||
		column+1 >= len(l.header) {
		return false
	}
	switch name := l.header[column]; {
	case name == "" && l.header[column+1] == "": // the two levels of a stacked matrix
		return false
	case l.indexed && column == 0 && name != "": // unless the sources were made the index
		return len(distinct(l.rows, 0)) == len(l.rows) && (countsRows(l.rows, 0) || !overlap(l.rows, 0, 1)) &&
			kindOf(l.rows, 1) == kindOf(l.rows, 2)
	case isIndexName(name):
		beforeY := strings.EqualFold(l.header[column+1], "y") // which makes an X a plain name
		return name == "" ||
			!beforeY && kindOf(l.rows, column) == numeric && len(distinct(l.rows, column)) == len(l.rows)
	default:
		word := value.Word(name)
		return (strings.HasSuffix(word, "id") || word == "no" || word == "nr" || word == "") &&
			countsRows(l.rows, column) && overlap(l.rows, column+1, column+2)
	}
}

// lacksCorner reports whether a header names every column but the first, as R's write.table does.
func lacksCorner(header record, rows []record) bool {
	return isOneWider(header, rows) && (rows[0].quoted && header.quoted || countsRows(rows, 0) ||
		kindOf(rows, 0) == numeric && kindOf(rows, 1) == textual)
}

// isOneWider reports whether each row has a cell more than the header, and a first cell of its own.
func isOneWider(header record, rows []record) bool {
	misfits := func(r record) bool { return len(r.cells) != header.width()+1 || r.at(0) == "" }
	isFull := func(r record) bool { return r.width() == len(r.cells) }
	return isFull(header) && !slices.ContainsFunc(rows, misfits) && slices.ContainsFunc(rows, isFull) &&
		len(distinct(rows, 0)) == len(rows)
}

const (
	noStem   = ""
	noSeries = "?"
)

// stemOfSeries is the V of V1, V2, V3, noStem for 0, 1, 2, and otherwise noSeries.
func stemOfSeries(names []string) string {
	if len(names) < 2 {
		return noSeries
	}
	stem := names[0]
	first := 1
	if strings.HasSuffix(stem, "0") {
		first = 0
	}
	stem = stem[:max(0, len(stem)-1)]
	for i, name := range names {
		if name != stem+strconv.Itoa(first+i) {
			return noSeries
		}
	}
	return stem
}

// isMadeUp is true of the header of a data frame whose columns had no names.
func (s *sample) isMadeUp(row int) bool {
	top := s.rows[row]
	below := s.rows[row+1:]
	if len(below) == 0 {
		return false
	}
	// above an index
	if top.at(0) == "" && top.width() > 2 && top.width() >= below[0].width() && (top.at(1) != "" || top.width() == 3) {
		return !slices.ContainsFunc(below, func(r record) bool { return r.at(0) == "" }) && !s.holdsData(row)
	}
	if stemOfSeries(top.cells[:top.width()]) == noStem {
		return top.at(0) == "0" && kindOf(below, 0) == textual && kindOf(below, 1) == textual
	}
	// Further columns may have been given names.
	for first := range min(2, top.width()-1) {
		if isMadeUpStem(stemOfSeries(top.cells[first : first+2])) {
			return !looksNumbered(below, top, first) && !looksNumbered(below, top, first+1)
		}
	}
	return false
}

func isMadeUpStem(stem string) bool {
	return slices.Contains([]string{"v", "x", "var", "col", "column", "c", "field", "level"}, value.Word(stem))
}

// holdsData reports whether a row with an empty first cell is like those below, and so a damaged edge.
func (s *sample) holdsData(row int) bool {
	top := s.rows[row]
	names := top.cells[1:top.width()]
	return stemOfSeries(names) == noSeries && top.at(1) != "" &&
		(s.recurs(row, 1) || cellKind(top.at(1)) > textual || cellKind(top.at(2)) > textual)
}
