package contrastset

import (
	"context"
	"math"
	"slices"

	"chiaro/miners/graph"
	"chiaro/miners/internal/densest"
	"chiaro/miners/internal/nodeset"
	"chiaro/miners/internal/tabu"
)

// hardSearch finds sets under Net, Size and Alpha.
type hardSearch struct {
	*area
	solver *tabu.Solver
	net    bool
	later  bool // than the first set
}

func newHardSearch(ctx context.Context, a *area, o *Options, alpha float64) (*hardSearch, error) {
	scored, inAnchor := a.problem(ctx, a.nodes, a.penalty)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	p := &tabu.Problem{Problem: *scored, Size: o.Size}
	if o.Alpha != nil {
		p.Sum = true
		p.PairCost = alpha * edgesPerPair(a.measure.data)
		anchored := float64(len(a.anchor))
		p.Base -= p.PairCost * anchored * (anchored - 1) / 2
		p.BasePenalty = 1
		for u := range p.Bonus {
			p.Bonus[u] -= p.PairCost * anchored
			p.Penalty[u] = 0
		}
	}
	solver, err := tabu.NewSolver(p, inAnchor, o.RandomSeed)
	return &hardSearch{area: a, solver: solver, net: o.Net}, err
}

func edgesPerPair(data *graph.Dataset) float64 {
	if data.Kind.Directed {
		return 2
	}
	return 1
}

func (s *hardSearch) next(ctx context.Context, _ bool) (Set, error) {
	answer, err := s.solver.Next(ctx)
	// A size can always be filled, but a further set must bring a change of its own.
	if s.later && s.solver.Size > 0 && !s.solver.Adds(answer.Nodes) {
		return Set{}, err
	}
	s.later = true
	nodes := slices.Clone(s.anchor)
	for _, i := range answer.Nodes {
		nodes = append(nodes, s.nodes[i])
	}
	slices.Sort(nodes)
	if s.net && !s.solver.Sum && s.cancelsOut(nodes) {
		return Set{Bound: answer.Bound}, err
	}
	return Set{nodes, answer.Score, answer.Bound}, err
}

// cancelsOut reports whether the gains and losses among nodes are equal but for
// rounding. The solver cannot tell, since it sees those of the anchor only as sums.
func (s *hardSearch) cancelsOut(nodes []int32) bool {
	scanner := nodeset.New(s.measure.data.A.Graph.Len(), nodes).Scanner(s.measure.data)
	ends := nodes
	if s.owners != nil {
		ends = s.owners
	}
	var net densest.Sum
	size := 0.0
	for _, u := range ends {
		out, in := scanner.Ties(u, 0)
		for _, ties := range [][]nodeset.Tie{out, in} {
			s.measure.rate(ties)
			for _, t := range ties {
				_, listedTwice := slices.BinarySearch(ends, nodes[t.To])
				if !listedTwice || u < nodes[t.To] {
					net.Add(t.A)
					size += math.Abs(t.A)
				}
			}
		}
	}
	return math.Abs(net.Value()) <= densest.Tolerance*size
}

// pairCost is α as a number. A percentile is taken over all pairs of the graph,
// with or without an edge, and between two ranks is interpolated linearly.
func (o *Options) pairCost(ctx context.Context, data *graph.Dataset) (float64, error) {
	if o.Alpha == nil {
		return 0, nil
	}
	if !o.Alpha.Percentile {
		return o.Alpha.Value, nil
	}
	m := o.contrast(data)
	n := data.A.Graph.Len()
	pairs := float64(n) * float64(n-1) / 2 * edgesPerPair(m.data)
	if pairs == 0 {
		return 0, nil
	}
	var negative, positive []float64
	scanner := nodeset.New(n, data.Within(nil, Everywhere)).Scanner(m.data)
	for u := range int32(n) {
		if u%checkEvery == 0 && ctx.Err() != nil {
			return 0, ctx.Err()
		}
		out, in := scanner.Ties(u, u)
		for _, ties := range [][]nodeset.Tie{out, in} {
			m.rate(ties)
			for _, t := range ties {
				if t.A < 0 {
					negative = append(negative, t.A)
				} else if t.A > 0 {
					positive = append(positive, t.A)
				}
			}
		}
	}
	firstPositive := pairs - float64(len(positive))
	at := func(rank float64) float64 {
		switch {
		case rank < float64(len(negative)):
			slices.Sort(negative)
			return negative[int(rank)]
		case rank >= firstPositive:
			slices.Sort(positive)
			return positive[int(rank-firstPositive)]
		}
		return 0
	}
	rank := min(o.Alpha.Value*(pairs-1)/100, pairs-1)
	below, above := at(math.Floor(rank)), at(math.Ceil(rank))
	return below + (above-below)*(rank-math.Floor(rank)), nil
}
