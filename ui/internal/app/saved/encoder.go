package saved

import (
	"fmt"
	"io"
	"math"
	"net/url"
	"strconv"
	"unicode/utf8"

	"chiaro/internal/words"
	"chiaro/miners"
)

// flushSize is how much an encoder gathers before it writes.
const flushSize = 32 << 10

// encoder streams JSON with a field, or an item of a long list, on each line.
// encoding/json would hold a million edges in memory and give each six lines.
type encoder struct {
	to     io.Writer
	buffer []byte
	err    error // the first failure to write, which ends every list

	depth       int
	inlineDepth int  // how many of the open brackets are on one line
	empty       bool // nothing is in the innermost open bracket yet

	lostBytes bool // a text was not UTF-8
	escaped   bool // texts get percent escapes; see keepingBytes

	miner  *miners.Miner // whose finding is being written
	ids    []byte        // the quoted ids of the pattern's members, end to end
	bounds []int         // member i is ids[bounds[i]:bounds[i+1]]
	null   []float64     // the null scores that were written last
}

func encode[T any](w io.Writer, c codec[T], t *T) error {
	e := &encoder{to: w, buffer: make([]byte, 0, 2*flushSize)}
	c.write(e, t)
	e.raw("\n")
	e.flush()
	return e.err
}

func (e *encoder) flush() {
	if e.err == nil {
		_, e.err = e.to.Write(e.buffer)
	}
	e.buffer = e.buffer[:0]
}

func (e *encoder) flushIfFull() {
	if len(e.buffer) >= flushSize {
		e.flush()
	}
}

func (e *encoder) raw(text string) { e.buffer = append(e.buffer, text...) }

// open begins an object or a list. What is inside a bracket on one line stays on it.
func (e *encoder) open(bracket byte, oneLine bool) {
	e.buffer = append(e.buffer, bracket)
	e.empty = true
	if oneLine || e.inlineDepth > 0 {
		e.inlineDepth++
	} else {
		e.depth++
	}
}

func (e *encoder) close(bracket byte) {
	if e.inlineDepth > 0 {
		e.inlineDepth--
	} else {
		e.depth--
		if !e.empty {
			e.newline()
		}
	}
	e.buffer = append(e.buffer, bracket)
	e.empty = false
}

func (e *encoder) newline() {
	e.buffer = append(e.buffer, '\n')
	for range e.depth {
		e.buffer = append(e.buffer, ' ', ' ')
	}
}

// next begins a field or an item.
func (e *encoder) next() {
	switch {
	case e.inlineDepth == 0:
		e.nextLine()
	case !e.empty:
		e.buffer = append(e.buffer, ',', ' ')
	}
	e.empty = false
}

func (e *encoder) nextLine() {
	if !e.empty {
		e.buffer = append(e.buffer, ',')
	}
	e.newline()
}

// key begins a field.
func (e *encoder) key(name string) {
	e.next()
	e.buffer = append(appendQuoted(e.buffer, name), ':', ' ')
}

// key is the text that begins a field, made in advance, with the separator before it.
type key string

const separator = ", "

func keyOfName(name string) key { return key(separator + string(appendQuoted(nil, name)) + ": ") }

// knownKey is the method key, in one step for the fields of a line.
func (e *encoder) knownKey(k key) {
	if e.inlineDepth == 0 {
		e.nextLine()
		e.empty = true
	}
	if e.empty {
		k = k[len(separator):]
		e.empty = false
	}
	e.buffer = append(e.buffer, k...)
}

func (e *encoder) text(text string) {
	if e.escaped {
		text = url.PathEscape(text)
	}
	if !utf8.ValidString(text) {
		e.lostBytes = true
	}
	e.buffer = appendQuoted(e.buffer, text)
}

func (e *encoder) number(x float64) { e.buffer = appendNumber(e.buffer, x) }

func (e *encoder) whole(n int) { e.buffer = strconv.AppendInt(e.buffer, int64(n), 10) }

// setMembers quotes each id once, since edges repeat them.
func (e *encoder) setMembers(members []miners.Member) {
	e.ids = e.ids[:0]
	e.bounds = append(e.bounds[:0], 0)
	for i := range members {
		e.ids = appendQuoted(e.ids, members[i].ID)
		e.bounds = append(e.bounds, len(e.ids))
	}
}

func (e *encoder) quotedID(member int32) []byte { return e.ids[e.bounds[member]:e.bounds[member+1]] }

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

// Numbers are spelled as JavaScript does, with an exponent outside this range.
const (
	minPlain = 1e-6
	maxPlain = 1e21

	maxWhole = 1e15 // a whole float64 below this is an int64 exactly
)

func appendNumber(out []byte, x float64) []byte {
	size := math.Abs(x)
	switch {
	case x >= 0 && x <= 9 && x == float64(int(x)): // the commonest weights
		return append(out, '0'+byte(x))
	case size < maxWhole && x == math.Trunc(x):
		return strconv.AppendInt(out, int64(x), 10)
	case math.IsNaN(x) || math.IsInf(x, 0):
		return append(out, "null"...)
	case size < minPlain || size >= maxPlain:
		return strconv.AppendFloat(out, x, 'e', -1, 64)
	}
	return strconv.AppendFloat(out, x, 'f', -1, 64)
}
