// Package densest finds the node set S that maximises
//
//	(Base + Σ bonus(u) + Σ weight(u,v)) / (BasePenalty + Σ penalty(u))
//
// over the nodes and edges inside S. Base and the bonuses stand for nodes that
// every set must hold. The method is Dinkelbach's iteration (1967) on the
// minimum cuts of Goldberg (1984), after greedy peeling has removed the nodes
// that cannot be in an optimum. On a large remainder, diffusion first brings
// the flow close to the cuts' answer, and often reaches it.
package densest

import (
	"context"
	"errors"
	"math"

	"chiaro/internal/memory"
)

// Tolerance is the relative difference below which two scores are equal. Cuts
// are computed in integers, so it only has to cover the rounding of the input.
const Tolerance = 1e-12

// ErrOverflow says that scores do not fit in a float64.
var ErrOverflow = errors.New("the scores are too large for floating point")

// Row is the edges of one node, in rising order of their targets.
type Row struct {
	Targets []int32
	Weights []float64
}

// Problem is a graph with each edge in both rows. Weights and penalties are
// above 0, the other numbers at least 0.
type Problem struct {
	Rows []Row

	Bonus, Penalty    []float64
	Base, BasePenalty float64
}

func (p *Problem) row(u int32) ([]int32, []float64) {
	row := &p.Rows[u]
	return row.Targets, row.Weights[:len(row.Targets)]
}

// Bound is what peeling knows about the optimum.
type Bound struct {
	// Score is reached by some set, so the optimum is at least as high.
	Score float64
	// nodes, in rising order, hold every optimum.
	nodes []int32
}

// Solve returns the largest of the best sets, in rising order, and its score.
// If no set scores above 0, it returns the empty set.
func (p *Problem) Solve(ctx context.Context, bound Bound) ([]int32, float64, error) {
	if bound.Score == 0 {
		return nil, 0, nil
	}
	shares, err := newSharing(ctx, p, bound.nodes)
	if err != nil {
		return nil, 0, err
	}
	best := bound.Score
	for try := 0; try < peakTries && len(shares.nodes) >= peaksFrom; try++ {
		nodes, score, proven := shares.solvePeaks(ctx, bound.Score)
		if proven {
			return nodes, score, nil
		}
		best = max(best, score)
		if best < bound.Score*peakHeight {
			break
		}
	}
	if best >= bound.Score*peakHeight { // few loads are that high, so the cuts have little to push
		return p.solveByCuts(ctx, shares, best)
	}
	if len(shares.edges) >= levelFrom {
		if nodes, proven := shares.level(ctx); proven {
			score, err := p.score(ctx, nodes)
			return nodes, score, err
		}
	}
	return p.solveByCuts(ctx, shares, best)
}

// solveByCuts starts from best, which some set reaches.
func (p *Problem) solveByCuts(ctx context.Context, shares *sharing, best float64) ([]int32, float64, error) {
	net, err := newNetwork(ctx, shares)
	if err != nil {
		return nil, 0, err
	}
	for {
		better, err := net.cut(ctx, best*(1+Tolerance))
		if err != nil {
			return nil, 0, err
		}
		score, err := p.score(ctx, net.nodesOf(better))
		if err != nil {
			return nil, 0, err
		}
		if score <= best*(1+Tolerance) {
			break
		}
		best = score
		net.restrict(better)
	}
	// Just below the optimum, every set that ties with it pays for itself.
	tied, err := net.cut(ctx, best*(1-Tolerance))
	if err != nil {
		return nil, 0, err
	}
	nodes := net.nodesOf(tied)
	score, err := p.score(ctx, nodes)
	return nodes, score, err
}

// score rates nodes, which are in rising order.
func (p *Problem) score(ctx context.Context, nodes []int32) (float64, error) {
	inside := memory.Make[uint8](len(p.Penalty))
	weight, penalty := Sum{high: p.Base}, Sum{high: p.BasePenalty}
	pace := pacer{ctx: ctx}
	for _, u := range nodes {
		inside[u] = 1
		weight.Add(p.Bonus[u])
		penalty.Add(p.Penalty[u])
		targets, weights := p.row(u)
		for i, v := range targets {
			if v > u {
				break
			}
			weight.Add(weights[i] * float64(inside[v]))
		}
		if pace.cancelled(len(targets)) {
			return 0, ctx.Err()
		}
	}
	if penalty.Value() == 0 {
		return 0, nil
	}
	if score := weight.Value() / penalty.Value(); score < math.MaxFloat64/2 {
		return score, nil
	}
	return 0, ErrOverflow
}
