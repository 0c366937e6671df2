package content

import (
	"fmt"
	"strconv"
	"strings"

	"chiaro/internal/words"
)

// Visible spells out the characters that a terminal would act on or that XML
// cannot hold, so that distinct names stay distinct. Newlines and tabs are kept.
func Visible(text string) string {
	hidden := func(r rune) bool {
		return (r < ' ' || r > '~') && r != '\n' && r != '\t' && (words.Unsafe(r) || r >= '\ufffd' && r <= '\uffff')
	}
	if !strings.ContainsFunc(text, hidden) {
		return text
	}
	var shown strings.Builder
	for _, r := range text {
		if hidden(r) && r != '\ufffd' {
			fmt.Fprintf(&shown, `\u%04x`, r)
		} else {
			shown.WriteRune(r)
		}
	}
	return shown.String()
}

var lineBreaks = strings.NewReplacer("\r\n", " ", "\n", " ", "\t", " ")

// Line is Visible on one line.
func Line(text string) string { return Visible(lineBreaks.Replace(text)) }

// Exact spells x in full precision, with an exponent only at the extremes.
func Exact(x float64) string {
	if size := max(x, -x); size < 1e15 && x == float64(int64(x)) {
		return strconv.FormatInt(int64(x), 10)
	} else if size < 1e-6 || size >= 1e21 {
		return strconv.FormatFloat(x, 'e', -1, 64)
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

var xmlEscapes = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", "\n", "&#10;", "\t", "&#9;")

// Markup makes any text safe inside an element or a quoted attribute of XML or HTML.
func Markup(text string) string {
	text = Visible(text)
	if strings.ContainsAny(text, "&<>\"\n\t") {
		return xmlEscapes.Replace(text)
	}
	return text
}
