package change

import (
	"context"
	"math"

	"chiaro/internal/memory"
	"chiaro/miners/graph"
	"chiaro/miners/internal/radix"
)

// Split is a time with the difference between the events before it and the rest.
type Split struct{ Time, Score float64 }

const (
	// leastSide is the share of the weight that each side needs.
	leastSide = 0.01
	// fullSide is the share below which a score is damped, since one burst of
	// events on a few pairs can make a small side look new.
	fullSide = 0.1
	// pause is the number of events between two looks at the context.
	pause = 1 << 15
)

// cell is a pair or a node: a row of the table that the test is made on.
type cell struct{ total, squares, before float64 }

// table is the events in an order that does not depend on the file's.
type table struct {
	events       *graph.Events
	order        []int32 // by time
	pairOf       []int32
	pairs, nodes []cell
	weight       func(i int32) float64
}

// Splits scores cuts between the distinct times of events, in time order.
//
// The score is Pearson's χ² of the table of pairs and nodes against the two
// sides, less what each event adds by itself, in standard deviations under
// random sides. Where p is the share of the weight before the cut, and xᵢ is
// the weight of event i times 1−p before the cut and −p after it, that is
//
//	Σ over cells of (Σ xᵢxⱼ over i≠j in the cell) / (the cell's weight · p(1−p))
//
// whose mean is 0 and whose variance is the same for every p, so that unequal
// sides and a rising volume earn nothing. Data that is steadier than chance,
// such as snapshots, scores below 0, so the curve is then raised to end at 0.
func Splits(ctx context.Context, data *graph.Dataset) ([]Split, error) {
	t, err := newTable(ctx, data)
	if err != nil {
		return nil, err
	}
	deviation, err := t.deviation(ctx)
	if err != nil {
		return nil, err
	}
	cuts, err := t.scan(ctx)
	if err != nil {
		return nil, err
	}
	curve, lowest := thin(cuts, t.events.Clock), 0.0
	for _, s := range curve {
		lowest = min(lowest, s.Score)
	}
	for i, s := range curve {
		curve[i].Score = 0
		if deviation > 0 {
			curve[i].Score = (s.Score - lowest) / deviation
		}
	}
	return curve, nil
}

func newTable(ctx context.Context, data *graph.Dataset) (*table, error) {
	events := data.Events
	edgeOf := edgeKey(events, data.Kind)
	keys := []func(int32) uint64{edgeOf}
	if events.Weight != nil {
		keys = append(keys, func(i int32) uint64 { return radix.Float(events.Weight[i]) })
	}
	order, err := radix.Order(ctx, events.Len(), keys...)
	if err != nil {
		return nil, err
	}
	t := &table{
		events: events,
		order:  order,
		nodes:  memory.Make[cell](data.A.Graph.Len()),
		weight: eventWeight(events, data.Weighting.Scale),
	}
	t.pairOf, err = numberPairs(ctx, edgeOf, order)
	if err != nil {
		return nil, err
	}
	t.pairs = memory.Make[cell](int(t.pairOf[order[len(order)-1]]) + 1)
	for k, i := range order {
		if k%pause == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		w := t.weight(i)
		for _, c := range t.cellsOf(i) {
			c.total, c.squares = c.total+w, c.squares+w*w
		}
	}
	return t, radix.Sort(ctx, order, func(i int32) uint64 { return radix.Float(events.Time[i]) })
}

// edgeKey tells the pairs of events apart, and their direction and sign if kind has them.
func edgeKey(events *graph.Events, kind graph.Kind) func(i int32) uint64 {
	if !kind.Directed && !kind.Signed {
		return func(i int32) uint64 { return radix.Pair(&events.Rows, i) }
	}
	return func(i int32) uint64 {
		key := radix.Pair(&events.Rows, i)
		if kind.Directed {
			key = uint64(events.Source[i])<<32 | uint64(events.Target[i])
		}
		key <<= 1
		if kind.Signed && events.WeightAt(int(i)) < 0 {
			key++
		}
		return key
	}
}

