// Package duration reads lengths of time, such as 6h, 2w, 3mo and 1y, for every
// flag that takes one, and adds them to times.
package duration

import (
	"math"
	"strconv"
	"strings"
	"time"
	"unicode"
)

// Day is in seconds, as all dates are.
const Day = 24 * 60 * 60

const (
	averageMonth = 365.25 * Day / 12
	maxMonths    = 12 * 10_000
)

// Duration is a length of time.
type Duration struct {
	Width   float64 // only an average if Months is set
	Months  int     // above 0 for a length that follows the calendar
	HasUnit bool
}

var (
	unitSeconds = map[string]float64{
		"second": 1, "minute": 60, "min": 60, "hour": 3600, "d": Day, "day": Day, "w": 7 * Day, "week": 7 * Day,
	}
	unitMonths = map[string]float64{"mo": 1, "month": 1, "quarter": 3, "y": 12, "year": 12}
)

// Seconds is the length of a unit from "second" to "week".
func Seconds(unit string) float64 { return unitSeconds[unit] }

// Parse reads a number above 0, with or without a unit, or a unit alone.
func Parse(text string) (d Duration, valid bool) {
	word := strings.ToLower(strings.TrimSpace(text))
	if x, err := strconv.ParseFloat(word, 64); err == nil {
		return Duration{Width: x}, x > 0 && !math.IsInf(x, 0)
	}
	if exact, err := time.ParseDuration(word); err == nil {
		return Duration{Width: exact.Seconds(), HasUnit: true}, exact > 0
	}
	number := strings.TrimRightFunc(word, unicode.IsLetter)
	unit := strings.TrimSuffix(word[len(number):], "s")
	if number == "" {
		number = "1"
	}
	x, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	if err != nil {
		return Duration{}, false
	}
	if width := x * unitSeconds[unit]; width > 0 && !math.IsInf(width, 0) {
		return Duration{Width: width, HasUnit: true}, true
	}
	if months := x * unitMonths[unit]; months >= 1 && months <= maxMonths && months == math.Trunc(months) {
		return Duration{Width: months * averageMonth, Months: int(months), HasUnit: true}, true
	}
	return Duration{}, false
}

// OnNumbers is d for times that are plain numbers from first to last. They take
// no unit, unless they look like years and d is whole years.
func (d Duration) OnNumbers(first, last float64) (plain Duration, valid bool) {
	if !d.HasUnit {
		return d, true
	}
	inYears := first >= 1000 && last <= 3000
	return Duration{Width: float64(d.Months / 12)}, inYears && d.Months > 0 && d.Months%12 == 0
}

// Add moves t by n times d. Months follow the calendar in UTC, and a day that the
// month lacks becomes its last.
func (d Duration) Add(t float64, n int) float64 {
	if d.Months == 0 {
		return d.round(t + float64(n)*d.Width)
	}
	midnight := math.Floor(t/Day) * Day
	year, month, day := time.Unix(int64(midnight), 0).UTC().Date()
	first := time.Date(year, month+time.Month(n*d.Months), 1, 0, 0, 0, 0, time.UTC)
	days := first.AddDate(0, 1, -1).Day()
	return float64(first.Unix()) + float64(min(day, days)-1)*Day + (t - midnight)
}

// round drops the digits far below the width, so that 0.2 + 0.1 is 0.3.
func (d Duration) round(t float64) float64 {
	const digits = 10
	if t == math.Trunc(t) {
		return t
	}
	decimals := max(0, digits-int(math.Floor(math.Log10(d.Width))))
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(t, 'f', decimals, 64), 64)
	return rounded + 0
}

// ShortDate spells the first of a month as 2024-03, and of a year as 2024, which the
// time flags read as the same. Any other time stays as it is.
func ShortDate(text string) string {
	if len(text) != len(time.DateOnly) || text[len("2006")] != '-' {
		return text
	}
	if year, isFirst := strings.CutSuffix(text, "-01-01"); isFirst {
		return year
	}
	return strings.TrimSuffix(text, "-01")
}
