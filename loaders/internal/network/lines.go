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
}

// NewLines starts before the first line.
func NewLines(from io.Reader) *Lines {
	scanner := bufio.NewScanner(from)
	scanner.Buffer(make([]byte, 64<<10), MostLine)
	return &Lines{scanner: scanner}
}

// Next moves on, and reports whether there is a line.
func (l *Lines) Next() bool {
	l.Number++
	return l.scanner.Scan() && l.scanner.Err() == nil
}

// Bytes is the current line, until Next.
func (l *Lines) Bytes() []byte { return bytes.TrimSpace(l.scanner.Bytes()) }

// Text is the current line.
func (l *Lines) Text() string { return string(l.Bytes()) }

// Err is what stopped the reading before the end, if anything.
func (l *Lines) Err() error {
	if errors.Is(l.scanner.Err(), bufio.ErrTooLong) {
		return Errorf(l.Number, "the line is longer than the limit of %d MiB; check --input-format", MostLine>>20)
	}
	return l.scanner.Err()
}
