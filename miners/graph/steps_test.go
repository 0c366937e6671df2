package graph_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"chiaro/miners/graph"
)

func eventsAt(clock graph.Clock, times ...float64) *graph.Events {
	rows := graph.Rows{Source: make([]int32, len(times)), Target: slices.Repeat([]int32{1}, len(times))}
	return &graph.Events{Rows: rows, Clock: clock, Time: times}
}

// eventsOn reads dates such as 2020-01-31 or 2020-01-31T18:00.
func eventsOn(dates ...string) *graph.Events {
	var times []float64
	for _, date := range dates {
		moment, _ := time.Parse("2006-01-02T15:04", (date + "T00:00")[:16])
		times = append(times, float64(moment.Unix()))
	}
	return eventsAt(graph.Dates, times...)
}

// eventsOver are 1,001 events spread evenly over a span.
func eventsOver(clock graph.Clock, first, span float64) *graph.Events {
	times := make([]float64, 1001)
	for i := range times {
		times[i] = first + span*float64(i)/1000
	}
	return eventsAt(clock, times...)
}

func ExampleStepping() {
	day := func(month time.Month, day int) float64 {
		return float64(time.Date(2024, month, day, 0, 0, 0, 0, time.UTC).Unix())
	}
	events := &graph.Events{
		Rows:  graph.Rows{Source: []int32{0, 1}, Target: []int32{1, 2}},
		Clock: graph.Dates, Time: []float64{day(time.January, 31), day(time.March, 1)},
	}
	steps, _ := graph.Stepping{Step: "month"}.Cut(events)
	fmt.Println(steps.Duration(steps.Len()), "up to", steps.Label(steps.Of(events.Time[1])))
	// Output: 3 months up to 2024-03
}

func TestStepsCutTime(t *testing.T) {
	snapshots := eventsAt(graph.Snapshots, 1, 2, 3)
	snapshots.Layers = []string{"left out", "spring", "summer", "autumn"}
	intervals := eventsAt(graph.Numbers, 0, 1)
	intervals.Until = []float64{9, 1}
	for _, c := range []struct {
		events *graph.Events
		step   string
		bins   int
		want   string // the steps of the events, the last step's label and the length of all
	}{
		{eventsAt(graph.Numbers, 10, 14, 15, 30), "5", 0, "[0 0 1 4] 30, 5 steps"},
		{eventsAt(graph.Numbers, 0, 0.3, 0.7), "0.1", 0, "[0 3 7] 0.7, 8 steps"},
		{eventsAt(graph.Numbers, -6, -1, 0, 6), "", 2, "[0 0 1 1] 0, 2 steps"},
		{eventsAt(graph.Numbers, 1990, 1991, 1994), "2y", 0, "[0 0 2] 1994, 3 steps"},
		{eventsAt(graph.Numbers, 7, 7), "", 9, "[0 0] 7, 1 step"},
		{eventsAt(graph.Numbers, 0, 2, 5), "", 0, "[0 2 5] 5, 6 steps"},
		{eventsAt(graph.Numbers, 2000, 2005, 2015), "", 0, "[0 1 3] 2015, 4 steps"},
		{intervals, "1", 0, "[0 1] 9, 10 steps"},
		{snapshots, "week", 0, "[0 1 2] autumn, 3 snapshots"},
		{eventsOn("2020-01-01", "2020-01-07", "2020-01-08"), "week", 0, "[0 0 1] 2020-01-08, 2 weeks"},
		{eventsOn("2020-01-01", "2020-01-15"), "2 Weeks", 0, "[0 1] 2020-01-15, 4 weeks"},
		{eventsOn("2020-01-01T18:00", "2020-01-02T09:00", "2020-01-03T09:00"), "day", 0,
			"[0 0 1] 2020-01-02T18:00, 2 days"},
		{eventsOn("2020-01-01", "2020-01-01T13:00"), "6h", 0, "[0 2] 2020-01-01T12:00, 18 hours"},
		{eventsOn("2020-01-31", "2020-02-01", "2020-02-29", "2020-03-01"), "month", 0, "[0 1 1 2] 2020-03, 3 months"},
		{eventsOn("1969-12-31T23:00", "1970-01-01", "1971-06-01"), "year", 0, "[0 1 2] 1971, 3 years"},
		{eventsOn("2020-01-01", "2020-01-29"), "day", 2, "[0 1] 2020-01-15, 2 steps"},
		{eventsOn("2020-01-01", "2020-02-01", "2020-03-01"), "", 0, "[0 1 2] 2020-03, 3 months"},
	} {
		steps, err := graph.NewSteps(c.events, c.step, c.bins)
		if err != nil {
			t.Fatal(err)
		}
		var of []int
		for _, time := range c.events.Time {
			of = append(of, steps.Of(time))
		}
		if got := fmt.Sprintf("%v %s, %s", of, steps.Label(steps.Len()-1), steps.Duration(steps.Len())); got != c.want {
			t.Errorf("%v by %q or %d bins: got %s, want %s", c.events.Time, c.step, c.bins, got, c.want)
		}
	}
}

