package community

import (
	"cmp"
	"math"
	"slices"

	"chiaro/miners/graph"
)

// Profile is the typical value of one attribute in a group of nodes.
type Profile struct {
	// Typical is a node of the group with the median number or the commonest
	// level, or one that has the binary attribute. It is −1 if there is none.
	Typical int32
	// Share is the mean Likeness of the group: for all but numbers, the share
	// that has the typical value.
	Share float64
	// Chance is what Share would be among all nodes, roughly so for numbers.
	Chance float64

	column *column
}

// Profile describes a group on the attribute with this index.
func (t *Table) Profile(attribute int, group []int32) Profile {
	c := &t.columns[attribute]
	p := Profile{Typical: c.typical(group), column: c}
	if p.Typical < 0 {
		return p
	}
	for _, u := range group {
		p.Share += p.Likeness(u)
	}
	p.Share /= float64(len(group))
	switch c.Kind {
	case graph.Numeric:
		p.Chance = 1 - c.chance
	case graph.Categorical:
		p.Chance = float64(c.counts[c.Codes[p.Typical]]) / float64(t.nodes)
	case graph.Binary:
		p.Chance = float64(len(c.Holders)) / float64(t.nodes)
	}
	return p
}

// Likeness is how well the value of u agrees with the typical one, from 0 to 1.
// A missing value gives 0.
func (p Profile) Likeness(u int32) float64 {
	switch c := p.column; {
	case p.Typical < 0, c.Kind == graph.Numeric && math.IsNaN(c.scaled[u]):
		return 0
	case c.Kind != graph.Binary:
		return 1 - c.unlikeness(u, p.Typical)
	case contains(c.Holders, u):
		return 1
	}
	return 0
}

func (c *column) typical(group []int32) int32 {
	place := -1
	switch c.Kind {
	case graph.Numeric:
		known := slices.DeleteFunc(slices.Clone(group), func(u int32) bool { return math.IsNaN(c.scaled[u]) })
		slices.SortFunc(known, func(u, v int32) int {
			return cmp.Or(cmp.Compare(c.scaled[u], c.scaled[v]), cmp.Compare(u, v))
		})
		if len(known) > 0 {
			return known[len(known)/2]
		}
	case graph.Categorical:
		if levels := c.levelsOf(group); len(levels) > 0 {
			mode := slices.MaxFunc(levels, func(a, b tally) int { return a.count - b.count })
			place = slices.IndexFunc(group, func(u int32) bool { return c.Codes[u] == mode.item })
		}
	case graph.Binary:
		place = slices.IndexFunc(group, func(u int32) bool { return contains(c.Holders, u) })
	}
	if place < 0 {
		return -1
	}
	return group[place]
}
