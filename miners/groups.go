package miners

import (
	"context"
	"sync"

	"chiaro/miners/graph"
	"chiaro/miners/internal/overview"
)

// byParam is for the miners of sets of nodes. It changes how they are shown, not what is found.
var byParam = Param{
	Name: "by", Kind: AttributeName, Unset: "none", Applies: whenAttributes, Use: NoSweep, Advanced: true,
	Help: "Node attribute whose values colour and order the nodes in the pictures.",
}

func whenAttributes(data *graph.Dataset, _ Values) bool { return len(data.Attributes) > 0 }

// grouping is the nodes by the values of an attribute, ranked as the overview ranks them, so that
// a value has one colour everywhere.
type grouping struct {
	attribute *graph.Attribute
	ranks     []int32 // for each node; -1 without an edge
}

// groupingMemo keeps the last grouping of a session.
type groupingMemo struct {
	sync.Mutex
	last *grouping
}

// findGrouping lets members name their groups, if the parameter by is set.
func (j *job) findGrouping(ctx context.Context) error {
	attribute, err := j.groupingAttribute()
	if attribute == nil || j.miner.Family == Overviews {
		return err
	}
	memo := &j.session.groupings
	memo.Lock()
	defer memo.Unlock()
	if memo.last == nil || memo.last.attribute.Name != attribute.Name {
		census, err := overview.Count(ctx, j.session.data)
		if err != nil {
			return err
		}
		groups, err := census.ByValue(ctx, attribute)
		if err != nil {
			return err
		}
		memo.last = &grouping{attribute, groups.Of}
	}
	j.grouping = memo.last
	return nil
}

// steadyKeys is how many of the heaviest groups have the same key in every pattern.
const steadyKeys = 10

// label gives members, which stand for nodes, their groups.
func (g *grouping) label(members []Member, nodes []int32) {
	keys := map[string]int{}
	var taken [steadyKeys]bool
	for i, u := range nodes {
		members[i].Group.Name = groupName(g.attribute, u)
		if rank := int(g.ranks[u]); rank >= 0 && rank < steadyKeys {
			keys[members[i].Group.Name] = rank
			taken[rank] = true
		}
	}
	free := 0
	for i := range members {
		group := &members[i].Group
		if _, known := keys[group.Name]; !known {
			for free < steadyKeys && taken[free] {
				free++
			}
			keys[group.Name] = free
			free++
		}
		group.Key = keys[group.Name]
	}
}
