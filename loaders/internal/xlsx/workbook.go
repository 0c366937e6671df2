// Package xlsx streams the cells of a sheet of an Excel workbook.
package xlsx

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Workbook is an open workbook.
type Workbook struct {
	// Sheets are the names of the sheets, the hidden ones last.
	Sheets []string

	archive *zip.Reader
	guard   func(io.Reader) io.Reader
	parts   map[string]string // by the name of a sheet
	strings [][]byte
	isDate  []bool // by style
	in1904  bool
}

// Open reads all but the sheets. guard limits how far a part may expand.
func Open(archive *zip.Reader, guard func(io.Reader) io.Reader) (*Workbook, error) {
	w := &Workbook{archive: archive, guard: guard, parts: map[string]string{}}
	targets := map[string]string{}
	var hidden []string
	err := cmp.Or(
		w.each("xl/_rels/workbook.xml.rels", func(_ *xml.Decoder, e xml.StartElement) error {
			target := attribute(e, "Target")
			if !path.IsAbs(target) {
				target = path.Join("/xl", target)
			}
			targets[attribute(e, "Id")] = target[1:]
			return nil
		}),
		w.each("xl/workbook.xml", func(_ *xml.Decoder, e xml.StartElement) error {
			switch name := attribute(e, "name"); {
			case e.Name.Local == "workbookPr":
				w.in1904 = w.in1904 || attribute(e, "date1904") == "1" || attribute(e, "date1904") == "true"
			case e.Name.Local != "sheet":
			case strings.Contains(strings.ToLower(attribute(e, "state")), "hidden"):
				hidden, w.parts[name] = append(hidden, name), targets[attribute(e, "id")]
			default:
				w.Sheets, w.parts[name] = append(w.Sheets, name), targets[attribute(e, "id")]
			}
			return nil
		}),
		w.each("xl/sharedStrings.xml", func(d *xml.Decoder, e xml.StartElement) error {
			if e.Name.Local != "si" {
				return nil
			}
			text, err := textOf(d, nil)
			w.strings = append(w.strings, unescaped(text))
			return err
		}),
		w.readStyles(),
	)
	w.Sheets = append(w.Sheets, hidden...)
	if err == nil && len(w.Sheets) == 0 {
		err = errors.New("no sheets")
	}
	if err != nil {
		return nil, damaged(err)
	}
	return w, nil
}

func damaged(cause error) error {
	return fmt.Errorf("the workbook cannot be read (%w); save it again, or as .csv", cause)
}

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// open returns nil if there is no such part.
func (w *Workbook) open(name string) (*xml.Decoder, error) {
	part, err := w.part(name)
	if part == nil {
		return nil, err
	}
	return xml.NewDecoder(part), nil
}

func (w *Workbook) part(name string) (io.Reader, error) {
	i := slices.IndexFunc(w.archive.File, func(f *zip.File) bool { return strings.EqualFold(f.Name, name) })
	if i < 0 {
		return nil, nil
	}
	part, err := w.archive.File[i].Open()
	if err != nil {
		return nil, err
	}
	return w.guard(part), nil
}

// each visits the start tags of a part, if there is one.
func (w *Workbook) each(name string, visit func(*xml.Decoder, xml.StartElement) error) error {
	d, err := w.open(name)
	for d != nil && err == nil {
		var token xml.Token
		token, err = d.RawToken()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if e, starts := token.(xml.StartElement); starts {
			err = visit(d, e)
		}
	}
	return err
}

// textOf appends the values within the current element, up to its end. It
// leaves out formulas and guides to pronunciation.
func textOf(d *xml.Decoder, text []byte) ([]byte, error) {
	wanted, inGuide := false, false
	for depth := 1; depth > 0; {
		token, err := d.RawToken()
		if errors.Is(err, io.EOF) {
			err = io.ErrUnexpectedEOF
		}
		if err != nil {
			return nil, err
		}
		switch token := token.(type) {
		case xml.StartElement:
			depth++
			inGuide = inGuide || token.Name.Local == "rPh"
			wanted = !inGuide && (token.Name.Local == "t" || token.Name.Local == "v")
		case xml.EndElement:
			depth--
			wanted, inGuide = false, inGuide && token.Name.Local != "rPh"
		case xml.CharData:
			if wanted {
				text = append(text, token...)
			}
		}
	}
	return text, nil
}

// unescaped reads _x000D_ and its like, in which Excel stores what XML cannot.
func unescaped(text []byte) (plain []byte) {
	for {
		before, after, found := bytes.Cut(text, []byte("_x"))
		if !found {
			return append(plain, text...)
		}
		code, err := strconv.ParseUint(string(after[:min(len(after), 4)]), 16, 16)
		plain = append(plain, before...)
		if err == nil && len(after) > 4 && after[4] == '_' {
			plain, text = utf8.AppendRune(plain, rune(code)), after[5:]
		} else {
			plain, text = append(plain, "_x"...), after
		}
	}
}

func (w *Workbook) readStyles() error {
	custom, ofCells := map[int]bool{}, false
	return w.each("xl/styles.xml", func(_ *xml.Decoder, e xml.StartElement) error {
		switch format, _ := strconv.Atoi(attribute(e, "numFmtId")); e.Name.Local {
		case "numFmt":
			custom[format] = showsDate(attribute(e, "formatCode"))
		case "cellXfs", "cellStyleXfs":
			ofCells = e.Name.Local == "cellXfs"
		case "xf":
			isDate, isCustom := custom[format]
			if !isCustom {
				isDate = format >= 14 && format <= 17 || format == 22 || format >= 27 && format <= 31 || format == 36 ||
					format >= 50 && format <= 58
			}
			if ofCells {
				w.isDate = append(w.isDate, isDate)
			}
		}
		return nil
	})
}

// showsDate reports whether a number format has a day or a year outside its literal parts.
func showsDate(code string) bool {
	for i := 0; i < len(code); i++ {
		switch code[i] {
		case '"':
			i += 1 + max(0, strings.IndexByte(code[i+1:], '"'))
		case '[':
			i += 1 + max(0, strings.IndexByte(code[i+1:], ']'))
		case '\\', '_', '*':
			i++
		case 'y', 'Y', 'd', 'D':
			return true
		}
	}
	return false
}
