// Package unionfind keeps disjoint sets of nodes.
package unionfind

import "chiaro/internal/memory"

// Forest has the parent of each node. A root is its own parent.
type Forest []int32

// New makes n sets of one node.
func New(n int) Forest {
	f := Forest(memory.Make[int32](n))
	for u := range f {
		f[u] = int32(u)
	}
	return f
}

// Root is the node that stands for the set of u.
func (f Forest) Root(u int32) int32 {
	for f[u] != u {
		f[u] = f[f[u]]
		u = f[u]
	}
	return u
}

// Join unites the sets of u and v under the lower root, and reports whether they were apart.
func (f Forest) Join(u, v int32) bool {
	u, v = f.Root(u), f.Root(v)
	f[max(u, v)] = min(u, v)
	return u != v
}
