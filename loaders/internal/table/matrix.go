package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"chiaro/loaders/internal/names"
	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/value"
)

// matrixShape is where a matrix has its labels.
type matrixShape struct {
	columns   []string // nil if no row names them
	rowLabels bool
	rows      []record // the first rows of numbers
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
	top, below := rows[0], rows[1:]
	switch {
	case top.width()+1 == below[0].width() && top.at(0) != "": // R leaves out the corner
		m = matrixShape{top.cells[:top.width()], true, below}
	case top.at(0) == "" || cellKind(top.at(1)) == words && (kindOf(below, 0) == words || below[0].at(0) == top.at(1)),
		cellKind(top.at(0)) == words && len(below) > 1 && below[0].at(0) == top.at(1) && below[1].at(0) == top.at(2) && top.at(1) != top.at(2):
		m = matrixShape{top.cells[min(1, top.width()):top.width()], true, below}
	case cellKind(top.at(1)) == words, s.whole && len(below) == top.width() && isIndexRow(top):
		m = matrixShape{top.cells[:top.width()], false, below}
	case kindOf(rows, 0) == words:
		m.rowLabels = true
	}
	return m
}

// isIndexRow is true of 0, 1, 2, …, with which pandas names columns.
func isIndexRow(row record) bool {
	for i, cell := range row.cells {
		if cell != strconv.Itoa(i) {
			return false
		}
	}
	return true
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
	const widestEdgeList = 5
	m := s.matrixShape()
	size := m.size()
	source, _, _ := namedEnds(m.columns)
	if m.columns != nil && m.rowLabels && source < 0 && m.labelsAgree() {
		return true
	}
	for _, row := range m.rows[:min(len(m.rows), 5)] {
		if slices.ContainsFunc(row.cells[m.skip():], func(cell string) bool { return cell != "-" && cellKind(cell) == words }) {
			return false
		}
	}
	if m.columns != nil && m.rowLabels { // only a matrix of two modes is left, which has an empty corner
		return s.rows[s.afterTitles()].at(0) == "" && source < 0 && size > 1 && kindOf(m.rows, 0) == words
	}
	if source >= 0 || size < 3 || s.konectKind() != "" || len(m.rows) > size {
		return false
	}
	if size > widestEdgeList {
		return !s.whole || len(m.rows) == size || m.columns == nil && !m.rowLabels && len(m.rows) > widestEdgeList
	}
	return s.whole && len(m.rows) == size && m.isSymmetricOrHollow()
}

// labelsAgree reports whether most rows have the name of a column, each another, and hold numbers.
func (m matrixShape) labelsAgree() bool {
	open, labelled := map[string]bool{}, 0
	for _, name := range m.columns {
		open[strings.ToLower(name)] = true
	}
	for _, row := range m.rows {
		if label := strings.ToLower(row.at(0)); open[label] && (cellKind(row.at(1)) != words || cellKind(row.at(2)) != words) {
			open[label] = false
			labelled++
		}
	}
	return labelled > 1 && 2*labelled > len(m.rows)
}

func (m matrixShape) isSymmetricOrHollow() bool {
	symmetric, hollow := true, true
	for i, row := range m.rows {
		hollow = hollow && value.Number(row.at(i+m.skip())).First() == 0
		for j, other := range m.rows {
			symmetric = symmetric && row.at(j+m.skip()) == other.at(i+m.skip())
		}
	}
	return symmetric || hollow
}

// matrixReader turns the rows of a matrix into edges.
type matrixReader struct {
	matrixShape
	net     *network.Network
	out     *network.Writer
	keys    []names.Key // of the columns
	labels  []string    // of the rows so far
	missing int
}

