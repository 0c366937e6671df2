package quasiclique

import (
	"math"
	"slices"

	"chiaro/miners/internal/bitset"
)

// pick chooses the candidate to branch on, so that both branches fail soon.
// Where many dense edges are in the other graph too, it is the gap that fails,
// and soonest without the candidate of most gain. Elsewhere it is the degrees:
// with a poor candidate, and without a neighbour of the tightest member.
func (b *brancher) pick(candidates bitset.Set) int {
	only, all := 0, 0
	for _, v := range b.open {
		only += b.counts[v].onlyOut
		all += b.counts[v].denseOut
	}
	const exclusiveShare = 0.6 // of the dense edges; below it, the gap is what fails
	byGain := float64(only) < exclusiveShare*float64(all)
	among := candidates
	if u, surplus := b.tightestMember(candidates); u >= 0 && (!byGain || surplus < 2) {
		among = b.dense.Row(u)
	}
	best, highest := -1, math.MinInt
	for _, v := range b.open {
		c := &b.counts[v]
		const tieBreak = 64 // onlyOut counts for much less than maxGain
		merit := -tieBreak*c.maxGain - c.onlyOut
		if byGain {
			merit = c.denseIn - c.sparseIn + c.onlyOut
		}
		if merit > highest && among.Has(v) {
			best, highest = v, merit
		}
	}
	return best
}

// tightestMember is the member that lacks neighbours and has the smallest surplus of
// them among the candidates, or −1.
func (b *brancher) tightestMember(candidates bitset.Set) (member, surplus int) {
	member, surplus = -1, math.MaxInt
	for u := range b.members.All() {
		c := &b.counts[u]
		if its := c.denseIn + c.denseOut - b.need; c.denseIn < b.need && its < surplus &&
			b.dense.Row(u).Common(candidates) > 0 {
			member, surplus = u, its
		}
	}
	return member, surplus
}

// dropTwins removes the candidates above v that nothing tells from v: a
// pattern that takes one of them instead of v ties, and ranks later.
func (b *brancher) dropTwins(v int, candidates bitset.Set) {
	b.live.Either(b.members, candidates)
	for _, u := range b.open {
		if u > v && b.counts[u] == b.counts[v] && b.alike(u, v) && slices.Equal(b.rivalsOf[u], b.rivalsOf[v]) {
			candidates.Remove(u)
		}
	}
}

func (b *brancher) alike(u, v int) bool {
	b.live.Remove(u)
	defer b.live.Add(u)
	denseU := b.dense.Row(u)
	denseV := b.dense.Row(v)
	sparseU := b.sparse.Row(u)
	sparseV := b.sparse.Row(v)
	for i, word := range b.live {
		if word&(denseU[i]^denseV[i]|(sparseU[i]^sparseV[i])) != 0 {
			return false
		}
	}
	return true
}
