package episodes

import "slices"

const (
	sketchSweeps = 4
	sketchLevels = 64
	overshoot    = 1.5 // speeds the evening out up
)

// sketch is a quick guess at a window's densest set, with a bound that is
// tighter than the first. It evens out the loads a few times, and takes the
// densest of the sets of all nodes above some load.
func (k *worker) sketch(w window) (guess found, bound float64) {
	edges := k.weigh(w)
	if len(edges) == 0 {
		return found{}, 0
	}
	defer k.clearSums(edges)
	k.work += sketchSweeps * len(edges)
	k.shares = slices.Grow(k.shares[:0], len(edges))[:len(edges)]
	k.addDegrees(edges)
	for i, e := range edges {
		k.shares[i] = k.split(e)
	}
	for range sketchSweeps {
		for i, e := range edges {
			u, v := &k.sums[e.u], &k.sums[e.v]
			share := min(max(k.shares[i]+(v.load-u.load)*(overshoot/2), 0), e.weight)
			u.load += share - k.shares[i]
			v.load -= share - k.shares[i]
			k.shares[i] = share
		}
	}
	nodes := k.numberNodes(edges)
	defer k.clearNumbers(nodes)
	for _, u := range nodes {
		bound = max(bound, k.sums[u].load)
	}
	var counts, weights [sketchLevels + 1]float64
	for _, u := range nodes {
		k.number[u] = int32(max(0, k.sums[u].load) / bound * sketchLevels)
		counts[k.number[u]]++
	}
	for _, e := range edges {
		weights[min(k.number[e.u], k.number[e.v])] += e.weight
	}
	guess.window = w
	var count, weight float64
	var lowest int32
	for level := int32(sketchLevels); level >= 0; level-- {
		count += counts[level]
		weight += weights[level]
		if weight > guess.score*count {
			guess.score, lowest = weight/count, level
		}
	}
	for _, u := range nodes {
		if k.number[u] >= lowest {
			guess.nodes = append(guess.nodes, u)
		}
	}
	return guess, bound * rounding
}
