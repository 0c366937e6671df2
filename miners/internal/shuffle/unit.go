package shuffle

import (
	"chiaro/internal/study"
	"chiaro/miners/graph"
)

// Units lists the units that data has, the default first.
func Units(data *graph.Dataset) (units []Unit) {
	if isCohort(data) {
		return []Unit{Subject}
	}
	if study.HasSamples(data) {
		return []Unit{Sample}
	}
	if hasEvents(data) {
		units = append(units, Event)
	}
	if data.Events.Timed() {
		units = append(units, Step)
	}
	return append(units, Row)
}

func isCohort(data *graph.Dataset) bool { return len(data.A.Cohort) > 0 || len(data.B.Cohort) > 0 }

func hasEvents(data *graph.Dataset) bool { return data.A.Rows.Event != nil && data.B.Rows.Event != nil }

func chooseUnit(data *graph.Dataset, options Options) (Unit, error) {
	unit := options.Unit
	if isCohort(data) {
		if unit != Chosen {
			return "", invalid("a cohort is shuffled by subject; leave out --unit")
		}
		return Subject, nil
	}
	if study.HasSamples(data) {
		if unit != Chosen {
			return "", invalid("correlations are shuffled by sample; leave out --unit")
		}
		return Sample, nil
	}
	if unit == Chosen && options.Counts {
		unit = Row
	} else if unit == Chosen {
		unit = Units(data)[0]
	}
	if reason := objection(data, unit, options.Counts); reason != "" {
		return "", &InvalidError{reason}
	}
	return unit, nil
}

func objection(data *graph.Dataset, unit Unit, counts bool) string {
	inA, inB := countRows(data.A.Rows), countRows(data.B.Rows)
	events := data.Events
	switch {
	case inA == 0 || inB == 0:
		return "one side has no rows to shuffle; choose a cut that leaves rows on both"
	case events != nil && events.Until != nil:
		return "rows that last for an interval are not independent events; give one row for each event"
	case events != nil && inA+inB > events.Len():
		return sharedRows
	case unit == Event && !hasEvents(data):
		return "the data has no events for --unit event; name their column with --columns event=COL or members=COL"
	case unit == Step && !events.Timed():
		return "the data has no times for --unit step; name their column with --columns time=COL"
	case counts && data.Weighting.Merge != graph.MergeSum:
		return "counts of events add up; leave out --merge or --counts"
	case unit != Row || counts || rowsAreEvents(data):
		return ""
	}
	return "two plain graphs have no events to shuffle; add --counts if their weights count independent events, " +
		"or give timed rows or two folders of graphs"
}

const sharedRows = "A and B share events; choose ranges that do not overlap"

// rowsAreEvents is true of timed rows, of rows in events, and of layers that repeat their
// pairs in place of weighing them. Other rows are the edges of a finished graph.
func rowsAreEvents(data *graph.Dataset) bool {
	events := data.Events
	switch {
	case hasEvents(data):
		return true
	case events == nil:
		return false
	case events.Clock != graph.NoClock:
		return events.Clock != graph.Snapshots
	}
	repeats := func(rows graph.Rows) bool {
		side := data.NewSide(rows)
		return countRows(rows) > side.EdgeCount()
	}
	return events.Weight == nil && (repeats(data.A.Rows) || repeats(data.B.Rows))
}

// weighs reports whether a row adds to a graph.
func weighs(rows *graph.Rows, i int) bool {
	return rows.Source[i] != rows.Target[i] && rows.WeightAt(i) != 0
}

func countRows(rows graph.Rows) (count int) {
	for i := range rows.Len() {
		if weighs(&rows, i) {
			count++
		}
	}
	return count
}
