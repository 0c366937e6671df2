// Package subjects reads the table that describes the subjects or samples of a study, and finds the row of each.
package subjects

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"chiaro/loaders/internal/table"
	"chiaro/loaders/internal/value"
	"chiaro/miners/graph"
)

// None is the row of a subject that the table lacks.
const None = -1

// Column is one column of a table, as text. A missing value is "".
type Column struct {
	Name  string
	Cells []string
}

// Table has a row for each subject or sample.
type Table struct {
	Rows    int
	Columns []Column
}

// FromGrid takes the first row for the header.
func FromGrid(g *table.Grid) (*Table, error) {
	if g.Rows < 2 {
		return nil, errors.New("it has no rows below its header; give --subjects a table with a row for each subject")
	}
	t := &Table{Rows: g.Rows - 1}
	rows := make([]int, t.Rows)
	for i := range rows {
		rows[i] = i + 1
	}
	for column := range g.Columns {
		name := g.Text(0, column)
		if t.Find(name) >= 0 && t.Columns[t.Find(name)].Name == name {
			name = "column" + strconv.Itoa(column+1)
		}
		t.Columns = append(t.Columns, ColumnOf(g, name, column, rows))
	}
	return t, nil
}

// ColumnOf copies some rows of a grid's column. Numbers get a decimal point.
func ColumnOf(g *table.Grid, name string, column int, rows []int) Column {
	c := Column{Name: name, Cells: make([]string, len(rows))}
	for i, row := range rows {
		text := g.Text(row, column)
		x, isNumber := g.Number(row, column)
		switch {
		case table.IsGap(text) && text != "-": // which may be the opposite of +
		case isNumber && !math.IsNaN(x) && strings.Contains(text, ","):
			c.Cells[i] = strconv.FormatFloat(x, 'f', -1, 64)
		default:
			c.Cells[i] = text
		}
	}
	return c
}

// Find is the place of a column by its name, as it is and then loosely, or -1.
func (t *Table) Find(name string) int {
	exact := slices.IndexFunc(t.Columns, func(c Column) bool { return c.Name == value.Clean(name) })
	if exact >= 0 || name == "" {
		return exact
	}
	return slices.IndexFunc(t.Columns, func(c Column) bool { return strings.EqualFold(c.Name, value.Clean(name)) })
}

// Pick is a table of some rows, which may repeat. None gives a row without values.
func (t *Table) Pick(rows []int) *Table {
	picked := &Table{Rows: len(rows)}
	for _, column := range t.Columns {
		cells := make([]string, len(rows))
		for i, row := range rows {
			if row != None {
				cells[i] = column.Cells[row]
			}
		}
		picked.Columns = append(picked.Columns, Column{column.Name, cells})
	}
	return picked
}

// Append adds the rows of another table. A column that one of them lacks is empty there.
func (t *Table) Append(other *Table) {
	for _, column := range other.Columns {
		if t.Find(column.Name) < 0 {
			t.Columns = append(t.Columns, Column{column.Name, make([]string, t.Rows)})
		}
	}
	for i, column := range t.Columns {
		cells := make([]string, other.Rows)
		if at := other.Find(column.Name); at >= 0 {
			cells = other.Columns[at].Cells
		}
		t.Columns[i].Cells = slices.Concat(column.Cells, cells)
	}
	t.Rows += other.Rows
}

// Names lists the columns that have a name.
func (t *Table) Names() (names []string) {
	for _, column := range t.Columns {
		if !table.IsIndexName(column.Name) {
			names = append(names, column.Name)
		}
	}
	return names
}

// Attributes types the columns that have a name. None is binary, since those cannot lack a value.
func (t *Table) Attributes() (list []graph.Attribute) {
	for _, column := range t.Columns {
		if !table.IsIndexName(column.Name) {
			list = append(list, column.attribute())
		}
	}
	return list
}

func (c Column) attribute() graph.Attribute {
	if numbers := c.numbers(); numbers != nil {
		return graph.Attribute{Name: c.Name, Kind: graph.Numeric, Numbers: numbers}
	}
	levels := slices.DeleteFunc(slices.Sorted(slices.Values(c.Cells)), func(cell string) bool { return cell == "" })
	a := graph.Attribute{Name: c.Name, Kind: graph.Categorical, Levels: slices.Compact(levels)}
	for _, cell := range c.Cells {
		code, found := slices.BinarySearch(a.Levels, cell)
		if !found {
			code = -1
		}
		a.Codes = append(a.Codes, int32(code))
	}
	return a
}

// numbers is nil unless all cells that have a value are numbers.
func (c Column) numbers() []float64 {
	const exactDigits = 15
	numbers := make([]float64, len(c.Cells))
	for i, cell := range c.Cells {
		numbers[i] = value.Number(cell)[0]
		isCode := value.IsDigits(cell) && (len(cell) > 1 && cell[0] == '0' || len(cell) > exactDigits)
		if isCode || math.IsNaN(numbers[i]) && !table.IsGap(cell) {
			return nil
		}
	}
	return numbers
}

// idWords head the column that names the subjects or samples of a study.
var idWords = []string{
	"participant", "participantid", "subject", "subjectid", "subid", "subjid", "subj", "sub", "patient", "patientid",
	"file", "fileid", "filename", "scanid", "sampleid",
}

// HeadsSubjects is true of a column's name that can only be that of subjects.
func HeadsSubjects(name string) bool { return slices.Contains(idWords, value.Word(name)) }

// HeadsIDs is true of a column's name that speaks of ids.
func HeadsIDs(name string) bool {
	lower := strings.ToLower(name)
	hasSuffix := func(suffix string) bool { return strings.HasSuffix(lower, suffix) }
	return HeadsSubjects(name) || slices.Contains([]string{"id", "sample", "samplename", "name"}, value.Word(name)) ||
		slices.ContainsFunc([]string{"_id", " id", ".id", "-id"}, hasSuffix)
}

// IDs is a name for each row, from a column of ids or else from the first. It is nil if none tells the rows apart.
func (t *Table) IDs() []string {
	for _, column := range t.Columns {
		if HeadsIDs(column.Name) && column.tellsApart() {
			return column.Cells
		}
	}
	if len(t.Columns) == 0 {
		return nil
	}
	first := t.Columns[0]
	if first.tellsApart() && (first.numbers() == nil || table.IsIndexName(first.Name) && !first.counts()) {
		return first.Cells
	}
	return nil
}

// counts is true of 0, 1, 2 and of 1, 2, 3.
func (c Column) counts() bool {
	start, _ := strconv.Atoi(c.Cells[0])
	for i, cell := range c.Cells {
		if cell != strconv.Itoa(start+i) {
			return false
		}
	}
	return start <= 1
}

func (c Column) tellsApart() bool {
	sorted := slices.Sorted(slices.Values(c.Cells))
	return len(sorted) > 0 && sorted[0] != "" && len(slices.Compact(sorted)) == len(c.Cells)
}

// NoColumn is the error for a flag that names a column which the table lacks.
func (t *Table) NoColumn(flag, name, noun string) error {
	if len(t.Names()) == 0 {
		return fmt.Errorf("%s %s is no column of the %ss, which nothing describes; give a table with --subjects",
			flag, value.Quote(name), noun)
	}
	return fmt.Errorf("%s %s is no column of the %ss; give one of %s",
		flag, value.Quote(name), noun, value.List(t.Names()))
}
