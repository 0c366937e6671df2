package densest

import (
	"context"
	"math"
	"slices"
)

// peeling removes the nodes of least degree for their penalty, in rounds with
// a rising threshold. That is nearly Charikar's greedy order, without a heap.
type peeling struct {
	*Problem
	pace  pacer
	scale scale

	degree []int64 // in units, among the nodes whose removal is not yet carried out
	gone   []bool
	order  []int32 // the nodes that are gone
}

// Peel bounds the optimum among the nodes that are not excluded.
func (p *Problem) Peel(ctx context.Context, excluded []bool) (Bound, error) {
	pl := peeling{Problem: p, pace: pacer{ctx: ctx}, gone: slices.Clone(excluded)}
	alive := make([]int32, 0, len(excluded))
	for u, out := range excluded {
		if !out {
			alive = append(alive, int32(u))
		}
	}
	if err := pl.weigh(alive); err != nil {
		return Bound{}, err
	}
	if err := pl.removeAll(alive); err != nil {
		return Bound{}, err
	}
	score, err := p.score(ctx, pl.suffix(pl.bestSuffix()))
	if err != nil {
		return Bound{}, err
	}
	// The first node of an optimum to go had at least the optimum's score as
	// its degree for each unit of penalty.
	first := 0
	for first < len(pl.order) && pl.ratio(pl.order[first]) < score*(1-2*Tolerance) {
		first++
	}
	return Bound{score, pl.suffix(first)}, nil
}

// weigh sets the scale and the degrees.
func (pl *peeling) weigh(alive []int32) error {
	heaviest := 0.0
	for _, u := range alive {
		degree := pl.Bonus[u]
		targets, weights := pl.row(u)
		for i, v := range targets {
			if !pl.gone[v] {
				degree += weights[i]
			}
		}
		heaviest = max(heaviest, degree)
		if pl.pace.cancelled(len(targets)) {
			return pl.pace.ctx.Err()
		}
	}
	if math.IsInf(heaviest, 1) {
		return ErrOverflow
	}
	pl.scale, pl.degree = scaleFor(heaviest), make([]int64, len(pl.gone))
	for _, u := range alive {
		degree := pl.scale.weight(pl.Bonus[u])
		targets, weights := pl.row(u)
		for i, v := range targets {
			if !pl.gone[v] {
				degree += pl.scale.weight(weights[i])
			}
		}
		pl.degree[u] = degree
		if pl.pace.cancelled(len(targets)) {
			return pl.pace.ctx.Err()
		}
	}
	return nil
}

func (pl *peeling) ratio(u int32) float64 {
	return float64(pl.degree[u]) / float64(pl.scale) / pl.Penalty[u]
}

// removeAll fills order, and leaves each node with its degree into the nodes after it.
func (pl *peeling) removeAll(alive []int32) error {
	const growth = 1.06
	pl.order = make([]int32, 0, len(alive))
	queued := make([]bool, len(pl.gone))
	for len(alive) > 0 {
		least, degrees, penalties := math.Inf(1), 0.0, pl.BasePenalty
		for _, u := range alive {
			least = min(least, pl.ratio(u))
			degrees, penalties = degrees+float64(pl.degree[u]), penalties+pl.Penalty[u]
		}
		threshold := max(least*growth, (pl.Base+degrees/2/float64(pl.scale))/penalties)
		done := len(pl.order)
		for _, u := range alive {
			if pl.ratio(u) <= threshold {
				queued[u], pl.order = true, append(pl.order, u)
			}
		}
		limit := threshold * float64(pl.scale)
		for ; done < len(pl.order); done++ {
			u := pl.order[done]
			pl.gone[u] = true
			targets, weights := pl.row(u)
			for i, v := range targets {
				if pl.gone[v] {
					continue
				}
				pl.degree[v] -= pl.scale.weight(weights[i])
				if float64(pl.degree[v]) <= limit*pl.Penalty[v] && !queued[v] {
					queued[v], pl.order = true, append(pl.order, v)
				}
			}
			if pl.pace.cancelled(len(targets)) {
				return pl.pace.ctx.Err()
			}
		}
		alive = slices.DeleteFunc(alive, func(u int32) bool { return pl.gone[u] })
	}
	return nil
}

// bestSuffix is where the best-scoring end of the order starts.
func (pl *peeling) bestSuffix() int {
	weight, penalty := pl.Base, pl.BasePenalty
	start, best := len(pl.order), 0.0
	if penalty > 0 {
		best = weight / penalty
	}
	for i, u := range slices.Backward(pl.order) {
		weight, penalty = weight+float64(pl.degree[u]-1)/float64(pl.scale), penalty+pl.Penalty[u]
		if weight/penalty > best {
			start, best = i, weight/penalty
		}
	}
	return start
}

// suffix lists the order from start on, in rising order.
func (pl *peeling) suffix(start int) []int32 {
	chosen := make([]bool, len(pl.gone))
	for _, u := range pl.order[start:] {
		chosen[u] = true
	}
	nodes := make([]int32, 0, len(pl.order)-start)
	for u, in := range chosen {
		if in {
			nodes = append(nodes, int32(u))
		}
	}
	return nodes
}
