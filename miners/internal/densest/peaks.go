package densest

import (
	"context"
	"slices"

	"chiaro/internal/memory"
)

// On a graph that mixes slowly, such as a road network, diffusion soon leaves a few peaks of
// load above a plain. The best set lies among the peaks, and is found without the plain:
//
//	load ▲      ╱╲
//	     │ ╱╲  ╱  ╲       ╱╲
//	 bar ┼╱──╲╱────╲─────╱──╲───
//	     │          ╲╱╲╱╲    ╲╱╲
//
// A peak keeps its share of each edge to the plain as a bonus, so no set weighs more than its
// peaks do, with their bonuses, plus its loads in the plain. If the best set of peaks scores
// above the bar and uses no such share, nothing in the plain can improve it.

const (
	peakSweeps = 12
	peakTries  = 2
	peakOneIn  = 16   // of the nodes
	peakHeight = 1.02 // of the highest load over the best known score, below which there are no peaks
)

// peaksFrom is the number of nodes from which to look for peaks. Tests lower it.
var peaksFrom = 4096

// solvePeaks returns a good set, or none, with its score, and whether it is the largest best set.
func (s *sharing) solvePeaks(ctx context.Context, known float64) (nodes []int32, score float64, proven bool) {
	s.diffuse(ctx, peakSweeps)
	highest := 0.0
	for i, load := range s.load {
		highest = max(highest, load/s.penalty[i])
	}
	if highest < known*peakHeight {
		return nil, 0, false
	}
	s.addUpLoads(ctx)
	bar := s.peakBar()
	peaks, members := s.above(bar)
	if ctx.Err() != nil || len(members) > len(s.nodes)/2 {
		return nil, 0, false
	}
	bound, err := peaks.Peel(ctx, make([]bool, len(members)), 0)
	if err != nil {
		return nil, 0, false
	}
	best, _, err := peaks.Solve(ctx, bound)
	if err != nil {
		return nil, 0, false
	}
	proven = true
	for _, k := range best {
		nodes = append(nodes, members[k])
		proven = proven && peaks.Bonus[k] == s.problem.Bonus[members[k]]
	}
	score, err = s.problem.score(ctx, nodes)
	return nodes, score, proven && err == nil && bar < Least(score)
}

// peakBar is a load for each unit of penalty that about one node in peakOneIn exceeds.
func (s *sharing) peakBar() float64 {
	const samples = 1024
	var ratios []float64
	for i := 0; i < len(s.load); i += 1 + len(s.load)/samples {
		ratios = append(ratios, s.load[i]/s.penalty[i])
	}
	slices.Sort(ratios)
	return ratios[len(ratios)-1-len(ratios)/peakOneIn]
}

// above is the problem among the nodes whose loads exceed bar, with their numbers in the whole.
func (s *sharing) above(bar float64) (peaks *Problem, members []int32) {
	whole := s.problem
	number := slices.Repeat([]int32{-1}, len(s.nodes))
	for i, u := range s.nodes {
		if s.load[i]/s.penalty[i] > bar {
			number[i] = int32(len(members))
			members = append(members, u)
		}
	}
	peaks = whole.among(members, make([]int32, len(whole.Rows)))
	for _, e := range s.edges {
		u, v := number[e.u], number[e.v]
		switch {
		case u >= 0 && v < 0:
			peaks.Bonus[u] += e.share
		case v >= 0 && u < 0:
			peaks.Bonus[v] += e.weight - e.share
		}
	}
	return peaks, members
}

// among is the problem cut down to nodes, which are in rising order and are numbered from 0.
// position is scratch space for each node of p, all 0 before and after.
func (p *Problem) among(nodes, position []int32) *Problem {
	n := len(nodes)
	part := &Problem{
		Rows: make([]Row, n), Bonus: make([]float64, n), Penalty: make([]float64, n),
		Base: p.Base, BasePenalty: p.BasePenalty,
	}
	for k, u := range nodes {
		position[u] = int32(k + 1)
	}
	ends := 0
	for _, u := range nodes {
		for _, v := range p.Rows[u].Targets {
			ends += int(min(position[v], 1))
		}
	}
	all := Row{memory.Room[int32](ends), memory.Room[float64](ends)}
	for k, u := range nodes {
		part.Bonus[k] = p.Bonus[u]
		part.Penalty[k] = p.Penalty[u]
		from := len(all.Targets)
		targets, weights := p.row(u)
		for i, v := range targets {
			if position[v] != 0 {
				all.Targets = append(all.Targets, position[v]-1)
				all.Weights = append(all.Weights, weights[i])
			}
		}
		part.Rows[k] = Row{all.Targets[from:], all.Weights[from:]}
	}
	for _, u := range nodes {
		position[u] = 0
	}
	return part
}
