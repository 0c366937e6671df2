package contrast

import (
	"context"
	"slices"

	"chiaro/miners/graph"
	"chiaro/miners/internal/densest"
	"chiaro/miners/internal/nodeset"
)

// search finds the best sets around an anchor, one after the other.
type search struct {
	anchor  []int32
	nodes   []int32
	taken   []bool
	problem *densest.Problem
}

func newSearch(ctx context.Context, data *graph.Dataset, o *Options, anchor []int32, radius int, rate measure) (*search, error) {
	nodes := data.Within(anchor, radius)
	penalty, err := penalties(ctx, data, o, anchor, nodes, radius)
	if err != nil {
		return nil, err
	}
	set := nodeset.New(data.A.Graph.Len(), nodes)
	p := &densest.Problem{Offsets: make([]uint32, len(nodes)+1), Bonus: make([]float64, len(nodes)), Penalty: penalty}
	s := &search{anchor, nodes, make([]bool, len(nodes)), p}
	for _, u := range anchor {
		s.taken[set.Index(u)] = true
		p.BasePenalty += penalty[set.Index(u)]
	}
	scanner := set.Scanner(data.A.Graph, data.B.Graph)
	for i, u := range nodes {
		ties := scanner.Ties(u, 0)
		rate(ties)
		for _, t := range ties {
			switch {
			case t.A == 0:
			case s.taken[i] && s.taken[t.To]:
				p.Base += t.A / 2
			case s.taken[t.To]:
				p.Bonus[i] += t.A
			case !s.taken[i]:
				p.Targets, p.Weights = append(p.Targets, t.To), append(p.Weights, t.A)
			}
		}
		p.Offsets[i+1] = uint32(len(p.Targets))
		if i%256 == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	return s, nil
}

// next finds the best set among the nodes that no earlier set took.
func (s *search) next(ctx context.Context) (Set, error) {
	bound, err := s.problem.Peel(ctx, s.taken)
	if err != nil {
		return Set{}, err
	}
	found, score, err := s.problem.Solve(ctx, bound)
	if err != nil {
		return Set{}, err
	}
	nodes := slices.Clone(s.anchor)
	for _, i := range found {
		s.taken[i], nodes = true, append(nodes, s.nodes[i])
	}
	slices.Sort(nodes)
	return Set{nodes, score}, nil
}
