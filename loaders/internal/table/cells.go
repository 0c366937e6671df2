package table

import (
	"bytes"
	"cmp"
	"context"
	"io"

	"chiaro/loaders/internal/network"
)

// Cells is a table that is not text, such as a sheet of a workbook.
type Cells interface {
	// Next returns a row, which lasts until the next call, or io.EOF.
	Next() ([][]byte, error)
}

// Columnar is Cells that are stored by column.
type Columnar interface {
	// Ignore says that the cells of a column may be empty from now on.
	Ignore(column int)
	// IsIndexed reports whether the first column is pandas' names of the rows.
	IsIndexed() bool
}

// Text is a table to read.
type Text struct {
	io.Reader
	Separator byte // 0 to find it
	FirstLine int  // the number of the first line

	typed   bool     // it was made from cells
	columns Columnar // nil unless it was made from those
}

const cellSeparator = ','

// FromCells spells cells as text with a line for each row, so that one reader serves all tables.
// The text may have room bytes; cells that share a value take far fewer in their file.
func FromCells(ctx context.Context, cells Cells, firstRow, room int) Text {
	columns, _ := cells.(Columnar)
	return Text{
		columns:   columns,
		Reader:    &cellText{ctx: ctx, cells: cells, line: firstRow, room: room},
		Separator: cellSeparator,
		FirstLine: firstRow,
		typed:     true,
	}
}

type cellText struct {
	ctx   context.Context
	cells Cells
	text  bytes.Buffer
	width int
	line  int
	room  int
	err   error
}

func (t *cellText) Read(p []byte) (int, error) {
	t.err = cmp.Or(t.err, t.ctx.Err())
	for t.text.Len() < len(p) && t.err == nil {
		var row [][]byte
		row, t.err = t.cells.Next()
		if t.err == nil {
			t.err = t.write(row)
		}
	}
	if t.text.Len() == 0 {
		return 0, t.err
	}
	return t.text.Read(p)
}

func (t *cellText) write(row [][]byte) error {
	line := t.text.AvailableBuffer()
	for i, cell := range row {
		if i > 0 {
			line = append(line, cellSeparator)
		}
		line = appendCell(line, cell)
		if len(line) > network.MaxLine {
			return tooLong(t.line)
		}
	}
	t.width = max(t.width, len(row))
	if len(row) > 0 {
		for range t.width - len(row) {
			line = append(line, cellSeparator)
		}
	}
	t.room -= len(line)
	if t.room < 0 {
		return network.Errorf(t.line,
			"the table grows beyond the limit for the size of its file; if that is right, save it as .csv")
	}
	t.text.Write(append(line, '\n'))
	t.line++
	return nil
}

func appendCell(line, cell []byte) []byte {
	plain := true
	for _, c := range cell {
		plain = plain && (c-'0' <= 9 || c == '.' || c|0x20-'a' < 26)
	}
	if plain {
		return append(line, cell...)
	}
	line = append(line, '"')
	for _, c := range bytes.ToValidUTF8(cell, []byte("\ufffd")) {
		switch c {
		case '"':
			line = append(line, '"')
		case '\n', '\r':
			c = ' '
		}
		line = append(line, c)
	}
	return append(line, '"')
}
