package quasiclique

import (
	"slices"

	"chiaro/miners/internal/bitset"
)

// limit says that a pattern takes at most room of some candidates.
type limit struct {
	nodes bitset.Set
	room  int
}

// mostEdges bounds the edges that a pattern with a gap of at least goal has in each graph.
func (b *brancher) mostEdges(goal int) (most [2]int) {
	left := b.target - b.size
	most[inDense] = b.edges[inDense] + b.topSum(func(c *counts) int { return 2*c.denseIn + min(left-1, c.denseOut) })/2
	most[inSparse] = b.edges[inSparse] + b.topSum(func(c *counts) int { return 2*c.sparseIn + min(left-1, c.sparseOut) })/2
	most[inSparse] = min(most[inSparse], most[inDense]-goal)
	return most
}

// topSum adds the highest values of as many candidates as are left to choose.
func (b *brancher) topSum(value func(*counts) int) int {
	b.table = resized(b.table, b.size+b.target)
	clear(b.table)
	for _, v := range b.open {
		b.table[value(&b.counts[v])]++
	}
	sum := 0
	for x, left := len(b.table)-1, b.target-b.size; left > 0; x-- {
		taken := min(left, b.table[x])
		sum, left = sum+taken*x, left-taken
	}
	return sum
}

// keepNovel drops the candidates with which every pattern would be redundant,
// and limits how many can come from each rival. Shared edges only grow, so
// dividing them by the most edges possible bounds the redundancy from below.
func (b *brancher) keepNovel(candidates bitset.Set, goal int) bool {
	if len(b.rivals) == 0 {
		return true
	}
	most := b.mostEdges(goal)
	if most[inSparse] < b.edges[inSparse] {
		return false
	}
	perDense, perSparse := share(1, most[inDense]), share(1, most[inSparse])
	left := b.target - b.size
	b.effort += len(b.rivals) * len(candidates)
	for i := range b.overlap {
		o := &b.overlap[i]
		allowance := b.coverLimit - float64(o.edges[inDense])*perDense - float64(o.edges[inSparse])*perSparse
		if allowance <= 0 {
			return false
		}
		rival := b.rivalNodes.Row(i)
		count := rival.Common(candidates)
		if count == 0 || o.nodes == 0 && float64(pairs(min(count, left)))*perDense < allowance {
			continue
		}
		nodes := b.limitNodes.Row(len(b.limits))
		nodes.Both(rival, candidates)
		b.numbers = b.numbers[:0]
		for v := range nodes.All() {
			dense, sparse := b.degrees(v, rival)
			if float64(dense)*perDense+float64(sparse)*perSparse >= allowance {
				candidates.Remove(v)
				nodes.Remove(v)
			} else {
				b.numbers = append(b.numbers, dense)
			}
		}
		if room := b.roomIn(nodes, allowance/perDense); room < min(left, len(b.numbers)) {
			b.limits = append(b.limits, limit{nodes, room})
		}
	}
	return true
}

// roomIn bounds how many of a rival's nodes can join before they add allowance
// shared edges. numbers holds each one's edges to the members of that rival.
func (b *brancher) roomIn(nodes bitset.Set, allowance float64) int {
	count := len(b.numbers)
	if count < 2 {
		return count
	}
	missing, worst := 0, 0
	for v := range nodes.All() {
		lacks := count - 1 - b.dense.Row(v).Common(nodes)
		missing, worst = missing+lacks, max(worst, min(lacks, b.spare))
	}
	slices.Sort(b.numbers)
	toMembers := 0
	for taken := 1; taken <= count; taken++ {
		toMembers += b.numbers[taken-1]
		among := max(0, pairs(taken)-min(missing, worst*taken)/2)
		if float64(toMembers+among) >= allowance {
			return taken - 1
		}
	}
	return count
}

// fitsLimits reports whether enough candidates of enough worth can be chosen
// within the limits: those of the rivals, and the non-neighbours that each
// member has to spare. It keeps the tightest limits that it can make disjoint.
func (b *brancher) fitsLimits(candidates bitset.Set, goal int) bool {
	left := b.target - b.size
	for u := range b.members.All() {
		c := &b.counts[u]
		if room := b.spare - (b.size - 1 - c.denseIn); room < min(left, len(b.open)-c.denseOut) {
			nodes := b.limitNodes.Row(len(b.limits))
			nodes.Without(candidates, b.dense.Row(u))
			b.limits = append(b.limits, limit{nodes, room})
		}
	}
	if len(b.limits) == 0 {
		return true
	}
	copy(b.rest, candidates)
	b.room = b.room[:0]
	for {
		tightest, mostCut, itsRoom := -1, 0, 1
		for i, l := range b.limits {
			if cut := l.nodes.Common(b.rest) - l.room; cut > 0 && cut*itsRoom >= mostCut*l.room {
				tightest, mostCut, itsRoom = i, cut, l.room
			}
		}
		if tightest < 0 {
			break
		}
		b.scratch.Both(b.rest, b.limits[tightest].nodes)
		b.rest.Without(b.rest, b.scratch)
		for v := range b.scratch.All() {
			b.part[v] = len(b.room)
		}
		b.room = append(b.room, itsRoom)
	}
	surplus := 2 * (b.gap() - goal)
	for _, v := range b.ordered {
		if !b.rest.Has(v) {
			if b.room[b.part[v]] == 0 {
				continue
			}
			b.room[b.part[v]]--
		}
		surplus += b.counts[v].worth
		if left--; left == 0 {
			return surplus >= 0
		}
	}
	return false
}
