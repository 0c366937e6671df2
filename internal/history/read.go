package history

import (
	"slices"

	"chiaro/miners/graph"
)

// reader weighs the entries of a table, for one goroutine.
type reader struct {
	*Table
	inside, outside []float64
}

// entriesOf is where the entries of edge i begin and end.
func (t *Table) entriesOf(i int) (from, to int32) {
	return t.edges[i].firstEntry, t.edges[i+1].firstEntry
}

func (t *Table) weightAt(entry int32) float64 {
	if t.rows == nil {
		return 1
	}
	return t.events.WeightAt(int(t.rows[entry]))
}

// eachStep visits the steps in which edge i has a weight, in rising order.
func (r *reader) eachStep(i int, visit func(step int32, weight float64)) {
	for at, end := r.entriesOf(i); at < end; {
		step := r.steps[at]
		r.inside = r.inside[:0]
		for ; at < end && r.steps[at] == step; at++ {
			r.inside = append(r.inside, r.weightAt(at))
		}
		if weight := r.weighting.Weigh(r.inside); weight != 0 {
			visit(step, weight)
		}
	}
}

// eachAmong visits the edges among nodes, which are in rising order, with their
// ends as indexes into nodes.
func (t *Table) eachAmong(nodes []int32, visit func(i int, source, target int32)) {
	const searchCost = 64 // one edge's binary search, in bytes of a lookup table
	edges := 0
	for _, u := range nodes {
		edges += int(t.firstEdge[u+1] - t.firstEdge[u])
	}
	var place []int32 // from 1
	if edges*searchCost > 4*len(t.firstEdge) {
		place = make([]int32, len(t.firstEdge))
		for k, u := range nodes {
			place[u] = int32(k + 1)
		}
	}
	for low, u := range nodes {
		for i := int(t.firstEdge[u]); i < int(t.firstEdge[u+1]); i++ {
			e, high := t.edges[i], -1
			if place != nil {
				high = int(place[e.high()]) - 1
			} else if at, found := slices.BinarySearch(nodes, e.high()); found {
				high = at
			}
			switch {
			case high < 0:
			case e.key&1 == 1:
				visit(i, int32(high), int32(low))
			default:
				visit(i, int32(low), int32(high))
			}
		}
	}
}

// CountAmong is the number of edges that have rows among nodes, which are in rising order.
func (t *Table) CountAmong(nodes []int32) (count int) {
	t.eachAmong(nodes, func(int, int32, int32) { count++ })
	return count
}

func (t *Table) blank() *graph.History {
	h := &graph.History{Weights: make([]float64, t.Len()), Sides: t.sides()}
	h.Steps, h.Labels = t.names()
	if t.Time != nil {
		from, to := t.Time.Usual()
		h.Early, h.Late = from, t.Len()-to
	}
	return h
}

// EachSplit visits the edges among nodes with their weights outside and inside
// the steps from from, up to to. A row that lasts counts once on each side that it reaches.
func (t *Table) EachSplit(nodes []int32, from, to int, visit func(source, target int32, outside, inside float64)) {
	r := reader{Table: t}
	t.eachAmong(nodes, func(i int, source, target int32) {
		r.inside, r.outside = r.inside[:0], r.outside[:0]
		for at, end := t.entriesOf(i); at < end; at++ {
			first, last := t.steps[at], t.steps[at]
			if t.events.Until != nil {
				first, last = t.stepsOf(int(t.rows[at]))
			}
			if t.steps[at] != first {
				continue
			}
			if int(first) < to && int(last) >= from {
				r.inside = append(r.inside, t.weightAt(at))
			}
			if int(first) < from || int(last) >= to {
				r.outside = append(r.outside, t.weightAt(at))
			}
		}
		outside, inside := t.weighting.Weigh(r.outside), t.weighting.Weigh(r.inside)
		if outside != 0 || inside != 0 {
			visit(source, target, outside, inside)
		}
	})
}

// Timelines lists the pairs, the lower end first and in rising order, with the
// steps in which each has a weight, whatever its direction and sign.
func (t *Table) Timelines() (pairs [][2]int32, on [][]int32) {
	edges := t.edges[:len(t.edges)-1]
	pairs, on = make([][2]int32, 0, len(edges)), make([][]int32, 0, len(edges))
	steps := make([]int32, 0, len(t.steps))
	r := reader{Table: t}
	for i := 0; i < len(edges); {
		pair, from := [2]int32{edges[i].low, edges[i].high()}, len(steps)
		directions := 0
		for ; i < len(edges) && edges[i].low == pair[0] && edges[i].high() == pair[1]; i++ {
			r.eachStep(i, func(step int32, _ float64) { steps = append(steps, step) })
			directions++
		}
		if directions > 1 {
			slices.Sort(steps[from:])
			steps = steps[:from+len(slices.Compact(steps[from:]))]
		}
		if len(steps) > from {
			pairs, on = append(pairs, pair), append(on, slices.Clip(steps[from:]))
		}
	}
	return pairs, on
}
