package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"chiaro/internal/words"
	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/value"
)

// Shape is a kind of table whose columns are known.
type Shape int

// The shapes.
const (
	Unknown Shape = iota
	EdgeList
	Matrix
	Konect        // source, target, weight, time
	SocioPatterns // time, source, target
	Multiplex     // layer, source, target, weight
)

// Options say what is known of a table.
type Options struct {
	TwoMode bool // the user expects a cross table
	Shape   Shape
	Columns network.Assignment
	Header  string // yes, no or ""
}

// Preview is the beginning of a table of edges.
type Preview struct {
	Header []string
	Rows   [][]string
	Roles  []string
}

// Result says how a table was read.
type Result struct {
	Shape   Shape
	Layout  string
	Preview Preview
}

// ColumnsError is a table whose columns could not be assigned.
type ColumnsError struct {
	Preview Preview
	Message string
}

func (e *ColumnsError) Error() string { return e.Message }

// layout is what each column of an edge list is for.
type layout struct {
	header    []string // nil if there is none
	rows      []record // the first below the header
	width     int
	column    [network.Roles]int // -1 where there is none
	firstLine int
	counts    *record // a first row that says how many edges follow

	weightKey string // if set, the weight is within networkx's {…}
	joint     int    // the column of the word between Cytoscape's ends, or -1
	clock     int    // the column with the time of day of the dates, or -1
	hashtags  bool   // a row may begin with # or %
	typed     bool   // a cell beside the table is a remark, and no sign of a stray separator
	indexed   bool   // the first column is known to name the rows
	whole     bool   // there are no further rows
	guessed   bool

	between   string // the bytes that separate members
	direction int    // the column that says whether a row is directed, or -1
	tested    []int  // the column of each condition, or -1
}

func (l *layout) clearRoles() {
	for role := range l.column {
		l.column[role] = -1
	}
}

func (l *layout) has(role network.Role) bool { return l.column[role] >= 0 }

func (l *layout) isFree(column int) bool {
	return column != l.clock && !slices.Contains(l.column[:], column)
}

func (l *layout) name(column int) string {
	if column < len(l.header) && l.header[column] != "" {
		return l.header[column]
	}
	return strconv.Itoa(column + 1)
}

func (l *layout) String() string {
	var parts []string
	for role, column := range l.column {
		if column >= 0 {
			parts = append(parts, fmt.Sprintf("%s=%s", network.Role(role), l.name(column)))
		}
	}
	return strings.Join(parts, ", ")
}

func (l *layout) preview() Preview {
	const shown = 10
	p := Preview{Roles: make([]string, l.width)}
	padded := func(cells []string) []string {
		row := make([]string, l.width)
		copy(row, cells)
		return row
	}
	if l.header != nil {
		p.Header = padded(l.header)
	}
	for _, row := range l.rows[:min(len(l.rows), shown)] {
		p.Rows = append(p.Rows, padded(row.cells))
	}
	for role, column := range l.column[:network.LastGiven+1] {
		if column >= 0 && column < l.width && (network.Role(role) != network.Event || p.Roles[column] == "") {
			p.Roles[column] = network.Role(role).String()
		}
	}
	return p
}

func (l *layout) refuse(format string, values ...any) error {
	return &ColumnsError{l.preview(), fmt.Sprintf(format, values...)}
}

// findHeader parts the rows of a sample into a preamble, a header and data.
func findHeader(s *sample, o Options, net *network.Network) *layout {
	l := &layout{hashtags: s.hasHashtags(), whole: s.whole, joint: -1, clock: -1, direction: -1}
	l.clearRoles()
	start, isHeader := s.headerRow(o)
	above := slices.DeleteFunc(slices.Clone(s.rows[:start]), func(r record) bool { return r.marked })
	if len(above) > 0 {
		net.Note("Skipped %s above the table, from %s on.",
			words.Plural(len(above), "line"), value.Quote(above[0].at(0)))
	}
	l.rows, l.firstLine = s.rows[start:], s.rows[start].line
	if isHeader && o.Header == "" && s.namedHeader() != start && !s.standsOut(start) && s.isUnlikeTheRest(start) {
		net.Doubt("Took the first row (%s) for a header; if it is an edge, add --header no.",
			value.List(l.rows[0].cells[:2]))
	}
	if isHeader {
		l.header, l.width = l.rows[0].cells, l.rows[0].width()
		l.header[0] = strings.TrimLeft(l.header[0], "#% ")
		l.firstLine += 1 + strings.Count(strings.Join(l.header, ""), "\n")
		l.hashtags = l.hashtags || s.separator != spaces
		l.rows = l.rows[1:]
	}
	l.rows = slices.DeleteFunc(slices.Clone(l.rows), func(r record) bool { return r.marked && !l.hashtags })
	if !isHeader && o.Header == "" && len(l.rows) > 0 {
		l.skipCounts()
	}
	width, _ := usualWidth(l.rows, record.width)
	switch {
	case !isHeader:
		l.width = max(width, 1)
		l.header = s.remarkedHeader(width)
		if l.header == nil && len(l.rows) > 0 && s.separator == spaces && l.rows[0].width() > width {
			l.width = l.rows[0].width()
		}
	case width > l.width && width <= len(l.header): // the last columns have no names
		l.width = width
	case lacksCorner(s.rows[start], l.rows):
		l.header, l.width = append([]string{""}, l.header...), l.width+1
		net.Aside("The header is one name short, so the first column was taken for row names.")
	}
	return l
}

