// Package value reads the numbers, times and names in a file's cells, however
// people spell them.
package value

import (
	"math"
	"strconv"
	"strings"

	"golang.org/x/text/width"
)

// Readings is what a text means under each of two conventions: a decimal point
// or comma, or the day or the month first. NaN stands for no meaning.
type Readings [2]float64

var unreadable = Readings{math.NaN(), math.NaN()}

// Valid reports whether there is any reading.
func (r Readings) Valid() bool { return !math.IsNaN(r[0]) || !math.IsNaN(r[1]) }

// First is the first reading that there is.
func (r Readings) First() float64 {
	if math.IsNaN(r[0]) {
		return r[1]
	}
	return r[0]
}

var powersOfTen = [...]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15}

// Plain quickly reads digits with at most one point among them.
func Plain(text []byte) (x float64, hasPoint, ok bool) {
	var digits uint64
	point := -1
	for i, c := range text {
		switch {
		case c-'0' <= 9:
			digits = digits*10 + uint64(c-'0')
		case c == '.' && point < 0 && len(text) > 1:
			point = i
		default:
			return 0, false, false
		}
	}
	switch {
	case len(text) >= len(powersOfTen): // the division below would round twice
		x, err := strconv.ParseFloat(string(text), 64)
		return x, point >= 0, err == nil
	case point < 0:
		return float64(digits), false, len(text) > 0
	}
	return float64(digits) / powersOfTen[len(text)-1-point], true, true
}

// Number reads a finite number with a decimal point, and with a decimal comma.
// Either may have separators between thousands, a currency sign or a per cent sign.
func Number(text string) Readings {
	if !isASCII(text) {
		text = strings.Map(plainSign, width.Narrow.String(Clean(text)))
	}
	unit := 1.0
	if digits, found := strings.CutSuffix(text, "%"); found {
		text = strings.TrimSpace(digits)
		unit = 100
	} else if strings.HasPrefix(text, "$") || strings.HasSuffix(text, "$") {
		text = strings.Trim(text, "$ ")
	}
	if strings.HasPrefix(strings.TrimLeft(text, "+-"), "0x") { // as graph-tool writes them; only with an exponent
		if x, err := strconv.ParseFloat(text, 64); err == nil {
			return Readings{x, x}
		}
	}
	if text == "" || strings.Trim(text, "0123456789+-.,eE' ") != "" {
		return unreadable
	}
	return Readings{spelled(text, ".", ",' ") / unit, spelled(text, ",", ".' ") / unit}
}

// NearlyEqual allows for rounding to five digits.
func NearlyEqual(x, y float64) bool {
	const tolerance = 1e-4
	return math.Abs(x-y) <= tolerance*max(math.Abs(x), math.Abs(y))
}

func plainSign(r rune) rune {
	switch r {
	case '−':
		return '-'
	case '’':
		return '\''
	case '€', '£', '¥', '₹':
		return '$'
	}
	return r
}

func spelled(text, mark, separators string) float64 {
	whole, fraction, hasMark := strings.Cut(text, mark)
	if strings.ContainsAny(fraction, separators) {
		return math.NaN()
	}
	if i := strings.IndexAny(whole, separators); i >= 0 {
		groups := strings.Split(whole, whole[i:i+1])
		if !areThousands(groups) {
			return math.NaN()
		}
		text = strings.Join(groups, "") + "." + fraction
	} else if hasMark && mark != "." {
		text = whole + "." + fraction
	}
	x, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return math.NaN()
	}
	return x
}

// areThousands also accepts the Indian 12,34,567.
func areThousands(groups []string) bool {
	first := strings.TrimLeft(groups[0], "+-")
	if len(first) > 3 || !IsDigits(first) || first[0] == '0' {
		return false
	}
	for i, group := range groups[1:] {
		last := i == len(groups)-2
		if !IsDigits(group) || len(group) != 3 && (len(group) != 2 || last) {
			return false
		}
	}
	return true
}

// IsDigits reports whether text is one or more decimal digits.
func IsDigits(text string) bool {
	for i := range len(text) {
		if text[i]-'0' > 9 {
			return false
		}
	}
	return text != ""
}

// Truth reads true or false, in any case.
func Truth(text string) (is, ok bool) {
	is = strings.EqualFold(text, "true")
	return is, is || strings.EqualFold(text, "false")
}
