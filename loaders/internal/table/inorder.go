package table

import (
	"fmt"
	"slices"
	"strconv"

	"chiaro/internal/words"
	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/value"
)

// This file reads node tables without ids, whose rows follow the order of the nodes.

// regionWords head the names in an atlas.
var regionWords = []string{
	"region", "regionname", "roi", "roiname", "parcel", "area", "gene", "node", "names", "labels",
}

// readInOrder reads a node table that has no ids, but a row for each of o.Order. If done is false, c is as it was.
func readInOrder(c *chunker, s *sample, o NodeOptions, net *network.Network) (layout string, done bool, err error) {
	if o.Order == nil || s.hasKey(o) {
		return "", false, nil
	}
	order := o.Order()
	if order == nil {
		return "", false, nil
	}
	for size := chunkSize; !c.ended; size *= 2 {
		c.rest, err = c.fill(c.rest, size)
		if err != nil {
			return "", false, err
		}
	}
	g := s.gridOfNodes(*c, net.Options)
	if g == nil {
		return "", false, nil
	}
	if g.Rows == 1 && g.Columns == len(order) {
		g = g.Transposed()
	}
	headed := g.hasTitles()
	first := g.Rows - len(order)
	switch {
	case first == 0 && !headed, first == 1 && (headed || !g.hasNumbers(0)):
	case o.ByPlace:
		rows := g.Rows
		if headed {
			rows--
		}
		return "", false, fmt.Errorf("it has no ids, and %s for the %s of the data; give it a row for each node in "+
			"their order, or a column id that numbers them from 1",
			words.Plural(rows, "row"), words.Plural(len(order), "node"))
	default:
		return "", false, nil
	}
	if first == 1 && !headed {
		net.Doubt("Took its first row, %s, for a header, since there is one too many.", value.Quote(g.Text(0, 0)))
	}
	const note = "It has none of the nodes' ids, so its rows describe the %s in their order."
	if o.ByPlace {
		net.Note(note, words.Plural(len(order), "node"))
	} else {
		net.Doubt(note, words.Plural(len(order), "node"))
	}
	return g.describeNodes(order, first, net), true, nil
}

// hasKey reports whether a column has the ids of the nodes, or is meant to.
func (s *sample) hasKey(o NodeOptions) bool {
	const widest = 50
	rows := s.rows[s.afterTitles():]
	if !o.ByPlace && (bestNamed(rows[0].cells, keyWords) >= 0 || s.isOneColumn(o.Known)) {
		return true
	}
	if s.separator == spaces && s.hasNamesWithSpaces() && o.ByPlace {
		return false
	}
	for column := range min(rows[len(rows)-1].width(), widest) {
		known := knownIn(rows, column, o.Known)
		counts := countsRows(rows, column) || countsRows(rows[1:], column)
		fromZero := o.ByPlace && counts && distinct(rows, column)["0"]
		mostlyOnce := 10*len(distinct(rows, column)) >= 9*len(rows)
		enough := len(rows) - 1 // all but a header
		if column == 0 || slices.Contains(keyWords, value.Word(rows[0].at(column))) || !o.ByPlace {
			enough = 1
		}
		if known >= max(1, enough) && mostlyOnce && !fromZero && !hasFractions(rows, column) {
			return true
		}
	}
	return false
}

// hasNamesWithSpaces is true of rows that were split at spaces, and are no table with a name or a number first.
func (s *sample) hasNamesWithSpaces() bool {
	isRagged := slices.ContainsFunc(s.rows, func(r record) bool { return r.width() != s.rows[0].width() })
	hasNumbers := kindOf(s.rows, s.rows[0].width()-1) == numeric || kindOf(s.rows, 0) == numeric
	repeats := kindOf(s.rows, 0) == textual && len(distinct(s.rows, 0)) < len(s.rows)
	return isRagged || repeats || !hasNumbers
}

