package loaders

import (
	"maps"
	"math"
	"slices"

	"chiaro/miners/graph"
)

// Rows that go one way only prove nothing: that is how undirected edges are written too. This file
// looks for an asymmetry that neither chance nor a list's own order explains.

const (
	// minImbalance is the share of the weight that the other direction must fail to match.
	minImbalance = 0.2
	// minTwoWay is the share of the pairs that must be listed both ways.
	minTwoWay = 0.02
	// minReversed is the share of the repeated pairs above which one side is the other turned round.
	minReversed = 0.9
	// sampledRows is about how many rows are looked at.
	sampledRows = 1 << 12
)

// flow is the rows of one pair, by side and by the order of their ends.
type flow struct{ weight, rows [2][2]float64 }

// symmetry sums up the flows of some pairs.
type symmetry struct {
	weight, unmatched float64
	pairs             float64
	twoWay, within    float64 // pairs that are listed both ways, and those that are so within one side
	repeated, spread  float64 // pairs with several rows, and their χ² against an even split
}

// sampleFlows takes all rows of some pairs, which are chosen by a hash.
func sampleFlows(sides [2]graph.Rows) map[uint64]*flow {
	limit := math.MaxUint64 / uint64(1+(sides[0].Len()+sides[1].Len())/sampledRows)
	flows := map[uint64]*flow{}
	for side, rows := range sides {
		targets := rows.Target[:len(rows.Source)]
		for i, u := range rows.Source {
			v := targets[i]
			if !isSampled(u, v, limit) {
				continue
			}
			pair := uint64(min(u, v))<<32 | uint64(max(u, v))
			if flows[pair] == nil {
				flows[pair] = new(flow)
			}
			way := uint32(v-u) >> 31
			flows[pair].weight[side][way] += rows.WeightAt(i)
			flows[pair].rows[side][way]++
		}
	}
	return flows
}

func symmetryOf(sides [2]graph.Rows) (s symmetry) {
	flows := sampleFlows(sides)
	for _, pair := range slices.Sorted(maps.Keys(flows)) {
		f := flows[pair]
		for _, weights := range f.weight {
			s.weight += math.Abs(weights[0]) + math.Abs(weights[1])
			s.unmatched += math.Abs(weights[0] - weights[1])
		}
		s.pairs++
		rising, falling := f.rows[0][0]+f.rows[1][0], f.rows[0][1]+f.rows[1][1]
		if rising > 0 && falling > 0 {
			s.twoWay++
		}
		if f.rows[0][0]*f.rows[0][1]+f.rows[1][0]*f.rows[1][1] > 0 {
			s.within++
		}
		if rising+falling > 1 {
			s.repeated++
			s.spread += (rising - falling) * (rising - falling) / (rising + falling)
		}
	}
	return s
}

// byChance reports whether each row's order may be a coin's toss. The mean
// spread would then be 1, with a variance below 2 for each pair.
func (s symmetry) byChance() bool {
	const fewPairs, deviations, leeway = 50, 3, 0.25
	return s.repeated >= fewPairs && math.Abs(s.spread/s.repeated-1) < max(leeway, deviations*math.Sqrt(2/s.repeated))
}

// hasDirection reports whether the order of the ends seems to mean something.
func (c *cutting) hasDirection(sides [2]graph.Rows) bool {
	s := symmetryOf(sides)
	switch {
	case s.weight == 0 || s.unmatched < minImbalance*s.weight:
		return false
	case c.endsPoint:
		return true
	case s.twoWay < minTwoWay*s.pairs || s.byChance():
		return false
	case s.within > 0 || s.twoWay >= minReversed*s.repeated:
		return true
	}
	// A program writes undirected edges by an order of the nodes, which differs from file to file.
	return hasCycle(sides[0], c.nodes.Len()) || hasCycle(sides[1], c.nodes.Len())
}

// hasCycle reports whether there is no order of the nodes in which every source comes before its target.
func hasCycle(rows graph.Rows, nodes int) bool {
	const none = -1
	first, next := slices.Repeat([]int32{none}, nodes), make([]int32, rows.Len()) // the rows of each source
	waiting := make([]int32, nodes)                                               // rows that still point at a node
	for i, u := range rows.Source {
		next[i], first[u] = first[u], int32(i)
		waiting[rows.Target[i]]++
	}
	var free []int32
	for u, count := range waiting {
		if count == 0 {
			free = append(free, int32(u))
		}
	}
	for done := 0; done < len(free); done++ {
		for i := first[free[done]]; i != none; i = next[i] {
			v := rows.Target[i]
			waiting[v]--
			if waiting[v] == 0 {
				free = append(free, v)
			}
		}
	}
	return len(free) < nodes
}

func (c *cutting) suggestDirected(data *graph.Dataset) {
	sides := [2]graph.Rows{data.A.Rows, data.B.Rows}
	if in := c.inputs[0]; in.cohort != nil || len(c.inputs) > 2 || data.B.Cohort != nil {
		// Among many files, some will always list the ends in another order.
		at := in.span
		if in.cohort != nil {
			at = in.cohort[0]
		}
		sides = [2]graph.Rows{gatherRows(&c.Source.rows, at, nil, false).Rows}
	}
	if c.hasDirection(sides) {
		c.remarks.Suggest("directed", "true", "The rows are far from symmetric, yet u→v and v→u count as one edge; "+
			"if they have a direction, --directed keeps them apart.")
	}
}
