package shuffle

import (
	"context"
	"math/rand/v2"

	"chiaro/internal/memory"
	"chiaro/internal/splitmix"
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

// NewTimelines prepares to shuffle timed events, of which only the steps matter. Unless their weights
// do too, it keeps one of a pair's rows in a step and a layer. Its error is an *InvalidError if the
// pairs are too few.
func NewTimelines(ctx context.Context, events *graph.Events, steps *graph.Steps, weighed bool) (*Timelines, error) {
	when := memory.Make[uint64](events.Len())
	for i, time := range events.Time {
		when[i] = uint64(steps.Of(time))
		if events.Until != nil {
			when[i] = when[i]*uint64(steps.Len()) + uint64(steps.Of(events.Until[i]))
		}
		if events.Layer != nil {
			when[i] = when[i]*uint64(len(events.Layers)) + uint64(events.Layer[i])
		}
	}
	order, err := radix.Order(ctx, events.Len(),
		func(i int32) uint64 { return radix.Pair(&events.Rows, i) }, func(i int32) uint64 { return when[i] })
	if err != nil {
		return nil, err
	}
	t := &Timelines{}
	var kept []int32
	for k, i := range order {
		pair := radix.Pair(&events.Rows, i)
		if k == 0 || pair != radix.Pair(&events.Rows, order[k-1]) {
			t.pairs = memory.Append(t.pairs, [2]int32{int32(pair >> 32), int32(pair)})
		} else if !weighed && when[i] == when[order[k-1]] {
			continue
		}
		kept = memory.Append(kept, i)
		t.pairOf = memory.Append(t.pairOf, int32(len(t.pairs)-1))
		t.salt.add(splitmix.Mix(when[i]) + uint64(len(t.pairs)))
	}
	t.events = pick(events, kept)
	return t, enoughPairs(len(t.pairs))
}

func enoughPairs(pairs int) error {
	if pairs < fewestPairs {
		return invalid("the timelines of %s are too few to shuffle; a test needs at least %d",
			words.Plural(pairs, "pair"), fewestPairs)
	}
	return nil
}

func permuted[T any](list []T, random *rand.Rand) []T {
	dealt := memory.Clone(list)
	random.Shuffle(len(dealt), func(a, b int) { dealt[a], dealt[b] = dealt[b], dealt[a] })
	return dealt
}

// Pairs is the number of timelines.
func (t *Timelines) Pairs() int { return len(t.pairs) }

// Rows is the size of one shuffle.
func (t *Timelines) Rows() int { return len(t.pairOf) }

// Draw makes shuffle i of a seed, without direction. Any i will do, also one below 0.
func (t *Timelines) Draw(seed uint64, i int) *graph.Events {
	dealt := permuted(t.pairs, t.salt.random(seed, i))
	events := *t.events
	events.Source = memory.Make[int32](len(t.pairOf))
	events.Target = memory.Make[int32](len(t.pairOf))
	for row, pair := range t.pairOf {
		events.Source[row], events.Target[row] = dealt[pair][0], dealt[pair][1]
	}
	return &events
}

// OnSteps is Timelines for a miner that has them as lists of steps.
type OnSteps struct {
	on   [][]int32
	rows int
	salt salt
}

// NewOnSteps prepares to shuffle the steps in which each pair is on.
func NewOnSteps(on [][]int32) (*OnSteps, error) {
	o := &OnSteps{on: on}
	for pair, steps := range on {
		o.rows += len(steps)
		for _, step := range steps {
			o.salt.add(splitmix.Mix(uint64(step)) + uint64(pair))
		}
	}
	return o, enoughPairs(len(on))
}

// Pairs is the number of timelines.
func (o *OnSteps) Pairs() int { return len(o.on) }

// Rows is the size of one shuffle.
func (o *OnSteps) Rows() int { return o.rows }

// Draw makes shuffle i of a seed.
func (o *OnSteps) Draw(seed uint64, i int) [][]int32 { return permuted(o.on, o.salt.random(seed, i)) }
