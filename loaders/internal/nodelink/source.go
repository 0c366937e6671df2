package nodelink

import (
	"bytes"
	"io"

	"chiaro/loaders/internal/network"
)

// source hands JSON to the decoder. It finds the lines of offsets that only rise,
// limits the nesting, and puts quotes around the NaN and Infinity that Python writes.
type source struct {
	from io.Reader
	err  error

	in     [32 << 10]byte
	out    bytes.Buffer
	size   int64 // of what went into out
	depth  int
	passed int
	ends   []int64 // of the lines that were read but not yet passed

	inString, escaped, inWord bool
	minus                     bool // one is held back, since it may begin -Infinity
}

func (s *source) Read(p []byte) (int, error) {
	for s.out.Len() == 0 {
		if s.err != nil {
			return 0, s.err
		}
		var n int
		n, s.err = s.from.Read(s.in[:])
		made := s.convert(s.out.AvailableBuffer(), s.in[:n])
		s.out.Write(made)
		s.size += int64(len(made))
	}
	return s.out.Read(p)
}

func (s *source) convert(out, in []byte) []byte {
	for _, c := range in {
		if s.inWord && c|0x20-'a' >= 26 {
			out = append(out, '"')
			s.inWord = false
		}
		if !s.inString && !s.inWord && (c == 'N' || c == 'I') {
			out = append(out, '"')
			s.inWord = true
		}
		if s.minus {
			out = append(out, '-')
			s.minus = false
		}
		switch {
		case s.inString:
			s.inString = c != '"' || s.escaped
			s.escaped = c == '\\' && !s.escaped
		case c == '"':
			s.inString = true
		case c == '\n':
			s.ends = append(s.ends, s.size+int64(len(out)))
		case c == '[' || c == '{':
			s.depth++
			if s.depth > network.MaxDepth {
				s.err = network.TooDeep(s.passed + len(s.ends) + 1)
				return out
			}
		case c == ']' || c == '}':
			s.depth--
		case c == '-':
			s.minus = true
			continue
		}
		out = append(out, c)
	}
	return out
}

func (s *source) at(offset int64) int {
	for len(s.ends) > 0 && s.ends[0] < offset {
		s.ends = s.ends[1:]
		s.passed++
	}
	return s.passed + 1
}
