package network

import (
	"bufio"
	"bytes"
	"errors"
	"io"
)

// Lines reads text line by line, without the space around each.
type Lines struct {
	// Number is that of the current line, from 1.
	Number int

	scanner *bufio.Scanner
	words   [][]byte
}

// NewLines starts before the first line.
func NewLines(from io.Reader) *Lines {
	scanner := bufio.NewScanner(from)
	scanner.Buffer(make([]byte, 64<<10), MaxLine)
	return &Lines{scanner: scanner}
}

// Next moves on, and reports whether there is a line.
func (l *Lines) Next() bool {
	l.Number++
	return l.scanner.Scan() && l.scanner.Err() == nil
}

// Bytes is the current line, until Next.
func (l *Lines) Bytes() []byte { return bytes.TrimSpace(l.scanner.Bytes()) }

// Words splits the current line at blanks, except within quotes, which it
// removes. The words last until Next.
func (l *Lines) Words() [][]byte {
	l.words = l.words[:0]
	for line := l.Bytes(); len(line) > 0; line = bytes.TrimLeft(line, " \t") {
		if line[0] == '"' {
			end := closingQuote(line)
			l.words = append(l.words, line[1:end])
			line = line[min(end+1, len(line)):]
			continue
		}
		end := 0
		for end < len(line) && line[end] != ' ' && line[end] != '\t' {
			end++
		}
		l.words = append(l.words, line[:end])
		line = line[end:]
	}
	return l.words
}

// closingQuote is the first quote after line[0] that ends a word, or else the end of the line.
func closingQuote(line []byte) int {
	for i := 1; i < len(line); i++ {
		if line[i] == '"' && (i+1 == len(line) || line[i+1] == ' ' || line[i+1] == '\t') {
			return i
		}
	}
	return len(line)
}

// Text is the current line.
func (l *Lines) Text() string { return string(l.Bytes()) }

// Err is what stopped the reading before the end, if anything.
func (l *Lines) Err() error {
	if errors.Is(l.scanner.Err(), bufio.ErrTooLong) {
		return Errorf(l.Number, "the line is longer than the limit of %d MiB; check --input-format", MaxLine>>20)
	}
	return l.scanner.Err()
}
