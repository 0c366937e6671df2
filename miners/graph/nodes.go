package graph

import (
	"encoding/binary"
	"slices"
	"strings"
	"sync"

	"chiaro/internal/memory"
)

// Nodes is the node table that the graphs of a dataset share. Nodes are
// numbered in the byte order of their ids, so that no result depends on the
// order of a file's rows.
type Nodes struct {
	ids   []string
	names []string

	findShared sync.Once
	shared     []int32 // the nodes that share their name, in rising order
}

// NewNodes makes a table from distinct ids in any order. names is nil, or has
// a display name (or "") for each id. number[i] is the node that ids[i] became.
// The table may keep ids and names, so leave them as they are.
func NewNodes(ids, names []string) (nodes *Nodes, number []int32) {
	order := memory.Make[int32](len(ids))
	for i := range order {
		order[i] = int32(i)
	}
	if slices.IsSorted(ids) {
		return &Nodes{ids: ids, names: names}, order
	}
	sortByText(ids, order, 0, memory.Make[uint64](len(ids)))
	nodes = &Nodes{ids: memory.Make[string](len(ids))}
	number = memory.Make[int32](len(ids))
	if names != nil {
		nodes.names = memory.Make[string](len(ids))
	}
	for u, i := range order {
		number[i], nodes.ids[u] = int32(u), ids[i]
		if names != nil {
			nodes.names[u] = names[i]
		}
	}
	return nodes, number
}

// sortByText sorts indexes of texts that agree in their first bytes. It goes by
// four bytes at a time, which is several times faster than comparing strings.
func sortByText(texts []string, order []int32, agreed int, keys []uint64) {
	const few, deepest = 64, 256
	if len(order) < few || agreed > deepest {
		slices.SortFunc(order, func(i, j int32) int { return strings.Compare(texts[i], texts[j]) })
		return
	}
	for i, index := range order {
		var next [4]byte
		copy(next[:], texts[index][min(agreed, len(texts[index])):])
		keys[i] = uint64(binary.BigEndian.Uint32(next[:]))<<32 | uint64(index)
	}
	sortUpperHalves(keys[:len(order)])
	for from, to := 0, 0; from < len(order); from = to {
		for ; to < len(order) && keys[to]>>32 == keys[from]>>32; to++ {
			order[to] = int32(keys[to])
		}
		if to-from > 1 {
			sortByText(texts, order[from:to], agreed+4, keys[from:to])
		}
	}
}

// sortUpperHalves is a radix sort by the upper 32 bits.
func sortUpperHalves(keys []uint64) {
	from, to := keys, memory.Make[uint64](len(keys))
	for shift := 32; shift < 64; shift += 8 {
		var next [257]int32
		for _, key := range from {
			next[key>>shift&0xff+1]++
		}
		for digit := range 256 {
			next[digit+1] += next[digit]
		}
		for _, key := range from {
			to[next[key>>shift&0xff]] = key
			next[key>>shift&0xff]++
		}
		from, to = to, from
	}
}

// Len is the number of nodes.
func (n *Nodes) Len() int { return len(n.ids) }

// ID is the text that identifies u in the input.
func (n *Nodes) ID(u int32) string { return n.ids[u] }

// Name is the display name of u, or its id if it has none.
func (n *Nodes) Name(u int32) string {
	if n.names != nil && n.names[u] != "" {
		return n.names[u]
	}
	return n.ids[u]
}

// Lookup finds the node with exactly this id.
func (n *Nodes) Lookup(id string) (int32, bool) {
	u, found := slices.BinarySearch(n.ids, id)
	return int32(u), found
}
