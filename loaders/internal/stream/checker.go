package stream

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// checker passes on valid UTF-8 with \n for line ends. Text that was ASCII so
// far may turn out to be Windows-1252.
type checker struct {
	from    io.Reader
	unicode bool // the text is known to be UTF-8
	western bool // the text is taken for Windows-1252

	buffer  []byte
	ready   []byte // checked, and not yet passed on
	partial []byte // the beginning of a character
	afterCR bool
	lines   int
	err     error
}

func (c *checker) Read(p []byte) (int, error) {
	for len(c.ready) == 0 {
		if c.err != nil {
			return 0, c.err
		}
		c.fill()
	}
	n := copy(p, c.ready)
	c.ready = c.ready[n:]
	return n, nil
}

func (c *checker) fill() {
	if c.buffer == nil {
		c.buffer = make([]byte, headSize)
	}
	// Full buffers make the guess independent of how a pipe hands out the bytes.
	n := copy(c.buffer, c.partial)
	for n < len(c.buffer) && c.err == nil {
		var more int
		more, c.err = c.from.Read(c.buffer[n:])
		n += more
	}
	data := c.buffer[:n]
	if !errors.Is(c.err, io.EOF) {
		data = wholeCharacters(data)
	}
	c.partial = append(c.partial[:0], c.buffer[len(data):n]...)
	data = c.plainLineEnds(data)
	switch {
	case isASCII(data):
	case !c.western && utf8.Valid(data):
		c.unicode = true
	case !c.unicode && (c.western || looksWestern(data)):
		c.western = true
		data, _ = charmap.Windows1252.NewDecoder().Bytes(data) // every byte has a meaning
	default:
		at := firstInvalid(data)
		c.err = fmt.Errorf("line %d: the byte 0x%02X is not UTF-8; save the file as UTF-8, or name its encoding, "+
			"as in --encoding windows-1251",
			c.lines+bytes.Count(data[:at], []byte("\n"))+1, data[at])
		return
	}
	c.lines += bytes.Count(data, []byte("\n"))
	c.ready = data
}

func wholeCharacters(data []byte) []byte {
	for i := len(data) - 1; i >= max(0, len(data)-utf8.UTFMax); i-- {
		if utf8.RuneStart(data[i]) {
			if !utf8.FullRune(data[i:]) {
				return data[:i]
			}
			break
		}
	}
	return data
}

func (c *checker) plainLineEnds(data []byte) []byte {
	if !c.afterCR && bytes.IndexByte(data, '\r') < 0 {
		return data
	}
	kept := 0
	afterCR := c.afterCR
	for _, b := range data {
		skip := afterCR && b == '\n'
		afterCR = b == '\r'
		if afterCR {
			b = '\n'
		}
		if !skip {
			data[kept] = b
			kept++
		}
	}
	c.afterCR = afterCR
	return data[:kept]
}

func isASCII(data []byte) bool {
	var all uint64
	for ; len(data) >= 8; data = data[8:] {
		all |= binary.LittleEndian.Uint64(data)
	}
	for _, b := range data {
		all |= uint64(b)
	}
	return all&0x8080808080808080 == 0
}

func firstInvalid(data []byte) int {
	for i := 0; ; {
		r, size := utf8.DecodeRune(data[i:])
		if r == utf8.RuneError && size <= 1 {
			return i
		}
		i += size
	}
}

// looksWestern is true of accents that stand among ASCII letters, in a text
// with no UTF-8. Other scripts have their high bytes in runs.
func looksWestern(data []byte) bool {
	high := 0
	inRuns := 0
	valid := 0
	run := 0
	for i, b := range data {
		if b < utf8.RuneSelf {
			run = 0
			continue
		}
		if b == 0x81 || b == 0x8d || b == 0x8f || b == 0x90 || b == 0x9d {
			return false // Windows-1252 has no such bytes
		}
		if _, size := utf8.DecodeRune(data[i:]); size > 1 {
			valid++
		}
		high++
		run++
		if run > 2 {
			inRuns++
		}
	}
	return inRuns*20 <= high && valid*20 <= high
}
