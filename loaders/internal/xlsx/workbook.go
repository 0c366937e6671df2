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

	"chiaro/internal/memory"
)

// Workbook is an open workbook.
type Workbook struct {
	// Sheets are the names of the sheets, the hidden ones last.
	Sheets []string

	archive    *zip.Reader
	guard      func(io.Reader) io.Reader
	parts      map[string]string // by the name of a sheet
	strings    [][]byte
	isDate     []bool // by style
	in1904     bool
	uncomputed bool // its writer left the formulas to the program that opens it
}

// Open reads all but the sheets. guard limits how far a part may expand.
func Open(archive *zip.Reader, guard func(io.Reader) io.Reader) (*Workbook, error) {
	w := &Workbook{archive: archive, guard: guard, parts: map[string]string{}}
	if err := w.readParts(); err != nil {
		return nil, damaged(err)
	}
	return w, nil
}

func (w *Workbook) readParts() error {
	roots, err := w.relationsOf("")
	if err != nil {
		return err
	}
	main := targetOf(roots, "officeDocument", "xl/workbook.xml")
	if path.Ext(main) == ".bin" {
		return errors.New("it is a binary .xlsb")
	}
	relations, err := w.relationsOf(main)
	return cmp.Or(err,
		w.readSheets(main, relations),
		w.readStrings(targetOf(relations, "sharedStrings", "xl/sharedStrings.xml")),
		w.readStyles(targetOf(relations, "styles", "xl/styles.xml")))
}

func (w *Workbook) readSheets(part string, relations []relation) error {
	targets := map[string]string{}
	for _, r := range relations {
		targets[r.id] = r.target
	}
	var hidden []string
	err := w.each(part, func(_ *xml.Decoder, e xml.StartElement) error {
		switch e.Name.Local {
		case "workbookPr":
			w.in1904 = w.in1904 || isSet(e, "date1904")
		case "calcPr":
			w.uncomputed = isSet(e, "fullCalcOnLoad")
		case "sheet":
			name := attribute(e, "name")
			w.parts[name] = targets[attribute(e, "id")]
			if strings.Contains(strings.ToLower(attribute(e, "state")), "hidden") {
				hidden = append(hidden, name)
			} else {
				w.Sheets = append(w.Sheets, name)
			}
		}
		return nil
	})
	w.Sheets = append(w.Sheets, hidden...)
	if err == nil && len(w.Sheets) == 0 {
		return errors.New("no sheets")
	}
	return err
}

func (w *Workbook) readStrings(part string) error {
	return w.each(part, func(d *xml.Decoder, e xml.StartElement) error {
		if e.Name.Local != "si" {
			return nil
		}
		text, _, err := textOf(d)
		w.strings = memory.Append(w.strings, unescaped(text))
		return err
	})
}

func isSet(e xml.StartElement, name string) bool {
	return attribute(e, name) == "1" || attribute(e, name) == "true"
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

// textOf reads the current element up to its end. It returns its text or else its value, without guides
// to pronunciation, and whether it has a formula.
func textOf(d *xml.Decoder) (text []byte, hasFormula bool, err error) {
	var stored []byte
	inside := ""
	inGuide := false
	for depth := 1; depth > 0; {
		token, err := d.RawToken()
		if errors.Is(err, io.EOF) {
			err = io.ErrUnexpectedEOF
		}
		if err != nil {
			return nil, false, err
		}
		switch token := token.(type) {
		case xml.StartElement:
			depth++
			inside = token.Name.Local
			inGuide = inGuide || inside == "rPh"
			hasFormula = hasFormula || inside == "f"
		case xml.EndElement:
			depth--
			inside = ""
			inGuide = inGuide && token.Name.Local != "rPh"
		case xml.CharData:
			if inside == "t" && !inGuide {
				text = append(text, token...)
			} else if inside == "v" {
				stored = append(stored, token...)
			}
		}
	}
	if text == nil {
		text = stored
	}
	return text, hasFormula, nil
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
			plain = utf8.AppendRune(plain, rune(code))
			text = after[5:]
		} else {
			plain = append(plain, "_x"...)
			text = after
		}
	}
}
