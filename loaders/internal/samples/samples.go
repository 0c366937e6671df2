// Package samples finds the variables in a table of samples × variables, and the columns that describe the samples.
package samples

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"chiaro/internal/memory"
	"chiaro/internal/parallel"
	"chiaro/internal/words"
	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/subjects"
	"chiaro/loaders/internal/table"
	"chiaro/loaders/internal/value"
)

// maxValue keeps sums of squares finite.
const maxValue = 1e100

// Options say how to read a table.
type Options struct {
	Variables Patterns
	Transpose bool
	Header    string   // yes, no, or "" to guess
	Roles     []string // the columns that other flags name
}

// Table is the content of one table.
type Table struct {
	Variables []string
	Values    [][]float64 // by variable, then by sample; NaN where it is missing
	Numbered  bool        // the variables have no names, and go by their places

	IDs     []string        // of the samples; nil if they have none
	Columns *subjects.Table // what describes the samples
}

// reading is one call of Read.
type reading struct {
	Options
	grid    *table.Grid
	names   []string
	rows    []int // of the samples
	remarks *network.Remarks
}

// Read takes the variables out of a grid.
func Read(ctx context.Context, grid *table.Grid, o Options, remarks *network.Remarks) (*Table, error) {
	if o.Transpose {
		grid = grid.Transposed()
	}
	headed := !grid.IsArray() && (o.Header == "yes" || o.Header == "" && hasHeader(grid))
	r := &reading{Options: o, grid: grid, names: namesOf(grid, headed), remarks: remarks}
	corner := r.names[0]
	if o.Transpose && (subjects.HeadsIDs(corner) || slices.Contains(cornerWords, value.Word(corner))) {
		r.names[0] = "" // it stood above the variables, and now stands above the samples
	}
	r.findSamples(headed)
	variables, others, err := r.sortColumns()
	if err != nil {
		return nil, err
	}
	t := &Table{Numbered: !headed, Columns: &subjects.Table{Rows: len(r.rows)}}
	for _, column := range variables {
		t.Variables = append(t.Variables, r.names[column])
	}
	if err := r.checkNames(t.Variables); err != nil {
		return nil, err
	}
	t.Values, err = r.values(ctx, variables)
	if err != nil {
		return nil, err
	}
	traits := r.likelyTraits(t)
	for _, i := range traits { // so that they are on offer as a condition or a covariate
		others = append(others, variables[i])
	}
	for _, column := range others {
		t.Columns.Columns = append(t.Columns.Columns, subjects.ColumnOf(grid, r.names[column], column, r.rows))
	}
	t.IDs = t.Columns.IDs()
	r.remarkOn(t, traits)
	return t, nil
}

func (r *reading) findSamples(headed bool) {
	const maxCaptions = 8
	first := 0
	if headed {
		first = 1
	}
	for ; headed && first <= maxCaptions && first+1 < r.grid.Rows && isCaption(r.grid, first); first++ {
		r.remarks.Note("Skipped a %s of words, such as %s, that is no sample.",
			r.turned("row", "column"), value.Quote(r.grid.Text(first, r.grid.Columns-1)))
	}
	for row := first; row < r.grid.Rows; row++ {
		r.rows = append(r.rows, row)
	}
}

// turned is the word for the file as the user sees it.
func (r *reading) turned(usual, transposed string) string {
	if r.Transpose {
		return transposed
	}
	return usual
}

// sortColumns tells the variables from the columns that describe the samples.
func (r *reading) sortColumns() (variables, others []int, err error) {
	const maxSpare = 100 // numeric columns that are kept although no flag names them
	if len(r.rows) == 0 {
		return nil, nil, errors.New("it has no samples below its header; check that the export finished")
	}
	choices, err := r.Variables.choose(r.names)
	if err != nil {
		return nil, nil, err
	}
	var spare []int
	for column, choice := range choices {
		switch {
		case choice == named:
			variables = append(variables, column)
		case r.hasRole(column) || !isNumeric(r.grid, column, r.rows[0]):
			others = append(others, column)
		case choice == excluded:
			spare = append(spare, column)
		default:
			variables = append(variables, column)
		}
	}
	if len(spare) <= maxSpare && !r.grid.IsArray() {
		others = slices.Sorted(slices.Values(append(others, spare...)))
	}
	if len(variables) < 2 {
		return nil, nil, fmt.Errorf("it has %s to correlate; give a table with a row for each sample and a column "+
			"of numbers for each variable, and check --variables and --transpose",
			words.Plural(len(variables), "variable"))
	}
	return variables, others, nil
}

