package history

import (
	"cmp"
	"math"
	"slices"

	"chiaro/miners/graph"
)

// A set's history has the series of at most so many members and ties, which is
// more than anyone scrolls through, and keeps results and pins small.
const (
	maxMembers = 1000
	maxTies    = 5000
)

// heft is an edge within a set, with the sum of the sizes of its weights.
type heft struct {
	edge           int32
	source, target int32
	size           float64
}

// Among is the history of the edges among nodes, which are in rising order.
func (t *Table) Among(nodes []int32) *graph.History {
	h, r := t.blank(), reader{Table: t}
	var edges []heft
	sizes := make([]float64, len(nodes))
	t.eachAmong(nodes, func(i int, source, target int32) {
		size := 0.0
		r.eachStep(i, func(step int32, weight float64) {
			h.Weights[step] += weight
			size += math.Abs(weight)
		})
		if size > 0 {
			edges = append(edges, heft{int32(i), source, target, size})
			sizes[source] += size
			sizes[target] += size
		}
	})
	h.Members = r.members(edges, heaviest(len(nodes), maxMembers, func(i int) float64 { return sizes[i] }), len(nodes))
	for _, i := range heaviest(len(edges), maxTies, func(i int) float64 { return edges[i].size }) {
		tie := graph.TieHistory{Source: edges[i].source, Target: edges[i].target}
		r.eachStep(int(edges[i].edge), func(step int32, weight float64) {
			tie.Steps = append(tie.Steps, step)
			tie.Weights = append(tie.Weights, weight)
		})
		h.Ties = append(h.Ties, tie)
	}
	return h
}

// heaviest lists, in rising order, at most limit of n items.
func heaviest(n, limit int, size func(i int) float64) []int {
	var chosen []int
	least := math.Inf(-1)
	trim := func() {
		slices.SortStableFunc(chosen, func(a, b int) int { return cmp.Compare(size(b), size(a)) })
		chosen = chosen[:limit]
		least = size(chosen[limit-1])
	}
	for i := range n {
		if size(i) > least {
			chosen = append(chosen, i)
		}
		if len(chosen) == 2*limit {
			trim()
		}
	}
	if len(chosen) > limit {
		trim()
	}
	slices.Sort(chosen)
	return chosen
}

// members adds up the edges of each of the chosen members.
func (r *reader) members(edges []heft, chosen []int, n int) []graph.MemberHistory {
	own := make([][]int32, n)
	for _, member := range chosen {
		own[member] = []int32{}
	}
	for _, e := range edges {
		for _, end := range [2]int32{e.source, e.target} {
			if own[end] != nil {
				own[end] = append(own[end], e.edge)
			}
		}
	}
	members := make([]graph.MemberHistory, len(chosen))
	sums := make([]float64, r.Len())
	for k, member := range chosen {
		members[k] = graph.MemberHistory{Member: int32(member), Series: r.series(own[member], sums)}
	}
	return members
}

// series adds up some edges. sums has a 0 for each step, before and after.
func (r *reader) series(edges []int32, sums []float64) (s graph.Series) {
	for _, edge := range edges {
		r.eachStep(int(edge), func(step int32, weight float64) {
			if sums[step] == 0 {
				s.Steps = append(s.Steps, step)
			}
			sums[step] += weight
		})
	}
	slices.Sort(s.Steps)
	s.Steps = slices.Compact(s.Steps)
	for _, step := range s.Steps {
		s.Weights = append(s.Weights, sums[step])
		sums[step] = 0
	}
	return s
}
