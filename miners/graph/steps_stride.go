package graph

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
	"unicode"
)

const (
	day          = 24 * 60 * 60
	averageMonth = 365.25 * day / 12
)

// stride is the length of a step.
type stride struct {
	width   float64 // only an average if months is set
	months  int     // above 0 for steps that follow the calendar
	hasUnit bool
}

var (
	unitSeconds = map[string]float64{
		"second": 1, "minute": 60, "min": 60, "hour": 3600, "d": day, "day": day, "w": 7 * day, "week": 7 * day,
	}
	unitMonths = map[string]float64{"mo": 1, "month": 1, "quarter": 3, "y": 12, "year": 12}
)

func parseStride(text string) (stride, error) {
	const mostMonths = 12 * 10_000
	word := strings.ToLower(strings.TrimSpace(text))
	if x, err := strconv.ParseFloat(word, 64); err == nil && x > 0 && !math.IsInf(x, 0) {
		return stride{width: x}, nil
	}
	if d, err := time.ParseDuration(word); err == nil && d > 0 {
		return stride{width: d.Seconds(), hasUnit: true}, nil
	}
	number := strings.TrimRightFunc(word, unicode.IsLetter)
	unit := strings.TrimSuffix(word[len(number):], "s")
	if number == "" {
		number = "1"
	}
	if x, err := strconv.ParseFloat(strings.TrimSpace(number), 64); err == nil {
		if width := x * unitSeconds[unit]; width > 0 && !math.IsInf(width, 0) {
			return stride{width: width, hasUnit: true}, nil
		}
		if months := x * unitMonths[unit]; months >= 1 && months <= mostMonths && months == math.Trunc(months) {
			return stride{width: months * averageMonth, months: int(months), hasUnit: true}, nil
		}
	}
	return stride{}, fmt.Errorf(
		"--step cannot be %q; give a number above 0, a duration such as 6h or 2w, or day, week, month or year", text)
}
