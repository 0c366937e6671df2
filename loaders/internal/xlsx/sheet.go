package xlsx

import (
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strconv"

	"chiaro/loaders/internal/value"
	"chiaro/miners/graph"
)

// The size of Excel's grid.
const (
	maxRows    = 1 << 20
	maxColumns = 1 << 14
)

// Sheet hands out the rows of a sheet, the empty ones included.
type Sheet struct {
	book    *Workbook
	decoder *xml.Decoder
	given   int // rows so far
	number  int // of the row in cells, while that waits behind empty ones
	cells   [][]byte
	merges  merges
}

// Sheet opens one of w.Sheets.
func (w *Workbook) Sheet(name string) (*Sheet, error) {
	s, err := w.unmerged(name)
	if err != nil {
		return nil, err
	}
	s.merges.coming, err = w.mergesIn(w.parts[name])
	if err != nil {
		return nil, damaged(err)
	}
	return s, nil
}

// HasTable is false of a cover sheet, a chart and an empty sheet, which do not begin with two rows of several cells.
func (w *Workbook) HasTable(name string) bool {
	const searched = 100
	s, err := w.unmerged(name)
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

func (w *Workbook) unmerged(name string) (*Sheet, error) {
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
	text, err := textOf(s.decoder, nil)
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

// number spells a date as such, and a number as the sheet shows it: 7.0 is 7.
func (w *Workbook) number(text []byte, style int) []byte {
	const daysFrom1900To1904, year10000 = 1462, 2_958_466
	x, err := strconv.ParseFloat(string(text), 64)
	switch {
	case err != nil:
		return text
	case style >= 0 && style < len(w.isDate) && w.isDate[style] && x >= 0 && x < year10000:
		if w.in1904 {
			x += daysFrom1900To1904
		}
		return []byte(graph.Dates.Format(value.SerialDate(x)))
	}
	return strconv.AppendFloat(text[:0], x, 'f', -1, 64)
}
