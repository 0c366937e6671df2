package table

import (
	"errors"
	"io"
	"slices"

	"chiaro/loaders/internal/network"
)

// Records hands out delimited text as Cells, so that several files can be joined into one table.
// The first row is a header, which is made up from the columns' likely roles if the text has none.
type Records struct {
	// HasHeader reports whether the text has a header of its own.
	HasHeader bool

	chunks *chunker
	run    splitter
	buffer []byte
	header [][]byte // until it is handed out
}

// OpenRecords returns nil for a text without rows.
func OpenRecords(text Text, header string) (*Records, error) {
	c, s, err := sniff(text)
	if errors.Is(err, errEmpty) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	l := findHeader(s, Options{Header: header}, new(network.Network))
	r := &Records{HasHeader: l.header != nil, chunks: c}
	if !r.HasHeader && l.assign(Options{}) != nil {
		l.clearRoles() // the joined table reports what is unclear
	}
	for column := range l.width {
		name := l.name(column)
		if role := slices.Index(l.column[:], column); role >= 0 {
			name = network.Role(role).String()
		} else if column < len(l.header) {
			name = l.header[column]
		}
		r.header = append(r.header, []byte(name))
	}
	c.skipTo(l.firstLine)
	return r, nil
}

// Next returns a row, which lasts until the next call, or io.EOF.
func (r *Records) Next() ([][]byte, error) {
	if header := r.header; header != nil {
		r.header = nil
		return header, nil
	}
	for {
		if len(r.run.data) == 0 {
			run, lines, err := r.chunks.next(r.buffer)
			if err != nil {
				return nil, err
			}
			if lines == 0 {
				return nil, io.EOF
			}
			r.run, r.buffer = run, run.data
		}
		fields, err := r.run.next()
		if err != nil || len(fields) > 0 {
			return fields, err
		}
	}
}
