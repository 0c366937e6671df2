package quasiclique

import (
	"math/bits"

	"chiaro/miners/internal/bitset"
)

// brancher finds the first-ranking pattern of one size that holds a region's
// root and clashes with no rival, by depth-first branch and bound. The group
// is the nodes chosen so far.
type brancher struct {
	group
	root   int
	target int // the size
	need   int // the least degree
	spare  int // the non-neighbours that each node may have

	goal    int // the least gap that is of interest
	best    *Pattern
	bestSet bitset.Set

	steps, budget int
	effort        int         // word operations since the last poll, roughly
	poll          func() bool // may raise goal; false aborts the search
	aborted       bool

	candidates bitset.Matrix // for each size of the group
	counts     []counts      // of the members and the candidates
	open       []int         // the candidates as a list

	ordered []int // the same, by falling maxGain

	limits     []limit
	limitNodes bitset.Matrix
	part, room []int // each candidate's disjoint limit, and what each of those allows

	// Scratch space.
	live, scratch, rest bitset.Set
	table               []int
	costs               []float64
	degreesIn           [2][]int
}

// counts are a node's neighbours among the members (in) and the candidates (out).
type counts struct {
	denseIn, sparseIn   int
	denseOut, sparseOut int
	onlyOut             int // in the dense graph alone
	maxGain             int // twice the most that a candidate adds to the gap
}

func (b *brancher) setUp(root, size int) {
	n := len(b.nodes)
	b.root, b.target, b.need = root, size, b.minDegree(size)
	b.spare = size - 1 - b.need
	b.counts, b.part = resized(b.counts, n), resized(b.part, n)
	b.live = b.live.Emptied(n)
	b.scratch = b.scratch.Emptied(n)
	b.rest = b.rest.Emptied(n)
	b.bestSet = b.bestSet.Emptied(n)
	b.candidates.Reset(size+1, n)
	b.limitNodes.Reset(size+len(b.rivals), n)
}

// begin makes the root the only member, and returns its candidates.
func (b *brancher) begin() bitset.Set {
	b.reset()
	b.steps = 0
	b.best = nil
	b.aborted = false
	b.add(b.root)
	candidates := b.candidates.Row(1)
	for v := range b.nodes {
		candidates.Add(v)
	}
	candidates.Remove(b.root)
	return candidates
}

// survivors appends the nodes whose degrees allow them in a pattern, if there are enough.
func (b *brancher) survivors(into []int32) []int32 {
	candidates := b.begin()
	if !b.keepDense(candidates) {
		return into
	}
	for v := range candidates.All() {
		into = append(into, b.nodes[v])
	}
	return append(into, b.nodes[b.root])
}

// search looks for patterns with a gap of at least goal, and reports whether
// it came to an end within budget steps.
func (b *brancher) search(goal, budget int) bool {
	b.goal, b.budget = goal, budget
	b.descend(b.begin())
	return !b.aborted
}

func (b *brancher) found() bool { return b.best != nil && b.best.gap() >= b.goal }

func (b *brancher) descend(candidates bitset.Set) {
	for b.proceed() && b.narrow(candidates) {
		v := b.pick(candidates)
		candidates.Remove(v)
		next := b.candidates.Row(b.size + 1)
		copy(next, candidates)
		b.dropTwins(v, candidates)
		b.add(v)
		if b.size == b.target {
			b.record()
		} else {
			b.keepClose(v, next)
			b.descend(next)
		}
		b.remove(v)
	}
}

func (b *brancher) proceed() bool {
	b.steps++
	b.aborted = b.aborted || b.steps > b.budget
	return b.alive()
}

// alive polls if that is due, and reports whether the search goes on.
func (b *brancher) alive() bool {
	const pollEffort = 1 << 15
	if b.effort > pollEffort && !b.aborted {
		b.effort = 0
		b.aborted = !b.poll()
	}
	return !b.aborted
}

// record keeps the full group if it is the best so far. Its degrees are
// already ensured by keepDense.
func (b *brancher) record() {
	if b.gap() < b.goal || b.found() && b.gap() == b.goal && !precedes(b.members, b.bestSet) || b.clashes() {
		return
	}
	b.best, b.goal = b.pattern(), b.gap()
	copy(b.bestSet, b.members)
}

// precedes reports whether the lowest node that is in only one of s and t is in s.
func precedes(s, t bitset.Set) bool {
	for i, word := range s {
		if differ := word ^ t[i]; differ != 0 {
			return word>>bits.TrailingZeros64(differ)&1 != 0
		}
	}
	return false
}

// goalHere is the gap that matters in this branch: one more than the best, if
// even its lowest nodes would lose the tie.
func (b *brancher) goalHere() int {
	if !b.found() {
		return b.goal
	}
	copy(b.scratch, b.members)
	for _, v := range b.open[:b.target-b.size] {
		b.scratch.Add(v)
	}
	if precedes(b.scratch, b.bestSet) {
		return b.goal
	}
	return b.goal + 1
}
