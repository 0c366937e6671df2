package table

import (
	"bytes"
	"errors"
	"math"
	"slices"
	"strings"

	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/value"
)

const (
	sampleRows    = 300
	sampleCells   = 50_000
	minSampleRows = 8 // however wide they are
)

// errEmpty is a file without a row.
var errEmpty = errors.New("it has no rows; check that the export or download finished")

// record is one of the first rows of a table.
type record struct {
	cells    []string
	line     int
	afterGap bool // a blank line is above it
	marked   bool // it begins with # or %, and may be a comment
	quoted   bool // it begins with a quote
}

func (r record) at(column int) string {
	if column < len(r.cells) {
		return r.cells[column]
	}
	return ""
}

// filled is the number of cells that are not empty.
func (r record) filled() (count int) {
	for _, cell := range r.cells {
		if cell != "" {
			count++
		}
	}
	return count
}

// width leaves out the empty cells at the end.
func (r record) width() int {
	width := len(r.cells)
	for width > 0 && r.cells[width-1] == "" {
		width--
	}
	return width
}

// sample is the beginning of a table under one separator.
type sample struct {
	separator byte
	remarks   []string // the comments above the first row
	rows      []record
	whole     bool // there are no further rows
	tooWide   bool // the row after these has too many columns
}

// sniff finds the separator, unless it is given, and the first rows.
func sniff(text Text) (*chunker, *sample, error) {
	c := &chunker{from: text, line: text.FirstLine}
	separator := text.Separator
	var err error
	for size := chunkSize; !c.ended && bytes.Count(c.rest, []byte("\n")) < minSampleRows &&
		size <= network.MaxLine; size *= 2 {
		c.rest, err = c.fill(c.rest, size)
		if err != nil {
			return nil, nil, err
		}
	}
	if declared := declaredSeparator(c.rest); declared != 0 && !text.typed {
		separator = declared
		c.skipTo(2)
	}
	head := c.rest[:bytes.LastIndexByte(c.rest, '\n')+1]
	if len(head) == 0 && !c.ended {
		return nil, nil, tooLong(c.line)
	}
	candidates := []byte{'\t', ';', ',', '|', spaces}
	if separator != 0 && separator != '"' {
		candidates = []byte{separator}
	}
	var best *sample
	bestFit := -1.0
	for _, candidate := range candidates {
		if best != nil && candidate != spaces && bytes.IndexByte(head, candidate) < 0 {
			continue
		}
		s := sampleOf(splitter{data: head, separator: candidate, line: c.line})
		// A comma that is within a value on every row, as in a b 1,5, fits as well as the spaces.
		if fit := s.fit(); fit > bestFit ||
			fit == bestFit && candidate == spaces && best.separator != '\t' && spacesAreSure(s.rows) {
			best, bestFit = s, fit
		}
	}
	best.whole = best.whole && c.ended
	c.rules.separator = best.separator
	if text.typed {
		best.pad()
	}
	if len(best.rows) == 0 {
		if err := c.each(func(_ [][]byte, line int) error {
			return network.Errorf(line, "the table begins after more than %d KiB of comments; remove them",
				chunkSize>>10)
		}); err != nil {
			return nil, nil, err
		}
		return nil, nil, errEmpty
	}
	return c, best, nil
}

// declaredSeparator reads Excel's first line sep=;, and is otherwise 0.
func declaredSeparator(text []byte) byte {
	const prefix = "sep="
	line, _, _ := bytes.Cut(text, []byte("\n"))
	line = bytes.Trim(line, `"`)
	if len(line) != len(prefix)+1 || !bytes.EqualFold(line[:len(prefix)], []byte(prefix)) {
		return 0
	}
	return line[len(prefix)]
}

func sampleOf(run splitter) *sample {
	s := &sample{separator: run.separator}
	gap := false
	cells := 0
	for len(run.data) > 0 && len(s.rows) < sampleRows && (cells < sampleCells || len(s.rows) < minSampleRows) {
		if isRemark(run.data) {
			if remark := run.skipLine(); len(s.rows) == 0 {
				s.remarks = append(s.remarks, string(remark))
			}
			continue
		}
		row := record{line: run.line, afterGap: gap, marked: isMarked(run.data), quoted: run.data[0] == '"'}
		fields, err := run.next()
		if err != nil {
			s.tooWide = len(run.fields) == network.MaxColumns
			return s // the reading proper reports it
		}
		for _, field := range fields {
			row.cells = append(row.cells, value.Clean(string(field)))
		}
		gap = row.width() == 0
		if !gap {
			s.rows = append(s.rows, row)
			cells += len(fields)
		}
	}
	s.whole = len(run.data) == 0
	return s
}

