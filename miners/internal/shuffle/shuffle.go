// Package shuffle deals the events or the graphs of a dataset to A and B at
// random, which is the null hypothesis of a permutation test. Each side keeps
// its number of them, and the order of the input's rows changes nothing.
package shuffle

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"chiaro/internal/memory"
	"chiaro/miners/graph"
	"chiaro/miners/internal/radix"
)

// Null is a way to shuffle one dataset. It is safe for concurrent use.
type Null struct {
	// Units says what is shuffled, in the plural.
	Units string
	// InA and InB count them on each side.
	InA, InB int64
	// Rows is the size of one shuffled dataset.
	Rows int

	data *graph.Dataset
	deal func(*rand.Rand) (a, b *graph.Graph)
	// salt gives each dataset shuffles of its own. With the same few for all, the
	// luck of those would bias every p-value the same way.
	salt uint64
}

// InvalidError says why a dataset has no valid null, and what would give one.
type InvalidError struct{ reason string }

func (e *InvalidError) Error() string { return e.reason }

// New chooses the null for data. With counts, a row of weight w is w events.
func New(ctx context.Context, data *graph.Dataset, counts bool) (*Null, error) {
	if len(data.A.Cohort) > 0 || len(data.B.Cohort) > 0 {
		return ofGraphs(data), nil
	}
	if reason := objection(data, counts); reason != "" {
		return nil, &InvalidError{reason}
	}
	pool, inA, err := pooled(ctx, data)
	if err != nil {
		return nil, err
	}
	null := ofEvents(data, pool, inA)
	if counts {
		null, err = ofCounts(data, pool)
		if err != nil {
			return nil, err
		}
	}
	for i := range int32(pool.Len()) {
		null.salt = (null.salt ^ radix.Pair(&pool, i) ^ math.Float64bits(pool.WeightAt(int(i)))>>32) * golden
	}
	return null, nil
}

// golden is an odd factor that spreads neighbouring numbers over all 64 bits.
const golden = 0x9e3779b97f4a7c15

// Draw makes shuffle number i of a seed. The result has only the two graphs and their weighting.
func (n *Null) Draw(seed uint64, i int) *graph.Dataset {
	random := rand.New(rand.NewPCG(seed^n.salt, uint64(i+1)*golden))
	a, b := n.data.Weighting.Apply(n.deal(random))
	return &graph.Dataset{
		Nodes:     n.data.Nodes,
		A:         graph.Side{Graph: a},
		B:         graph.Side{Graph: b},
		Weighting: n.data.Weighting,
	}
}

// Arrangements is the number of ways to deal, which may be infinite.
func (n *Null) Arrangements() float64 {
	ways := 1.0
	for i := int64(1); i <= min(n.InA, n.InB) && !math.IsInf(ways, 1); i++ {
		ways *= float64(max(n.InA, n.InB)+i) / float64(i)
	}
	return math.Round(ways)
}

func objection(data *graph.Dataset, counts bool) string {
	inA, inB := eventsIn(data.A.Rows), eventsIn(data.B.Rows)
	events := data.Events
	switch {
	case inA == 0 || inB == 0:
		return "one side has no rows to shuffle; choose a cut that leaves rows on both"
	case events != nil && events.Until != nil:
		return "rows that last for an interval are not independent events; give one row for each event"
	case events != nil && inA+inB > events.Len():
		return "A and B share events; choose ranges that do not overlap"
	case counts && data.Weighting.Merge != graph.MergeSum:
		return "counts of events add up; leave out --merge or --counts"
	case counts || rowsAreEvents(data):
		return ""
	}
	return "two plain graphs have no events to shuffle; add --counts if their weights count independent events, " +
		"or give timed rows or two folders of graphs"
}

// rowsAreEvents is true of timed rows, and of layers that repeat their pairs in
// place of weighing them. Other rows are the edges of a finished graph.
func rowsAreEvents(data *graph.Dataset) bool {
	events := data.Events
	if events == nil || events.Clock != graph.NoClock {
		return events != nil && events.Clock != graph.Snapshots
	}
	repeats := func(rows graph.Rows) bool {
		return eventsIn(rows) > graph.Build(data.A.Graph.Len(), rows, graph.MergeSum).EdgeCount()
	}
	return events.Weight == nil && (repeats(data.A.Rows) || repeats(data.B.Rows))
}

