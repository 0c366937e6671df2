package quasiclique

import (
	"slices"

	"chiaro/miners/internal/bitset"
)

// region is a small part of both graphs as bit matrices, numbered in the order
// of its nodes. A worker reuses one for all its searches.
type region struct {
	*problem
	side  int
	nodes []int32
	local []int32 // for each node of the graphs, 1 + its number here, or 0

	dense, sparse bitset.Matrix

	// Rivals are listed patterns to which a new one must not be redundant.
	rivals     []*Pattern
	rivalNodes bitset.Matrix
	rivalsOf   [][]int32

	links   []int32 // scratch, for each node of the graphs
	touched []int32
}

func newRegion(p *problem) *region {
	return &region{problem: p, local: make([]int32, p.nodeCount()), links: make([]int32, p.nodeCount())}
}

// number makes nodes, which it sorts and copies, the region's nodes.
func (r *region) number(nodes []int32) {
	for _, u := range r.nodes {
		r.local[u] = 0
	}
	r.nodes = append(r.nodes[:0], nodes...)
	slices.Sort(r.nodes)
	for i, u := range r.nodes {
		r.local[u] = int32(i + 1)
	}
}

func (r *region) numberOf(u int32) int { return int(r.local[u]) - 1 }

// load fills the matrices for nodes, without rivals.
func (r *region) load(side int, nodes []int32) {
	r.side = side
	r.number(nodes)
	r.fill(&r.dense, r.layers[side])
	r.fill(&r.sparse, r.layers[1-side])
	r.rivals = r.rivals[:0]
	r.rivalsOf = resized(r.rivalsOf, len(nodes))
	for v := range r.rivalsOf {
		r.rivalsOf[v] = r.rivalsOf[v][:0]
	}
}

func (r *region) fill(m *bitset.Matrix, l *layer) {
	m.Reset(len(r.nodes), len(r.nodes))
	for i, u := range r.nodes {
		row := m.Row(i)
		for _, v := range l.laterNeighbors(u) {
			if j := r.numberOf(v); j >= 0 {
				row.Add(j)
				m.Row(j).Add(i)
			}
		}
	}
}

// loadRivals takes the patterns of list that reach into the region and pass keep.
func (r *region) loadRivals(list *shortlist, keep func(*entry) bool) {
	r.rivals = list.rivals(r.rivals[:0], r.nodes, keep)
	r.rivalNodes.Reset(len(r.rivals), len(r.nodes))
	for i, rival := range r.rivals {
		for _, u := range rival.Nodes {
			if v := r.numberOf(u); v >= 0 {
				r.rivalNodes.Row(i).Add(v)
				r.rivalsOf[v] = append(r.rivalsOf[v], int32(i))
			}
		}
	}
}

// link counts one more link to u, until forgetLinks.
func (r *region) link(u int32) {
	r.links[u]++
	if r.links[u] == 1 {
		r.touched = append(r.touched, u)
	}
}

func (r *region) forgetLinks() {
	for _, u := range r.touched {
		r.links[u] = 0
	}
	r.touched = r.touched[:0]
}

// resized has length n. Its items keep whatever they held.
func resized[T any](items []T, n int) []T {
	if n > cap(items) {
		items = append(items[:cap(items)], make([]T, n-cap(items))...)
	}
	return items[:n]
}
