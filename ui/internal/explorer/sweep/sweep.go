// Package sweep shows how a result's size and score move over the values next
// to a parameter's own, so that the user sees where it is stable.
package sweep

import (
	"context"
	"slices"
	"strconv"
	"strings"
	"time"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/ui/internal/app/query"
	"chiaro/ui/internal/app/session"
	"chiaro/ui/internal/app/work"
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/term/canvas"
)

const (
	// Lines is the height of the strip.
	Lines     = 3
	minColumn = 4 // three characters and a space
	reach     = 3 // values on each side
	// The sweep yields to the user: it starts after a pause, runs one value at a
	// time for a short while, and is dropped by any change.
	pause    = 120 * time.Millisecond
	patience = 1500 * time.Millisecond
)

type outcome int

const (
	awaited outcome = iota
	known
	rough // the search was cut short
	failed
)

type point struct {
	value       string
	outcome     outcome
	size, score float64
}

// Stepper gives the value one step up (1) or down (-1), or the same at the end of the range.
type Stepper func(p miners.Param, value string, direction int) string

// Strip is the sweep of one tab.
type Strip struct {
	session *session.Session
	slot    *work.Slot

	key     string
	param   miners.Param
	points  []point
	current int
	miner   *miners.Miner
}

// New makes an empty strip.
func New(s *session.Session, pool *work.Pool) *Strip { return &Strip{session: s, slot: pool.Slot()} }

// Sweeps reports whether a parameter has neighbouring values worth a look.
func Sweeps(p miners.Param) bool {
	if p.Use.Has(miners.NoSweep) {
		return false
	}
	return p.Kind == miners.Int || p.Kind == miners.Float || p.Kind == miners.Choice || p.Kind == miners.Bool
}

// Halt gives the cores back.
func (s *Strip) Halt() {
	s.slot.Drop()
	s.key = ""
}

// Follow sweeps p round the miner's current values, once their own run is over.
func (s *Strip) Follow(m *miners.Miner, p miners.Param, next Stepper) {
	run := s.session.Run(m)
	values := s.session.Values(m)
	ready := run.Current() && !run.Busy() && !run.Stopped && Sweeps(p)
	key := run.Key() + p.Name
	if ready && key == s.key {
		return
	}
	s.Halt()
	s.param = p
	s.miner = m
	s.points, s.current = neighbours(p, query.Shown(m, values).Get(p.Name), next)
	if !ready {
		return
	}
	s.key = key
	values = query.Untested(m, values)
	var missing []int
	for i := range s.points {
		result, found := s.session.Known(m, query.With(m, values, p.Name, s.points[i].value))
		if i == s.current {
			result, found = run.Finding.Result, true
		}
		if found {
			s.record(i, result)
		} else {
			missing = append(missing, i)
		}
	}
	slices.SortStableFunc(missing, func(i, j int) int {
		return max(i-s.current, s.current-i) - max(j-s.current, s.current-j)
	})
	s.work(m, values, missing, pause)
}

// work fills in the first of the missing points, then the rest.
func (s *Strip) work(m *miners.Miner, values miners.Values, missing []int, delay time.Duration) {
	if len(missing) == 0 {
		return
	}
	i := missing[0]
	data := s.session.Data()
	other := query.With(m, values, s.param.Name, s.points[i].value)
	s.slot.Start(func(ctx context.Context, _ func(func())) func() {
		select {
		case <-ctx.Done():
			return nil
		case <-time.After(delay):
		}
		limited, cancel := context.WithTimeout(ctx, patience)
		defer cancel()
		began := time.Now()
		result, err := data.Try(limited, m, other)
		elapsed := time.Since(began)
		cut := limited.Err() != nil
		return func() {
			s.record(i, result)
			if err == nil && result.Complete {
				s.session.Keep(data, m, other, result, elapsed)
			} else if err != nil && !cut {
				s.points[i].outcome = failed
			}
			s.work(m, values, missing[1:], 0)
		}
	})
}

func (s *Strip) record(i int, result miners.Result) {
	p := &s.points[i]
	p.outcome = known
	if !result.Complete {
		p.outcome = rough
	}
	size, score := present.Outcome(s.miner, result)
	p.size = float64(size)
	p.score = score
}