func isEvent(rows *graph.Rows, i int) bool {
	return rows.Source[i] != rows.Target[i] && rows.WeightAt(i) > 0
}

func eventsIn(rows graph.Rows) (count int) {
	for i := range rows.Len() {
		if isEvent(&rows, i) {
			count++
		}
	}
	return count
}

func newRows(room int, weighted bool) graph.Rows {
	rows := graph.Rows{Source: memory.Room[int32](room), Target: memory.Room[int32](room)}
	if weighted {
		rows.Weight = memory.Room[float64](room)
	}
	return rows
}

// add appends the pair of row i of from.
func add(to, from *graph.Rows, i int, weight float64) {
	u, v := from.Source[i], from.Target[i]
	to.Source = append(to.Source, min(u, v))
	to.Target = append(to.Target, max(u, v))
	if to.Weight != nil {
		to.Weight = append(to.Weight, weight)
	}
}

// pooled is the events of both sides by pair and weight, and how many are from A.
func pooled(ctx context.Context, data *graph.Dataset) (pool graph.Rows, inA int, err error) {
	both := newRows(data.A.Rows.Len()+data.B.Rows.Len(), data.A.Rows.Weight != nil || data.B.Rows.Weight != nil)
	for _, rows := range []*graph.Rows{&data.A.Rows, &data.B.Rows} {
		inA = both.Len()
		for i := range rows.Len() {
			if isEvent(rows, i) {
				add(&both, rows, i, rows.WeightAt(i))
			}
		}
	}
	order, err := radix.Rows(ctx, &both)
	pool = newRows(len(order), both.Weight != nil)
	for _, i := range order {
		add(&pool, &both, int(i), both.WeightAt(int(i)))
	}
	return pool, inA, err
}

func ofEvents(data *graph.Dataset, pool graph.Rows, inA int) *Null {
	n, merge := data.A.Graph.Len(), data.Weighting.Merge
	deal := func(random *rand.Rand) (*graph.Graph, *graph.Graph) {
		dealt := graph.Rows{
			Source: memory.Make[int32](pool.Len()),
			Target: memory.Make[int32](pool.Len()),
			Weight: memory.Clone(pool.Weight),
		}
		taken := 0 // by A, which fills the first inA rows
		for i := range pool.Len() {
			at := inA + i - taken
			if random.IntN(pool.Len()-i) < inA-taken {
				at, taken = taken, taken+1
			}
			dealt.Source[at] = pool.Source[i]
			dealt.Target[at] = pool.Target[i]
			if pool.Weight != nil {
				dealt.Weight[at] = pool.Weight[i]
			}
		}
		a := graph.Rows{Source: dealt.Source[:inA], Target: dealt.Target[:inA]}
		b := graph.Rows{Source: dealt.Source[inA:], Target: dealt.Target[inA:]}
		if pool.Weight != nil {
			a.Weight, b.Weight = dealt.Weight[:inA], dealt.Weight[inA:]
		}
		return graph.Build(n, a, merge), graph.Build(n, b, merge)
	}
	return &Null{
		Units: "events",
		InA:   int64(inA),
		InB:   int64(pool.Len() - inA),
		Rows:  pool.Len(),
		data:  data,
		deal:  deal,
	}
}

// ofGraphs shuffles whole graphs. A single file against a folder is a cohort of one.
func ofGraphs(data *graph.Dataset) *Null {
	members := func(side graph.Side) []*graph.Graph {
		if len(side.Cohort) > 0 {
			return side.Cohort
		}
		return []*graph.Graph{graph.Build(side.Graph.Len(), side.Rows, data.Weighting.Merge)}
	}
	a, b := members(data.A), members(data.B)
	pool := slices.Concat(a, b)
	null := &Null{Units: "graphs", InA: int64(len(a)), InB: int64(len(b)), data: data}
	for _, g := range pool {
		null.Rows += g.EdgeCount()
	}
	null.deal = func(random *rand.Rand) (*graph.Graph, *graph.Graph) {
		dealt := memory.Clone(pool)
		random.Shuffle(len(dealt), func(i, j int) { dealt[i], dealt[j] = dealt[j], dealt[i] })
		return graph.Mean(dealt[:len(a)]), graph.Mean(dealt[len(a):])
	}
	return null
}
