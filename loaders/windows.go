package loaders

import (
	"errors"
	"fmt"
	"sync"

	"chiaro/internal/duration"
	"chiaro/internal/memory"
	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/value"
	"chiaro/miners/graph"
)

// planWindows makes A the window before the split, and B the window from it on.
func (c *cutting) planWindows() ([]plan, error) {
	cut := &c.Cut
	length, err := c.windowLength()
	if err != nil {
		return nil, err
	}
	if cut.Split == "" {
		cut.Split = medianTime(c.rows)
		if cut.Split == "" {
			return nil, errors.New("--window needs several times, and all rows have the same; " +
				"name the time column with --columns time=COL")
		}
		c.note("Split at the median time, %s; choose with --split.", cut.Split)
	}
	split, err := c.timeOf("--split", cut.Split)
	if err != nil {
		return nil, err
	}
	c.SplitTime = split
	c.HasSplit = true
	flag := fmt.Sprintf("--window %s at --split %s", value.Quote(cut.Window), value.Quote(cut.Split))
	before := plan{selection: c.between(length.Add(split, -1), split), flag: flag}
	after := plan{selection: c.between(split, length.Add(split, 1)), flag: flag}
	return []plan{before, after}, nil
}

// windowLength reads --window, and checks it against the other flags and the clock.
func (c *cutting) windowLength() (duration.Duration, error) {
	quoted := value.Quote(c.Cut.Window)
	length, valid := duration.Parse(c.Cut.Window)
	switch {
	case !valid:
		return length, &OptionError{fmt.Sprintf(
			"--window cannot be %s; give a number above 0, or a duration such as 6h, 2w, 3mo or 1y", quoted)}
	case c.Cut.A != "" || c.Cut.B != "":
		return length, &OptionError{"--window sets A and B around --split; leave out -a and -b, or --window"}
	case len(c.inputs) == 2:
		return length, &OptionError{"--window cuts one input in two, and there are two already; give one input, " +
			"or leave --window out"}
	case !c.rows.Timed():
		return length, errors.New(
			"--window needs times, and the data has none; name the time column with --columns time=COL")
	case !length.HasUnit || c.rows.Clock == graph.Dates:
		return length, nil
	case c.rows.Clock == graph.Snapshots:
		return length, fmt.Errorf("--window %s needs dates, and these are snapshots; give a number of them", quoted)
	}
	length, valid = length.OnNumbers(c.rows.Span())
	if !valid {
		return length, fmt.Errorf("--window %s needs dates, and these times are plain numbers%s; give a number",
			quoted, timeSpan(c.rows))
	}
	return length, nil
}

// between selects a range of times, and names it.
func (c *cutting) between(from, to float64) selection {
	name := func(t float64) string { return c.timeName(duration.ShortDate(c.rows.Clock.Format(t)), t) }
	return selection{name: name(from) + ".." + name(to), from: from, to: to}
}

// chooseTimes lists the rows, numbered from first, whose time is from from up to to. A slide
// waits for it, so it has no branch that rows in no order would mispredict.
func chooseTimes(times []float64, first int, from, to float64) []int32 {
	within := func(t float64) int { return bit(t >= from) & bit(t < to) }
	count := 0
	for _, t := range times {
		count += within(t)
	}
	chosen := memory.Make[int32](count + 1)
	count = 0
	for i, t := range times {
		chosen[count] = int32(first + i)
		count += within(t)
	}
	return chosen[:count]
}

func bit(set bool) int {
	if set {
		return 1
	}
	return 0
}

// asRange is the selection as a side tells it.
func (s *selection) asRange() graph.Range {
	if s.isEverything() {
		return graph.Range{}
	}
	return graph.Range{From: s.from, To: s.to, Layers: s.layers, Others: s.others}
}

// rangeMemo is what the last --from and --to kept. Cuts that only move A and B
// share it, so that a slide does not go over all rows again, and so that what is
// derived from their Events can be shared too.
type rangeMemo struct {
	mutex    sync.Mutex
	from, to string
	kept     selection
	rows     *graph.Events // nil before the first cut
	remarks  network.Remarks
}

// recallRange is keepRange with the notes on outliers, done once for each range.
func (c *cutting) recallRange() error {
	memo := c.lastRange
	memo.mutex.Lock()
	defer memo.mutex.Unlock()
	if memo.rows != nil && memo.from == c.Cut.From && memo.to == c.Cut.To {
		c.kept, c.rows = memo.kept, memo.rows
		c.remarks = append(c.remarks, memo.remarks...)
		return nil
	}
	earlier := len(c.remarks)
	if err := c.keepRange(); err != nil {
		return err
	}
	c.noteOutliers()
	memo.from, memo.to = c.Cut.From, c.Cut.To
	memo.kept, memo.rows = c.kept, c.rows
	memo.remarks = append(network.Remarks(nil), c.remarks[earlier:]...)
	return nil
}
