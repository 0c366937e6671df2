package seriate

import (
	"cmp"
	"slices"

	"chiaro/miners"
)

// Gather brings together the members of each group, if they have groups. Groups, and the members
// within one, stay in the order in which they first come.
func Gather(p *miners.Pattern, order []int32) {
	if len(order) == 0 || p.Members[order[0]].Group.Name == "" {
		return
	}
	first := map[int]int{}
	places := make([]int, len(p.Members))
	for at, u := range order {
		key := p.Members[u].Group.Key
		if _, met := first[key]; !met {
			first[key] = at
		}
		places[u] = first[key]
	}
	slices.SortStableFunc(order, func(u, v int32) int { return cmp.Compare(places[u], places[v]) })
}
