package graph

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strconv"
	"time"

	"chiaro/internal/duration"
)

// mostSteps is far more than any analysis wants, so it catches a wrong unit.
const mostSteps = 1_000_000

const day = duration.Day

// Steps cuts the times of events into whole steps, numbered from 0.
type Steps struct {
	clock       Clock
	first, last float64
	origin      float64 // where step 0 begins, unless the steps are months
	aligned     bool
	usual       bulk
	stride      duration.Duration
	count       int
	binned      bool
	step        string // as given or chosen
	snapshots   []string
	notes       []string
}

// Stepping says how to cut time. The zero value chooses a step.
type Stepping struct {
	// Step is a number (seconds, if the times are dates), a duration such as 90m,
	// 2w or "3 months", or one of day, week, month and year. Months and years
	// follow the calendar, in UTC.
	Step string
	// Bins, if above 0, asks for that many steps of equal width instead.
	Bins int
	// With neither, the step is the longest round one that cuts the bulk of the
	// times into Fewest steps, or 12 if that is 0, but no shorter than their grain.
	Fewest int
	// Aligned begins steps of dates at a round time, such as midnight or the start
	// of a quarter, and not at the first row's.
	Aligned bool
}

// Check reports what is wrong with how, whatever the data.
func (how Stepping) Check() error {
	if how.Bins < 0 || how.Bins > mostSteps {
		return fmt.Errorf("--bins cannot be %d; give a whole number from 1 to %d", how.Bins, mostSteps)
	}
	if how.Step == "" {
		return nil
	}
	_, err := parseStride(how.Step)
	return err
}

// NewSteps cuts events by a step or into bins, as a Stepping does.
func NewSteps(events *Events, step string, bins int) (*Steps, error) {
	return Stepping{Step: step, Bins: bins}.Cut(events)
}

// Cut counts steps from the first time of events. Snapshots are always one step each.
func (how Stepping) Cut(events *Events) (*Steps, error) {
	if !events.Timed() {
		return nil, errors.New("the data has no times; name the time column with --columns time=COL")
	}
	if err := how.Check(); err != nil {
		return nil, err
	}
	step, bins := how.Step, how.Bins
	s := &Steps{clock: events.Clock, aligned: how.Aligned && events.Clock == Dates}
	s.first, s.last = events.Span()
	s.origin = s.first
	s.usual = bulk{first: s.first, last: s.last}
	if span := s.last - s.first; math.IsInf(span, 0) || math.IsNaN(span) {
		return nil, errors.New("the times span too much to be cut into steps; keep a range with --from and --to")
	}
	if s.clock == Snapshots {
		s.stride, s.snapshots = duration.Duration{Width: 1}, events.Layers
		s.count = int(s.last-s.first) + 1
		if step != "" || bins > 0 {
			s.note("Each snapshot is one step, so --step and --bins are not used.")
		}
		return s, nil
	}
	s.usual = bulkOf(events)
	switch {
	case bins > 0:
		s.cutIntoBins(bins)
		if step != "" {
			s.note("--bins %d is used in place of --step %s.", bins, step)
		}
	case step != "":
		if err := s.cutBy(step); err != nil {
			return nil, err
		}
		s.step = step
	default:
		s.choose(events, s.usual, cmp.Or(how.Fewest, 12))
	}
	s.noteOutliers(s.usual)
	return s, nil
}

// Len is the number of steps, empty ones included.
func (s *Steps) Len() int { return s.count }

// Step is the length of a step as Stepping takes it, whether given or chosen. It is "" for bins and snapshots.
func (s *Steps) Step() string { return s.step }

// Of is the step in which time t falls. Times outside the events' span count
// as the first or the last step.
func (s *Steps) Of(t float64) int {
	return int(max(0, min(s.position(t), float64(s.count-1))))
}

// Label names a step: by the date or time at which it begins, or by its snapshot.
func (s *Steps) Label(step int) string {
	begin := s.origin + float64(step)*s.stride.Width
	switch {
	case s.clock == Snapshots && begin >= 0 && int(begin) < len(s.snapshots):
		return s.snapshots[int(begin)]
	case s.clock != Dates:
		// Digits far below the width of a step are noise from the division.
		decimals := max(0, 2-int(math.Floor(math.Log10(s.stride.Width))))
		rounded, _ := strconv.ParseFloat(strconv.FormatFloat(begin, 'f', decimals, 64), 64)
		return s.clock.Format(rounded)
	case s.stride.Months > 0:
		month := time.Date(0, time.Month(s.firstMonth()+step*s.stride.Months+1), 1, 0, 0, 0, 0, time.UTC)
		if s.stride.Months%12 == 0 {
			return month.Format("2006")
		}
		return month.Format("2006-01")
	case s.stride.Width >= 7*day || math.Mod(s.stride.Width, day) == 0 && math.Mod(begin, day) == 0:
		return dateOf(begin).Format(time.DateOnly)
	case s.stride.Width >= 3600:
		return dateOf(begin).Format("2006-01-02T15:04")
	case s.stride.Width >= 1:
		return dateOf(begin).Format("2006-01-02T15:04:05")
	}
	return s.clock.Format(begin)
}

