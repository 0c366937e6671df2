package table

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"chiaro/internal/words"
	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/value"
)

// The names of a node table's key and of its display name, best first.
var (
	keyWords   = []string{"id", "nodeid", "layerid"}
	labelWords = []string{"label", "name", "nodelabel", "layerlabel", "nodename", "displayname"}
	otherWords = []string{"node", "vertex", "key", "index", "actor", "code"}
)

// NodeOptions say what is known of a node table.
type NodeOptions struct {
	// Known reports whether an id is a node of the graph.
	Known func(id string) bool
	// Labelled is set where the second column is a display name, with or without a header.
	Labelled bool
	// Order, if set, lists the nodes in their order, or returns nil if they have none.
	Order func() []string
	// ByPlace is set where the nodes have no names, and their ids are only their places from 1.
	ByPlace bool
}

// nodeLayout is what each column of a node table is for.
type nodeLayout struct {
	header     []string
	key, label int
	columns    []*network.Column // nil for the key and the label
}

// ReadNodes reads a node table into net.Nodes, and says how.
func ReadNodes(text Text, o NodeOptions, net *network.Network) (string, error) {
	c, s, err := sniff(text)
	if err != nil {
		return "", err
	}
	layout, done, err := readInOrder(c, s, o, net)
	if done || err != nil {
		return layout, err
	}
	if s.separator == spaces && s.isOneColumn(o.Known) {
		c.rules.separator = '\t'
		s = sampleOf(splitter{
			data:      c.rest[:strings.LastIndexByte(string(c.rest), '\n')+1],
			separator: '\t',
			line:      c.line,
		})
		if len(s.rows) == 0 {
			return "", errEmpty
		}
	}
	net.DoubtPoints = s.separator == ';'
	l, firstLine := s.nodeLayout(o, net)
	c.skipTo(firstLine)
	unnamed := 0
	err = c.each(func(fields [][]byte, line int) error {
		for len(fields) > len(l.columns) && len(fields[len(fields)-1]) == 0 {
			fields = fields[:len(fields)-1]
		}
		switch {
		case len(fields) != len(l.columns) && len(fields[0]) > 0 && isMarked(fields[0]):
		case len(fields) > len(l.columns) || len(fields) < len(l.columns) && s.separator != '\t':
			return network.Errorf(line,
				"the row has %s where the table has %d; complete it, or put values that hold the separator in quotes",
				words.Plural(len(fields), "field"), len(l.columns))
		case l.key >= len(fields) || len(fields[l.key]) == 0:
			unnamed++
		case strings.EqualFold(string(fields[l.key]), "total") && !o.Known(string(fields[l.key])):
			net.Aside("Skipped the totals on line %d.", line)
		default:
			l.add(fields, &net.Nodes)
		}
		return nil
	})
	if unnamed > 0 {
		net.Warn("Skipped %s without an id.", words.Plural(unnamed, "row"))
	}
	net.Listed = len(net.Nodes.IDs)
	if err == nil && net.Listed == 0 {
		err = errEmpty
		if unnamed > 0 {
			err = fmt.Errorf("its column of ids, %s, is empty; fill in the ids that the edges use",
				value.Quote(l.header[l.key]))
		}
	}
	layout = "id=" + l.header[l.key]
	if l.key < len(l.header) {
		net.Nodes.KeyName = l.header[l.key]
	}
	if l.label >= 0 {
		net.Nodes.LabelName = l.header[l.label]
		if !strings.HasPrefix(l.header[0], "layer") {
			net.Nodes.DemoteCategory(&net.Remarks)
		}
	}
	if l.label >= 0 && net.Nodes.LabelName != "" {
		layout += ", label=" + net.Nodes.LabelName
	}
	return layout, err
}

// isOneColumn is true of a bare list of names with spaces.
func (s *sample) isOneColumn(known func(string) bool) bool {
	return slices.ContainsFunc(s.rows, func(r record) bool {
		return len(r.cells) > 1 && known(strings.Join(r.cells, " "))
	})
}

func (l *nodeLayout) add(fields [][]byte, nodes *network.Nodes) {
	row := nodes.Add(string(fields[l.key]))
	for i, column := range l.columns {
		var field []byte
		if i < len(fields) {
			field = fields[i]
		}
		switch {
		case i == l.label:
			nodes.Labels[row] = value.Clean(string(field))
		case column != nil && string(field) != column.Default:
			column.Set(row, string(field))
		}
	}
}

func bestNamed(header, wanted []string) int {
	for _, word := range wanted {
		if column := columnNamed(header, 0, word); column >= 0 {
			return column
		}
	}
	return -1
}

