package shuffle

import (
	"context"
	"math"

	"chiaro/internal/memory"
	"chiaro/internal/words"
	"chiaro/miners/graph"
	"chiaro/miners/internal/radix"
)

// fewestPairs can be dealt in more than fewestArrangements ways.
const fewestPairs = 4

// Timelines deals the timelines of the pairs among the pairs. A timeline is all of a pair's
// rows, with their times, weights and layers. Who is tied to whom stays, and so do the volume
// of each step and the bursts of each pair; what goes is that neighbouring ties act together.
type Timelines struct {
	events *graph.Events
	pairs  [][2]int32 // the lower end first
	pairOf []int32    // by row
	salt   salt
}

// NewTimelines prepares to shuffle timed events. Its error is an *InvalidError if they are too few.
func NewTimelines(ctx context.Context, events *graph.Events) (*Timelines, error) {
	order, err := radix.Order(ctx, events.Len(), func(i int32) uint64 { return radix.Pair(&events.Rows, i) })
	if err != nil {
		return nil, err
	}
	t := &Timelines{events: events, pairOf: memory.Make[int32](events.Len())}
	var times uint64 // a hash of the pair at hand
	for _, i := range order {
		u, v := events.Source[i], events.Target[i]
		pair := [2]int32{min(u, v), max(u, v)}
		if len(t.pairs) == 0 || pair != t.pairs[len(t.pairs)-1] {
			t.pairs = memory.Append(t.pairs, pair)
			t.salt.add(times)
			times = 0
		}
		t.pairOf[i] = int32(len(t.pairs) - 1)
		times += scramble(math.Float64bits(events.Time[i]))
	}
	if len(t.pairs) < fewestPairs {
		return nil, invalid("the timelines of %s are too few to shuffle; a test needs at least %d",
			words.Plural(len(t.pairs), "pair"), fewestPairs)
	}
	return t, nil
}

// Pairs is the number of timelines.
func (t *Timelines) Pairs() int { return len(t.pairs) }

// Draw makes shuffle i of a seed. Any i will do, also one below 0. Its rows are those
// of the data, in their order, with other ends.
func (t *Timelines) Draw(seed uint64, i int) *graph.Events {
	dealt := memory.Clone(t.pairs)
	t.salt.random(seed, i).Shuffle(len(dealt), func(a, b int) { dealt[a], dealt[b] = dealt[b], dealt[a] })
	events := *t.events
	events.Source = memory.Make[int32](len(t.pairOf))
	events.Target = memory.Make[int32](len(t.pairOf))
	for row, pair := range t.pairOf {
		u, v := dealt[pair][0], dealt[pair][1]
		if t.events.Source[row] > t.events.Target[row] {
			u, v = v, u
		}
		events.Source[row], events.Target[row] = u, v
	}
	return &events
}