// Duration spells the length of n steps, such as "6 weeks" or "1 step".
func (s *Steps) Duration(n int) string {
	unit := "step"
	switch months := s.stride.Months; {
	case s.clock == Snapshots:
		unit = "snapshot"
	case months > 0 && months%12 == 0:
		n, unit = n*months/12, "year"
	case months > 0:
		n, unit = n*months, "month"
	case s.clock == Dates && !s.binned:
		for _, name := range []string{"week", "day", "hour", "minute", "second"} {
			if units := s.stride.Width / duration.Seconds(name); units == math.Trunc(units) && units < 1e6 {
				n, unit = n*int(units), name
				break
			}
		}
	}
	if n == 1 {
		return "1 " + unit
	}
	return strconv.Itoa(n) + " " + unit + "s"
}

// Notes are sentences on what was chosen or ignored, and on far outliers in time.
func (s *Steps) Notes() []string { return s.notes }

func (s *Steps) note(format string, values ...any) {
	s.notes = append(s.notes, fmt.Sprintf(format, values...))
}

// position is the step of t, without regard to the number of steps.
func (s *Steps) position(t float64) float64 {
	if s.stride.Months > 0 {
		return float64((monthOf(t) - s.firstMonth()) / s.stride.Months)
	}
	const slack = 1e-9 // in floats, 0.3/0.1 is below 3
	return math.Floor((t-s.origin)/s.stride.Width + slack)
}

// firstMonth begins step 0. Steps of whole years begin in January.
func (s *Steps) firstMonth() int {
	if s.stride.Months%12 == 0 {
		return dateOf(s.first).Year() * 12
	}
	month := monthOf(s.first)
	if s.aligned && 12%s.stride.Months == 0 {
		return month - month%s.stride.Months
	}
	return month
}

func dateOf(t float64) time.Time { return time.Unix(int64(math.Floor(t)), 0).UTC() }

func monthOf(t float64) int {
	year, month, _ := dateOf(t).Date()
	return year*12 + int(month) - 1
}

func (s *Steps) cutIntoBins(bins int) {
	s.binned = true
	s.origin = s.first
	s.stride = duration.Duration{Width: (s.last - s.first) / float64(bins)}
	s.count = bins
	if s.stride.Width == 0 {
		s.stride, s.count = duration.Duration{Width: 1}, 1
		s.note("All rows have the same time, so there is one step.")
	}
}

func (s *Steps) cutBy(step string) error {
	wanted, err := parseStride(step)
	if err != nil {
		return err
	}
	if s.clock == Numbers {
		var valid bool
		wanted, valid = wanted.OnNumbers(s.first, s.last)
		if !valid {
			return fmt.Errorf(
				"--step %s needs dates, and these times are plain numbers from %s to %s; give a number, or --bins",
				step, s.clock.Format(s.first), s.clock.Format(s.last))
		}
	}
	if !s.adopt(wanted) {
		return fmt.Errorf("--step %s cuts %s to %s into more than %d steps; give a longer step or --bins, "+
			"or keep a range with --from and --to",
			step, s.clock.Format(s.first), s.clock.Format(s.last), mostSteps)
	}
	return nil
}

// adopt takes a stride and reports whether its number of steps is bearable.
func (s *Steps) adopt(wanted duration.Duration) bool {
	s.stride = wanted
	if s.aligned {
		unit := min(wanted.Width, day)
		if math.Mod(day, unit) != 0 {
			unit = day
		}
		s.origin = math.Floor(s.first/unit) * unit
	}
	count := s.position(s.last) + 1
	s.count = int(min(count, mostSteps))
	return count <= mostSteps
}

func parseStride(text string) (duration.Duration, error) {
	stride, valid := duration.Parse(text)
	if !valid {
		return stride, fmt.Errorf("--step cannot be %q; give a number above 0, a duration such as 6h, 2w, 3mo or 1y, "+
			"or day, week, month or year", text)
	}
	return stride, nil
}
