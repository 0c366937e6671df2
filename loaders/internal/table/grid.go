package table

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"chiaro/internal/memory"
	"chiaro/internal/words"
	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/value"
)

// Grid is a whole table in memory, with its header if it has one, whose cells can be read in any order.
type Grid struct {
	Rows, Columns int

	rowStep, columnStep int // from one cell to the next
	text                []byte
	ends                []int     // of each cell in text, after a 0
	numbers             []float64 // of an array, in place of text
	comma               bool      // is the decimal mark
}

// GridOf is the grid of an array, given its rows and columns, and the steps from each to the next.
func GridOf(numbers []float64, shape, steps [2]int) *Grid {
	return &Grid{Rows: shape[0], Columns: shape[1], rowStep: steps[0], columnStep: steps[1], numbers: numbers}
}

// ReadGrid reads a table whose rows are all as wide. A header that lacks its corner, as R writes it, gets one.
func ReadGrid(text Text, net *network.Network) (*Grid, error) {
	c, s, err := sniff(text)
	if err != nil {
		return nil, err
	}
	if text.typed {
		net.Options.Decimal = ""
	}
	return readGrid(c, s, net)
}

func readGrid(c *chunker, s *sample, net *network.Network) (*Grid, error) {
	start := s.afterTitles()
	if start > 0 {
		net.Aside("Skipped %s above the table.", words.Plural(start, "line"))
	}
	rows := s.rows[start:]
	g := &Grid{columnStep: 1, ends: []int{0}}
	g.comma = net.Options.Decimal == "comma" || net.Options.Decimal == "" && hasDecimalComma(rows)
	g.Columns = rows[0].width()
	lacksCorner := isOneWider(rows[0], rows[1:])
	if lacksCorner {
		g.Columns++
	}
	g.rowStep = g.Columns
	c.skipTo(rows[0].line)
	err := c.each(func(fields [][]byte, line int) error {
		if g.Rows == 0 && lacksCorner {
			fields = slices.Insert(fields, 0, nil)
		}
		return g.add(fields, line)
	})
	return g, err
}

func hasDecimalComma(rows []record) bool {
	return slices.ContainsFunc(rows, func(r record) bool {
		return slices.ContainsFunc(r.cells, func(cell string) bool {
			return strings.Contains(cell, ",") && math.IsNaN(value.Number(cell)[0]) && value.Number(cell).Valid()
		})
	})
}

func (g *Grid) add(fields [][]byte, line int) error {
	isFilled := func(cell []byte) bool { return len(cell) > 0 }
	for len(fields) > g.Columns && !isFilled(fields[len(fields)-1]) {
		fields = fields[:len(fields)-1]
	}
	switch {
	case !slices.ContainsFunc(fields, isFilled):
		return nil
	case len(fields) != g.Columns && isFilled(fields[0]) && isMarked(fields[0]):
		return nil
	case len(fields) != g.Columns:
		return network.Errorf(line,
			"the row has %s where the table has %d; complete it, and write NA for a value that is missing",
			words.Plural(len(fields), "field"), g.Columns)
	}
	g.ends = memory.Grow(g.ends, len(fields))
	for _, field := range fields {
		g.text = memory.Append(g.text, field...)
		g.ends = append(g.ends, len(g.text))
	}
	g.Rows++
	return nil
}

// Transposed has the rows as its columns.
func (g *Grid) Transposed() *Grid {
	turned := *g
	turned.Rows, turned.Columns = g.Columns, g.Rows
	turned.rowStep, turned.columnStep = g.columnStep, g.rowStep
	return &turned
}

// IsArray reports whether the grid holds nothing but numbers, and so has neither names nor ids.
func (g *Grid) IsArray() bool { return g.ends == nil }

func (g *Grid) cell(row, column int) []byte {
	at := row*g.rowStep + column*g.columnStep
	return g.text[g.ends[at]:g.ends[at+1]]
}

// Text is the content of a cell.
func (g *Grid) Text(row, column int) string {
	if g.IsArray() {
		return words.Decimal(g.numbers[row*g.rowStep+column*g.columnStep])
	}
	return value.Clean(string(g.cell(row, column)))
}

// Number is the value of a cell, which is NaN if it is missing or infinite. ok is false if it is a word.
func (g *Grid) Number(row, column int) (x float64, ok bool) {
	if g.IsArray() {
		return finite(g.numbers[row*g.rowStep+column*g.columnStep]), true
	}
	cell := g.cell(row, column)
	digits, sign := cell, 1.0
	if len(cell) > 1 && cell[0] == '-' {
		digits, sign = cell[1:], -1
	}
	x, hasPoint, plain := value.Plain(digits)
	if plain && (!hasPoint || !g.comma) {
		return sign * x, true
	}
	text := value.Clean(string(cell))
	if !g.comma && !strings.ContainsAny(text, "_xX") {
		x, err := strconv.ParseFloat(text, 64)
		if err == nil {
			return finite(x), true
		}
	}
	if IsGap(text) || isInfinite(text) {
		return math.NaN(), true
	}
	x = value.Number(text)[0]
	if g.comma {
		x = value.Number(text)[1]
	}
	return x, !math.IsNaN(x)
}

func finite(x float64) float64 {
	if math.IsInf(x, 0) {
		return math.NaN()
	}
	return x
}

// IsGap is true of what stands for a value that was not measured.
func IsGap(text string) bool {
	return value.Missing(text) || text == "." || text == "-" || text == "?" || slices.Contains(value.SheetErrors, text)
}

// IsIndexName is true of what programs write above a column that only labels the rows.
func IsIndexName(name string) bool { return isIndexName(name) && value.Word(name) != "x" }
