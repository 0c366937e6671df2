// Package escape makes users' text safe to write into a file.
package escape

import (
	"fmt"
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

var xmlEscapes = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", "\n", "&#10;", "\t", "&#9;")

// Markup makes any text safe inside an element or a quoted attribute of XML or HTML.
func Markup(text string) string {
	text = Visible(text)
	if strings.ContainsAny(text, "&<>\"\n\t") {
		return xmlEscapes.Replace(text)
	}
	return text
}
