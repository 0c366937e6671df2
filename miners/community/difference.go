package community

import (
	"math"
	"slices"

	"chiaro/miners/graph"
)

// Two measures of difference are in use, both from 0 to 1. The paper's is the
// square of the gap. Unlikeness is the gap in units of the column's reach, cut
// off at 1, so that an outlier counts once and no more. They are the same on
// categorical and binary columns.

// squaredGap is the paper's difference of two nodes on a dense column.
func (c *column) squaredGap(u, v int32) float64 {
	if c.Kind == graph.Categorical {
		return c.mismatch(u, v)
	}
	gap := c.scaled[u] - c.scaled[v]
	if math.IsNaN(gap) {
		gap = c.meanGap
	}
	return gap * gap
}

// unlikeness is the robust difference of two nodes on a dense column.
func (c *column) unlikeness(u, v int32) float64 {
	if c.Kind == graph.Categorical {
		return c.mismatch(u, v)
	}
	switch gap := math.Abs(c.scaled[u] - c.scaled[v]); {
	case gap >= c.reach:
		return 1
	case math.IsNaN(gap):
		return c.chance
	default:
		return gap / c.reach
	}
}

func (c *column) mismatch(u, v int32) float64 {
	if c.Codes[u] == c.Codes[v] && c.Codes[u] >= 0 {
		return 0
	}
	return 1
}

// meanUnlikeness is the mean over the pairs of group on a dense column. A lone
// node is paired with itself.
func (c *column) meanUnlikeness(group []int32) float64 {
	if len(group) == 1 {
		return c.unlikeness(group[0], group[0])
	}
	pairs := pairsOf(len(group))
	if c.Kind == graph.Categorical {
		agreeing := 0.0
		for _, level := range c.levelsOf(group) {
			agreeing += pairsOf(level.count)
		}
		return 1 - agreeing/pairs
	}
	known := make([]float64, 0, len(group))
	for _, u := range group {
		if x := c.scaled[u]; !math.IsNaN(x) {
			known = append(known, x)
		}
	}
	slices.Sort(known)
	return (cappedGaps(known, c.reach) + (pairs-pairsOf(len(known)))*c.chance) / pairs
}

// meanSquaredGaps are the paper's h(P_S) and h(P_R) on a dense column: the
// means over the pairs inside group and over all pairs of the other nodes.
func (c *column) meanSquaredGaps(group []int32, nodes int) (inside, outside float64) {
	others := nodes - len(group)
	if c.Kind == graph.Categorical {
		if others < 2 {
			return c.meanUnlikeness(group), c.chance
		}
		agreeing := c.agreeing
		for _, level := range c.levelsOf(group) {
			agreeing += pairsOf(c.counts[level.item]-level.count) - pairsOf(c.counts[level.item])
		}
		return c.meanUnlikeness(group), 1 - agreeing/pairsOf(others)
	}
	var in moments
	for _, u := range group {
		if x := c.scaled[u]; !math.IsNaN(x) {
			in.add(x)
		}
	}
	mean := func(m moments, size int) float64 {
		missing := pairsOf(size) - pairsOf(int(m.count))
		return (max(0, m.count*m.squares-m.sum*m.sum) + missing*c.meanGap*c.meanGap) / pairsOf(size)
	}
	inside = c.squaredGap(group[0], group[0])
	if len(group) > 1 {
		inside = mean(in, len(group))
	}
	if others < 2 {
		return inside, mean(c.moments, nodes)
	}
	all := c.moments
	return inside, mean(moments{all.count - in.count, all.sum - in.sum, all.squares - in.squares}, others)
}

// binaryGap is the mean difference over the pairs of size nodes, of which
// holders have the attribute.
func binaryGap(holders, size int) float64 {
	if size == 1 {
		return float64(1 - holders)
	}
	return 1 - pairsOf(holders)/pairsOf(size)
}

// variance is that of meanUnlikeness over random groups of size of the nodes:
// Hoeffding's formula for a U-statistic, corrected for the finite population.
func (c *column) variance(size, nodes int) float64 {
	size = max(size, 2)
	left := max(0, 1-float64(size)/float64(nodes))
	return left * (2*float64(size-2)*c.nodeVariance + c.pairVariance) / pairsOf(size)
}

// tally is how often an item occurs.
type tally struct {
	item  int32
	count int
}

// tallies counts items, which it sorts.
func tallies(items []int32) []tally {
	slices.Sort(items)
	var counted []tally
	for i, item := range items {
		if i == 0 || item != items[i-1] {
			counted = append(counted, tally{item: item})
		}
		counted[len(counted)-1].count++
	}
	return counted
}

func (c *column) levelsOf(group []int32) []tally {
	codes := make([]int32, 0, len(group))
	for _, u := range group {
		if c.Codes[u] >= 0 {
			codes = append(codes, c.Codes[u])
		}
	}
	return tallies(codes)
}

// heldBy counts the items in the lists of group, all of which are below limit.
func (l *lists) heldBy(group []int32, limit int) []tally {
	counts := make([]int32, limit)
	var seen []int32
	for _, u := range group {
		for _, item := range l.of(u) {
			counts[item]++
			if counts[item] == 1 {
				seen = append(seen, item)
			}
		}
	}
	slices.Sort(seen)
	counted := make([]tally, len(seen))
	for i, item := range seen {
		counted[i] = tally{item, int(counts[item])}
	}
	return counted
}
