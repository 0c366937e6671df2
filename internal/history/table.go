// Package history says what any ties weigh in each step. It sorts the rows by
// edge and step once, after which a set's history takes as long as its own rows.
package history

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"chiaro/internal/memory"
	"chiaro/internal/words"
	"chiaro/miners/graph"
)

const (
	// maxSpread bounds the entries that rows which last add to a table.
	maxSpread = 30_000_000
	// bytesPerEntry is the peak, while a table is made.
	bytesPerEntry = 52
)

// Table is the rows of a dataset by edge and step. It is immutable.
type Table struct {
	*Axis
	weighting graph.Weighting
	names     func() (starts, labels []string)
	sides     func() string

	spans []span // by step; nil for layers
	whole span

	firstEdge []int32 // by lower node: where its edges begin
	edges     []edge  // with one more at the end, for its firstEntry
	steps     []int32 // by entry; a row has an entry for each of its steps
	rows      []int32 // by entry; nil if every row weighs 1 and has one step
}

// edge is known by its ends, the lower first. With direction, a pair has up to two.
type edge struct {
	low        int32
	key        int32 // twice the higher end, plus 1 if that is the source
	firstEntry int32
}

func (e edge) high() int32 { return e.key >> 1 }

func (e edge) ends() (source, target int32) {
	if e.key&1 == 1 {
		return e.high(), e.low
	}
	return e.low, e.high()
}

type entry struct{ low, key, step, row int32 }

// New cuts the data into steps, as NewAxis does, and sorts its rows.
func New(ctx context.Context, data *graph.Dataset, how graph.Stepping) (*Table, error) {
	axis, err := NewAxis(data, how)
	if err != nil {
		return nil, err
	}
	spans := axis.emptySpans()
	entries, err := axis.entries(ctx, data.Kind.Directed, spans)
	if err != nil {
		return nil, err
	}
	nodes := data.Nodes.Len()
	entries, err = sorted(ctx, entries, nodes, axis.Len())
	if err != nil {
		return nil, err
	}
	t := &Table{Axis: axis, names: sync.OnceValues(axis.spell), spans: spans}
	t.whole = join(spans)
	t.fill(entries, nodes)
	return t.On(data), nil
}

// On is the table for another cut or weighting of the same rows.
func (t *Table) On(data *graph.Dataset) *Table {
	other := *t
	a, b := data.A.Range, data.B.Range
	other.weighting = data.Weighting
	other.sides = sync.OnceValue(func() string { return t.Sides(a, b) })
	return &other
}

// entries lists each row in each of its steps, and fills spans unless that is nil.
func (a *Axis) entries(ctx context.Context, directed bool, spans []span) ([]entry, error) {
	total := a.events.Len()
	if a.events.Until != nil {
		for row := range a.events.Len() {
			first, last := a.stepsOf(row)
			total += int(last - first)
		}
	}
	if total-a.events.Len() > maxSpread {
		return nil, fmt.Errorf("the rows last for %s in all, which is too many; give a longer --step or fewer --bins",
			words.Plural(total, "step"))
	}
	err := memory.Check(int64(total)*bytesPerEntry, "a history of "+words.Plural(total, "row"),
		"keep a range with --from and --to")
	if err != nil {
		return nil, err
	}
	entries := make([]entry, 0, total)
	for row, u := range a.events.Source {
		if row%block == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		v := a.events.Target[row]
		key := max(u, v) << 1
		if directed && u > v {
			key++
		}
		first, last := a.stepsOf(row)
		for step := first; step <= last && u != v; step++ {
			entries = append(entries, entry{min(u, v), key, step, int32(row)})
			if spans != nil {
				spans[step].add(a.events, row)
			}
		}
	}
	return entries, nil
}

// block is the number of entries between two looks at the context.
const block = 1 << 17

// sorted orders entries by edge and then by step, by counting.
func sorted(ctx context.Context, entries []entry, nodes, steps int) ([]entry, error) {
	spare := make([]entry, len(entries))
	pass := func(keys int, keyOf func(entry) int32) {
		next := make([]int32, keys+1)
		for _, e := range entries {
			next[keyOf(e)+1]++
		}
		for key := range keys {
			next[key+1] += next[key]
		}
		for part := range slices.Chunk(entries, block) {
			if ctx.Err() != nil {
				return
			}
			for _, e := range part {
				key := keyOf(e)
				spare[next[key]] = e
				next[key]++
			}
		}
		entries, spare = spare, entries
	}
	if !slices.IsSortedFunc(entries, func(a, b entry) int { return int(a.step - b.step) }) {
		pass(steps, func(e entry) int32 { return e.step })
	}
	pass(2*nodes, func(e entry) int32 { return e.key })
	pass(nodes, func(e entry) int32 { return e.low })
	return entries, ctx.Err()
}

func (t *Table) fill(entries []entry, nodes int) {
	begins := func(i int) bool {
		return i == 0 || entries[i].key != entries[i-1].key || entries[i].low != entries[i-1].low
	}
	t.firstEdge = make([]int32, nodes+1)
	t.steps = make([]int32, len(entries))
	for i, e := range entries {
		t.steps[i] = e.step
		if begins(i) {
			t.firstEdge[e.low+1]++
		}
	}
	for u := range nodes {
		t.firstEdge[u+1] += t.firstEdge[u]
	}
	t.edges = make([]edge, 0, t.firstEdge[nodes]+1)
	for i, e := range entries {
		if begins(i) {
			t.edges = append(t.edges, edge{e.low, e.key, int32(i)})
		}
	}
	t.edges = append(t.edges, edge{low: -1, firstEntry: int32(len(entries))})
	if t.events.Weight != nil || t.events.Until != nil {
		t.rows = make([]int32, len(entries))
		for i, e := range entries {
			t.rows[i] = e.row
		}
	}
}
