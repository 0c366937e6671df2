package datatab

import (
	"math"
	"slices"
	"time"

	"chiaro/miners/graph"
)

const (
	fineBins = 1 << 14
	day      = 24 * 60 * 60
	month    = 30 * day
	year     = 12 * month
)

// histogram counts events in bins that are finer than any screen.
type histogram struct {
	clock       graph.Clock
	first, last float64
	whole       bool      // every time is a whole number, or for dates a midnight
	before      []int     // the events before each bin, and then all
	earliest    []float64 // the first time in each bin, +Inf if it is empty
	// early and late count the far outliers, which the bins leave out.
	early, late int
}

func newHistogram(events *graph.Events) *histogram {
	h := &histogram{
		clock:    events.Clock,
		first:    math.Inf(1),
		last:     math.Inf(-1),
		whole:    true,
		before:   make([]int, fineBins+1),
		earliest: slices.Repeat([]float64{math.Inf(1)}, fineBins),
	}
	from, to := usualTimes(events)
	for _, t := range events.Time {
		switch {
		case t < from:
			h.early++
		case t > to:
			h.late++
		default:
			h.first, h.last = min(h.first, t), max(h.last, t)
		}
	}
	for _, t := range events.Time {
		if t < from || t > to {
			continue
		}
		bin := h.place(t, fineBins)
		h.before[bin+1]++
		h.earliest[bin] = min(h.earliest[bin], t)
		h.whole = h.whole && t/h.unit() == math.Floor(t/h.unit())
	}
	for bin := range fineBins {
		h.before[bin+1] += h.before[bin]
	}
	return h
}

// usualTimes is a range that holds all times but the far outliers.
func usualTimes(events *graph.Events) (from, to float64) {
	from, to = math.Inf(-1), math.Inf(1)
	steps, err := graph.Stepping{}.Cut(events)
	if err != nil {
		return from, to
	}
	first, end := steps.Usual()
	if first > 0 {
		from = steps.Start(first - 1) // a step to spare, for rounding
	}
	if end < steps.Len() {
		to = steps.Start(end + 1)
	}
	return from, to
}

// timeAt is the middle of one of n equal parts of the span.
func (h *histogram) timeAt(part, n int) float64 {
	return h.first + (h.last-h.first)*(float64(part)+0.5)/float64(n)
}

func (h *histogram) unit() float64 {
	if h.clock == graph.Dates {
		return day
	}
	return 1
}

// place is the one of n equal parts of the span in which a time falls.
func (h *histogram) place(t float64, n int) int {
	share := (t - h.first) / (h.last - h.first)
	if !(share > 0) {
		return 0
	}
	return int(min(share*float64(n), float64(n-1)))
}

// columns counts the events in n equal parts. Where there are fewer whole times
// than parts, each time fills the parts up to the next.
func (h *histogram) columns(n int) []int {
	counts := make([]int, n)
	for i := range counts {
		counts[i] = h.before[(i+1)*fineBins/n] - h.before[i*fineBins/n]
	}
	if times := (h.last - h.first) / h.unit(); h.whole && times < float64(n)/2 {
		for i, count := range slices.Clone(counts) {
			for next := i + 1; count > 0 && next < min(n, i+int(float64(n)/max(times, 1))-1); next++ {
				counts[next] = count
			}
		}
	}
	return counts
}

// stride is a round step of about one of n parts of the span.
func (h *histogram) stride(n int) float64 {
	step := (h.last - h.first) / float64(max(n, 1))
	if h.whole {
		step = max(step, h.unit())
	}
	if h.clock != graph.Dates {
		return math.Pow(10, math.Round(math.Log10(max(step, 1e-9))))
	}
	for _, round := range []float64{1, 60, 600, 3600, 6 * 3600, day, 7 * day, month, year} {
		if step <= 2*round {
			return round
		}
	}
	return year * math.Round(step/year)
}

// step is the next round time after (1) or before (-1) t. Months and years follow the calendar.
func (h *histogram) step(t float64, direction, n int) float64 {
	stride := h.stride(n)
	onGrid := func(x, stride float64) float64 {
		if direction > 0 {
			return (math.Floor(x/stride+1e-9) + 1) * stride
		}
		return (math.Ceil(x/stride-1e-9) - 1) * stride
	}
	if h.clock != graph.Dates || stride < month {
		return math.Round(onGrid(t, stride)*1e9) / 1e9
	}
	at := time.Unix(int64(t), 0).UTC()
	months := float64(at.Year()*12 + int(at.Month()) - 1)
	if at.Day() > 1 || math.Mod(t, day) != 0 {
		months += 0.5
	}
	return float64(time.Date(0, time.Month(onGrid(months, stride/month)+1), 1, 0, 0, 0, 0, time.UTC).Unix())
}

// nextEvent is the first time of an event in a bin after t's, or t if there is none.
func (h *histogram) nextEvent(t float64) float64 {
	for _, earliest := range h.earliest[h.place(t, fineBins):] {
		if earliest >= t && !math.IsInf(earliest, 1) {
			return earliest
		}
	}
	return t
}

// previousEvent is about the last time of an event before t, or t if there is none.
func (h *histogram) previousEvent(t float64) float64 {
	for _, earliest := range slices.Backward(h.earliest[:h.place(t, fineBins)+1]) {
		if earliest < t {
			return earliest
		}
	}
	return t
}

// short spells a time no more finely than the span calls for.
func (h *histogram) short(t float64) string {
	if h.clock == graph.Dates && h.last-h.first > 20*day {
		t = math.Floor(t/day) * day
	}
	return h.clock.Format(t)
}
