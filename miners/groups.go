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
	ranks     []int32 // for each node
	count     int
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
		memo.last = &grouping{attribute, groups.Of, len(groups.Members)}
	}
	j.grouping = memo.last
	return nil
}

// of is a node's group. A node without an edge is in none that the overview has, and ranks last.
func (g *grouping) of(u int32) Membership {
	rank := int(g.ranks[u])
	if rank < 0 {
		rank = g.count
	}
	return Membership{Name: groupName(g.attribute, u), Rank: rank}
}