// gridOfNodes reads the whole text, as one column if it is no table. It is nil if the text is neither.
func (s *sample) gridOfNodes(c chunker, options network.Options) *Grid {
	if s.separator != spaces || !s.hasNamesWithSpaces() {
		copied := c
		copied.rest = slices.Clone(c.rest)
		if g, err := readGrid(&copied, s, network.New(options)); err == nil {
			return g
		}
	}
	c.rest = slices.Clone(c.rest)
	c.rules.separator = '\t'
	g := &Grid{Columns: 1, rowStep: 1, columnStep: 1, ends: []int{0}}
	if c.each(g.add) != nil || g.Rows == 0 {
		return nil
	}
	return g
}

// hasTitles reports whether the first row is plainly a header.
func (g *Grid) hasTitles() bool {
	names := slices.Concat(keyWords, labelWords, regionWords)
	for column := range g.Columns {
		_, isNumber := g.Number(0, column)
		if !isNumber && (slices.Contains(names, value.Word(g.Text(0, column))) || g.isNumbers(column, 1)) {
			return true
		}
	}
	return g.Text(0, 0) == "" && g.Columns > 1
}

func (g *Grid) hasNumbers(row int) bool {
	for column := range g.Columns {
		text := g.Text(row, column)
		if value.Number(text).Valid() && text != strconv.Itoa(column) { // as pandas names it
			return true
		}
	}
	return false
}

// isNumbers reports whether a column has nothing but numbers and gaps, from a row on.
func (g *Grid) isNumbers(column, from int) bool {
	for row := from; row < g.Rows; row++ {
		if _, isNumber := g.Number(row, column); !isNumber {
			return false
		}
	}
	return from < g.Rows
}

// counts reports whether a column only numbers the rows from first on.
func (g *Grid) counts(column, first int) bool {
	start, _ := g.Number(first, column)
	for row := first; row < g.Rows; row++ {
		if g.Text(row, column) != strconv.Itoa(int(start)+row-first) {
			return false
		}
	}
	return start <= 1
}

// describeNodes gives the rows from first on to the nodes, and says how.
func (g *Grid) describeNodes(order []string, first int, net *network.Network) (layout string) {
	header := g.nodeHeader(first)
	label := bestNamed(header, slices.Concat(labelWords, regionWords))
	for column := range g.Columns {
		if (label < 0 || g.isNumbers(label, first)) && !g.isNumbers(column, first) {
			label = column
		}
	}
	nodes := &net.Nodes
	for _, id := range order {
		nodes.Add(id)
	}
	net.Listed = len(order)
	for column, name := range header {
		switch {
		case column == label && !g.isNumbers(column, first):
			nodes.LabelName = name
			for i := range order {
				nodes.Labels[i] = g.Text(first+i, column)
			}
		case column > 0 || !g.counts(column, first):
			for i := range order {
				nodes.Column(name).Set(i, g.Text(first+i, column))
			}
		}
	}
	if g.Columns > 1 {
		nodes.DemoteCategory(&net.Remarks)
	}
	if first == 0 && slices.Contains(header, "x") {
		net.Note("It has no header; took its columns of numbers for x and y, which place the nodes.")
	}
	if nodes.LabelName == "" {
		return "in order"
	}
	return "in order, label=" + nodes.LabelName
}

// nodeHeader names the columns. Without a header, two or three of numbers in a row are coordinates.
func (g *Grid) nodeHeader(first int) []string {
	axes := []string{"x", "y", "z"}
	header := make([]string, g.Columns)
	var numbers []int
	for column := range header {
		header[column] = "column" + strconv.Itoa(column+1)
		if first > 0 && g.Text(0, column) != "" && !slices.Contains(header, g.Text(0, column)) {
			header[column] = g.Text(0, column)
		}
		if g.isNumbers(column, first) && (column > 0 || !g.counts(column, first)) {
			numbers = append(numbers, column)
		}
	}
	const brainNetColumns = 5 // x, y, z, a colour and a size, as BrainNet Viewer's .node files have them
	if len(numbers) == brainNetColumns && numbers[0] == 0 {
		numbers = numbers[:len(axes)]
	}
	inRow := len(numbers) >= 2 && len(numbers) <= len(axes) && numbers[len(numbers)-1]-numbers[0] == len(numbers)-1
	if first == 0 && inRow {
		copy(header[numbers[0]:], axes[:len(numbers)])
	}
	if first == 0 && g.Columns == 1 && len(numbers) == 0 {
		header[0] = "name"
	}
	return header
}
