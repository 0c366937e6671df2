package episodes

import (
	"math/bits"
	"slices"

	"chiaro/internal/memory"
)

// rounding covers the error in a sum of weights, where that sum rules something out.
const rounding = 1 + 1e-9

// edge is a pair that weighs more than 0 in a window.
type edge struct {
	u, v   int32
	weight float64
}

// worker holds the scratch space for one window at a time. Between calls its
// arrays by pair and by node are all zero.
type worker struct {
	*index
	options *Options
	work    int // so far, in units of weighing one on-step

	count   []int32  // by pair: its on-steps in the window
	touched []uint64 // by pair: a bit, if it has any
	listed  []int32
	edges   []edge
	shares  []float64 // by edge: what u carries

	sums   []nodeSums
	number []int32 // by node: its number in a problem, from 1
}

type nodeSums struct{ degree, load float64 }

func newWorker(ix *index, options *Options) *worker {
	return &worker{
		index: ix, options: options,
		count: memory.Make[int32](len(ix.pairs)), touched: memory.Make[uint64](len(ix.pairs)/64 + 1),
		sums: make([]nodeSums, ix.nodes), number: make([]int32, ix.nodes),
	}
}

// weigh lists a window's edges in rising order. They last until the next call.
func (k *worker) weigh(w window) []edge {
	scale := k.scaleOf(w)
	k.work += len(k.within(w))
	k.edges = k.edges[:0]
	for _, i := range k.countPairs(k.within(w)) {
		p := k.pairs[i]
		weight := scale.weight(k.count[i], p.total)
		k.count[i] = 0
		if weight > 0 {
			k.edges = append(k.edges, edge{p.u, p.v, weight})
		}
	}
	return k.edges
}

// countPairs fills count, and lists each of the pairs once, in rising order.
func (k *worker) countPairs(on []int32) []int32 {
	const sortCost = 16 // sorting one pair takes about as long as reading so many words
	k.listed = k.listed[:0]
	if len(on)*sortCost < len(k.touched) {
		for _, i := range on {
			k.count[i]++
		}
		k.listed = append(k.listed, on...)
		slices.Sort(k.listed)
		return slices.Compact(k.listed)
	}
	for _, i := range on {
		k.count[i]++
		k.touched[i>>6] |= 1 << (i & 63)
	}
	for at, word := range k.touched {
		for ; word != 0; word &= word - 1 {
			k.listed = append(k.listed, int32(at<<6+bits.TrailingZeros64(word)))
		}
	}
	clear(k.touched)
	return k.listed
}

// bound is at least the score of the window's set. However each edge is split
// between its ends, no set is denser than the greatest load.
func (k *worker) bound(w window) float64 {
	edges := k.weigh(w)
	k.addDegrees(edges)
	bound := 0.0
	for _, e := range edges {
		k.split(e)
		if u, v := k.sums[e.u].load, k.sums[e.v].load; u > bound || v > bound {
			bound = max(u, v)
		}
	}
	// A member of a densest set has at least the set's density as its degree.
	for _, seed := range k.options.Seeds {
		bound = min(bound, k.sums[seed].degree)
	}
	k.clearSums(edges)
	return bound * rounding
}

// split adds an edge to the loads of its ends, and returns the share of u. The end
// of lower degree gets more, which keeps the loads of hubs down.
func (k *worker) split(e edge) float64 {
	u, v := &k.sums[e.u], &k.sums[e.v]
	share := e.weight * v.degree / (u.degree + v.degree)
	u.load += share
	v.load += e.weight - share
	return share
}

func (k *worker) addDegrees(edges []edge) {
	for _, e := range edges {
		k.sums[e.u].degree += e.weight
		k.sums[e.v].degree += e.weight
	}
}

func (k *worker) clearSums(edges []edge) {
	if len(edges) > len(k.sums)/8 {
		clear(k.sums)
		return
	}
	for _, e := range edges {
		k.sums[e.u] = nodeSums{}
		k.sums[e.v] = nodeSums{}
	}
}

// prune drops the edges of nodes whose degree is below floor, which are in no
// densest set that reaches it, and lone pairs if they are too small. It stops
// when another pass would not pay.
func (k *worker) prune(edges []edge, floor float64) []edge {
	const worthwhile = 0.9
	floor /= rounding
	for len(edges) > 0 {
		k.addDegrees(edges)
		kept := 0
		for i, e := range edges {
			u, v := k.sums[e.u].degree, k.sums[e.v].degree
			lone := u == e.weight && v == e.weight && k.options.MinSize > 2
			if u >= floor && v >= floor && !lone {
				edges[i], edges[kept] = edges[kept], e
				kept++
			}
		}
		k.clearSums(edges)
		if float64(kept) > worthwhile*float64(len(edges)) {
			return edges[:kept]
		}
		edges = edges[:kept]
	}
	return edges
}
