package graph

import (
	"slices"

	"chiaro/internal/memory"
)

// Rows are edges as a file lists them, in parallel columns. A pair may repeat,
// and without direction its two ends may come in either order.
type Rows struct {
	Source, Target []int32
	Weight         []float64 // nil when every row weighs 1

	// Event numbers the event of each row, from 0 and perhaps with gaps: rows with
	// one number belong together, like the pairs of a paper's authors. It is nil
	// when the data has no such events.
	Event []int32
}

// Len is the number of rows.
func (r Rows) Len() int { return len(r.Source) }

// WeightAt is the weight of row i.
func (r Rows) WeightAt(i int) float64 {
	if r.Weight == nil {
		return 1
	}
	return r.Weight[i]
}

// Merge says what the rows of one pair add up to.
type Merge uint8

// The ways to merge repeated pairs.
const (
	MergeSum Merge = iota
	MergeMax
	MergeMean
)

// Build makes a graph of n nodes from rows with finite weights of at least 0.
// Self-loops, and pairs that merge to 0, are left out. The order of the rows
// does not affect the result, not even in rounding.
func Build(n int, rows Rows, merge Merge) *Graph {
	// A node's list has its lower neighbours, then its higher ones. Copying one
	// part to the other in the order of the nodes sorts it, with no further memory.
	offsets, next := listOffsets(n, rows), memory.Make[uint32](n)
	sources, targets := rows.Source, rows.Target[:len(rows.Source)]
	g := &Graph{offsets, memory.Make[int32](int(offsets[n])), memory.Make[float64](int(offsets[n]))}
	var weights []float64 // nil while the rows have none
	if rows.Weight != nil {
		weights = g.weights
	}
	copy(next, offsets)
	for i, u := range sources {
		if v := targets[i]; u != v {
			at := next[max(u, v)]
			next[max(u, v)]++
			g.targets[at] = min(u, v)
			if weights != nil {
				weights[at] = rows.Weight[i]
			}
		}
	}
	if sorted := g.mirrorLower(next, weights); !sorted {
		g.mirrorHigher(next, weights)
	}
	g.mergeRepeats(merge, weights != nil)
	return g
}

// listOffsets gives each node room for the rows that it is an end of.
func listOffsets(n int, rows Rows) []uint32 {
	offsets := memory.Make[uint32](n + 1)
	sources, targets := rows.Source, rows.Target[:len(rows.Source)]
	for i, u := range sources {
		if v := targets[i]; u != v {
			offsets[u+1]++
			offsets[v+1]++
		}
	}
	for u := range n {
		offsets[u+1] += offsets[u]
	}
	return offsets
}

// mirrorLower fills the higher parts from the lower ones, which end at next,
// and reports whether those were sorted.
func (g *Graph) mirrorLower(next []uint32, weights []float64) (sorted bool) {
	targets, falls := g.targets, int32(0)
	for u := range next {
		previous := int32(0)
		for i, end := g.offsets[u], next[u]; i < end; i++ {
			v := targets[i]
			falls, previous = falls|(v-previous), v
			at := next[v]
			next[v]++
			targets[at] = int32(u)
			if weights != nil {
				weights[at] = weights[i]
			}
		}
	}
	return falls >= 0
}

// mirrorHigher fills the lower parts again, from the higher ones.
func (g *Graph) mirrorHigher(next []uint32, weights []float64) {
	targets := g.targets
	copy(next, g.offsets)
	for u := range next {
		for i, end := next[u], g.offsets[u+1]; i < end; i++ {
			v := targets[i]
			at := next[v]
			next[v]++
			targets[at] = int32(u)
			if weights != nil {
				weights[at] = weights[i]
			}
		}
	}
}

// mergeRepeats leaves one entry for each neighbour. Unless weighted, every entry weighs 1.
func (g *Graph) mergeRepeats(merge Merge, weighted bool) {
	targets, weights := g.targets, g.weights
	var kept, from uint32
	for u := range g.Len() {
		for end := g.offsets[u+1]; from < end; {
			v := targets[from]
			to := from + 1
			weight := 1.0
			for to < end && targets[to] == v {
				to++
			}
			switch {
			case weighted && to == from+1:
				weight = weights[from]
			case weighted:
				weight = merge.of(weights[from:to])
			case merge == MergeSum:
				weight = float64(to - from)
			}
			if weight > 0 {
				targets[kept], weights[kept] = v, weight
				kept++
			}
			from = to
		}
		g.offsets[u+1] = kept
	}
	g.keepFirst(kept)
}

// keepFirst drops all but the first entries.
func (g *Graph) keepFirst(kept uint32) {
	const worthFreeing = 1 << 17
	room := len(g.targets)
	g.targets, g.weights = g.targets[:kept], g.weights[:kept]
	if room > worthFreeing && int(kept) < room/4 {
		g.targets, g.weights = memory.Clone(g.targets), memory.Clone(g.weights)
	}
}

// of merges weights, which it may reorder.
func (m Merge) of(weights []float64) float64 {
	if m == MergeMax {
		return slices.Max(weights)
	}
	slices.Sort(weights) // a fixed order makes the rounding independent of row order
	sum := 0.0
	for _, weight := range weights {
		sum += weight
	}
	if m == MergeMean {
		return sum / float64(len(weights))
	}
	return sum
}

// Mean is the edge-wise mean of one or more graphs over the same nodes. A
// missing edge counts as 0. The order of the graphs does not affect the result.
func Mean(graphs []*Graph) *Graph {
	edges := 0
	for _, g := range graphs {
		edges += g.EdgeCount()
	}
	rows := Rows{
		Source: memory.Room[int32](edges),
		Target: memory.Room[int32](edges),
		Weight: memory.Room[float64](edges),
	}
	for u := range int32(graphs[0].Len()) {
		for _, g := range graphs {
			targets, weights := g.Neighbors(u)
			higher, _ := slices.BinarySearch(targets, u)
			for range targets[higher:] {
				rows.Source = append(rows.Source, u)
			}
			rows.Target = append(rows.Target, targets[higher:]...)
			rows.Weight = append(rows.Weight, weights[higher:]...)
		}
	}
	sum := Build(graphs[0].Len(), rows, MergeSum)
	return sum.reweighted(func(weight float64) float64 { return weight / float64(len(graphs)) })
}
