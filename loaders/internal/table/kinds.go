package table

import (
	"slices"

	"chiaro/loaders/internal/value"
)

// kind is what a column holds.
type kind int

const (
	blank kind = iota
	textual
	numeric
	dated
)

func cellKind(cell string) kind {
	switch {
	case value.Missing(cell):
		return blank
	case value.Number(cell).Valid():
		return numeric
	case value.Date(cell).Valid():
		return dated
	}
	return textual
}

// kindOf lets a few cells be wrong, so that they are reported as such.
func kindOf(rows []record, column int) kind {
	var counts [dated + 1]int
	for _, row := range rows {
		if !row.marked || len(row.cells) > 1 && column > 0 {
			counts[cellKind(row.at(column))]++
		}
	}
	counts[blank] = 0
	return kind(slices.Index(counts[:], slices.Max(counts[:])))
}

// mostly reports whether nine in ten of a column's cells are numbers that pass a test.
func mostly(rows []record, column int, test func(float64) bool) bool {
	passed := 0
	for _, row := range rows {
		if r := value.Number(row.at(column)); r.Valid() && test(r.First()) {
			passed++
		}
	}
	return passed > 0 && passed*10 >= len(rows)*9
}

// distinct is the set of a column's values.
func distinct(rows []record, column int) map[string]bool {
	set := map[string]bool{}
	for _, row := range rows {
		set[row.at(column)] = true
	}
	return set
}

// overlap reports whether two columns have a value in common, as the ends of edges do.
func overlap(rows []record, a, b int) bool {
	inA := distinct(rows, a)
	return slices.ContainsFunc(rows, func(r record) bool { return r.at(b) != "" && inA[r.at(b)] })
}
