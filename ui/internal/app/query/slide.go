package query

import (
	"errors"
	"math"
	"strings"

	"chiaro/internal/duration"
	"chiaro/internal/history"
	"chiaro/miners"
	"chiaro/miners/graph"
)

// Slide moves A and B together, by whole steps from where they were when it was made.
// Counting from there keeps the 31st of a month from becoming the 28th for good.
type Slide struct {
	loaded *Loaded
	table  *history.Table
}

// CannotSlide says why A and B cannot move through steps, or returns nil.
func (l *Loaded) CannotSlide() error {
	a, b := l.Data.A.Range, l.Data.B.Range
	events := l.Data.Events
	switch {
	case !l.HasHistory():
		return errors.New("sliding needs times, or three or more snapshots or layers; name them in the Data tab")
	case !l.Data.Paired():
		return errors.New("there are no A and B to slide; choose them in the Data tab")
	case len(l.Input.Paths) == 2 && !isChosen(a) && !isChosen(b):
		return errors.New("the two inputs are A and B, so there is nothing to slide")
	case (a.Layers != nil || b.Layers != nil) && events.Timed() && events.Clock != graph.Snapshots:
		return errors.New("the sides are layers; set a split or a window in the Data tab to slide through time")
	}
	return nil
}

func isChosen(r graph.Range) bool { return r.Layers != nil || r.From < r.To }

// NewSlide starts from the cut of data that can slide.
func (l *Loaded) NewSlide(table *history.Table) *Slide { return &Slide{l, table} }

// Next is the first position after (1) or before (-1) a position at which both sides
// have rows, with the flags that lead there. It returns no flags if there is none.
func (s *Slide) Next(position, direction int) (next int, flags miners.Values) {
	for next = position + direction; max(next, -next) <= s.table.Len(); next += direction {
		if s.loaded.Report.Cut.Split != "" {
			flags = s.splitAt(next)
		} else {
			flags = s.rangesAt(next)
		}
		if flags != nil {
			return next, flags
		}
	}
	return position, nil
}

// splitAt moves the split. One that the user did not choose snaps to the steps.
func (s *Slide) splitAt(position int) miners.Values {
	steps, report := s.table.Time, s.loaded.Report
	split := steps.Shift(report.SplitTime, position)
	if step := steps.Of(report.SplitTime); s.loaded.flags.Get("split") == "" && position != 0 {
		if position < 0 && steps.Start(step) < report.SplitTime {
			step++
		}
		split = steps.Shift(steps.Start(step), position)
	}
	from, to := math.Inf(-1), math.Inf(1)
	if length, valid := duration.Parse(report.Cut.Window); valid {
		if s.loaded.Data.Events.Clock != graph.Dates {
			length, _ = length.OnNumbers(s.table.Span())
		}
		from, to = length.Add(split, -1), length.Add(split, 1)
	}
	if !s.table.HasRows(from, split) || !s.table.HasRows(split, to) {
		return nil
	}
	return miners.Values{"split": {s.spell(split)}}
}

func (s *Slide) rangesAt(position int) miners.Values {
	flags := miners.Values{}
	for i, name := range []string{"a", "b"} {
		r := s.loaded.ranges()[i]
		var text string
		switch {
		case r.Others && r.Layers != nil && s.loaded.flags.Get(name) == "" || !isChosen(r):
			continue
		case r.Layers != nil:
			text = s.layersAt(r, position)
		default:
			text = s.timesAt(r, position)
		}
		if text == "" {
			return nil
		}
		if !r.Others {
			flags[name] = []string{text}
		}
	}
	return flags
}

// timesAt spells a moved range. It is "" if that has no rows.
func (s *Slide) timesAt(r graph.Range, position int) string {
	ends, texts := [2]float64{r.From, r.To}, [2]string{}
	for i, t := range ends {
		if !math.IsInf(t, 0) {
			ends[i] = s.table.Time.Shift(t, position)
			texts[i] = s.spell(ends[i])
		}
	}
	hasRows := s.table.HasRows(ends[0], ends[1])
	if r.Others {
		hasRows = s.table.HasRows(math.Inf(-1), ends[0]) || s.table.HasRows(ends[1], math.Inf(1))
	}
	if !hasRows {
		return ""
	}
	return texts[0] + ".." + texts[1]
}

// layersAt spells moved layers. It is "" if one would leave the list.
func (s *Slide) layersAt(r graph.Range, position int) string {
	all := s.loaded.Data.Events.Layers
	var names []string
	for layer, chosen := range r.Layers {
		if !chosen {
			continue
		}
		if layer+position < 0 || layer+position >= len(all) {
			return ""
		}
		names = append(names, all[layer+position])
	}
	return strings.Join(names, ",")
}

func (s *Slide) spell(t float64) string {
	return duration.ShortDate(s.loaded.Data.Events.Clock.Format(t))
}

// Against is the flags that make a window B, and an equally long time before it A.
// If that has no rows, A is all the time before or, at the very start, all the time after.
func Against(w *miners.Window, table *history.Table, clock graph.Clock) miners.Values {
	from, to := duration.ShortDate(w.From), duration.ShortDate(w.To)
	flags := miners.Values{"b": {from + ".." + to}, "a": {to + ".."}, "swap": nil}
	steps := table.Time
	for step := range steps.Len() {
		start := steps.Start(step)
		if clock.Format(start) != w.From {
			continue
		}
		if earlier := steps.Shift(start, -w.Steps); table.HasRows(earlier, start) {
			flags["a"] = []string{duration.ShortDate(clock.Format(earlier)) + ".." + from}
		} else if table.HasRows(math.Inf(-1), start) {
			flags["a"] = []string{".." + from}
		}
		break
	}
	return flags
}

// LaterStart is the time at which the later of the ranges of A and B begins.
func (l *Loaded) LaterStart() (t float64, exists bool) {
	t = math.Inf(-1)
	for _, r := range []graph.Range{l.Data.A.Range, l.Data.B.Range} {
		if r.Layers == nil && isChosen(r) {
			t = max(t, r.From)
		}
	}
	if math.IsInf(t, 0) { // both are open to the past
		t = min(l.Data.A.Range.To, l.Data.B.Range.To)
	}
	return t, !math.IsInf(t, 0)
}

// RangesFrom is the flags that move the ranges of -a and -b, as long and as far
// apart as they are, so that the later one begins at t.
func (l *Loaded) RangesFrom(t float64) miners.Values {
	start, exists := l.LaterStart()
	flags := miners.Values{}
	for i, r := range l.ranges() {
		if !exists || r.Others || !isChosen(r) {
			continue
		}
		var ends [2]string
		for k, end := range [2]float64{r.From, r.To} {
			if !math.IsInf(end, 0) {
				ends[k] = l.Data.Events.Clock.Format(t + (end - start))
			}
		}
		flags["ab"[i:i+1]] = []string{ends[0] + ".." + ends[1]}
	}
	return flags
}

// ranges are those of -a and -b, whatever --swap says.
func (l *Loaded) ranges() [2]graph.Range {
	if l.Report.Cut.Swap {
		return [2]graph.Range{l.Data.B.Range, l.Data.A.Range}
	}
	return [2]graph.Range{l.Data.A.Range, l.Data.B.Range}
}
