package quasiclique

import (
	"math/bits"

	"chiaro/miners/internal/bitset"
)

// narrow drops candidates that cannot be in a pattern of interest, and reports
// whether there could still be one. If so, open and counts are up to date.
func (b *brancher) narrow(candidates bitset.Set) bool {
	for {
		if !b.keepDense(candidates) {
			return false
		}
		goal := b.goalHere()
		if !b.keepByGainBound(candidates, goal) {
			return false
		}
		if candidates.Count() < len(b.open) {
			continue
		}
		b.limits = b.limits[:0]
		if !b.keepNonRedundant(candidates, goal) {
			return false
		}
		if candidates.Count() < len(b.open) {
			continue
		}
		return b.passesOrderBound(goal) && b.fitsLimits(candidates, goal)
	}
}

// keepDense drops candidates until every node can still reach the least degree.
func (b *brancher) keepDense(candidates bitset.Set) bool {
	left := b.target - b.size
	for b.alive() {
		for u := range b.members.All() {
			row, c := b.dense.Row(u), &b.counts[u]
			c.denseIn = row.Common(b.members)
			if b.size-1-c.denseIn == b.spare {
				candidates.Both(candidates, row)
			}
			c.denseOut = row.Common(candidates)
			if c.denseIn+c.denseOut < b.need {
				return false
			}
		}
		before := candidates.Count()
		b.effort += (before + b.size) * len(candidates)
		b.open = b.open[:0]
		for v := range candidates.All() {
			if c := b.recount(v, candidates); c.denseIn+min(left-1, c.denseOut) < b.need {
				candidates.Remove(v)
			} else {
				b.open = append(b.open, v)
			}
		}
		if len(b.open) < left || len(b.open) == before {
			return len(b.open) >= left
		}
	}
	return false
}

func (b *brancher) recount(v int, candidates bitset.Set) *counts {
	dense, sparse := b.dense.Row(v), b.sparse.Row(v)
	var denseIn, sparseIn, denseOut, sparseOut, onlyOut int
	for i, out := range candidates {
		in := b.members[i]
		d := dense[i]
		s := sparse[i]
		denseIn += bits.OnesCount64(d & in)
		sparseIn += bits.OnesCount64(s & in)
		denseOut += bits.OnesCount64(d & out)
		sparseOut += bits.OnesCount64(s & out)
		onlyOut += bits.OnesCount64(d &^ s & out)
	}
	c := &b.counts[v]
	c.denseIn = denseIn
	c.sparseIn = sparseIn
	c.denseOut = denseOut
	c.sparseOut = sparseOut
	c.onlyOut = onlyOut
	c.maxGain = 2*(denseIn-sparseIn) + min(b.target-b.size-1, onlyOut)
	return c
}

// keepClose drops the candidates that have too few neighbours in common with
// the new member u.
func (b *brancher) keepClose(u int, candidates bitset.Set) {
	row := b.dense.Row(u)
	b.scratch.Either(b.members, candidates)
	b.scratch.Both(b.scratch, row)
	for v := range candidates.All() {
		common := 2*b.need - b.target
		if !row.Has(v) {
			common += 2
		}
		if b.dense.Row(v).Common(b.scratch) < common {
			candidates.Remove(v)
		}
	}
}

// keepByGainBound applies the paper's bound (its theorem 4.2), sharpened by the
// known size: only the candidates of highest maxGain count, as many as are left
// to choose. It drops those that are too poor to replace one of them.
func (b *brancher) keepByGainBound(candidates bitset.Set, goal int) bool {
	left := b.target - b.size
	b.sortByMaxGain()
	surplus := 2 * (b.gap() - goal)
	for _, v := range b.ordered[:left] {
		surplus += b.counts[v].maxGain
	}
	if surplus < 0 {
		return false
	}
	least := b.counts[b.ordered[left-1]].maxGain - surplus
	for i := len(b.ordered) - 1; b.counts[b.ordered[i]].maxGain < least; i-- {
		candidates.Remove(b.ordered[i])
	}
	return true
}

// sortByMaxGain fills ordered with the candidates by falling maxGain.
func (b *brancher) sortByMaxGain() {
	highest := b.size + b.target
	b.table = resized(b.table, highest+2*b.size+2)
	starts := b.table
	clear(starts)
	for _, v := range b.open {
		starts[highest-b.counts[v].maxGain+1]++
	}
	for i := 1; i < len(starts); i++ {
		starts[i] += starts[i-1]
	}
	b.ordered = resized(b.ordered, len(b.open))
	for _, v := range b.open {
		at := &starts[highest-b.counts[v].maxGain]
		b.ordered[*at] = v
		*at++
	}
}

// passesOrderBound is a second bound on the gap, which credits each edge between
// candidates to its end of lower maxGain. The j-th node chosen in that order has
// fewer than j such edges, and a table finds the best choice.
func (b *brancher) passesOrderBound(goal int) bool {
	const never = -1 << 30
	left := b.target - b.size
	b.table = resized(b.table, left+1)
	best := b.table
	for j := range best {
		best[j] = never
	}
	best[0] = b.gap()
	clear(b.scratch)
	for i, v := range b.ordered {
		dense := b.dense.Row(v)
		sparse := b.sparse.Row(v)
		earlier := 0
		for w, word := range b.scratch {
			earlier += bits.OnesCount64(word & dense[w] &^ sparse[w])
		}
		b.scratch.Add(v)
		gain := b.counts[v].denseIn - b.counts[v].sparseIn
		for j := min(i+1, left); j >= max(1, left-(len(b.ordered)-1-i)); j-- {
			best[j] = max(best[j], best[j-1]+gain+min(j-1, earlier))
		}
		if best[left] >= goal {
			return true
		}
	}
	return false
}
