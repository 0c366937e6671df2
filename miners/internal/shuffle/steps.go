package shuffle

import (
	"cmp"
	"context"
	"math"
	"slices"

	"chiaro/internal/memory"
	"chiaro/internal/splitmix"
	"chiaro/miners/graph"
)

// A chosen step is the longest that gives this many units. The longer a step, the less
// it depends on its neighbours; 16 units can be dealt in 560 to 12,870 ways.
const (
	enoughSteps       = 16
	enoughStepsOnSide = 3
	maxChosenSteps    = 10_000
)

func ofSteps(ctx context.Context, data *graph.Dataset, how graph.Stepping) (*Null, error) {
	rowsA, rowsB := rowsOfSide(data.Events, &data.A, false), rowsOfSide(data.Events, &data.B, true)
	if rowsA == nil || rowsB == nil {
		return nil, invalid("the rows of A and B cannot be found among the timed rows; give --unit row")
	}
	if overlap(data.Events.Len(), rowsA, rowsB) {
		return nil, &InvalidError{sharedRows}
	}
	events := pick(data.Events, slices.Concat(rowsA, rowsB))
	steps, step, err := cut(ctx, events, len(rowsA), how)
	if err != nil {
		return nil, err
	}
	timed := *data
	timed.A.Rows = pick(data.Events, rowsA).Rows
	timed.B.Rows = pick(data.Events, rowsB).Rows
	null, err := ofGroups(ctx, &timed, [2][]int32{step[:len(rowsA)], step[len(rowsA):]})
	null.Step = steps.Step()
	return null, err
}

// cut gives each row its step. The first inA rows are those of A.
func cut(ctx context.Context, events *graph.Events, inA int, how graph.Stepping) (*graph.Steps, []int32, error) {
	given := how.Step != "" || how.Bins > 0 || events.Clock == graph.Snapshots
	how.Aligned = true
	step := memory.Make[int32](events.Len())
	for how.Fewest = enoughSteps / 2; ; how.Fewest += how.Fewest / 2 {
		steps, err := how.Cut(events)
		if err != nil {
			return nil, nil, err
		}
		for i, t := range events.Time {
			step[i] = int32(steps.Of(t))
		}
		a, b := distinct(step[:inA], steps.Len()), distinct(step[inA:], steps.Len())
		enough := a+b >= enoughSteps && min(a, b) >= enoughStepsOnSide
		if given || enough || how.Fewest > maxChosenSteps || ctx.Err() != nil {
			return steps, step, ctx.Err()
		}
	}
}

func distinct(steps []int32, limit int) (count int) {
	seen := memory.Make[bool](limit)
	for _, step := range steps {
		if !seen[step] {
			seen[step] = true
			count++
		}
	}
	return count
}

// rowsOfSide finds a side's rows among the events, since it does not keep their times. They are
// those in its range; or, if it is one of two inputs, the first or the last of those; or, in data
// that a program has cut, the earliest or the latest. It returns nil if they are none of these.
func rowsOfSide(events *graph.Events, side *graph.Side, lastFirst bool) []int32 {
	within := memory.Room[int32](events.Len())
	for i := range events.Len() {
		if inRange(events, i, side.Range) && weighs(&events.Rows, i) {
			within = append(within, int32(i))
		}
	}
	var count int
	var checksum uint64
	for i := range side.Rows.Len() {
		if weighs(&side.Rows, i) {
			count++
			checksum += pairHash(&side.Rows, i)
		}
	}
	if len(within) < count {
		return nil
	}
	atAnEnd := func() []int32 {
		ends := [][]int32{within[:count], within[len(within)-count:]}
		if lastFirst {
			slices.Reverse(ends)
		}
		for _, rows := range ends {
			var sum uint64
			for _, i := range rows {
				sum += pairHash(&events.Rows, int(i))
			}
			if sum == checksum {
				return rows
			}
		}
		return nil
	}
	if rows := atAnEnd(); rows != nil {
		return rows
	}
	slices.SortFunc(within, func(i, k int32) int { return cmp.Compare(events.Time[i], events.Time[k]) })
	return atAnEnd()
}

func pairHash(rows *graph.Rows, i int) uint64 {
	u, v := rows.Source[i], rows.Target[i]
	return splitmix.Mix(splitmix.Mix(uint64(min(u, v))<<32|uint64(max(u, v))) + math.Float64bits(rows.WeightAt(i)))
}

func inRange(events *graph.Events, i int, r graph.Range) bool {
	switch {
	case r.Layers != nil:
		return r.Layers[events.Layer[i]] != r.Others
	case r.From == r.To:
		return true
	}
	return (r.From <= events.Time[i] && events.Time[i] < r.To) != r.Others
}

func overlap(rows int, a, b []int32) bool {
	inA := memory.Make[bool](rows)
	for _, i := range a {
		inA[i] = true
	}
	return slices.ContainsFunc(b, func(i int32) bool { return inA[i] })
}

// pick is some rows, without their event numbers.
func pick(events *graph.Events, rows []int32) *graph.Events {
	return &graph.Events{
		Rows: graph.Rows{
			Source: gather(events.Source, rows), Target: gather(events.Target, rows),
			Weight: gather(events.Weight, rows),
		},
		Clock: events.Clock, Time: gather(events.Time, rows), Until: gather(events.Until, rows),
		Layer: gather(events.Layer, rows), Layers: events.Layers,
	}
}

func gather[T any](column []T, rows []int32) []T {
	if column == nil {
		return nil
	}
	picked := memory.Make[T](len(rows))
	for k, i := range rows {
		picked[k] = column[i]
	}
	return picked
}
