package graph

import (
	"math/bits"

	"chiaro/internal/memory"
)

// Within lists, in rising order, the nodes at most radius hops from a seed in
// A, joined with those at most radius hops away in B. These are two searches:
// no path mixes edges of A and B. Without seeds, or with a negative radius, it
// lists every node.
func (d *Dataset) Within(seeds []int32, radius int) []int32 {
	n := d.A.Graph.Len()
	if len(seeds) == 0 || radius < 0 {
		all := memory.Make[int32](n)
		for u := range all {
			all[u] = int32(u)
		}
		return all
	}
	reached := d.A.Graph.reach(seeds, radius)
	if d.Paired() {
		for i, word := range d.B.Graph.reach(seeds, radius) {
			reached[i] |= word
		}
	}
	count := 0
	for _, word := range reached {
		count += bits.OnesCount64(word)
	}
	nodes := memory.Room[int32](count)
	for i, word := range reached {
		for ; word != 0; word &= word - 1 {
			nodes = append(nodes, int32(i<<6+bits.TrailingZeros64(word)))
		}
	}
	return nodes
}

// reach has a bit set for each node at most radius hops from a seed.
func (g *Graph) reach(seeds []int32, radius int) []uint64 {
	reached := memory.Make[uint64]((g.Len() + 63) / 64)
	for _, u := range seeds {
		reached[u>>6] |= 1 << (u & 63)
	}
	for ring := seeds; radius > 0 && len(ring) > 0; radius-- {
		var next []int32
		for _, u := range ring {
			targets, _ := g.Neighbors(u)
			for _, v := range targets {
				if radius > 1 && reached[v>>6]&(1<<(v&63)) == 0 {
					next = append(next, v)
				}
				reached[v>>6] |= 1 << (v & 63)
			}
		}
		ring = next
	}
	return reached
}
