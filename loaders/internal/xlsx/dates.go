package xlsx

import (
	"encoding/xml"
	"strconv"
	"strings"

	"chiaro/loaders/internal/value"
	"chiaro/miners/graph"
)

// Days as a workbook counts them.
const (
	daysFrom1900To1904 = 1462
	firstOfMarch1900   = 61 // before it, Excel is a day ahead, since it takes 1900 for a leap year
	year1              = -693_593
	year10000          = 2_958_466
)

// number spells a date as such, and a number as the sheet shows it: 7.0 is 7.
func (w *Workbook) number(text []byte, style int) []byte {
	x, err := strconv.ParseFloat(string(text), 64)
	if err != nil {
		return text
	}
	isDate := style >= 0 && style < len(w.isDate) && w.isDate[style] && x >= year1 && x < year10000
	switch {
	case !isDate:
		return strconv.AppendFloat(text[:0], x, 'f', -1, 64)
	case w.in1904:
		x += daysFrom1900To1904
	case x >= 1 && x < firstOfMarch1900-1:
		x++
	}
	return []byte(graph.Dates.Format(value.SerialDate(x)))
}

func (w *Workbook) readStyles(part string) error {
	custom := map[int]bool{}
	ofCells := false
	return w.each(part, func(_ *xml.Decoder, e xml.StartElement) error {
		format, _ := strconv.Atoi(attribute(e, "numFmtId"))
		switch e.Name.Local {
		case "numFmt":
			custom[format] = showsDate(attribute(e, "formatCode"))
		case "cellXfs", "cellStyleXfs":
			ofCells = e.Name.Local == "cellXfs"
		case "xf":
			isDate, isCustom := custom[format]
			if ofCells {
				w.isDate = append(w.isDate, isDate || !isCustom && isBuiltInDate(format))
			}
		}
		return nil
	})
}

// isBuiltInDate knows the formats of dates in ECMA-376, 18.8.30: the general ones, and those of East Asia.
func isBuiltInDate(format int) bool {
	for _, span := range [][2]int{{14, 17}, {22, 22}, {27, 31}, {36, 36}, {50, 58}} {
		if format >= span[0] && format <= span[1] {
			return true
		}
	}
	return false
}

// showsDate reports whether a number format has a day, a month or a year outside its literal parts.
// Beside hours or seconds, an m is minutes.
func showsDate(code string) bool {
	code = strings.ToLower(code)
	var letters []byte
	for i := 0; i < len(code); i++ {
		switch code[i] {
		case '"':
			i += 1 + max(0, strings.IndexByte(code[i+1:], '"'))
		case '[':
			if strings.HasPrefix(code[i:], "[h") { // elapsed hours
				letters = append(letters, 'h')
			}
			i += 1 + max(0, strings.IndexByte(code[i+1:], ']'))
		case '\\', '_', '*':
			i++
		default:
			letters = append(letters, code[i])
		}
	}
	shown := string(letters)
	return strings.ContainsAny(shown, "yd") || strings.Contains(shown, "mmm") ||
		strings.Contains(shown, "m") && !strings.ContainsAny(shown, "hs")
}
