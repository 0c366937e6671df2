package present

import (
	"fmt"
	"slices"
	"strings"

	"chiaro/internal/words"
)

// The most rows of a table in a report.
const (
	MaxRows      = 100
	maxShortRows = 25 // of edges and of attributes
)

// Table is rows of text for people. Its caption says what it holds, and what it leaves out.
type Table struct {
	Caption string
	Header  []string
	Numeric []bool // by column
	Rows    [][]string
}

// NewTable starts a table. Columns whose names end in " #" are of numbers.
func NewTable(caption string, columns ...string) Table {
	t := Table{Caption: caption}
	for _, column := range columns {
		name, numeric := strings.CutSuffix(column, " #")
		t.addColumn(name, numeric)
	}
	return t
}

func (t *Table) addColumn(name string, numeric bool) {
	t.Header = append(t.Header, name)
	t.Numeric = append(t.Numeric, numeric)
}

// Add appends a row.
func (t *Table) Add(cells ...string) { t.Rows = append(t.Rows, cells) }

// SomeOf is a caption such as "Members (the first 100 of 5,000)".
func SomeOf(name, which string, limit, all int) string {
	if all <= limit {
		return name + " (" + words.Count(all) + ")"
	}
	return fmt.Sprintf("%s (the %s %s of %s)", name, which, words.Count(limit), words.Count(all))
}

// Field is a value for programs that is the same in all rows of a pattern.
type Field struct{ Column, Value string }

// Fields are the pattern's values for the columns of a CSV table. A table takes those that it has.
func (v View) Fields() []Field {
	fields := []Field{
		{"kind", v.Kind},
		{"score", words.Exact(v.Score)},
	}
	return slices.Concat(fields, v.chanceFields(), v.miner.fields(v))
}

// Truth is spelled so that both pandas and R read it as a boolean.
func Truth(holds bool) string {
	if holds {
		return "TRUE"
	}
	return "FALSE"
}