// pad gives all rows the same number of cells, since a sheet does not store the empty ones at a row's end.
func (s *sample) pad() {
	width := 0
	for _, row := range s.rows {
		width = max(width, len(row.cells))
	}
	for i, row := range s.rows {
		s.rows[i].cells = slices.Concat(row.cells, make([]string, width-len(row.cells)))
	}
}

// usualWidth is the commonest number of cells above 1, and the rows that have it.
func usualWidth(rows []record, widthOf func(record) int) (width, count int) {
	counts := map[int]int{}
	for _, row := range rows {
		w := widthOf(row)
		counts[w]++
		if w > 1 && counts[w] >= count {
			width, count = w, counts[w]
		}
	}
	return width, count
}

// fit says how well the separator explains the rows.
func (s *sample) fit() float64 {
	rows := slices.DeleteFunc(slices.Clone(s.rows), func(r record) bool { return r.marked })
	if len(rows) == 0 {
		rows = s.rows
	}
	width, count := usualWidth(rows, func(r record) int { return len(r.cells) })
	if len(rows) == 0 && s.tooWide {
		return math.SmallestNonzeroFloat64 // better only than a separator that splits nothing
	}
	if count == 0 {
		return 0
	}
	fit := float64(count) / float64(len(rows))
	if header := s.namedHeader(); header >= 0 && len(s.rows[header].cells) == width {
		fit++
	}
	if s.separator == spaces && !spacesAreSure(rows) {
		return fit / 2 // names have spaces too
	}
	return fit
}

// spacesAreSure is true where other separators stand only within values.
func spacesAreSure(rows []record) bool {
	for _, row := range rows {
		for i, cell := range row.cells {
			if strings.ContainsAny(cell, ",;|") &&
				(i < 2 || cell[0] != '{' && cell[0] != '[' && !value.Number(cell).Valid()) {
				return false
			}
		}
	}
	return true
}

// namedHeader is the row that names a source and a target with no data above it, or -1.
func (s *sample) namedHeader() int {
	return s.firstRow(func(i int) bool {
		source, target, strong := namedEnds(s.rows[i].cells)
		return source >= 0 && (strong || s.standsOut(i) ||
			!s.recurs(i, source) && !s.recurs(i, target) && !looksNumbered(s.rows[i+1:], s.rows[i], source))
	})
}

// firstRow finds a header below nothing but a preamble, or returns -1.
func (s *sample) firstRow(isHeader func(i int) bool) int {
	const longestPreamble = 40
	for i, row := range s.rows[:min(len(s.rows), longestPreamble)] {
		if !isHeader(i) {
			continue
		}
		asWide := 0
		for _, above := range s.rows[:i] {
			if !above.marked && above.filled() >= max(2, row.filled()) {
				asWide++
			}
		}
		if asWide <= 1 || row.afterGap && asWide <= 8 {
			return i
		}
	}
	return -1
}

// recurs reports whether a cell's text is also in a later row that differs from its own.
func (s *sample) recurs(row, column int) bool {
	cells := s.rows[row].cells
	return slices.ContainsFunc(s.rows[row+1:], func(r record) bool {
		return slices.Contains(r.cells, cells[column]) && !slices.Equal(r.cells, cells)
	})
}

// afterTitles is the first row that is neither a title nor a comment.
func (s *sample) afterTitles() int {
	width, _ := usualWidth(s.rows, record.width)
	hashtags := s.hasHashtags()
	for i, row := range s.rows {
		setOff := i+1 < len(s.rows) && s.rows[i+1].afterGap && row.width() != width
		if row.filled() > 1 && !setOff && (!row.marked || hashtags) {
			return i
		}
	}
	return 0
}

// hasHashtags reports whether # and % begin names, and so need not begin comments.
func (s *sample) hasHashtags() bool {
	return slices.ContainsFunc(s.rows, func(r record) bool { return len(r.at(1)) > 1 && isMarked([]byte(r.at(1))) })
}

// standsOut reports whether a row has a word where all later rows have numbers or dates.
func (s *sample) standsOut(row int) bool {
	for column, cell := range s.rows[row].cells {
		if kind := kindOf(s.rows[row+1:], column); kind != textual && kind != blank && cellKind(cell) == textual {
			return true
		}
	}
	return false
}