// numberPairs gives each event the number of its pair. order is by keyOf.
func numberPairs(ctx context.Context, keyOf func(int32) uint64, order []int32) ([]int32, error) {
	pairOf := memory.Make[int32](len(order))
	pair := int32(-1)
	last := uint64(math.MaxUint64)
	for k, i := range order {
		if k%pause == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if key := keyOf(i); key != last {
			pair, last = pair+1, key
		}
		pairOf[i] = pair
	}
	return pairOf, nil
}

// eventWeight is on the dataset's scale, and small enough for its powers to be finite.
func eventWeight(events *graph.Events, scale graph.Scale) func(int32) float64 {
	if events.Weight == nil || scale == graph.ScaleBinary {
		return func(int32) float64 { return 1 }
	}
	scaled := func(w float64) float64 {
		if scale == graph.ScaleLog && w > 1 {
			return 1 + math.Log(w)
		}
		return w
	}
	heaviest := 0.0
	for _, w := range events.Weight {
		heaviest = max(heaviest, math.Abs(w))
	}
	heaviest = scaled(heaviest)
	return func(i int32) float64 { return max(scaled(math.Abs(events.Weight[i]))/heaviest, 1e-60) }
}

func (t *table) cellsOf(i int32) [3]*cell {
	return [3]*cell{&t.pairs[t.pairOf[i]], &t.nodes[t.events.Source[i]], &t.nodes[t.events.Target[i]]}
}

// deviation is the standard deviation of the sum under random sides: the root
// of 2 Σ (wᵢwⱼ Σ 1/total over the cells that i and j share)² over i≠j.
func (t *table) deviation(ctx context.Context) (float64, error) {
	variance := 0.0
	for k, i := range t.order {
		if k%pause == 0 && ctx.Err() != nil {
			return 0, ctx.Err()
		}
		square := t.weight(i) * t.weight(i)
		cells := t.cellsOf(i)
		pair := cells[0]
		u := cells[1]
		v := cells[2]
		shared := 1/pair.total + (1/u.total + 1/v.total)
		throughEnd := func(c *cell) float64 { return (c.squares - pair.squares) / (c.total * c.total) }
		variance += 2 * square * ((pair.squares-square)*shared*shared + (throughEnd(u) + throughEnd(v)))
	}
	return math.Sqrt(max(variance, 0)), nil
}

// cut lies between the times of two events.
type cut struct{ previous, time, score float64 }

// scan moves the events to the first side one by one, keeping the sums up to date.
func (t *table) scan(ctx context.Context) ([]cut, error) {
	var total, own float64
	for _, cells := range [][]cell{t.pairs, t.nodes} {
		for _, c := range cells {
			if c.total > 0 {
				total, own = total+c.total, own+c.squares/c.total
			}
		}
	}
	var cuts []cut
	var before, squared, ownBefore float64
	previous := t.events.Time[t.order[0]]
	for k, i := range t.order {
		if k%pause == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		p := before / total
		q := 1 - before/total
		now := t.events.Time[i]
		if now != previous && min(p, q) >= leastSide {
			sum := squared - p*before - q*q*ownBefore - p*p*(own-ownBefore)
			if sum > 0 {
				sum *= math.Sqrt(min(1, min(p, q)/fullSide))
			}
			cuts = append(cuts, cut{previous, now, sum / (p * q)})
		}
		w := t.weight(i)
		var addSquared, addOwn [3]float64
		for j, c := range t.cellsOf(i) {
			addSquared[j], addOwn[j] = w*(2*c.before+w)/c.total, w*w/c.total
			c.before += w
		}
		// The two ends are added first, so that their order does not show in the rounding.
		squared += addSquared[0] + (addSquared[1] + addSquared[2])
		ownBefore += addOwn[0] + (addOwn[1] + addOwn[2])
		before, previous = before+3*w, now
	}
	return cuts, nil
}
