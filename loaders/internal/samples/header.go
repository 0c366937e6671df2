package samples

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"chiaro/loaders/internal/subjects"
	"chiaro/loaders/internal/table"
	"chiaro/loaders/internal/value"
)

// lookedAt is the number of rows, and of columns, from which the layout is guessed.
const lookedAt = 200

// cornerWords stand where the names of the variables meet those of the samples.
var cornerWords = []string{
	"gene", "genes", "geneid", "entrez", "entrezid", "probe", "probeid", "idref", "symbol", "feature", "variable",
	"region", "roi", "node", "otu", "otuid", "time", "date",
}

// hasHeader reports whether the first row names the columns. The names may be numbers.
func hasHeader(g *table.Grid) bool {
	if g.IsArray() || g.Rows < 2 {
		return false
	}
	corner := g.Text(0, 0)
	if corner == "" || subjects.HeadsIDs(corner) || slices.Contains(cornerWords, value.Word(corner)) {
		return true
	}
	seen := map[float64]bool{}
	areNames := true // whole numbers, all different
	for column := range g.Columns {
		x, isNumber := g.Number(0, column)
		if !isNumber && isNumeric(g, column, 1) {
			return true
		}
		areNames = areNames && (!isNumber || value.IsDigits(g.Text(0, column)) && !seen[x])
		seen[x] = true
	}
	return areNames && (hasFractions(g) || countsColumns(g))
}

// isNumeric reports whether most values in some rows of a column are numbers, or it has none.
func isNumeric(g *table.Grid, column, from int) bool {
	numbers, words := 0, 0
	for row := from; row < min(g.Rows, from+lookedAt); row++ {
		x, isNumber := g.Number(row, column)
		if !isNumber {
			words++
		} else if !math.IsNaN(x) {
			numbers++
		}
	}
	return numbers > words || words == 0
}

// hasFractions reports whether most numbers of the second row have a fraction.
func hasFractions(g *table.Grid) bool {
	count := 0
	for column := range g.Columns {
		x, _ := g.Number(1, column)
		if !math.IsNaN(x) && x != math.Trunc(x) {
			count++
		}
	}
	return 2*count > g.Columns
}

// countsColumns is true of the header 0, 1, 2, 3 that pandas writes, and of 1, 2, 3, 4.
func countsColumns(g *table.Grid) bool {
	const fewest = 4
	first, _ := g.Number(0, 0)
	for column := range g.Columns {
		if x, _ := g.Number(0, column); x != first+float64(column) {
			return false
		}
	}
	return first <= 1 && g.Columns >= fewest
}

// namesOf names the columns after the header or, without one, numbers from 1 those that follow the ids.
func namesOf(g *table.Grid, headed bool) []string {
	names := make([]string, g.Columns)
	first := 0
	if !headed && !isNumeric(g, 0, 0) {
		first = 1
	}
	marked := headed // AFNI puts a # before each name
	for column := first; column < g.Columns; column++ {
		names[column] = strconv.Itoa(column - first + 1)
		if headed {
			names[column] = g.Text(0, column)
		}
		marked = marked && strings.HasPrefix(names[column], "#")
	}
	for column := range names {
		if marked {
			names[column] = names[column][1:]
		}
	}
	return names
}

// isCaption is true of a row that has words in most columns of numbers: units, or other names of the variables.
func isCaption(g *table.Grid, row int) bool {
	numeric, words := 0, 0
	for column := range min(g.Columns, lookedAt) {
		if !isNumeric(g, column, row+1) {
			continue
		}
		numeric++
		if _, isNumber := g.Number(row, column); !isNumber {
			words++
		}
	}
	return 2*words > numeric
}
