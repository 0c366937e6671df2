package graph

import (
	"math"
	"strconv"
	"time"
)

// Clock says what the times of events mean.
type Clock uint8

// The clocks.
const (
	NoClock   Clock = iota // the events have layers but no times
	Numbers                // plain numbers, years included
	Dates                  // seconds since 1970, UTC
	Snapshots              // the position of a file among the inputs, from 0; the layers are the files
)

// Format spells a time so that the time flags read it back.
func (c Clock) Format(t float64) string {
	if c != Dates {
		return strconv.FormatFloat(t, 'f', -1, 64)
	}
	seconds, fraction := math.Modf(t)
	moment := time.Unix(int64(seconds), int64(math.Round(fraction*1e6))*1e3).UTC()
	if math.Mod(t, 24*60*60) == 0 {
		return moment.Format(time.DateOnly)
	}
	return moment.Format("2006-01-02T15:04:05.999999")
}

// Events are the rows of data that has times or layers, in no particular
// order, without self-loops and without rows of weight 0.
type Events struct {
	Rows
	Clock Clock
	Time  []float64 // nil under NoClock
	Until []float64 // the last moment of each row; nil unless the format has intervals

	Layer  []int32  // indexes into Layers; nil without layers
	Layers []string // in natural sort order; under Snapshots, in the order of the inputs
}

// Timed reports whether there are events with times. e may be nil.
func (e *Events) Timed() bool { return e != nil && e.Clock != NoClock && e.Len() > 0 }

// Span is the first and the last time of Timed events.
func (e *Events) Span() (first, last float64) {
	first, last = math.Inf(1), math.Inf(-1)
	for _, t := range e.Time {
		first, last = min(first, t), max(last, t)
	}
	for _, t := range e.Until {
		last = max(last, t)
	}
	return first, last
}