func readMatrix(c *chunker, s *sample, net *network.Network) error {
	m := &matrixReader{matrixShape: s.matrixShape(), net: net, out: net.Writer()}
	columns := slices.Clone(m.columns)
	for i := range m.size() {
		if m.columns == nil {
			columns = append(columns, strconv.Itoa(i+1))
		}
		m.keys = append(m.keys, m.out.Names.KeyOf(columns[i]))
	}
	if twice := repeated(columns); twice >= 0 {
		return network.Errorf(s.rows[0].line, "the matrix has two columns called %s; give each node its own name", value.Quote(columns[twice]))
	}
	c.skipTo(m.rows[0].line)
	if err := c.each(func(fields [][]byte, line int) error { return m.readRow(fields, line, columns) }); err != nil {
		return err
	}
	if err := net.Finish(); err != nil {
		return err
	}
	if m.missing > 0 {
		net.Note("Read %s of the matrix without a value as no edge.", value.Count(m.missing, "cell"))
	}
	return m.nameNodes(columns)
}

func (m *matrixReader) readRow(fields [][]byte, line int, columns []string) error {
	m.out.Line = line
	for len(fields) > len(m.keys)+m.skip() && len(fields[len(fields)-1]) == 0 {
		fields = fields[:len(fields)-1]
	}
	if len(fields) != len(m.keys)+m.skip() {
		return network.Errorf(line, "the row has %s where the matrix has %d; complete it, or give --input-format edgelist", value.Count(len(fields)-m.skip(), "value"), len(m.keys))
	}
	row, label := len(m.labels), value.Clean(string(fields[0]))
	if row < len(m.columns) && strings.EqualFold(label, columns[row]) {
		label = columns[row]
	}
	if row == len(m.columns) && strings.EqualFold(label, "total") && !slices.Contains(columns, label) {
		m.net.Note("Skipped the totals on line %d.", line)
		return nil
	}
	if m.columns == nil || !m.rowLabels {
		if row == len(m.keys) {
			return network.Errorf(line, "the matrix has more rows than its %d columns; make it square, or give --input-format edgelist", len(m.keys))
		}
		if !m.rowLabels {
			label = columns[row]
		}
	}
	m.labels = append(m.labels, label)
	var source names.Key
	if m.columns == nil {
		source = m.keys[row]
	} else {
		source = m.out.Names.KeyOf(label)
	}
	for i, cell := range fields[m.skip():] {
		if x, _, ok := value.Plain(cell); ok && x == 0 {
			continue
		}
		if text := string(cell); text == "" || text == "-" || text == "NA" || text == "NaN" && source == m.keys[i] {
			m.missing++
			continue
		}
		if value.Number(string(cell)).First() == 0 {
			continue
		}
		if err := m.out.Add(source, m.keys[i]); err != nil {
			return err
		}
		if err := m.out.SetWeight(cell); err != nil {
			return err
		}
	}
	return nil
}

func (m *matrixReader) nameNodes(columns []string) error {
	if twice := repeated(m.labels); twice >= 0 {
		return fmt.Errorf("the matrix has two rows called %s; give each node its own name", value.Quote(m.labels[twice]))
	}
	ids := slices.Concat(m.labels, m.columns)
	slices.Sort(ids)
	ids = slices.Compact(ids)
	switch twoMode := m.columns != nil && len(ids) == len(m.labels)+len(columns); {
	case twoMode:
		m.net.Note("The rows and the columns of the matrix have different names, so they are different nodes.")
	case m.columns != nil && len(ids) > len(columns):
		isColumn := map[string]bool{}
		for _, name := range columns {
			isColumn[name] = true
		}
		odd := slices.IndexFunc(m.labels, func(label string) bool { return !isColumn[label] })
		return fmt.Errorf("the matrix has a row %s but no such column; name its rows and its columns alike", value.Quote(m.labels[odd]))
	case len(m.labels) != len(columns):
		return network.Errorf(m.out.Line, "the matrix ends after %s of its %d; check that the file is whole, or give --input-format edgelist", value.Count(len(m.labels), "row"), len(columns))
	case m.columns == nil && m.rowLabels:
		label := func(id string) string { row, _ := strconv.Atoi(id); return m.labels[row-1] }
		m.net.Rename(label, label)
	case m.columns == nil:
		m.net.Note("Read the table as an adjacency matrix of the nodes 1 to %d.", len(columns))
	}
	for _, id := range ids {
		m.net.Nodes.Add(id)
	}
	return nil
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
