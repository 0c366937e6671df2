package quasiclique

import (
	"context"
	"math"

	"chiaro/miners/internal/bitset"
)

// walk is a tabu search that adds or drops one node a step. It may pass through
// sets that are too loose or redundant, at a price counted in edges.
type walk struct {
	group
	degree         [][2]int  // of each node into the group
	promise        []float64 // breaks ties while the group is small
	redundancyCost []float64 // how much moving each node adds to the redundancy
	frozen         []int     // the step until which each node stays put

	shortIfGrown, shortIfShrunk bitset.Set
}

const (
	// idleSteps is how long a walk goes on without an improvement.
	idleSteps = 10
	// A moved node stays put for minFrozen steps and up to frozenSpread-1 more, which breaks cycles.
	minFrozen    = 2
	frozenSpread = 3
	// promiseWeight keeps a node's promise below one edge, so that it only breaks ties.
	promiseWeight = 0.9
)

// from returns the best pattern that it meets around seed, or nil.
func (w *walk) from(ctx context.Context, seed int) *Pattern {
	w.start(seed)
	var best *Pattern
	peak := math.Inf(-1)
	for step, patience := 1, w.MinSize+idleSteps; step <= patience && ctx.Err() == nil; step++ {
		v, bestValue := w.bestMove(step)
		if v < 0 {
			break
		}
		w.move(v)
		w.frozen[v] = step + minFrozen + step%frozenSpread
		if w.size >= w.MinSize && bestValue > peak {
			peak, patience = bestValue, max(patience, step+idleSteps)
		}
		if (best == nil || rank{gap: w.gap(), size: w.size}.compareScore(best.rank()) < 0) && w.valid() {
			best, patience = w.pattern(), max(patience, step+idleSteps)
		}
	}
	return best
}

func (w *walk) start(seed int) {
	n := len(w.nodes)
	w.reset()
	w.degree = resized(w.degree, n)
	w.promise = resized(w.promise, n)
	w.redundancyCost = resized(w.redundancyCost, n)
	w.frozen = resized(w.frozen, n)
	clear(w.degree)
	clear(w.frozen)
	w.shortIfGrown, w.shortIfShrunk = w.shortIfGrown.Emptied(n), w.shortIfShrunk.Emptied(n)
	around := w.dense.Row(seed)
	for v := range n {
		gap := w.dense.Row(v).Common(around) - w.sparse.Row(v).Common(around)
		w.promise[v] = promiseWeight * float64(gap) / float64(n)
	}
	w.move(seed)
	w.frozen[seed] = math.MaxInt
}

func (w *walk) move(v int) {
	sign := 1
	if w.members.Has(v) {
		sign = -1
		w.remove(v)
	} else {
		w.add(v)
	}
	for u := range w.dense.Row(v).All() {
		w.degree[u][inDense] += sign
	}
	for u := range w.sparse.Row(v).All() {
		w.degree[u][inSparse] += sign
	}
}

func (w *walk) valid() bool {
	if w.size < w.MinSize || w.gap() < w.minGap(w.size) {
		return false
	}
	need := w.minDegree(w.size)
	for v := range w.members.All() {
		if w.degree[v][inDense] < need {
			return false
		}
	}
	return !w.clashes()
}

// bestMove picks the node to add or drop, or -1. bestValue is half the score after
// the move, less the price of what is then wrong with the group.
func (w *walk) bestMove(step int) (best int, bestValue float64) {
	needGrown := w.minDegree(w.size + 1)
	needShrunk := w.minDegree(w.size - 1)
	lackGrown := w.lack(needGrown, needGrown, w.shortIfGrown)
	lackShrunk := w.lack(needShrunk, needShrunk+1, w.shortIfShrunk)
	gapGrown, gapShrunk := w.minGap(w.size+1), w.minGap(w.size-1)
	excess := w.priceRedundancy()
	best, bestValue = -1, math.Inf(-1)
	for v, degree := range w.degree {
		if degree[inDense] == 0 && !w.members.Has(v) || w.frozen[v] >= step {
			continue
		}
		var value float64
		switch gain := degree[inDense] - degree[inSparse]; {
		case !w.members.Has(v):
			lack := lackGrown - w.dense.Row(v).Common(w.shortIfGrown) + max(0, needGrown-degree[inDense])
			gap := w.gap() + gain
			value = (float64(gap-max(0, gapGrown-gap)) - float64(lack) - excess - w.redundancyCost[v] +
				w.promise[v]) / float64(w.size)
		case w.size > w.MinSize:
			lack := lackShrunk + w.dense.Row(v).Common(w.shortIfShrunk) - max(0, needShrunk-degree[inDense])
			gap := w.gap() - gain
			value = (float64(gap-max(0, gapShrunk-gap)) - float64(lack) - excess - w.redundancyCost[v]) / float64(
				w.size-2)
		default:
			continue
		}
		if value > bestValue {
			best, bestValue = v, value
		}
	}
	return best, bestValue
}

// lack sums how many neighbours the members are short of need, and marks in
// short those with fewer than mark.
func (w *walk) lack(need, mark int, short bitset.Set) int {
	clear(short)
	sum := 0
	for v := range w.members.All() {
		sum += max(0, need-w.degree[v][inDense])
		if w.degree[v][inDense] < mark {
			short.Add(v)
		}
	}
	return sum
}

// priceRedundancy returns the price of the edges that the group shares with
// its rivals beyond the limit, and fills redundancyCost.
func (w *walk) priceRedundancy() float64 {
	clear(w.redundancyCost)
	const perEdge = 2
	scale := perEdge * float64(max(w.edges[inDense], pairs(w.MinSize)))
	price := func(shared, edges [2]int) float64 {
		over := share(shared[inDense], max(edges[inDense], w.minDegree(w.MinSize)*w.MinSize/2)) +
			share(shared[inSparse], edges[inSparse]) - w.coverLimit
		if over < 0 {
			return 0
		}
		return 1 + over*scale
	}
	total := 0.0
	for i, o := range w.overlap {
		if o.nodes == 0 {
			continue
		}
		now, rival := price(o.edges, w.edges), w.rivalNodes.Row(i)
		total += now
		for v := range rival.All() {
			sign := 1
			if w.members.Has(v) {
				sign = -1
			} else if w.degree[v][inDense] == 0 {
				continue
			}
			dense, sparse := w.degrees(v, rival)
			shared := [2]int{o.edges[inDense] + sign*dense, o.edges[inSparse] + sign*sparse}
			edges := [2]int{
				w.edges[inDense] + sign*w.degree[v][inDense], w.edges[inSparse] + sign*w.degree[v][inSparse],
			}
			w.redundancyCost[v] += price(shared, edges) - now
		}
	}
	return total
}
