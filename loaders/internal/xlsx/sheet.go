package xlsx

import (
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strconv"
)

// The size of Excel's grid.
const (
	maxRows    = 1 << 20
	maxColumns = 1 << 14
)

// Sheet hands out the rows of a sheet, the empty ones included.
type Sheet struct {
	// Uncomputed counts the formulas so far that have no result, and FirstUncomputed is the row of the first.
	Uncomputed, FirstUncomputed int
	// Totals counts the rows of totals so far, which are handed out as empty ones.
	Totals int

	book    *Workbook
	totals  map[int]bool
	decoder *xml.Decoder
	given   int // rows so far
	number  int // of the row in cells, while that waits behind empty ones
	cells   [][]byte
	merges  merges
}

// Sheet opens one of w.Sheets.
func (w *Workbook) Sheet(name string) (*Sheet, error) {
	s, err := w.Skim(name)
	if err != nil {
		return nil, err
	}
	s.merges.coming, err = w.mergesIn(w.parts[name])
	if err == nil {
		s.totals, err = w.totalsIn(w.parts[name])
	}
	if err != nil {
		return nil, damaged(err)
	}
	return s, nil
}

// HasTable is false of a cover sheet, a chart and an empty sheet, which do not begin with two rows of several cells.
func (w *Workbook) HasTable(name string) bool {
	const searched = 100
	s, err := w.Skim(name)
	wide := 0
	for i := 0; i < searched && wide < 2 && err == nil; i++ {
		var cells [][]byte
		cells, err = s.Next()
		if len(slices.DeleteFunc(cells, func(cell []byte) bool { return cell == nil })) > 1 {
			wide++
		}
	}
	return wide == 2
}

// Skim opens a sheet for a look at its first rows, without the pass that finds its merged cells.
func (w *Workbook) Skim(name string) (*Sheet, error) {
	decoder, err := w.open(w.parts[name])
	if err == nil && decoder == nil {
		err = errors.New("a sheet is missing")
	}
	if err != nil {
		return nil, damaged(err)
	}
	return &Sheet{book: w, decoder: decoder}, nil
}

// Next returns the next row, or io.EOF.
func (s *Sheet) Next() ([][]byte, error) {
	if s.number <= s.given {
		if err := s.readRow(); errors.Is(err, io.EOF) {
			return nil, err
		} else if err != nil {
			return nil, damaged(err)
		}
	}
	s.given++
	if s.given < s.number {
		return nil, nil
	}
	if s.totals[s.given] {
		s.Totals++
		return nil, nil
	}
	s.cells = s.merges.fill(s.cells, s.given)
	return s.cells, nil
}

func (s *Sheet) readRow() error {
	s.cells = s.cells[:0]
	for column := 0; ; {
		token, err := s.decoder.RawToken()
		if errors.Is(err, io.EOF) {
			err = io.ErrUnexpectedEOF
		}
		if err != nil {
			return err
		}
		switch e := token.(type) {
		case xml.EndElement:
			switch e.Name.Local {
			case "row":
				return nil
			case "sheetData", "chartsheet":
				return io.EOF
			}
		case xml.StartElement:
			switch e.Name.Local {
			case "row":
				number, _ := strconv.Atoi(attribute(e, "r"))
				s.number = max(min(number, maxRows), s.given+1)
			case "c":
				column, err = s.readCell(e, column)
				if err != nil {
					return err
				}
			}
		}
	}
}

// readCell reads a cell, which is in column unless it names its place, and returns the column after it.
func (s *Sheet) readCell(e xml.StartElement, column int) (next int, err error) {
	named, _ := placeOf(attribute(e, "r"))
	column = max(column, named-1)
	if column >= maxColumns {
		return 0, errors.New("a cell lies beyond the last column")
	}
	kind := attribute(e, "t")
	style, _ := strconv.Atoi(attribute(e, "s"))
	text, hasFormula, err := textOf(s.decoder)
	isStandIn := len(text) == 0 && kind != "str" || s.book.uncomputed && string(text) == "0"
	if hasFormula && isStandIn && !s.totals[s.number] {
		s.Uncomputed++
		s.FirstUncomputed = cmp.Or(s.FirstUncomputed, s.number)
	}
	if err != nil || len(text) == 0 {
		return column + 1, err
	}
	switch kind {
	case "s":
		i, err := strconv.Atoi(string(text))
		if err != nil || i < 0 || i >= len(s.book.strings) {
			return 0, errors.New("a cell refers to a text that is missing")
		}
		text = s.book.strings[i]
	case "str", "inlineStr":
		text = unescaped(text)
	case "", "n":
		text = s.book.number(text, style)
	}
	s.cells = append(append(s.cells, make([][]byte, column-len(s.cells))...), text)
	return column + 1, nil
}
