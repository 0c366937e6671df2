package present

import (
	"cmp"
	"math"
	"slices"

	"chiaro/internal/words"
	"chiaro/miners"
)

// maxTraitColumns bounds the attributes in a table of members.
const maxTraitColumns = 8

// Community is the family of groups of nodes that are alike in some attributes.
type Community struct{ View }

// AsSet is the community without its attributes.
func (c Community) AsSet() Set { return Set{View: c.View} }

// Searched is the community with the edges of the graph that it was found in, as A.
func (c Community) Searched() *miners.Pattern {
	inside := &miners.Pattern{Members: c.Members}
	graph := c.From.Values.Get("graph")
	for _, e := range c.Edges {
		switch {
		case graph == "b" && c.Paired():
			e.A = e.B
		case graph != "a":
			e.A += e.B
		}
		e.B = 0
		if e.A > 0 {
			inside.Edges = append(inside.Edges, e)
		}
	}
	return inside
}

// ByLikeness lists a community's seeds, then the members that are most typical of it.
func ByLikeness(c *miners.Pattern) []*miners.Member {
	members := make([]*miners.Member, len(c.Members))
	likeness := map[*miners.Member]float64{}
	for i := range members {
		m := &c.Members[i]
		members[i] = m
		for k, trait := range m.Traits {
			likeness[m] += c.Subspace[k].Weight * trait.Likeness
		}
		if m.Seed {
			likeness[m] = math.Inf(1)
		}
	}
	slices.SortStableFunc(members, func(a, b *miners.Member) int { return cmp.Compare(likeness[b], likeness[a]) })
	return members
}

// AttributeWeight spells an attribute's share of a subspace.
func AttributeWeight(share float64) string {
	const leastRounded = 0.005
	if share > 0 && share < leastRounded {
		return "<1%"
	}
	return words.Percent(share)
}

// Tables are the attributes and the members, for a report.
func (c Community) Tables() []Table {
	return append([]Table{c.subspaceTable(), c.traitTable()}, c.historyTables()...)
}

func (c Community) subspaceTable() Table {
	t := NewTable(SomeOf("Attributes of the subspace", "heaviest", maxShortRows, len(c.Subspace)),
		"Attribute", "Weight #")
	for _, share := range c.Subspace[:min(len(c.Subspace), maxShortRows)] {
		t.Add(share.Attribute, AttributeWeight(share.Weight))
	}
	return t
}

func (c Community) traitTable() Table {
	t := NewTable(SomeOf("Members", "first", MaxRows, len(c.Members)), "Node", "Role")
	shown := min(len(c.Members[0].Traits), maxTraitColumns)
	if shown < len(c.Subspace) {
		t.Caption += ", with the heaviest " + words.Plural(shown, "attribute")
	}
	for _, share := range c.Subspace[:shown] {
		t.addColumn(share.Attribute, false)
	}
	for _, m := range ByLikeness(c.Pattern)[:min(len(c.Members), MaxRows)] {
		row := []string{nameWithID(m), roleOrSeed(m)}
		for _, trait := range m.Traits[:shown] {
			row = append(row, trait.Text)
		}
		t.Add(row...)
	}
	return t
}
