package quasiclique

import (
	"math/bits"

	"chiaro/miners/internal/bitset"
)

// Indexes into a pair of edge counts.
const (
	inDense  = 0
	inSparse = 1
)

// group is a set of a region's nodes, with the counts that follow it as nodes
// come and go.
type group struct {
	*region
	members bitset.Set
	size    int
	edges   [2]int
	overlap []overlap // with each rival
}

type overlap struct {
	nodes int
	edges [2]int
}

func (g *group) reset() {
	g.members = g.members.Emptied(len(g.nodes))
	g.size = 0
	g.edges = [2]int{}
	g.overlap = resized(g.overlap, len(g.rivals))
	clear(g.overlap)
}

func (g *group) gap() int { return g.edges[inDense] - g.edges[inSparse] }

func (g *group) add(v int) {
	g.count(v, 1)
	g.members.Add(v)
}

func (g *group) remove(v int) {
	g.members.Remove(v)
	g.count(v, -1)
}

func (g *group) count(v, sign int) {
	g.size += sign
	dense, sparse := g.degrees(v, g.members)
	g.edges[inDense] += sign * dense
	g.edges[inSparse] += sign * sparse
	for _, i := range g.rivalsOf[v] {
		o := &g.overlap[i]
		if o.nodes > 0 {
			dense, sparse := g.degrees(v, g.rivalNodes.Row(int(i)))
			o.edges[inDense] += sign * dense
			o.edges[inSparse] += sign * sparse
		}
		o.nodes += sign
	}
}

// degrees counts the neighbours of v among the members that are also in among.
func (g *group) degrees(v int, among bitset.Set) (dense, sparse int) {
	denseRow, sparseRow := g.dense.Row(v), g.sparse.Row(v)
	for i, word := range g.members {
		word &= among[i]
		dense += bits.OnesCount64(word & denseRow[i])
		sparse += bits.OnesCount64(word & sparseRow[i])
	}
	return dense, sparse
}

// clashes reports whether the group is a rival, is redundant to one, or ties
// with one that is redundant to it.
func (g *group) clashes() bool {
	place := rank{gap: g.gap(), size: g.size}
	for i, o := range g.overlap {
		if o.nodes < 2 {
			continue
		}
		rival := g.rivals[i]
		if g.covers(o.edges, g.edges) || o.nodes == g.size && o.nodes == len(rival.Nodes) ||
			place.compareScore(rival.rank()) == 0 && g.covers(o.edges, rival.edges(g.side)) {
			return true
		}
	}
	return false
}

func (g *group) pattern() *Pattern {
	p := &Pattern{Nodes: make([]int32, 0, g.size), EdgesA: g.edges[g.side], EdgesB: g.edges[1-g.side]}
	for v := range g.members.All() {
		p.Nodes = append(p.Nodes, g.nodes[v])
	}
	return p
}
