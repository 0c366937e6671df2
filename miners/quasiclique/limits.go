package quasiclique

import "chiaro/miners/internal/bitset"

// limit says that a pattern takes at most room of some candidates.
type limit struct {
	nodes bitset.Set
	room  int
}

// maxEdges bounds the edges that a pattern with a gap of at least goal has in each graph.
func (b *brancher) maxEdges(goal int) (most [2]int) {
	left := b.target - b.size
	most[inDense] = b.edges[inDense] + b.topSum(func(c *counts) int { return 2*c.denseIn + min(left-1, c.denseOut) })/2
	most[inSparse] = b.edges[inSparse] + b.topSum(func(c *counts) int {
		return 2*c.sparseIn + min(left-1, c.sparseOut)
	})/2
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
		sum += taken * x
		left -= taken
	}
	return sum
}

// keepNonRedundant drops the candidates with which every pattern would be redundant,
// and limits how many can come from each rival. Shared edges only grow, so
// dividing them by the most edges possible bounds the redundancy from below.
func (b *brancher) keepNonRedundant(candidates bitset.Set, goal int) bool {
	if len(b.rivals) == 0 {
		return true
	}
	most := b.maxEdges(goal)
	if most[inSparse] < b.edges[inSparse] {
		return false
	}
	per := [2]float64{share(1, most[inDense]), share(1, most[inSparse])}
	left := b.target - b.size
	b.effort += len(b.rivals) * len(candidates)
	for i := range b.overlap {
		o := &b.overlap[i]
		allowance := b.coverLimit - float64(o.edges[inDense])*per[inDense] - float64(o.edges[inSparse])*per[inSparse]
		if allowance <= 0 {
			return false
		}
		rival := b.rivalNodes.Row(i)
		taken := min(left, rival.Common(candidates))
		if float64(pairs(taken)+taken*o.nodes)*(per[inDense]+per[inSparse]) < allowance {
			continue
		}
		nodes := b.limitNodes.Row(len(b.limits))
		nodes.Both(rival, candidates)
		b.costs = b.costs[:0]
		for v := range nodes.All() {
			cost := 0.0
			if o.nodes > 0 {
				dense, sparse := b.degrees(v, rival)
				cost = float64(dense)*per[inDense] + float64(sparse)*per[inSparse]
			}
			if cost >= allowance {
				candidates.Remove(v)
				nodes.Remove(v)
			} else {
				b.costs = insertSorted(b.costs, cost)
			}
		}
		if room := b.roomIn(nodes, per, allowance); room < min(left, len(b.costs)) {
			b.limits = append(b.limits, limit{nodes, room})
		}
	}
	return true
}

// roomIn bounds how many of a rival's nodes can join before their shared edges,
// at per each, cost allowance. costs are those of their edges to the members.
func (b *brancher) roomIn(nodes bitset.Set, per [2]float64, allowance float64) int {
	count := len(b.costs)
	if count < 2 {
		return count
	}
	// A node of this degree among them keeps all but count−taken of its edges.
	dense := b.degreesIn[inDense][:0]
	sparse := b.degreesIn[inSparse][:0]
	for v := range nodes.All() {
		spare := b.spare - (b.size - b.counts[v].denseIn)
		dense = insertSorted(dense, max(b.dense.Row(v).Common(nodes), count-1-spare))
		sparse = insertSorted(sparse, b.sparse.Row(v).Common(nodes))
	}
	b.degreesIn = [2][]int{dense, sparse}
	toMembers := b.costs[0]
	for taken := 2; taken <= min(count, b.target-b.size); taken++ {
		toMembers += b.costs[taken-1]
		denseEnds, sparseEnds := 0, 0
		for i := range taken {
			denseEnds += max(0, dense[i]-count+taken)
			sparseEnds += max(0, sparse[i]-count+taken)
		}
		if toMembers+float64((denseEnds+1)/2)*per[inDense]+float64((sparseEnds+1)/2)*per[inSparse] >= allowance {
			return taken - 1
		}
	}
	return count
}

// insertSorted is quicker than sorting afterwards, on the few items that it gets.
func insertSorted[T int | float64](sorted []T, x T) []T {
	sorted = append(sorted, x)
	i := len(sorted) - 1
	for ; i > 0 && sorted[i-1] > x; i-- {
		sorted[i] = sorted[i-1]
	}
	sorted[i] = x
	return sorted
}

// fitsLimits reports whether enough candidates of enough maxGain can be chosen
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
		tightest, maxCut, itsRoom := -1, 0, 1
		for i, l := range b.limits {
			if cut := l.nodes.Common(b.rest) - l.room; cut > 0 && cut*itsRoom >= maxCut*l.room {
				tightest = i
				maxCut = cut
				itsRoom = l.room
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
		surplus += b.counts[v].maxGain
		left--
		if left == 0 {
			return surplus >= 0
		}
	}
	return false
}