func (s *sample) headerRow(o Options) (row int, isHeader bool) {
	first := s.afterTitles()
	if o.Header == "no" {
		return first, false
	}
	var names []string
	for _, name := range o.Columns {
		if name != "" && !value.IsDigits(name) {
			names = append(names, name)
		}
	}
	if len(names) > 0 {
		row = s.firstRow(func(i int) bool {
			return columnNamed(s.rows[i].cells, 0, names[0]) >= 0 &&
				(s.rows[i].filled() > 1 || o.Columns[network.Members] != "")
		})
		if row >= 0 {
			return row, true
		}
	}
	row = s.namedHeader()
	if row >= 0 {
		return row, true
	}
	for row = range first + 1 {
		if !s.rows[row].marked && s.isMadeUp(row) {
			return row, true
		}
	}
	if first+1 < len(s.rows) && s.rows[first].quoted && lacksCorner(s.rows[first], s.rows[first+1:]) {
		return first, true
	}
	width, _ := usualWidth(s.rows, record.width)
	row = s.firstRow(func(i int) bool {
		// A comment is seldom cut into as many cells as a wide table has.
		mayBeComment := s.rows[i].marked && (s.separator == spaces || width <= widestEdgeList-1)
		opens := i == 0 || i == first || s.rows[i].afterGap || s.rows[i-1].width() < width
		return s.rows[i].width() == width && !mayBeComment && opens && s.isHeading(i)
	})
	if row >= 0 {
		return row, true
	}
	return first, o.Header == "yes" || len(names) > 0 && s.remarkedHeader(width) == nil
}

// isHeading is true of a row of words that stands out from the rows below, or
// that names a role. A row of data with a bad number is none.
func (s *sample) isHeading(row int) bool {
	cells := s.rows[row].cells
	if slices.ContainsFunc(cells, func(cell string) bool { return cellKind(cell) > textual }) {
		return false
	}
	if len(cells) > 2 && cells[0] != "" && s.recurs(row, 0) && s.recurs(row, 1) &&
		network.Rank(network.Weight, cells[2]) < 0 {
		return false
	}
	if len(cells) > 1 && namesKind(cells[0]) && namesKind(cells[1]) && !s.recurs(row, 0) && !s.recurs(row, 1) {
		return row+1 < len(s.rows)
	}
	for column, cell := range cells {
		named := network.Rank(network.Layer, cell) >= 0 || network.Rank(network.Time, cell) >= 0 ||
			network.Rank(network.Weight, cell) >= 0
		word := value.Word(cell)
		plain := slices.Contains([]string{"source", "target", "weight", "layer"}, word) ||
			column == 0 && len(word) > 1 && slices.Contains(nodeWords, word)
		if (plain || column >= 2 && named && len(cell) > 1) && !s.recurs(row, column) && row+1 < len(s.rows) {
			return true
		}
	}
	return (s.standsOut(row) || s.isUnlikeTheRest(row)) && !slices.ContainsFunc(cells, isInfinite)
}

// remarkedHeader is a header within the last comment, as SNAP writes it.
func (s *sample) remarkedHeader(width int) []string {
	if len(s.remarks) == 0 {
		return nil
	}
	remark := strings.TrimLeft(s.remarks[len(s.remarks)-1], "#%/ ")
	for _, separator := range []byte{s.separator, spaces, ','} {
		rows := sampleOf(splitter{data: []byte(remark + "\n"), separator: separator}).rows
		if len(rows) == 1 && rows[0].width() == width {
			if source, _, _ := namedEnds(rows[0].cells); source >= 0 {
				return rows[0].cells
			}
		}
	}
	return nil
}
