package table

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"chiaro/internal/words"
	"chiaro/loaders/internal/names"
	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/value"
)

// matrixReader turns the rows of a matrix into edges.
type matrixReader struct {
	matrixShape
	net    *network.Network
	out    *network.Writer
	ids    []string    // of the columns
	keys   []names.Key // likewise
	labels []string    // of the rows so far

	margin   int  // empty columns on the left
	totals   int  // 1 if a last column adds up the others
	numbered bool // the labels of the rows only count them
	short    int  // in a lower triangle, the cells that the first row lacks
	missing  int
}

func readMatrix(c *chunker, s *sample, margin int, net *network.Network) error {
	m := &matrixReader{matrixShape: s.matrixShape(), margin: margin, net: net, out: net.Writer()}
	if m.hasTotals() {
		m.columns = m.columns[:len(m.columns)-1]
		m.totals = 1
		net.Aside("Skipped the column of totals.")
	}
	if m.size() < 1 {
		return network.Errorf(s.rows[0].line,
			"the matrix has no columns; separate its values by commas, tabs or spaces")
	}
	m.ids = m.columns
	if m.columns == nil {
		for i := range m.size() {
			m.ids = append(m.ids, strconv.Itoa(i+1))
		}
	} else if first := len(m.rows[0].cells) - m.skip(); first <= 1 && len(m.ids) > 2 {
		m.short = len(m.ids) - first
	}
	m.numbered = m.rowLabels && m.columns != nil && countsRows(m.rows, 0) && !value.IsDigits(m.ids[0]) &&
		s.mayBeSquare(m.matrixShape)
	if twice := repeated(m.ids); twice >= 0 {
		return network.Errorf(s.rows[0].line, "the matrix has two columns called %s; give each node its own name",
			value.Quote(m.ids[twice]))
	}
	if odd := m.columnOfWords(); odd >= 0 {
		return notANode(m.ids[odd])
	}
	for _, id := range m.ids {
		m.keys = append(m.keys, m.out.Names.KeyOf(id))
	}
	c.skipTo(m.rows[0].line)
	if err := c.each(m.readRow); err != nil {
		return err
	}
	if err := net.Finish(); err != nil {
		return err
	}
	if m.missing > 0 {
		net.Note("Read %s of the matrix without a value as no edge.", words.Plural(m.missing, "cell"))
	}
	return m.nameNodes()
}

func (m *matrixReader) readRow(fields [][]byte, line int) error {
	m.out.Line = line
	if slices.ContainsFunc(fields[:min(m.margin, len(fields))], func(cell []byte) bool { return len(cell) > 0 }) {
		return network.Errorf(line, "the row has a value to the left of the matrix; remove it")
	}
	fields = fields[m.margin:]
	row := len(m.labels)
	label := value.Clean(string(fields[0]))
	cells := fields[m.skip():]
	width := len(m.keys) - max(0, m.short-row)
	for len(cells) > width+m.totals && len(cells[len(cells)-1]) == 0 {
		cells = cells[:len(cells)-1]
	}
	if len(cells) != width+m.totals {
		return network.Errorf(line,
			"the row has %s where the matrix has %d; complete it, or give --input-format edgelist",
			words.Plural(len(cells), "value"), width+m.totals)
	}
	if m.columns != nil && isTotal(label) && !slices.Contains(m.ids, label) && (m.totals > 0 || row == len(m.ids)) {
		m.net.Aside("Skipped the totals on line %d.", line)
		return nil
	}
	var source names.Key
	switch byPlace := m.columns == nil || !m.rowLabels || m.numbered; {
	case byPlace && row == len(m.keys):
		return network.Errorf(line,
			"the matrix has more rows than its %d columns; make it square, or give --input-format edgelist",
			len(m.keys))
	case byPlace:
		source = m.keys[row]
		if m.columns != nil || !m.rowLabels {
			label = m.ids[row]
		}
	default:
		source = m.out.Names.KeyOf(label)
	}
	m.labels = append(m.labels, label)
	for i, cell := range cells[:width] {
		if err := m.readCell(source, m.keys[i], cell, i == row); err != nil {
			return err
		}
	}
	return nil
}

func (m *matrixReader) readCell(source, target names.Key, cell []byte, diagonal bool) error {
	x, _, plain := value.Plain(cell)
	if !plain {
		text := string(cell)
		x = value.Number(text).First()
		switch is, isTruth := value.Truth(text); {
		case is:
			cell = []byte("1")
		case isTruth:
			x = 0
		// Correlations with themselves are often blanked, or infinite after Fisher's transform.
		case diagonal && text != "" && (isUnmeasured(text) || isInfinite(text)):
			return nil
		case text == "" || text == "-":
			m.missing++
			return nil
		case isUnmeasured(text):
			return m.out.AddNumber(source, target, math.NaN())
		}
	}
	if x == 0 {
		return nil
	}
	if err := m.out.Add(source, target); err != nil {
		return err
	}
	return m.out.SetWeight(cell)
}