func (s *sample) nodeLayout(o NodeOptions, net *network.Network) (l *nodeLayout, firstLine int) {
	start, hasHeader := s.nodeHeader(o, net)
	if start > 0 {
		net.Aside("Skipped %s above the table.", words.Plural(start, "line"))
	}
	rows := s.rows[start:]
	l = &nodeLayout{label: -1}
	firstLine = rows[0].line
	if hasHeader {
		l.header = rows[0].cells[:rows[0].width()]
		if lacksCorner(rows[0], rows[1:]) ||
			knownIn(rows[1:], 0, o.Known) > 0 && s.separator != ',' && isOneWider(rows[0], rows[1:]) {
			l.header = append([]string{""}, l.header...)
		}
		rows = rows[1:]
		firstLine += 1 + strings.Count(strings.Join(l.header, ""), "\n")
		l.key = max(0, bestNamed(l.header, keyWords))
		l.label = bestNamed(l.header, labelWords)
		if l.key == 0 && isIndexName(l.header[0]) {
			l.passOverIndex(rows, o.Known)
		}
	} else {
		for _, row := range rows {
			l.header = make([]string, max(len(l.header), row.width()))
		}
	}
	numbered := hasHeader && isIndexName(l.header[0]) && (l.header[0] == "" || countsRows(rows, 0))
	seen := map[string]bool{}
	for i, name := range l.header {
		if name == "" || seen[name] {
			l.header[i] = "column" + strconv.Itoa(i+1)
		}
		seen[name] = true
	}
	l.findKey(rows, o.Known, net)
	if o.Labelled && len(l.header) > 1 {
		l.key = 0
		// Under a header, numbers in the second column are an attribute.
		if l.label < 0 && (!hasHeader || kindOf(rows, 1) != numeric) {
			l.label = 1
		}
	} else if !hasHeader && len(l.header) > 1 {
		net.Aside("It has no header, so its attributes are called column2 and so on.")
	}
	l.columns = make([]*network.Column, len(l.header))
	for i, name := range l.header {
		if i != l.key && i != l.label && (i > 0 || !numbered) {
			l.columns[i] = net.Nodes.Column(name)
			l.columns[i].Default = "0" // wide tables are mostly zeros
		}
	}
	return l, firstLine
}

// passOverIndex takes a named column for the key, where the first may only count the rows.
func (l *nodeLayout) passOverIndex(rows []record, known func(string) bool) {
	byIndex := knownIn(rows, 0, known)
	if named := bestNamed(l.header[1:], slices.Concat(labelWords, otherWords, nodeWords)) + 1; named > 0 &&
		knownIn(rows, named, known) >= max(1, byIndex) && len(distinct(rows, named)) == len(rows) {
		l.key = named
	} else if len(l.header) > 1 && knownIn(rows, 1, known) > byIndex && len(distinct(rows, 1)) == len(rows) {
		l.key = 1
	}
}

// findKey takes another column for the key if the expected one matches no node.
func (l *nodeLayout) findKey(rows []record, known func(string) bool, net *network.Network) {
	const widest = 50
	if knownIn(rows, l.key, known) > 0 {
		return
	}
	for column, name := range l.header[:min(len(l.header), widest)] {
		if 2*knownIn(rows, column, known) > len(rows) && len(distinct(rows, column)) == len(rows) {
			net.Note("Matched the nodes by the column %s, since %s has none of them.",
				value.Quote(name), value.Quote(l.header[l.key]))
			l.key = column
			return
		}
	}
}

func knownIn(rows []record, column int, known func(string) bool) (count int) {
	for _, row := range rows {
		if known(row.at(column)) {
			count++
		}
	}
	return count
}

func (s *sample) nodeHeader(o NodeOptions, net *network.Network) (row int, found bool) {
	width, _ := usualWidth(s.rows, record.width)
	names := slices.Concat(keyWords, labelWords, otherWords)
	row = s.firstRow(func(i int) bool {
		const maxSearched = 100
		cells := s.rows[i].cells
		isWide := s.rows[i].width() >= width || isOneWider(s.rows[i], s.rows[i+1:]) && width > 2
		return isWide && !o.Known(cells[0]) && bestNamed(cells[:min(len(cells), maxSearched)], names) >= 0
	})
	if row >= 0 {
		return row, true
	}
	if width > 1 && (!s.rows[0].quoted || !lacksCorner(s.rows[0], s.rows[1:])) {
		row = s.afterTitles()
	} else {
		row = 0
	}
	first := s.rows[row]
	below := s.rows[row+1:]
	if first.quoted && lacksCorner(first, below) {
		return row, true
	}
	if o.Known(first.at(0)) {
		return row, false
	}
	// A node without edges is in no edge list, so an unknown first id proves little.
	repeats := false
	for column := 1; column < len(first.cells) && !repeats; column++ {
		repeats = distinct(below, column)[first.cells[column]]
	}
	if s.standsOut(row) {
		return row, true
	}
	found = !repeats && cellKind(first.at(0)) <= textual && knownIn(below, 0, o.Known) > 0
	if found && first.at(0) != "" {
		net.Note("Took the row of %s for the header; if it is a node, put a header above it.", value.Quote(first.at(0)))
	}
	return row, found
}

// ReadEntities reads one of KONECT's ent files, whose nth line is the value of node n.
func ReadEntities(from io.Reader, attribute string, known func(id string) bool, net *network.Network) error {
	prefix := ""
	if !known("1") && known("L1") {
		prefix = "L"
		net.Note("Gave its values to the left side of the bipartite graph.")
	}
	lines := network.NewLines(from)
	for lines.Next() {
		if strings.HasPrefix(lines.Text(), "%") {
			continue
		}
		net.Listed++
		row := net.Nodes.Add(prefix + strconv.Itoa(net.Listed))
		text := strings.Trim(lines.Text(), `"`)
		if attribute == "name" {
			net.Nodes.Labels[row] = value.Clean(text)
		} else {
			net.Nodes.Column(attribute).Set(row, text)
		}
	}
	return lines.Err()
}
