package controls

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"chiaro/miners"
)

// Nudge is the value one step up (1) or down (-1), or the same at the end of
// the range. "" is unset.
func Nudge(p miners.Param, value string, direction int) string {
	switch p.Kind {
	case miners.Bool:
		return strconv.FormatBool(value != "true")
	case miners.Choice, miners.Text, miners.AttributeName:
		return Cycle(p, p.Words, value, direction)
	case miners.Duration:
		return nudgeDuration(value, direction)
	case miners.Int, miners.Float:
		return nudgeNumber(p, value, direction)
	default:
		return value
	}
}

// Cycle goes round some options, and through unset if p can be.
func Cycle(p miners.Param, options []string, value string, direction int) string {
	if len(options) == 0 {
		return value
	}
	if p.Default == "" {
		options = append([]string{""}, options...)
	}
	at := max(0, slices.Index(options, value))
	return options[(at+direction+len(options))%len(options)]
}

var timeLimits = []string{"1s", "2s", "5s", "10s", "30s", "1m0s", "2m0s", "5m0s", "10m0s"}

// nudgeDuration has 0, which is no limit, above the longest.
func nudgeDuration(value string, direction int) string {
	current, _ := time.ParseDuration(value)
	if current == 0 {
		current = math.MaxInt64
	}
	lower := value
	for _, text := range timeLimits {
		switch limit, _ := time.ParseDuration(text); {
		case limit < current:
			lower = text
		case limit > current && direction > 0:
			return text
		}
	}
	if direction > 0 {
		return "0s"
	}
	return lower
}

// percentStep is fine, since in a sparse graph all that matters lies in the last percentiles.
const percentStep = 0.5

func nudgeNumber(p miners.Param, value string, direction int) string {
	digits, percent := strings.CutSuffix(value, "%")
	if percent {
		return nudgeNumber(miners.Param{Default: "0", Max: 100, Step: percentStep}, digits, direction) + "%"
	}
	x, err := strconv.ParseFloat(value, 64)
	if err != nil {
		return firstNumber(p, value, direction)
	}
	// Whole numbers move by 5 from 30 on, by 50 from 300 on, and so on.
	const large = 30
	step := p.Step
	if size := x + float64(min(direction, 0)); step == 1 && size >= large {
		step = 5 * math.Pow10(int(math.Log10(size/large)))
	}
	const slack = 1e-6
	next := (math.Floor(x/step+slack) + 1) * step
	if direction < 0 {
		next = (math.Ceil(x/step-slack) - 1) * step
	}
	if _, err := strconv.ParseFloat(p.Default, 64); err != nil && x <= p.Min && direction < 0 {
		return p.Default
	}
	next = max(next, p.Min)
	if p.Max != 0 {
		next = min(next, p.Max)
	}
	return spell(next)
}

// firstNumber is where a nudge leads from a word or from unset.
func firstNumber(p miners.Param, value string, direction int) string {
	if _, err := strconv.ParseFloat(p.Default, 64); err == nil {
		if direction < 0 {
			return p.Default
		}
		return value
	}
	if p.Kind == miners.Int && p.Min > 0 {
		return spell(10 * p.Step)
	}
	return spell(p.Min + p.Step)
}

func spell(x float64) string { return strconv.FormatFloat(math.Round(x*1e9)/1e9, 'f', -1, 64) }
