package datatab

import (
	"math"
	"slices"

	"chiaro/miners"
	"chiaro/ui/internal/explorer/keymap"
)

// timeline is the histogram of the times, the curve of how well each would
// split the data, and the split that the user moves along them.
type timeline struct {
	*Tab
	counts  *histogram
	scan    miners.SplitScan
	problem error

	width int
	// asked has the time behind each value that was set here, so that a second
	// nudge need not wait for the first to load.
	asked map[string]float64
}

func (l *timeline) title() string { return "Time" }

func (l *timeline) help() string {
	return "The curve is how much the structure differs before and after each time, allowing for unequal sides."
}

func (l *timeline) spell(t float64) string {
	text := l.counts.clock.Format(t)
	if l.asked == nil || len(l.asked) > 1000 {
		l.asked = map[string]float64{}
	}
	l.asked[text] = t
	return text
}

// split is where the split is, or is about to be.
func (l *timeline) split() (t float64, exists bool) {
	t, exists = l.asked[l.flags().Get("split")]
	if exists {
		return t, true
	}
	report := l.Session.Data().Report
	return report.SplitTime, report.HasSplit
}

// next is the value of split, from or to that a nudge leads to. Narrowing the
// range drops the far outliers first, and skips empty stretches.
func (l *timeline) next(name, value string, direction int) string {
	h := l.counts
	if h == nil {
		return value
	}
	columns := max(l.width, 40)
	t, known := l.asked[value]
	switch {
	case name == "split" && l.hasRanges():
		return value
	case name == "split":
		t, known = l.split()
		if !known {
			t = (h.first + h.last) / 2
		}
		t = h.step(t, direction, columns)
		if t <= h.first || t > h.last {
			return value
		}
	case name == "from" && direction > 0 && h.early > 0:
		t = math.Floor(h.first/h.unit()) * h.unit()
	case name == "to" && direction < 0 && h.late > 0:
		t = (math.Floor(h.last/h.unit()) + 1) * h.unit()
	case name == "from" && direction > 0:
		if !known || t < h.first {
			t = h.first
		}
		t = h.step(t, 1, columns)
		t = max(t, math.Floor(h.nextEvent(t)/h.unit())*h.unit())
		if t >= h.last {
			return value
		}
	case name == "to" && direction < 0:
		if !known || t > h.last {
			t = h.last + h.stride(columns)*1e-6
		}
		t = h.step(t, -1, columns)
		t = min(t, h.step(h.previousEvent(t)+(h.last-h.first)/fineBins, 1, columns))
		if t <= h.first {
			return value
		}
	default:
		return ""
	}
	return l.spell(t)
}

func (l *timeline) keys() keymap.Map {
	return keymap.Map{
		keymap.Sideways(l.sideways).
			Listed(keymap.DataTab, "move the split, or A and B").
			Hinted(keymap.Local, "move A and B"),
		keymap.New("enter", "down").Do(func() { l.jump(1) }).
			Listed(keymap.DataTab, "jump to the next peak").
			Hinted(keymap.Local, "next peak"),
		keymap.New("up").Do(func() { l.jump(-1) }),
		keymap.New("[").Do(func() { l.nudge("from", 1) }).Labelled("[ ]", "[").
			Listed(keymap.DataTab, "trim the start or the end of the times").
			Hinted(keymap.Local, "trim start"),
		keymap.New("]").Do(func() { l.nudge("to", -1) }).Hinted(keymap.Local, "trim end"),
		keymap.New("backspace", "delete").Do(l.reset).
			Listed(keymap.DataTab, "all times again, split at the median"),
	}
}

func (l *timeline) nudge(name string, direction int) {
	value := l.flags().Get(name)
	if next := l.next(name, value, direction); next != value {
		l.move(name, next)
	}
}

// hasRanges reports whether the user chose A or B, which a split would replace.
func (l *timeline) hasRanges() bool { return l.flags().Get("a") != "" || l.flags().Get("b") != "" }

func (l *timeline) sideways(direction int) {
	if !l.hasRanges() && l.flags().Get("window") == "" {
		l.nudge("split", direction)
	} else if err := l.Session.Slide(direction); err != nil {
		l.Stack.Refuse(err)
	}
}

func (l *timeline) reset() {
	l.Session.SetFlags(miners.Values{"from": nil, "to": nil, "split": nil, "window": nil, "a": nil, "b": nil})
}

func (l *timeline) move(name, value string) {
	if name == "split" && !l.cuttable() {
		l.Stack.Warn("The two inputs are A and B, so there is no split to move.")
		return
	}
	l.Session.SetFlags(miners.Values{name: {value}})
}

// moveTo puts the split at a time. Ranges move as they are, so that the later one begins there.
func (l *timeline) moveTo(t float64) {
	if !l.hasRanges() {
		l.move("split", l.spell(t))
		return
	}
	data := l.Session.Data()
	if data.Data.A.Range.Layers != nil || data.Data.B.Range.Layers != nil {
		l.Stack.Warn("A and B are layers; backspace gives them up for a split in time.")
		return
	}
	l.Session.SetFlags(data.RangesFrom(t))
}

func (l *timeline) peak() int {
	t, exists := l.split()
	if l.hasRanges() {
		t, exists = l.Session.Data().LaterStart()
	}
	return slices.IndexFunc(l.scan.Best, func(s miners.Split) bool { return exists && s.Time == t })
}

// jump goes to the best peak, and from one peak to the next.
func (l *timeline) jump(direction int) {
	peaks := l.scan.Best
	if l.problem != nil {
		l.Stack.Fail(l.problem)
	}
	if len(peaks) == 0 {
		return
	}
	at := 0
	if current := l.peak(); current >= 0 {
		at = (current + direction + len(peaks)) % len(peaks)
	}
	l.moveTo(peaks[at].Time)
}
