// Package words spells numbers and users' text for people.
package words

import (
	"math"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"
)

// Unsafe reports whether r could steer a terminal or reorder a line.
func Unsafe(r rune) bool {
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

// Count spells n with thousands separators.
func Count(n int) string {
	if n < 0 {
		return "-" + Count(-n)
	}
	digits := strconv.Itoa(n)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

// Plural is a count with its noun, such as "1 node" or "1,200 nodes".
func Plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Count(n) + " " + noun
}

// Number spells x with about three significant digits.
func Number(x float64) string {
	size := math.Abs(x)
	if size >= 99.95 && size < 1e9 {
		return Count(int(math.Round(x)))
	}
	return strconv.FormatFloat(x, 'g', 3, 64)
}

// Signed is Number with a plus or a minus sign, unless x is 0.
func Signed(x float64) string {
	switch {
	case x > 0:
		return "+" + Number(x)
	case x < 0:
		return "−" + Number(-x)
	}
	return "0"
}

// Short spells x, which is at least 0, in at most width characters. It
// returns "" if that cannot be done.
func Short(x float64, width int) string {
	for _, unit := range []struct {
		size   float64
		suffix string
	}{{1, ""}, {1e3, "k"}, {1e6, "M"}, {1e9, "G"}, {1e12, "T"}} {
		scaled := x / unit.size
		for decimals := 2; decimals >= 0; decimals-- {
			if scaled >= math.Pow10(3-decimals) && decimals > 0 {
				continue
			}
			text := strconv.FormatFloat(scaled, 'f', decimals, 64)
			if decimals > 0 {
				text = strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
			}
			if len(text)+len(unit.suffix) > width && strings.HasPrefix(text, "0.") {
				text = text[1:]
			}
			if text == "0" && x > 0 {
				return ""
			}
			if len(text)+len(unit.suffix) <= width {
				return text + unit.suffix
			}
		}
	}
	return ""
}

// Percent spells a share from 0 to 1 as a whole percentage.
func Percent(share float64) string { return strconv.FormatFloat(100*share, 'f', 0, 64) + "%" }

// Elapsed spells a duration as "3 ms" or "1.2 s".
func Elapsed(d time.Duration) string {
	if d < time.Second {
		return strconv.FormatInt(max(1, d.Milliseconds()), 10) + " ms"
	}
	return strconv.FormatFloat(d.Seconds(), 'f', 1, 64) + " s"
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

// Bytes spells a file's size, such as "1.2 MB".
func Bytes(size int64) string {
	x, unit := float64(size), 0
	for ; x >= 999.5 && unit < 4; unit++ {
		x /= 1000
	}
	return Number(x) + " " + [...]string{"B", "kB", "MB", "GB", "TB"}[unit]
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
