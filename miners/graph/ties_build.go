package graph

import (
	"math"

	"chiaro/internal/memory"
)

// cancelled is the share of its rows' sizes below which a sum is taken for 0.
// In floats, 0.1 + 0.2 − 0.3 is not 0.
const cancelled = 1e-13

// buildTies is Build for rows with a direction, a sign or both. Until they are
// merged, the targets hold twice the neighbour, plus 1 for a row that comes in.
func buildTies(n int, rows Rows, merge Merge, directed bool) (*Graph, *Ties) {
	offsets := listOffsets(n, rows)
	g := &Graph{offsets, memory.Make[int32](int(offsets[n])), memory.Make[float64](int(offsets[n]))}
	var weights []float64 // nil while the rows have none
	if rows.Weight != nil {
		weights = g.weights
	}
	var turn int32
	if directed {
		turn = 1
	}
	next := memory.Clone(offsets[:n])
	for i, u := range rows.Source {
		v := rows.Target[i]
		if u == v {
			continue
		}
		at := next[max(u, v)]
		next[max(u, v)]++
		g.targets[at] = min(u, v)<<1 | turn&((u-v)>>31)
		if weights != nil {
			weights[at] = rows.Weight[i]
		}
	}
	mirror := func(u int, from, to uint32) {
		for i := from; i < to; i++ {
			v, incoming := g.targets[i]>>1, g.targets[i]&1
			at := next[v]
			next[v]++
			g.targets[at] = int32(u)<<1 | (incoming ^ turn)
			if weights != nil {
				weights[at] = weights[i]
			}
		}
	}
	for u := range n {
		mirror(u, offsets[u], next[u])
	}
	copy(next, offsets)
	for u := range n {
		mirror(u, next[u], offsets[u+1])
	}
	return g, g.mergeTies(merge, weights != nil, directed)
}

// mergeTies leaves one entry for each neighbour.
func (g *Graph) mergeTies(merge Merge, weighted, directed bool) *Ties {
	targets, weights := g.targets, g.weights
	entries, mutual := g.countTies()
	ties := &Ties{directed, memory.Room[uint32](entries), memory.Room[[2]float64](mutual)}
	var kept, from uint32
	for u := range g.Len() {
		for end := g.offsets[u+1]; from < end; {
			v := targets[from] >> 1
			to, firstIn := from, from
			for ; to < end && targets[to]>>1 == v; to++ {
				if targets[to]&1 == 0 {
					weights[firstIn], weights[to] = weights[to], weights[firstIn]
					firstIn++
				}
			}
			out := merge.signed(weights[from:firstIn], weighted)
			in := merge.signed(weights[firstIn:to], weighted)
			if out != 0 || in != 0 {
				targets[kept], weights[kept] = v, ties.add(out, in)
				kept++
			}
			from = to
		}
		g.offsets[u+1] = kept
	}
	g.keepFirst(kept)
	return ties
}

// countTies counts the entries that merging can leave, and those with rows in both directions.
func (g *Graph) countTies() (entries, mutual int) {
	for u := range g.Len() {
		list := g.targets[g.offsets[u]:g.offsets[u+1]]
		for i := 0; i < len(list); entries++ {
			first, differs := list[i], int32(0)
			for ; i < len(list) && list[i]>>1 == first>>1; i++ {
				differs |= list[i] ^ first
			}
			mutual += int(differs)
		}
	}
	return entries, mutual
}

// signed merges any number of weights of either sign. Unless weighted, each is 1.
func (m Merge) signed(weights []float64, weighted bool) float64 {
	switch {
	case len(weights) == 0:
		return 0
	case !weighted && m == MergeSum:
		return float64(len(weights))
	case !weighted:
		return 1
	case len(weights) == 1:
		return weights[0]
	}
	merged := m.of(weights)
	largest := max(-weights[0], weights[len(weights)-1]) // all but MergeMax sort them
	if m != MergeMax && math.Abs(merged) < cancelled*largest {
		return 0
	}
	return merged
}
