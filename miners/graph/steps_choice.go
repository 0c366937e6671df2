package graph

import (
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"chiaro/internal/duration"
	"chiaro/internal/memory"
	"chiaro/internal/quantile"
)

// bulk is the range of the times without their far outliers.
type bulk struct {
	first, last   float64
	before, after int // rows that lie outside it
}

// bulkOf takes for an outlier any time that is further from the middle 90% of
// the times than three times their span.
func bulkOf(events *Events) bulk {
	times := memory.Clone(events.Time)
	tail := len(times) / 20
	low := quantile.NthSmallest(times, tail)
	high := quantile.NthSmallest(times, len(times)-1-tail)
	reach := 3 * (high - low)
	if reach == 0 {
		reach = math.Inf(1)
	}
	b := bulk{first: low, last: high}
	for i, t := range events.Time {
		switch {
		case t < low-reach:
			b.before++
		case t > high+reach:
			b.after++
		default:
			b.first, b.last = min(b.first, t), max(b.last, t)
			if events.Until != nil {
				b.last = max(b.last, events.Until[i])
			}
		}
	}
	return b
}

func (s *Steps) noteOutliers(usual bulk) {
	if usual.before+usual.after == 0 {
		return
	}
	from, to := math.Floor(usual.first), math.Floor(usual.last)+1
	if s.clock == Dates {
		from, to = math.Floor(usual.first/day)*day, (math.Floor(usual.last/day)+1)*day
	}
	remedy := ""
	if usual.before > 0 {
		remedy += " --from " + s.clock.Format(from)
	}
	if usual.after > 0 {
		remedy += " --to " + s.clock.Format(to)
	}
	rows := "1 row lies"
	if count := usual.before + usual.after; count > 1 {
		rows = strconv.Itoa(count) + " rows lie"
	}
	var ends []string
	if usual.before > 0 {
		ends = append(ends, "back to "+s.clock.Format(s.first))
	}
	if usual.after > 0 {
		ends = append(ends, "up to "+s.clock.Format(s.last))
	}
	s.note("%s far out in time (%s), so the rest fill only %d of the %d steps;%s keeps just those.",
		rows, strings.Join(ends, " and "), s.Of(usual.last)-s.Of(usual.first)+1, s.count, remedy)
}

func (s *Steps) choose(events *Events, usual bulk, fewest int) {
	span, gap := usual.last-usual.first, gapOfFewTimes(events)
	options := []string{
		"second", "10s", "minute", "10m", "hour", "6h", "day", "week", "month", "quarter", "year", "10y", "100y",
	}
	if s.clock != Dates {
		options = roundNumbers(gap, span, s.last-s.first)
	}
	chosen := ""
	for _, option := range options {
		wanted, _ := duration.Parse(option)
		// A step below the gap between times would leave empty steps between them.
		const shortMonth = 1.1
		tooLong := span/wanted.Width < float64(fewest) && wanted.Width > gap*shortMonth
		if chosen != "" && tooLong {
			break
		}
		if s.adopt(wanted) {
			chosen = option
		}
	}
	if chosen == "" {
		s.cutIntoBins(mostSteps)
		s.note("Time is cut into %d bins; choose with --step or --bins.", s.count)
		return
	}
	s.step = chosen
	if s.count == 1 && span == 0 {
		s.note("All rows have the same time, so there is one step.")
		return
	}
	s.note("Time is cut into %d steps by --step %s; another --step or --bins changes that.", s.count, chosen)
}

// gapOfFewTimes is the least gap between the times if they take few values
// that are not much further apart, as years or waves of a survey do, else 0.
func gapOfFewTimes(events *Events) float64 {
	const few = 200
	distinct := map[float64]bool{}
	for _, times := range [][]float64{events.Time, events.Until} {
		for i, t := range times {
			if i > 0 && t == times[i-1] {
				continue
			}
			distinct[t] = true
			if len(distinct) > few {
				return 0
			}
		}
	}
	times, gap := slices.Sorted(maps.Keys(distinct)), math.Inf(1)
	for i := 1; i < len(times); i++ {
		gap = min(gap, times[i]-times[i-1])
	}
	if events.Clock == Numbers && !slices.ContainsFunc(times, func(t float64) bool { return t != math.Trunc(t) }) {
		// The greatest common divisor keeps 0, 2 and 5 as far apart as they are.
		for _, t := range times[1:] {
			for rest := math.Mod(t-times[0], gap); rest > 0; {
				gap, rest = rest, math.Mod(gap, rest)
			}
		}
	}
	if len(times) == 1 || (times[len(times)-1]-times[0])/gap > few {
		return 0
	}
	return gap
}

// roundNumbers lists the steps worth trying for plain numbers, shortest first.
func roundNumbers(gap, bulkSpan, wholeSpan float64) []string {
	switch {
	case gap > 0:
		return []string{strconv.FormatFloat(gap, 'g', 10, 64)}
	case bulkSpan == 0:
		return []string{"1"}
	}
	var options []string
	for power := math.Floor(math.Log10(bulkSpan)) - 2; power <= math.Log10(wholeSpan); power++ {
		for _, digit := range []float64{1, 2, 5} {
			options = append(options, strconv.FormatFloat(digit*math.Pow10(int(power)), 'g', 10, 64))
		}
	}
	return options
}
