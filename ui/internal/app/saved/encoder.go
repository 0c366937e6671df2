package saved

import (
	"bufio"
	"fmt"
	"math"
	"strconv"
	"unicode/utf8"

	"chiaro/internal/words"
)

// encoder streams JSON with a field, or an item of a long list, on each line.
// encoding/json would hold a million edges in memory and give each six lines.
// Write errors surface when the writer is flushed.
type encoder struct {
	*bufio.Writer
	depth int
	empty bool // nothing is in the innermost open bracket yet
}

func (e *encoder) raw(text string) { _, _ = e.WriteString(text) }

func (e *encoder) bytes(text []byte) { _, _ = e.Write(text) }

func (e *encoder) open(bracket string) {
	e.raw(bracket)
	e.depth, e.empty = e.depth+1, true
}

func (e *encoder) close(bracket string) {
	e.depth--
	if !e.empty {
		e.newline()
	}
	e.raw(bracket)
	e.empty = false
}

func (e *encoder) newline() { e.raw("\n                "[:1+2*e.depth]) }

func (e *encoder) next() {
	if !e.empty {
		e.raw(",")
	}
	e.newline()
	e.empty = false
}

// key starts a field on a new line.
func (e *encoder) key(name string) *encoder {
	e.next()
	return e.text(name).then(": ")
}

func (e *encoder) then(syntax string) *encoder {
	e.raw(syntax)
	return e
}

func (e *encoder) text(text string) *encoder {
	e.bytes(appendQuoted(e.AvailableBuffer(), text))
	return e
}

func (e *encoder) number(x float64) *encoder {
	e.bytes(appendNumber(e.AvailableBuffer(), x))
	return e
}

func (e *encoder) whole(n int) *encoder { return e.number(float64(n)) }

func (e *encoder) truth(on bool) { e.raw(strconv.FormatBool(on)) }

// optional writes a field unless its text is empty.
func (e *encoder) optional(name, text string) {
	if text != "" {
		e.key(name).text(text)
	}
}

// lines writes a list of n items, each on its own line.
func (e *encoder) lines(n int, item func(i int)) {
	e.open("[")
	for i := range n {
		e.next()
		item(i)
	}
	e.close("]")
}

// row writes a list of n items on one line.
func (e *encoder) row(n int, item func(i int)) {
	e.raw("[")
	for i := range n {
		if i > 0 {
			e.raw(", ")
		}
		item(i)
	}
	e.raw("]")
}

func (e *encoder) texts(list []string) { e.row(len(list), func(i int) { e.text(list[i]) }) }

// appendQuoted also escapes what JSON allows but a terminal would act on.
func appendQuoted(out []byte, text string) []byte {
	out = append(out, '"')
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			out = append(out, '\\', byte(r))
		case r >= ' ' && r <= '~':
			out = append(out, byte(r))
		case r == '\n':
			out = append(out, `\n`...)
		case words.Unsafe(r):
			out = fmt.Appendf(out, `\u%04x`, r)
		default:
			out = utf8.AppendRune(out, r)
		}
	}
	return append(out, '"')
}

func appendNumber(out []byte, x float64) []byte {
	switch size := math.Abs(x); {
	case size < 1e15 && x == math.Trunc(x):
		return strconv.AppendInt(out, int64(x), 10)
	case math.IsNaN(x) || math.IsInf(x, 0):
		return append(out, "null"...)
	case size < 1e-6 || size >= 1e21:
		return strconv.AppendFloat(out, x, 'e', -1, 64)
	}
	return strconv.AppendFloat(out, x, 'f', -1, 64)
}
