package graph

import (
	"hash/maphash"
	"math/bits"
	"slices"

	"chiaro/internal/memory"
)

// SharesName reports whether another node has the same Name as u.
func (n *Nodes) SharesName(u int32) bool {
	if n.names == nil {
		return false
	}
	n.findShared.Do(n.listShared)
	_, found := slices.BinarySearch(n.shared, u)
	return found
}

// listShared runs whenever named nodes are loaded, so it uses one flat table in place of a map of texts.
func (n *Nodes) listShared() {
	seed := maphash.MakeSeed()
	// A slot has the upper half of a name's hash, then its first node plus 1.
	slots := memory.Make[uint64](2 << bits.Len(uint(n.Len())))
	mask := uint64(len(slots) - 1)
	for u := range int32(n.Len()) {
		hash := maphash.String(seed, n.Name(u))
		for at := hash & mask; ; at = (at + 1) & mask {
			if slots[at] == 0 {
				slots[at] = hash>>32<<32 | uint64(u+1)
				break
			}
			if first := int32(slots[at]) - 1; slots[at]>>32 == hash>>32 && n.Name(first) == n.Name(u) {
				n.shared = append(n.shared, first, u)
				break
			}
		}
	}
	slices.Sort(n.shared)
}

// Label is what to show for u: its Name, followed by its id if it SharesName.
func (n *Nodes) Label(u int32) string {
	if n.Name(u) == n.ID(u) || !n.SharesName(u) {
		return n.Name(u)
	}
	return n.Name(u) + " (" + n.ID(u) + ")"
}
