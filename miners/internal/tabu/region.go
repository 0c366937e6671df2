package tabu

import "slices"

// region is a small problem as a full matrix: some nodes may move, and others are
// in every set. The cost of pairs is part of its weights.
type region struct {
	*Problem
	nodes, fixed []int32
	position     []int32 // for each node of the problem that is in nodes

	weights           []float64 // a row for each node
	bonus, penalty    []float64
	base, basePenalty float64
	size              int // the number to choose from nodes, if the problem has a Size
}

// regionOf overwrites the solver's region.
func (s *Solver) regionOf(nodes, fixed []int32) *region {
	r, n := &s.region, len(nodes)
	if r.position == nil {
		r.position = make([]int32, len(s.Rows))
	}
	r.Problem = s.Problem
	r.nodes = nodes
	r.fixed = fixed
	r.size = s.Size - len(fixed)
	r.weights = slices.Grow(r.weights[:0], n*n)[:n*n]
	r.bonus, r.penalty = make([]float64, n), make([]float64, n)
	for i, u := range nodes {
		r.position[u] = int32(i)
		r.bonus[i] = s.Bonus[u] - s.PairCost*float64(len(fixed))
		r.penalty[i] = s.Penalty[u]
	}

	s.mark(nodes, true)
	for i, u := range nodes {
		row := r.row(i)
		for k := range row {
			row[k] = -s.PairCost
		}
		row[i] = 0
		s.eachEdgeTo(u, nodes, func(v int32, w float64) { row[r.position[v]] += w })
	}
	s.mark(nodes, false)

	r.base, r.basePenalty = s.Base-s.PairCost*pairs(len(fixed)), s.BasePenalty
	for i, u := range fixed {
		r.base += s.Bonus[u]
		r.basePenalty += s.Penalty[u]
		s.eachEdgeTo(u, fixed[:i], func(_ int32, w float64) { r.base += w })
		s.marks[u] = true
	}
	for i, u := range nodes {
		s.eachEdgeTo(u, fixed, func(_ int32, w float64) { r.bonus[i] += w })
	}
	s.mark(fixed, false)
	return r
}

func (r *region) row(i int) []float64 { return r.weights[i*len(r.nodes):][:len(r.nodes)] }

// positions translates those of nodes that may move.
func (r *region) positions(nodes []int32) (positions []int) {
	for _, u := range nodes {
		i := int(r.position[u])
		if i < len(r.nodes) && r.nodes[i] == u {
			positions = append(positions, i)
		}
	}
	return positions
}

// set is the fixed nodes and those at some positions.
func (r *region) set(positions []int) []int32 {
	set := slices.Clone(r.fixed)
	for _, i := range positions {
		set = append(set, r.nodes[i])
	}
	return set
}
