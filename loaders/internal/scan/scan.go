// Package scan reads text byte by byte, for the formats that do not go by lines.
package scan

import (
	"bufio"
	"errors"
	"io"

	"chiaro/loaders/internal/network"
)

// End stands for the end of the text, or for a failure to read on.
const End = -1

// Scanner knows its line, and remembers the first error.
type Scanner struct {
	Line int

	from  *bufio.Reader
	token []byte
	err   error
}

// New starts on line 1.
func New(from io.Reader) *Scanner { return &Scanner{Line: 1, from: bufio.NewReader(from)} }

// Peek is the byte that lies some bytes ahead, or End.
func (s *Scanner) Peek(ahead int) int {
	if s.err != nil {
		return End
	}
	next, err := s.from.Peek(ahead + 1)
	if err != nil {
		if !errors.Is(err, io.EOF) {
			s.err = err
		}
		return End
	}
	return int(next[ahead])
}

// Next consumes a byte and returns it, or End.
func (s *Scanner) Next() int {
	c := s.Peek(0)
	if c != End {
		_, _ = s.from.Discard(1) // it was peeked
	}
	if c == '\n' {
		s.Line++
	}
	return c
}

// Skip consumes the bytes that pass a test.
func (s *Scanner) Skip(test func(c byte) bool) {
	for c := s.Peek(0); c != End && test(byte(c)); c = s.Peek(0) {
		s.Next()
	}
}

// SkipLine consumes the rest of the line.
func (s *Scanner) SkipLine() { s.Skip(func(c byte) bool { return c != '\n' }) }

// Keep adds a byte to the token.
func (s *Scanner) Keep(c int) {
	s.token = append(s.token, byte(c))
	if len(s.token) > network.MaxLine {
		s.Fail("%w", network.ErrLongValue)
	}
}

// Take adds the bytes that pass a test to the token, returns it and starts a new one.
func (s *Scanner) Take(test func(c byte) bool) string {
	for c := s.Peek(0); c != End && test(byte(c)); c = s.Peek(0) {
		s.Keep(s.Next())
	}
	return s.Token()
}

// Token returns the token and starts a new one.
func (s *Scanner) Token() string {
	token := string(s.token)
	s.token = s.token[:0]
	return token
}

// Fail ends the text with an error at the current line, unless there is one already.
func (s *Scanner) Fail(format string, values ...any) {
	s.Check(network.Errorf(s.Line, format, values...))
}

// Check ends the text if err is not nil.
func (s *Scanner) Check(err error) {
	if s.err == nil {
		s.err = err
	}
}

// Err is the first error.
func (s *Scanner) Err() error { return s.err }

// IsSpace is true of blanks, line ends and other control characters.
func IsSpace(c byte) bool { return c <= ' ' }
