package history

import (
	"errors"
	"slices"

	"chiaro/miners/graph"
)

// fewestSteps are enough for a strip to show a course, and few enough to fit beside a name.
const fewestSteps = 24

// Exists reports whether data has steps: times, or three or more snapshots or layers.
func Exists(data *graph.Dataset) bool {
	events := data.Events
	if events == nil || events.Len() == 0 {
		return false
	}
	return events.Timed() || len(events.Layers) >= 3
}

// Axis is the steps of a dataset: of its times, or else its layers.
type Axis struct {
	// Time is nil if the steps are layers.
	Time *graph.Steps

	events *graph.Events
}

// NewAxis cuts the data into steps that begin at round times.
func NewAxis(data *graph.Dataset, how graph.Stepping) (*Axis, error) {
	events := data.Events
	if !Exists(data) {
		return nil, errors.New("a history needs times, or three or more snapshots or layers, and the data has none; " +
			"name their column with --columns time=COL or layer=COL")
	}
	if !events.Timed() {
		return &Axis{events: events}, nil
	}
	how.Aligned = true
	if how.Fewest == 0 {
		how.Fewest = fewestSteps
	}
	steps, err := how.Cut(events)
	if err != nil {
		return nil, err
	}
	return &Axis{Time: steps, events: events}, nil
}

// Len is the number of steps.
func (a *Axis) Len() int {
	if a.Time == nil {
		return len(a.events.Layers)
	}
	return a.Time.Len()
}

// stepsOf is the first and the last step of a row.
func (a *Axis) stepsOf(row int) (first, last int32) {
	if a.Time == nil {
		return a.events.Layer[row], a.events.Layer[row]
	}
	first = int32(a.Time.Of(a.events.Time[row]))
	if a.events.Until == nil {
		return first, first
	}
	return first, max(first, int32(a.Time.Of(a.events.Until[row])))
}

// spell names every step.
func (a *Axis) spell() (starts, labels []string) {
	if a.Time == nil {
		return a.events.Layers, a.events.Layers
	}
	for step := range a.Len() {
		starts = append(starts, a.events.Clock.Format(a.Time.Start(step)))
		labels = append(labels, a.Time.Label(step))
	}
	return starts, labels
}

// Sides is a History's Sides for two ranges.
func (a *Axis) Sides(rangeA, rangeB graph.Range) string {
	sides := slices.Repeat([]byte{graph.InNeither}, a.Len())
	for step := range sides {
		inA, inB := a.touches(rangeA, step), a.touches(rangeB, step)
		switch {
		case inA && inB:
			sides[step] = graph.InBoth
		case inA:
			sides[step] = graph.InA
		case inB:
			sides[step] = graph.InB
		}
	}
	return string(sides)
}

func (a *Axis) touches(r graph.Range, step int) bool {
	switch {
	case a.Time == nil:
		return r.Layers != nil && r.Layers[step] != r.Others
	case r.Layers != nil:
		return a.events.Clock == graph.Snapshots && r.Layers[int(a.Time.Start(step))] != r.Others
	}
	from, to := a.Time.Start(step), a.Time.Start(step+1)
	if r.Others {
		return from < r.From || to > r.To
	}
	return r.From < r.To && from < r.To && to > r.From
}
