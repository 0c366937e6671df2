// Package words spells numbers, shares, counts, plurals, lists and users' text,
// each in one way for the whole program.
package words

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Unsafe reports whether r could steer a terminal or reorder a line.
func Unsafe(r rune) bool {
	if r >= ' ' && r <= '~' { // most of any screen, spared the tables below
		return false
	}
	return unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) || r == '\u2028' || r == '\u2029'
}

// Clean makes text safe for one line of a terminal: line breaks and tabs become
// spaces, and other control characters become U+FFFD.
func Clean(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\n' || r == '\t' || r == '\r':
			return ' '
		case Unsafe(r):
			return utf8.RuneError
		}
		return r
	}, text)
}

// Sentence makes an error's text read as a sentence. One that starts with a
// file's name keeps its case.
func Sentence(text string) string {
	word, _, _ := strings.Cut(text, " ")
	if word != "" && strings.IndexFunc(word, func(r rune) bool { return r < 'a' || r > 'z' }) < 0 {
		text = strings.ToUpper(text[:1]) + text[1:]
	}
	if !strings.HasSuffix(text, ".") && !strings.HasSuffix(text, "?") {
		text += "."
	}
	return text
}

// FileStem makes the start of a file's name from a title, such as "edges" from "edges.csv, b.csv".
func FileStem(title string) string {
	end := strings.IndexFunc(title, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' && r != '-'
	})
	if end >= 0 {
		title = title[:end]
	}
	title = strings.TrimLeft(title, "-")
	if title == "" {
		return "chiaro"
	}
	return title
}

// CutTag parts a label such as "Ada (17)" before its tag, which a shortened label
// should keep, since it may be all that tells it from another. tag is "" if there is none.
func CutTag(label string) (name, tag string) {
	at := strings.LastIndex(label, " (")
	if at <= 0 || !strings.HasSuffix(label, ")") || strings.Contains(label[at+1:], " ") {
		return label, ""
	}
	if strings.ContainsAny(label[:at], ",;:(") { // a list or a sentence, whose tag belongs to its last item
		return label, ""
	}
	return label[:at], label[at:]
}
