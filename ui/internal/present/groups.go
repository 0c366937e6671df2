package present

import (
	"cmp"
	"slices"

	"chiaro/miners"
)

// Grouped reports whether a pattern's members have groups, as they do with --by.
func Grouped(members []miners.Member) bool { return len(members) > 0 && members[0].Group.Name != "" }

// GroupLegend lists the groups that members have, the one with the most of them first.
func GroupLegend(members []miners.Member) []miners.Membership {
	if !Grouped(members) {
		return nil
	}
	counts := map[miners.Membership]int{}
	var groups []miners.Membership
	for i := range members {
		group := members[i].Group
		if counts[group] == 0 {
			groups = append(groups, group)
		}
		counts[group]++
	}
	slices.SortFunc(groups, func(x, y miners.Membership) int {
		return cmp.Or(cmp.Compare(counts[y], counts[x]), cmp.Compare(x.Key, y.Key))
	})
	return groups
}
