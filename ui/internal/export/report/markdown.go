package report

import (
	"bufio"
	"io"
	"strings"
	"unicode"

	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/export/escape"
	"chiaro/ui/internal/present"
)

// Markdown writes the report in GitHub's dialect, without figures.
func Markdown(w io.Writer, doc *finding.Document) error {
	m := markdown{output{bufio.NewWriter(w)}}
	outline(m, doc)
	return m.Flush()
}

type markdown struct{ output }

// literal puts a backslash before whatever could become markup, a formula or a link.
func literal(text string) string {
	runes := []rune(strings.TrimSpace(escape.Line(text)))
	wordAt := func(i int) bool {
		return i >= 0 && i < len(runes) && (unicode.IsLetter(runes[i]) || unicode.IsDigit(runes[i]))
	}
	var escaped strings.Builder
	for i, r := range runes {
		special := strings.ContainsRune("\\`*[]<>&|~$#@^{", r)
		switch r {
		case '_':
			special = !wordAt(i-1) || !wordAt(i+1)
		case ':': // an address, or an emoji's name
			special = i+1 < len(runes) && runes[i+1] != ' ' && (i == 0 || !unicode.IsDigit(runes[i-1]))
		case '.':
			special = i >= 3 && strings.EqualFold(string(runes[i-3:i]), "www")
		}
		if special {
			escaped.WriteByte('\\')
		}
		escaped.WriteRune(r)
	}
	return escaped.String()
}

// escapeBlock also keeps the beginning of a text from starting a list or a rule.
func escapeBlock(text string) string {
	text = literal(text)
	rest := strings.TrimLeft(text, "0123456789")
	if rest == text && strings.IndexAny(rest, "-+=") == 0 || rest != text && strings.IndexAny(rest, ".)") == 0 {
		return text[:len(text)-len(rest)] + `\` + rest
	}
	return text
}

func (m markdown) heading(level int, _, text string) {
	if level > 1 {
		m.put("\n")
	}
	m.put(strings.Repeat("#", level), " ", literal(text), "\n")
}

func (m markdown) paragraph(text string) {
	text = escapeBlock(text)
	if text != "" {
		m.put("\n", text, "\n")
	}
}

func (m markdown) aside(text string) { m.put("\n*", literal(text), "*\n") }

func (m markdown) list(items []string) {
	for i, item := range items {
		if i == 0 {
			m.put("\n")
		}
		m.put("- ", escapeBlock(item), "\n")
	}
}

// command needs no longer fence: it is one line, and starts with the program's name.
func (m markdown) command(text string) { m.put("\n```sh\n", text, "\n```\n") }

func (m markdown) table(t table) {
	if len(t.Rows) == 0 {
		return
	}
	row := func(cells []string) {
		for _, cell := range cells[:len(t.Header)] {
			m.put("| ", literal(cell), " ")
		}
		m.put("|\n")
	}
	m.put("\n**", literal(t.Caption), "**\n\n")
	row(t.Header)
	for k := range t.Header {
		if t.Numeric[k] {
			m.put("|--:")
		} else {
			m.put("|---")
		}
	}
	m.put("|\n")
	for _, cells := range t.Rows {
		row(cells)
	}
}

func (markdown) figure(present.View) {}

func (markdown) hasFigures() bool { return false }

func (markdown) windows([]present.View) {}
