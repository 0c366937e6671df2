package densest

import (
	"cmp"
	"slices"

	"chiaro/internal/memory"
)

// settle finishes in one pass what diffusion only approaches. Nodes joined by
// edges that both ends still carry belong on one level; it moves their
// differences from that level along a spanning tree. It spoils the loads, which
// top adds up anew.
func (s *sharing) settle(pace *pacer) {
	f := s.forest(pace)
	surplus := s.surpluses(f.parent)
	leaves := memory.Room[int32](len(surplus))
	for u, branches := range f.branches {
		if branches == 1 {
			leaves = append(leaves, int32(u))
		}
	}
	for i := 0; i < len(leaves) && !pace.cancelled(8); i++ {
		u := leaves[i]
		if f.branches[u] == 0 { // the last of its tree
			continue
		}
		e := &s.edges[f.edges[u]]
		gain, next := surplus[u], e.u
		if u == e.u {
			gain, next = -surplus[u], e.v
		}
		// Unless the edge is full, the gain is passed on unrounded, or roundings would pile up at the root.
		share := within(e.share+gain, e.weight)
		if share != e.share+gain {
			gain = share - e.share
		}
		e.share = share
		surplus[e.u] += gain
		surplus[e.v] -= gain
		f.branches[next]--
		f.edges[next] ^= f.edges[u]
		if f.branches[next] == 1 {
			leaves = append(leaves, next)
		}
	}
}

// surpluses turns the loads into their excess over the level of their tree. The
// second pass removes the rounding of the first, which would pile up at the root.
func (s *sharing) surpluses(tree []int32) []float64 {
	load := memory.Make[float64](len(tree))
	penalty := memory.Make[float64](len(tree))
	for u, root := range tree {
		penalty[root] += s.penalty[u]
	}
	for range 2 {
		clear(load)
		for u, root := range tree {
			load[root] += s.load[u]
		}
		for u, root := range tree {
			s.load[u] -= load[root] / penalty[root] * s.penalty[u]
		}
	}
	return s.load
}

// forest is a set of trees, which can be taken apart leaf by leaf.
type forest struct {
	parent   []int32 // of a union-find structure; in the end, the root
	branches []int32 // a node's number of tree edges
	edges    []int32 // the exclusive or of their indexes
}

// forest prefers the edges that have the most room to shift either way.
func (s *sharing) forest(pace *pacer) *forest {
	n := len(s.load)
	f := &forest{memory.Make[int32](n), memory.Make[int32](n), memory.Make[int32](n)}
	for u := range f.parent {
		f.parent[u] = int32(u)
	}
	roomy := s.meanWeight / 4
	for i := range s.edges {
		if pace.cancelled(2) {
			return f
		}
		if e := &s.edges[i]; f.parent[e.u] != f.parent[e.v] && e.room() > roomy {
			f.join(e, i)
		}
	}
	f.flatten()
	// Few edges are left between the trees, and there the room decides whether settling succeeds.
	var between []int
	for i := range s.edges {
		if e := &s.edges[i]; f.parent[e.u] != f.parent[e.v] && e.room() > 0 {
			between = append(between, i)
		}
	}
	slices.SortFunc(between, func(i, j int) int { return cmp.Compare(s.edges[j].room(), s.edges[i].room()) })
	for _, i := range between {
		f.join(&s.edges[i], i)
	}
	f.flatten()
	return f
}

// room is how far the share of e can shift either way.
func (e *edge) room() float64 {
	if rest := e.weight - e.share; rest < e.share {
		return rest
	}
	return e.share
}

// join makes e, which has this index, a branch, unless its ends are in one tree already.
func (f *forest) join(e *edge, index int) {
	a, b := f.root(e.u), f.root(e.v)
	if a == b {
		return
	}
	f.parent[max(a, b)] = min(a, b)
	for _, end := range [2]int32{e.u, e.v} {
		f.branches[end]++
		f.edges[end] ^= int32(index)
	}
}

// flatten points every node at its root. A parent has a lower number, so one pass does.
func (f *forest) flatten() {
	for u, parent := range f.parent {
		f.parent[u] = f.parent[parent]
	}
}

func (f *forest) root(u int32) int32 {
	for f.parent[u] != u {
		f.parent[u] = f.parent[f.parent[u]]
		u = f.parent[u]
	}
	return u
}
