package history

import (
	"math"
	"slices"

	"chiaro/miners/graph"
)

// span is the first and the last time of the rows of a step. It is empty if first is above last.
type span struct{ first, last float64 }

func (a *Axis) emptySpans() []span {
	if a.Time == nil {
		return nil
	}
	return slices.Repeat([]span{{math.Inf(1), math.Inf(-1)}}, a.Len())
}

func (s *span) add(events *graph.Events, row int) {
	first, last := events.Time[row], events.Time[row]
	if events.Until != nil {
		last = events.Until[row]
	}
	if first < s.first {
		s.first = first
	}
	if last > s.last {
		s.last = last
	}
}

func join(spans []span) span {
	whole := span{math.Inf(1), math.Inf(-1)}
	for _, s := range spans {
		whole = span{min(whole.first, s.first), max(whole.last, s.last)}
	}
	return whole
}

// Span is the first and the last time of a table of times.
func (t *Table) Span() (first, last float64) { return t.whole.first, t.whole.last }

// HasRows reports whether a table of times has a row from from, up to to.
func (t *Table) HasRows(from, to float64) bool {
	first, last := t.Span()
	if from > last || to <= first {
		return false
	}
	within := false
	for _, s := range t.spans[max(0, t.Time.Of(max(from, first))-1) : t.Time.Of(min(to, last))+1] {
		if s.first >= from && s.first < to || s.last >= from && s.last < to {
			return true
		}
		within = within || s.first < from && s.last >= to
	}
	if !within {
		return false
	}
	for row, time := range t.events.Time { // the range lies between the ends of one step
		if time < to && (time >= from || t.events.Until != nil && t.events.Until[row] >= from) {
			return true
		}
	}
	return false
}
