package graph

import (
	"slices"

	"chiaro/internal/memory"
)

// SharesName reports whether another node has the same Name as u.
func (n *Nodes) SharesName(u int32) bool {
	if n.names == nil {
		return false
	}
	n.findShared.Do(func() {
		first := memory.Map[string, int32](len(n.names))
		for v := range int32(n.Len()) {
			other, taken := first[n.Name(v)]
			if taken {
				n.shared = append(n.shared, other, v)
			} else {
				first[n.Name(v)] = v
			}
		}
		slices.Sort(n.shared)
	})
	_, found := slices.BinarySearch(n.shared, u)
	return found
}

// Label is what to show for u: its Name, followed by its id if it SharesName.
func (n *Nodes) Label(u int32) string {
	if n.Name(u) == n.ID(u) || !n.SharesName(u) {
		return n.Name(u)
	}
	return n.Name(u) + " (" + n.ID(u) + ")"
}
