package dot

import (
	"strings"

	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/scan"
)

// The kinds of token, beside the punctuation that stands for itself.
const (
	bare   = 'a'
	quoted = '"'
	markup = '<'
	link   = '-'
)

// lexer holds the current token.
type lexer struct {
	*scan.Scanner
	kind int // scan.End at the end
	text string
}

func (l *lexer) isID() bool { return l.kind == bare || l.kind == quoted || l.kind == markup }

func (l *lexer) isKeyword(word string) bool { return l.kind == bare && strings.EqualFold(l.text, word) }

func (l *lexer) advance() {
	switch c := l.skipSpace(); {
	case c == scan.End:
		l.kind = scan.End
		l.text = ""
	case c == '"':
		for l.quotedPart(); l.skipSpace() == '+'; l.quotedPart() {
			l.Next()
			l.skipSpace()
		}
		l.text = l.Token()
		l.kind = quoted
	case c == '<':
		l.text = l.markup()
		l.kind = markup
	case c == '-' && (l.Peek(1) == '-' || l.Peek(1) == '>'):
		l.Next()
		l.Next()
		l.kind = link
		l.text = "--"
	case c == '-' || isWordByte(byte(c)):
		l.Keep(l.Next())
		l.text = l.Take(isWordByte)
		l.kind = bare
	default:
		l.kind = l.Next()
		l.text = string(rune(c))
	}
}

func isWordByte(c byte) bool {
	return c >= 0x80 || c == '_' || c == '.' || c-'0' <= 9 || c|0x20-'a' < 26
}

func (l *lexer) skipSpace() int {
	for {
		l.Skip(scan.IsSpace)
		switch c := l.Peek(0); {
		case c == '#', c == '/' && l.Peek(1) == '/':
			l.SkipLine()
		case c == '/' && l.Peek(1) == '*':
			l.Next()
			l.Next()
			for c := l.Next(); c != scan.End && (c != '*' || l.Peek(0) != '/'); {
				c = l.Next()
			}
			l.Next()
		default:
			return c
		}
	}
}

func (l *lexer) quotedPart() {
	line := l.Line
	if l.Next() != '"' {
		l.Fail("a + is not followed by a quoted text; correct the DOT")
	}
	for {
		switch c, next := l.Next(), l.Peek(0); {
		case c == scan.End:
			l.Check(network.Errorf(line, "a quote is never closed; close it, or check that the file is complete"))
			return
		case c == '"':
			return
		case c == '\\' && (next == '"' || next == '\\'):
			l.Keep(l.Next())
		case c == '\\' && next == '\n':
			l.Next()
		case c == '\\' && next == 'n':
			l.Next()
			l.Keep('\n')
		default:
			l.Keep(c)
		}
	}
}

func (l *lexer) markup() string {
	line := l.Line
	l.Next()
	for depth := 1; ; {
		c := l.Next()
		switch c {
		case scan.End:
			l.Check(network.Errorf(line, "a < is never closed; close it, or check that the file is complete"))
			return l.Token()
		case '<':
			depth++
		case '>':
			depth--
			if depth == 0 {
				return l.Token()
			}
		}
		l.Keep(c)
	}
}
