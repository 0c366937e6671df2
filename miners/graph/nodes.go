package graph

import (
	"slices"
	"strings"
)

// Nodes is the node table that the graphs of a dataset share. Nodes are
// numbered in the byte order of their ids, so that no result depends on the
// order of a file's rows.
type Nodes struct {
	ids   []string
	names []string
}

// NewNodes makes a table from distinct ids in any order. names is nil, or has
// a display name (or "") for each id. number[i] is the node that ids[i] became.
func NewNodes(ids, names []string) (nodes *Nodes, number []int32) {
	order := make([]int32, len(ids))
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortFunc(order, func(i, j int32) int { return strings.Compare(ids[i], ids[j]) })
	nodes, number = &Nodes{ids: make([]string, len(ids))}, make([]int32, len(ids))
	if names != nil {
		nodes.names = make([]string, len(ids))
	}
	for u, i := range order {
		number[i], nodes.ids[u] = int32(u), ids[i]
		if names != nil {
			nodes.names[u] = names[i]
		}
	}
	return nodes, number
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