func neighbours(p miners.Param, value string, next Stepper) (points []point, current int) {
	values := []string{value}
	switch p.Kind {
	case miners.Choice:
		values = p.Words
	case miners.Bool:
		values = []string{"false", "true"}
	default:
		for added := true; added && len(values) <= 2*reach; {
			added = false
			lower := next(p, values[0], -1)
			if !slices.Contains(values, lower) {
				values = slices.Insert(values, 0, lower)
				added = true
			}
			higher := next(p, values[len(values)-1], 1)
			if !slices.Contains(values, higher) {
				values = append(values, higher)
				added = true
			}
		}
	}
	for _, v := range values {
		points = append(points, point{value: v})
	}
	return points, max(0, slices.Index(values, value))
}

// Draw shows as many values as fit. A click on one calls choose.
func (s *Strip) Draw(v canvas.View, choose func(value string)) {
	const labels, widest = 6, 9
	narrowest := min(s.columnWidth(), v.W-labels+1)
	shown := min(len(s.points), (v.W-labels+1)/max(narrowest, minColumn))
	if shown < 1 {
		return
	}
	first := max(0, min(s.current-(shown-1)/2, len(s.points)-shown))
	points := s.points[first : first+shown]
	width := min(max(widest, narrowest), (v.W-labels+1)/shown)
	size := "nodes"
	if s.miner.Enumerates {
		size = "found"
	}
	v.Text(0, 0, "at", v.Theme.Muted)
	v.Text(0, 1, size, v.Theme.Muted)
	v.Text(0, 2, "score", v.Theme.Muted)
	var most point
	for _, p := range points {
		most.size = max(most.size, p.size)
		most.score = max(most.score, p.score)
	}
	for i, p := range points {
		column := v.Sub(v.W+1-(shown-i)*width, 0, width-1, Lines)
		style := v.Theme.Muted
		if first+i == s.current {
			style = v.Theme.Strong
			style.Underline = true
		}
		text := heading(p.value, column.W)
		column.Right(max(canvas.Width(text), column.W-(column.W-2)/3), 0, text, style)
		column.OnClick(func(int, int) { choose(p.value) })
		drawFigure(column.Row(1), p.outcome, p.size, most.size, words.Within)
		drawFigure(column.Row(2), p.outcome, p.score, most.score, present.For(s.miner).ScoreWithin)
	}
}

// columnWidth has room for every value that is a number, and for a share, with a space before it.
// Fewer columns tell more than 1,000 and 1,050 both rounded to "1k".
func (s *Strip) columnWidth() int {
	width := minColumn
	if present.For(s.miner).ScoreIsShare {
		width = len(" 100%")
	}
	for _, p := range s.points {
		if isNumber(p.value) {
			width = max(width, 1+len(withoutLeadingZero(p.value)))
		}
	}
	return width
}

func isNumber(value string) bool {
	_, err := strconv.ParseFloat(value, 64)
	return err == nil
}

func withoutLeadingZero(value string) string {
	if strings.HasPrefix(value, "0.") {
		return value[1:]
	}
	return value
}

// heading spells a value in at most width characters. A word may be cut, and a number only rounded.
func heading(value string, width int) string {
	switch {
	case value == "":
		return "–"
	case value == "true":
		return "on"
	case value == "false":
		return "off"
	case len(value) <= width:
		return value
	case !isNumber(value):
		return value[:width]
	case len(withoutLeadingZero(value)) <= width:
		return withoutLeadingZero(value)
	}
	number, _ := strconv.ParseFloat(value, 64)
	return words.Within(number, width)
}

// drawFigure tints a number by its size, so that a stable run looks like one band.
func drawFigure(v canvas.View, state outcome, figure, most float64, spell func(x float64, width int) string) {
	switch {
	case state == awaited:
		v.Center(0, "·", v.Theme.Muted)
	case state == failed:
		v.Center(0, "–", v.Theme.Muted)
	case state == rough && figure == 0:
		v.Center(0, "?", v.Theme.Muted)
	case state == rough:
		v.Center(0, spell(figure, v.W-1)+"?", v.Theme.Muted)
	default:
		style := canvas.On(canvas.Mix(v.Theme.Blank, v.Theme.Accent.Fg, 0.5*figure/max(most, 1e-300)))
		v.Fill(' ', style)
		text := spell(figure, v.W)
		v.Right(max(len(text), v.W-(v.W-2)/3), 0, text, style)
	}
}