func TestChosenStepIsNamedAndGivesTheSameCut(t *testing.T) {
	const day = 24 * 60 * 60
	for _, c := range []struct {
		events *graph.Events
		fewest int
		want   string
	}{
		{eventsOver(graph.Dates, 1e9, 1300*day), 0, "quarter"},
		{eventsOver(graph.Dates, 1e9, 1300*day), 60, "week"},
		{eventsOver(graph.Dates, 1e9, day), 0, "hour"},
		{eventsOver(graph.Numbers, 3, 1000), 0, "50"},
		{eventsOver(graph.Numbers, 0, 1), 60, "0.01"},
		{eventsOn("2020-01-01", "2020-01-02", "2020-01-05"), 60, "day"},
	} {
		chosen, err := graph.Stepping{Fewest: c.fewest}.Cut(c.events)
		if err != nil {
			t.Fatal(err)
		}
		given, _ := graph.NewSteps(c.events, c.want, 0)
		if notes := strings.Join(chosen.Notes(), " "); !strings.Contains(notes, "--step "+c.want+";") ||
			chosen.Len() != given.Len() {
			t.Errorf("want %d steps of %s, got %q", given.Len(), c.want, notes)
		}
	}
}

func TestFarOutliersGetANoteAndDoNotChooseTheStep(t *testing.T) {
	events := eventsOver(graph.Dates, eventsOn("2000-01-01").Time[0], 700*24*60*60)
	if steps, _ := graph.NewSteps(events, "", 15); len(steps.Notes()) > 0 {
		t.Errorf("no outliers, but %q", steps.Notes())
	}
	events = eventsAt(graph.Dates, append(events.Time, eventsOn("1979-12-31", "1979-12-31").Time...)...)
	steps, _ := graph.NewSteps(events, "", 15)
	want := "2 rows lie far out in time (back to 1979-12-31), so the rest fill only 2 of the 15 steps; " +
		"--from 2000-01-01 keeps just those."
	if !slices.Equal(steps.Notes(), []string{want}) {
		t.Errorf("got %q", steps.Notes())
	}
	steps, _ = graph.NewSteps(events, "", 0)
	if steps.Duration(1) != "1 month" {
		t.Errorf("chose %s", steps.Duration(1))
	}
	late := eventsAt(graph.Numbers, append(eventsOver(graph.Numbers, 0, 100).Time, 9999)...)
	steps, _ = graph.NewSteps(late, "", 10)
	if !strings.Contains(strings.Join(steps.Notes(), " "), "--to 101 ") {
		t.Errorf("got %q", steps.Notes())
	}
}

func TestBadStepsNameTheRemedy(t *testing.T) {
	numbers := eventsAt(graph.Numbers, 0, 50)
	for _, c := range []struct {
		events *graph.Events
		step   string
		bins   int
		want   string
	}{
		{nil, "", 0, "--columns time=COL"},
		{numbers, "fortnight", 0, "or day, week, month or year"},
		{numbers, "0", 0, "a number above 0"},
		{numbers, "NaN", 0, "a number above 0"},
		{numbers, "1.5 months", 0, "cannot be"},
		{numbers, "", -1, "a whole number from 1"},
		{numbers, "week", 0, "needs dates"},
		{numbers, "1e-300", 0, "give a longer step"},
		{eventsAt(graph.Numbers, -math.MaxFloat64, math.MaxFloat64), "", 0, "--from and --to"},
	} {
		if _, err := graph.NewSteps(c.events, c.step, c.bins); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q or %d bins: got %v, want %q", c.step, c.bins, err, c.want)
		}
	}
}
