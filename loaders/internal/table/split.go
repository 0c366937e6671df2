// Package table reads delimited text as people save it: edge lists, adjacency
// matrices and node tables.
package table

import (
	"bytes"
	"encoding/binary"
	"math/bits"

	"chiaro/internal/words"
	"chiaro/loaders/internal/network"
)

// spaces is the separator of fields between which there is any run of blanks.
const spaces = ' '

// splitter cuts whole lines of text into records.
type splitter struct {
	data      []byte
	separator byte
	line      int // of the beginning of data
	fields    [][]byte
}

func (s *splitter) isBlank(c byte) bool {
	return c == ' ' || c == '\t' && s.separator != '\t'
}

// next cuts off a record, whose fields last until the next call. It is empty
// for a blank line. data must end in \n.
func (s *splitter) next() ([][]byte, error) {
	data := s.data
	i := 0
	first := s.line
	s.fields = s.fields[:0]
	for {
		for s.isBlank(data[i]) {
			i++
		}
		if s.separator == spaces && data[i] == '\n' {
			break
		}
		end := -1
		if data[i] == '"' {
			end = s.addQuoted(data, i)
			if end == len(data) {
				return nil, network.Errorf(first,
					"a quote is never closed; close it, or check that the file is complete")
			}
		}
		if end > 0 {
			for i = end + 1; s.isBlank(data[i]) && s.separator != spaces; {
				i++
			}
		} else {
			i = s.addBare(data, i)
		}
		if data[i] == '\n' {
			break
		}
		i++
		if len(s.fields) == network.MaxColumns {
			return nil, network.Errorf(first,
				"the row has more than the limit of %s; check the line ends, or give --input-format",
				words.Plural(network.MaxColumns, "column"))
		}
	}
	s.data = data[i+1:]
	s.line++
	for _, field := range s.fields {
		if len(field) > 0 {
			return s.fields, nil
		}
	}
	return nil, nil
}

// addQuoted adds the field that data[open] begins, if there is one, and returns its closingQuote.
func (s *splitter) addQuoted(data []byte, open int) (end int) {
	end = fieldEnd(data, open+1, '"', '"')
	field := data[open+1 : end]
	if data[end] == '\n' || data[end+1] != s.separator && data[end+1] != '\n' {
		end = s.closingQuote(data, open)
		if end < 0 || end == len(data) {
			return end
		}
		s.line += bytes.Count(data[open:end], []byte("\n"))
		field = bytes.ReplaceAll(data[open+1:end], []byte(`""`), []byte(`"`))
	}
	s.fields = append(s.fields, bytes.TrimSpace(field))
	return end
}

func (s *splitter) addBare(data []byte, start int) (end int) {
	end = start
	switch {
	// networkx writes attributes as a dictionary
	case data[start] == '{' && len(s.fields) == 2 && (s.separator == spaces || data[start+1] == '\''):
		end += bytes.IndexByte(data[start:], '\n')
	case s.separator != spaces:
		end = fieldEnd(data, start, s.separator, s.separator)
	default:
		end = fieldEnd(data, start, ' ', '\t')
	}
	last := end
	for last > start && s.isBlank(data[last-1]) {
		last--
	}
	s.fields = append(s.fields, data[start:last])
	return end
}

// fieldEnd is the first place from i on with a, b or \n. It looks at 8 bytes at a time.
func fieldEnd(data []byte, i int, a, b byte) int {
	const ones, highs = 0x0101010101010101, 0x8080808080808080
	for ; i+8 <= len(data); i += 8 {
		word := binary.LittleEndian.Uint64(data[i:])
		x := word ^ ones*uint64(a)
		y := word ^ ones*uint64(b)
		z := word ^ ones*'\n'
		if zeros := ((x-ones)&^x | (y-ones)&^y | (z-ones)&^z) & highs; zeros != 0 {
			return i + bits.TrailingZeros64(zeros)/8
		}
	}
	for data[i] != a && data[i] != b && data[i] != '\n' {
		i++
	}
	return i
}

// closingQuote finds the end of the field that data[open] begins. It is -1 if
// the quote is only a part of the text, as in "Weird" Al, and len(data) if the
// field goes on beyond data.
func (s *splitter) closingQuote(data []byte, open int) int {
	for i := open + 1; ; i += 2 {
		skipped := bytes.IndexByte(data[i:], '"')
		if s.separator == spaces && (skipped < 0 || bytes.IndexByte(data[i:i+skipped], '\n') >= 0) {
			return -1
		}
		if skipped < 0 {
			return len(data)
		}
		i += skipped
		if data[i+1] == '"' {
			continue
		}
		after := i + 1
		for s.isBlank(data[after]) && s.separator != spaces {
			after++
		}
		if data[after] == s.separator || data[after] == '\n' || s.isBlank(data[after]) {
			return i
		}
		return -1
	}
}

// wholeRecords is the length of the part of data, which ends in \n, that
// leaves no quoted field open.
func (s *splitter) wholeRecords(data []byte) int {
	if bytes.IndexByte(data, '"') < 0 {
		return len(data)
	}
	// An open field's last quote is its first or a doubled one, so one right after text closes them all.
	if last := bytes.LastIndexByte(data, '"'); last > 0 && data[last-1] > '"' && data[last-1] != s.separator {
		return len(data)
	}
	record := 0
	for i := 0; s.separator != spaces; i++ {
		skipped := bytes.IndexByte(data[i:], '"')
		if skipped < 0 {
			break
		}
		if newline := bytes.LastIndexByte(data[i:i+skipped], '\n'); newline >= 0 {
			record = i + newline + 1
		}
		i += skipped
		before := i
		for before > record && s.isBlank(data[before-1]) {
			before--
		}
		if before > record && data[before-1] != s.separator || isRemark(data[record:]) {
			continue
		}
		end := s.closingQuote(data, i)
		if end == len(data) {
			return record
		}
		i = max(i, end)
	}
	return len(data)
}

// skipLine cuts off a line without regard to quotes.
func (s *splitter) skipLine() []byte {
	line, rest, _ := bytes.Cut(s.data, []byte("\n"))
	s.data = rest
	s.line++
	return line
}

// isRemark is true of a line that is a comment in any table.
func isRemark(line []byte) bool {
	if len(line) < 2 {
		return false
	}
	switch line[0] {
	case '#', '%':
		return line[1] == ' ' || line[1] == '\n' || line[1] == line[0]
	case '/':
		return bytes.HasPrefix(line, []byte("// "))
	case '-', '+', '|': // the rule under a header in Markdown, or in a database's output
		rest := bytes.TrimLeft(line, "-+|: ")
		return len(rest) > 0 && rest[0] == '\n' && bytes.Contains(line[:len(line)-len(rest)], []byte("---"))
	}
	return bytes.HasPrefix(line, []byte("```"))
}

func isMarked(line []byte) bool { return line[0] == '#' || line[0] == '%' }
