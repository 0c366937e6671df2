package words

import (
	"math"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"
)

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

// Number spells x with about three significant digits.
func Number(x float64) string {
	size := math.Abs(x)
	switch {
	case x < 0:
		return "−" + Number(size)
	case size >= 99.95 && size < 1e9:
		return Count(int(math.Round(size)))
	}
	return strconv.FormatFloat(size, 'g', 3, 64)
}

// AtLeast is Number rounded up, so that an upper bound, which is above 0, stays true.
func AtLeast(x float64) string {
	unit := math.Pow10(int(math.Floor(math.Log10(x))) - 2)
	if x < 1e9 {
		unit = min(unit, 1)
	}
	return Number(math.Ceil(x/unit) * unit)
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

// Within spells x as Number does if that takes at most width characters, and
// else rounds it, as in "2.5k". It returns "" if nothing fits.
func Within(x float64, width int) string {
	text := Number(x)
	if utf8.RuneCountInString(text) <= width {
		return text
	}
	if x < 0 {
		return SignedWithin(x, width)
	}
	text = Short(x, min(width, len("2.5k")))
	if text != "" {
		return text
	}
	text = strconv.FormatFloat(x, 'e', 0, 64)
	if len(text) <= width {
		return text
	}
	return ""
}

// SignedWithin is Within with a plus or a minus sign, unless x is 0.
func SignedWithin(x float64, width int) string {
	text := Signed(x)
	if utf8.RuneCountInString(text) <= width {
		return text
	}
	size := Within(math.Abs(x), width-1)
	switch {
	case size == "":
		return ""
	case x < 0:
		return "−" + size
	}
	return "+" + size
}

// Percent spells a share as a whole percentage. 0% and 100% are kept for none and all.
func Percent(share float64) string {
	const roundingError = 1e-12
	percent := math.Round(100 * share)
	if share > 0 && share < 1-roundingError {
		percent = min(max(percent, 1), 99)
	}
	return strconv.FormatFloat(percent, 'f', 0, 64) + "%"
}

// Value spells an attribute's value like Number, but without separators, so that a year stays a year.
func Value(x float64) string {
	size := math.Abs(x)
	if size >= 100 && size < 1e15 {
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	return strconv.FormatFloat(x, 'g', 3, 64)
}

// Decimal spells x in full and without an exponent, as a flag takes it.
func Decimal(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

// Exact spells x in full for a file, with an exponent only at the extremes.
func Exact(x float64) string {
	size := math.Abs(x)
	switch {
	case size < 1e15 && x == float64(int64(x)):
		return strconv.FormatInt(int64(x), 10)
	case size < 1e-6 || size >= 1e21:
		return strconv.FormatFloat(x, 'e', -1, 64)
	}
	return Decimal(x)
}

// Elapsed spells a duration as "3 ms" or "1.2 s".
func Elapsed(d time.Duration) string {
	if d < time.Second {
		return strconv.FormatInt(max(1, d.Milliseconds()), 10) + " ms"
	}
	return strconv.FormatFloat(d.Seconds(), 'f', 1, 64) + " s"
}

// Bytes spells a file's size, such as "1.2 MB".
func Bytes(size int64) string {
	x, unit := float64(size), 0
	for ; x >= 999.5 && unit < 4; unit++ {
		x /= 1000
	}
	return Number(x) + " " + [...]string{"B", "kB", "MB", "GB", "TB"}[unit]
}