// clockWords head a column that counts the rows of a time series.
var clockWords = []string{"time", "t", "timepoint", "times", "tr", "frame", "volume", "seconds", "step", "year"}

func (r *reading) hasRole(column int) bool {
	name := r.names[column]
	switch {
	case slices.ContainsFunc(r.Roles, func(role string) bool { return strings.EqualFold(role, name) }):
		return true
	case table.IsIndexName(name), subjects.HeadsIDs(name):
		return true
	}
	return column == 0 && slices.Contains(clockWords, value.Word(name)) && r.rises(column)
}

func (r *reading) rises(column int) bool {
	last := math.Inf(-1)
	for _, row := range r.rows {
		x, _ := r.grid.Number(row, column)
		if !(x > last) {
			return false
		}
		last = x
	}
	return true
}

func (r *reading) checkNames(variables []string) error {
	seen := make(map[string]bool, len(variables))
	for _, name := range variables {
		if seen[name] {
			return fmt.Errorf("it has two %ss called %s; give each variable its own name, or leave both out with "+
				"--variables '!NAME'", r.turned("column", "row"), value.Quote(name))
		}
		seen[name] = true
	}
	return nil
}

func (r *reading) values(ctx context.Context, variables []int) ([][]float64, error) {
	values := slices.Collect(slices.Chunk(memory.Make[float64](len(variables)*len(r.rows)), len(r.rows)))
	failures := make([]error, len(variables))
	parallel.Each(ctx, len(variables), func(_, i int) { failures[i] = r.readColumn(values[i], variables[i]) })
	for _, err := range failures {
		if err != nil {
			return nil, err
		}
	}
	return values, ctx.Err()
}

func (r *reading) readColumn(values []float64, column int) error {
	for i, row := range r.rows {
		x, isNumber := r.grid.Number(row, column)
		switch {
		case !isNumber:
			return fmt.Errorf("the variable %s has %s in sample %d, which is no number; correct it, write NA, "+
				"or leave the variable out with --variables '!NAME'",
				value.Quote(r.names[column]), value.Quote(r.grid.Text(row, column)), i+1)
		case math.Abs(x) > maxValue:
			return fmt.Errorf("the variable %s has %g in sample %d, above the limit of %g; scale it down",
				value.Quote(r.names[column]), x, i+1, maxValue)
		}
		values[i] = x
	}
	return nil
}

// traitWords head a column that describes the samples, although it holds numbers.
var traitWords = []string{"age", "sex", "gender", "site", "batch", "group", "condition", "label", "class", "diagnosis"}

// likelyTraits lists the variables that may not have been meant.
func (r *reading) likelyTraits(t *Table) (traits []int) {
	if r.Variables != "" || t.Numbered {
		return nil
	}
	for i, values := range t.Values {
		first, _, _ := strings.Cut(t.Variables[i], "_")
		if slices.Contains(traitWords, value.Word(first)) || isCode(values) {
			traits = append(traits, i)
		}
	}
	if 2*len(traits) >= len(t.Variables) { // as with genotypes
		return nil
	}
	return traits
}

// remarkOn says which columns were taken.
func (r *reading) remarkOn(t *Table, traits []int) {
	missing := 0
	for _, values := range t.Values {
		for _, x := range values {
			if math.IsNaN(x) {
				missing++
			}
		}
	}
	if missing > 0 {
		r.remarks.Doubt("Left out %s without a value; each pair is correlated over the samples that have both.",
			words.Plural(missing, "cell"))
	}
	if r.Variables != "" || t.Numbered {
		return
	}
	var doubtful []string
	for _, i := range traits {
		doubtful = append(doubtful, t.Variables[i])
	}
	if len(doubtful) > 0 {
		r.remarks.Doubt("Took %s for variables too; if they describe the samples, choose the others with --variables.",
			value.List(doubtful))
	}
	r.remarks.Note("The variables are the %s from %s to %s; choose with --variables.",
		words.Plural(len(t.Variables), "numeric "+r.turned("column", "row")),
		value.Quote(t.Variables[0]), value.Quote(t.Variables[len(t.Variables)-1]))
}

// isCode is true of values that are all 0, 1 or 2, as a group's are, and differ.
func isCode(values []float64) bool {
	const fewest = 8
	isOther := func(x float64) bool { return x != 0 && x != 1 && x != 2 && !math.IsNaN(x) }
	return len(values) >= fewest && !slices.ContainsFunc(values, isOther) && slices.Contains(values, 1)
}
