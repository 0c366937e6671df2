package graph

import (
	"math"

	"chiaro/internal/memory"
)

// isSortedList reports whether rows list edges once each, in order and from their lower
// ends, with weights other than 0. Means and correlations come so, thousands of times in a test.
func isSortedList(rows Rows, signed bool) bool {
	if rows.Weight == nil {
		return false
	}
	targets, weights := rows.Target[:rows.Len()], rows.Weight[:rows.Len()]
	var previous int64
	for i, u := range rows.Source {
		pair := int64(u)<<32 | int64(targets[i])
		if pair <= previous || u >= targets[i] || weights[i] == 0 || !signed && weights[i] < 0 {
			return false
		}
		previous = pair
	}
	return true
}

// buildSorted makes an undirected graph of such rows. They reach each node in the
// order of its neighbours, so there is nothing to sort or to merge.
func buildSorted(n int, rows Rows, signed bool) (*Graph, *Ties) {
	offsets := listOffsets(n, rows)
	entries := int(offsets[n])
	targets, weights := memory.Make[int32](entries), memory.Make[float64](entries)
	next := memory.Clone(offsets[:n])
	for i := 0; i < rows.Len(); {
		u := rows.Source[i]
		own := next[u]
		for ; i < len(rows.Source) && rows.Source[i] == u; i++ {
			v, weight := rows.Target[i], rows.Weight[i]
			mirrored := next[v]
			next[v]++
			targets[own], weights[own] = v, weight
			targets[mirrored], weights[mirrored] = u, weight
			own++
		}
	}
	g := &Graph{offsets, targets, weights}
	if !signed {
		return g, nil
	}
	ties := &Ties{ways: memory.Make[uint32](entries)}
	for i, weight := range weights {
		ties.ways[i] = outNegative * uint32(math.Float64bits(weight)>>63)
		weights[i] = math.Abs(weight)
	}
	return g, ties
}
