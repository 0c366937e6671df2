package shuffle

import (
	"cmp"
	"context"
	"math"
	"slices"

	"chiaro/internal/memory"
	"chiaro/internal/splitmix"
	"chiaro/miners/graph"
	"chiaro/miners/internal/radix"
)

// pool is the rows of both sides, by edge, unit and weight.
type pool struct {
	graph.Rows
	unit []int32 // by row; nil where each row is its own unit
}

func newRows(room int, weighted bool) graph.Rows {
	rows := graph.Rows{Source: memory.Room[int32](room), Target: memory.Room[int32](room)}
	if weighted {
		rows.Weight = memory.Room[float64](room)
	}
	return rows
}

// add appends the edge of row i of from.
func add(to, from *graph.Rows, i int, weight float64) {
	to.Source = append(to.Source, from.Source[i])
	to.Target = append(to.Target, from.Target[i])
	if to.Weight != nil {
		to.Weight = append(to.Weight, weight)
	}
}

func sameEdge(rows *graph.Rows, i, k int) bool {
	return rows.Source[i] == rows.Source[k] && rows.Target[i] == rows.Target[k]
}

// bothSides is the rows of A and then those of B. Without direction, the lower end comes first.
func bothSides(data *graph.Dataset) (both graph.Rows, inA int) {
	both = newRows(data.A.Rows.Len()+data.B.Rows.Len(), data.A.Rows.Weight != nil || data.B.Rows.Weight != nil)
	for _, rows := range []*graph.Rows{&data.A.Rows, &data.B.Rows} {
		inA = both.Len()
		for i := range rows.Len() {
			if weighs(rows, i) {
				add(&both, rows, i, rows.WeightAt(i))
			}
		}
	}
	if !data.Kind.Directed {
		for i, u := range both.Source {
			v := both.Target[i]
			both.Source[i], both.Target[i] = min(u, v), max(u, v)
		}
	}
	return both, inA
}

// sorted puts rows in an order that does not depend on the file's. unit may be nil.
func sorted(ctx context.Context, rows graph.Rows, unit []int32) (pool, error) {
	keys := []func(int32) uint64{func(i int32) uint64 { return uint64(rows.Source[i])<<32 | uint64(rows.Target[i]) }}
	if unit != nil {
		keys = append(keys, func(i int32) uint64 { return uint64(unit[i]) })
	}
	if rows.Weight != nil {
		keys = append(keys, func(i int32) uint64 { return radix.Float(rows.Weight[i]) })
	}
	order, err := radix.Order(ctx, rows.Len(), keys...)
	p := pool{Rows: newRows(len(order), rows.Weight != nil)}
	if unit != nil {
		p.unit = memory.Room[int32](len(order))
	}
	for _, i := range order {
		add(&p.Rows, &rows, int(i), rows.WeightAt(int(i)))
		if unit != nil {
			p.unit = append(p.unit, unit[i])
		}
	}
	return p, err
}

// summed has one row for each edge and unit.
func (p pool) summed() pool {
	sums := pool{Rows: newRows(p.Len(), true)}
	for i := range p.Len() {
		if i > 0 && sameEdge(&p.Rows, i, i-1) && (p.unit == nil || p.unit[i] == p.unit[i-1]) {
			sums.Weight[sums.Len()-1] += p.WeightAt(i)
			continue
		}
		add(&sums.Rows, &p.Rows, i, p.WeightAt(i))
		if p.unit != nil {
			sums.unit = memory.Append(sums.unit, p.unit[i])
		}
	}
	return sums
}

// split makes the sides, given the units of B.
func (p pool) split(data *graph.Dataset, toB []bool) (a, b graph.Side) {
	goesToB := func(row int) bool {
		if p.unit == nil {
			return toB[row]
		}
		return toB[p.unit[row]]
	}
	inB := 0
	for row := range p.Len() {
		if goesToB(row) {
			inB++
		}
	}
	rowsA, rowsB := newRows(p.Len()-inB, p.Weight != nil), newRows(inB, p.Weight != nil)
	for row := range p.Len() {
		if goesToB(row) {
			add(&rowsB, &p.Rows, row, p.WeightAt(row))
		} else {
			add(&rowsA, &p.Rows, row, p.WeightAt(row))
		}
	}
	return data.NewSide(rowsA), data.NewSide(rowsB)
}

// rowHasher hashes a row by its weight, and by the places of its ends among the nodes that have a row.
func rowHasher(rows *graph.Rows) func(i int) uint64 {
	place := memory.Make[uint32](int(max(slices.Max(rows.Source), slices.Max(rows.Target))) + 1)
	for i, u := range rows.Source {
		place[u] = 1
		place[rows.Target[i]] = 1
	}
	next := uint32(0)
	for u, used := range place {
		place[u] = next
		next += used
	}
	return func(i int) uint64 {
		pair := uint64(place[rows.Source[i]])<<32 | uint64(place[rows.Target[i]])
		return pair ^ math.Float64bits(rows.WeightAt(i))>>32
	}
}

func (p pool) salt() (s salt) {
	if p.Len() == 0 {
		return 0
	}
	hash := rowHasher(&p.Rows)
	for i := range p.Len() {
		s.add(hash(i))
	}
	return s
}

func ofRows(ctx context.Context, data *graph.Dataset) (*Null, error) {
	both, inA := bothSides(data)
	p, err := sorted(ctx, both, nil)
	return &Null{
		InA:   int64(inA),
		InB:   int64(p.Len() - inA),
		Rows:  p.Len(),
		build: func(toB []bool) (a, b graph.Side) { return p.split(data, toB) },
		salt:  p.salt(),
	}, err
}

// ofGroups deals the rows of a side that have one number in groups, which runs parallel to its Rows.
func ofGroups(ctx context.Context, data *graph.Dataset, groups [2][]int32) (*Null, error) {
	both, _ := bothSides(data)
	hash := rowHasher(&both)
	null := &Null{}
	unit := memory.Room[int32](both.Len())
	for side, rows := range []*graph.Rows{&data.A.Rows, &data.B.Rows} {
		first := len(unit)
		for i, group := range groups[side] {
			if weighs(rows, i) {
				unit = append(unit, group)
			}
		}
		null.InA = null.InB
		hashes := renumber(unit[first:], int32(null.InA), func(i int) uint64 { return hash(first + i) })
		null.InB = int64(len(hashes))
		for _, h := range hashes {
			null.salt.add(h)
		}
	}
	p, err := sorted(ctx, both, unit)
	if data.Weighting.Merge == graph.MergeSum {
		p = p.summed()
	}
	null.Rows = p.Len()
	null.build = func(toB []bool) (a, b graph.Side) { return p.split(data, toB) }
	return null, err
}

// renumber numbers the groups of some rows from first on, in the order of the hashes of
// their rows, which it returns. The numbers that they had may follow the order of the file.
func renumber(groups []int32, first int32, hash func(row int) uint64) (hashes []uint64) {
	sums := memory.Make[uint64](int(slices.Max(groups)) + 1)
	number := memory.Make[int32](len(sums))
	var used []int32
	for row, group := range groups {
		sums[group] += splitmix.Mix(hash(row))
		if number[group] == 0 {
			number[group] = 1
			used = memory.Append(used, group)
		}
	}
	slices.SortFunc(used, func(g, h int32) int { return cmp.Compare(sums[g], sums[h]) })
	hashes = memory.Make[uint64](len(used))
	for i, group := range used {
		number[group] = first + int32(i)
		hashes[i] = sums[group]
	}
	for row, group := range groups {
		groups[row] = number[group]
	}
	return hashes
}
