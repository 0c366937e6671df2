package xlsx

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"io"
	"slices"
	"strings"
)

// merge is a cell that spans the rows from first to last. Only the first stores its value.
type merge struct {
	column, first, last int
	text                []byte
}

// merges are those of a sheet that is being read.
type merges struct{ coming, open []merge }

// mergesIn takes a pass of its own, since a sheet lists its merges after its cells. Searching the
// bytes is many times faster than decoding them, and no text can hold a <.
func (w *Workbook) mergesIn(name string) (found []merge, err error) {
	part, err := w.part(name)
	if err != nil {
		return nil, err
	}
	for tags := bufio.NewReaderSize(part, 64<<10); err == nil || errors.Is(err, bufio.ErrBufferFull); {
		var tag []byte
		tag, err = tags.ReadSlice('<')
		name, rest, _ := bytes.Cut(tag, []byte(" "))
		if !bytes.HasSuffix(name, []byte("mergeCell")) || bytes.IndexByte(name, '>') >= 0 {
			continue
		}
		from, to, _ := strings.Cut(strings.TrimLeft(string(rest), `ref="' `), ":")
		column, first := placeOf(from)
		if _, last := placeOf(to); column > 0 && column <= maxColumns && last > first {
			found = append(found, merge{column: column - 1, first: first, last: last})
		}
	}
	if !errors.Is(err, io.EOF) {
		return nil, err
	}
	slices.SortFunc(found, func(a, b merge) int { return cmp.Compare(a.first, b.first) })
	return found, nil
}

// fill repeats the merged cells in a row, unless that is empty.
func (m *merges) fill(cells [][]byte, row int) [][]byte {
	m.open = slices.DeleteFunc(m.open, func(open merge) bool { return open.last < row })
	for _, open := range m.open {
		if len(cells) > 0 {
			cells = append(cells, make([][]byte, max(0, open.column+1-len(cells)))...)
			cells[open.column] = open.text
		}
	}
	for ; len(m.coming) > 0 && m.coming[0].first <= row; m.coming = m.coming[1:] {
		if next := m.coming[0]; next.first == row && next.column < len(cells) && len(m.open) < maxColumns {
			next.text = cells[next.column]
			m.open = append(m.open, next)
		}
	}
	return cells
}

// placeOf reads the beginning of a text such as B7. Both count from 1, and are 0 if they are missing.
func placeOf(text string) (column, row int) {
	for ; text != "" && text[0]-'A' < 26; text = text[1:] {
		column = min(column*26+int(text[0]-'A')+1, maxColumns+1)
	}
	for ; text != "" && text[0]-'0' <= 9; text = text[1:] {
		row = min(row*10+int(text[0]-'0'), maxRows)
	}
	return column, row
}