// isUnmeasured is true of NA, and of NaN in any spelling.
func isUnmeasured(cell string) bool {
	return value.Missing(cell) || strings.EqualFold(strings.TrimLeft(cell, "+-"), "nan")
}

func (m *matrixReader) nameNodes() error {
	if twice := repeated(m.labels); twice >= 0 {
		return fmt.Errorf("the matrix has two rows called %s; give each node its own name",
			value.Quote(m.labels[twice]))
	}
	if m.rowLabels && len(m.labels) == len(m.ids) {
		m.nameColumnsAsRows()
	}
	all := slices.Compact(slices.Sorted(slices.Values(slices.Concat(m.labels, m.ids))))
	switch {
	case m.columns != nil && len(all) == len(m.labels)+len(m.ids):
		m.net.Doubt("The rows and the columns of the matrix have different names, so they are different nodes.")
	case m.columns != nil && len(all) > len(m.ids):
		sorted := slices.Sorted(slices.Values(m.ids))
		odd := slices.IndexFunc(m.labels, func(label string) bool {
			_, found := slices.BinarySearch(sorted, label)
			return !found
		})
		m.net.Warn("The matrix has no column for %s, such as %s; unless it is a cross table, "+
			"name its rows and its columns alike.",
			words.Plural(len(all)-len(m.ids), "row"), value.Quote(m.labels[odd]))
	case len(m.labels) < len(m.ids) && m.rowLabels && m.columnWithoutRow() < len(m.labels):
		return notANode(m.ids[m.columnWithoutRow()])
	case len(m.labels) < len(m.ids) && m.rowLabels && m.columns != nil:
		return network.Errorf(m.out.Line, "the matrix ends after %s of its %d, with none for the column %s; "+
			"check that the file is whole, remove a column that is no node, or give --input-format edgelist",
			words.Plural(len(m.labels), "row"), len(m.ids), value.Quote(m.ids[m.columnWithoutRow()]))
	case len(m.labels) != len(m.ids):
		return network.Errorf(m.out.Line,
			"the matrix ends after %s of its %d; check that the file is whole, or give --input-format edgelist",
			words.Plural(len(m.labels), "row"), len(m.ids))
	case m.columns == nil && !m.rowLabels && len(m.ids) <= widestEdgeList:
		m.net.Doubt("Read the table as an adjacency matrix of the nodes 1 to %d; if its rows are edges, "+
			"add --input-format edgelist.", len(m.ids))
	case m.columns == nil && !m.rowLabels:
		m.net.Aside("Read the table as an adjacency matrix of the nodes 1 to %d.", len(m.ids))
	}
	if len(all) == len(m.ids) {
		m.net.MatrixSize = len(all)
		m.net.Order = m.ids
		m.net.ByPlace = m.columns == nil && !m.rowLabels || stemOfSeries(m.ids) != noSeries
	}
	for _, id := range all {
		m.net.Nodes.Add(id)
	}
	return nil
}

// columnOfWords is a named column that holds words and no numbers, or -1.
func (m *matrixReader) columnOfWords() int {
	for column := range m.columns {
		hasOther := slices.ContainsFunc(m.rows, func(r record) bool { return !isLabel(r.at(column + m.skip())) })
		if !hasOther && len(m.rows) > 1 {
			return column
		}
	}
	return -1
}

// columnWithoutRow is the first column that no row is named after, or else the last.
func (m *matrixReader) columnWithoutRow() int {
	hasRow := make(map[string]bool, len(m.labels))
	for _, label := range m.labels {
		hasRow[label] = true
	}
	column := 0
	for column < len(m.ids) && hasRow[m.ids[column]] {
		column++
	}
	return min(column, len(m.ids)-1)
}

func notANode(column string) error {
	return fmt.Errorf("the column %s of the matrix is no node; remove it, and give such attributes to --nodes",
		value.Quote(column))
}

// nameColumnsAsRows renames the columns of a square matrix that have no names, or
// those of the rows in another spelling: R turns "3 b" into "X3.b".
func (m *matrixReader) nameColumnsAsRows() {
	labelOf := map[string]string{}
	for i, id := range m.ids {
		word, own := value.Word(id), value.Word(m.labels[i])
		switch {
		case m.columns != nil && word != own && word != "x"+own:
			return
		case id != m.labels[i]:
			labelOf[id] = m.labels[i]
		}
	}
	if len(labelOf) == 0 {
		return
	}
	rename := func(id string) string {
		if label, found := labelOf[id]; found {
			return label
		}
		return id
	}
	m.ids = m.labels
	if m.columns == nil {
		m.net.Rename(rename, rename)
		return
	}
	m.net.Rename(func(id string) string { return id }, rename)
	m.net.Aside("Named %s of the matrix as their rows are spelled.", words.Plural(len(labelOf), "column"))
}

// repeated is the place of a text that stood earlier too, or -1.
func repeated(texts []string) int {
	seen := make(map[string]bool, len(texts))
	for i, text := range texts {
		if seen[text] {
			return i
		}
		seen[text] = true
	}
	return -1
}
