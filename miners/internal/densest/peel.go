package densest

import (
	"context"
	"math"
	"slices"

	"chiaro/internal/memory"
)

// peeling removes the nodes of least degree for their penalty, in rounds with
// a rising threshold. That is nearly Charikar's greedy order, without a heap.
type peeling struct {
	*Problem
	pace pacer

	nodes []peeled
	order []int32   // the nodes that are queued or gone
	last  []float64 // for each that is gone, its degree into those after it
}

// peeled is a node's degree, never below the true one, among the nodes that are
// not gone. Its penalty is NaN once it is queued, which fails every comparison.
type peeled struct{ degree, penalty float64 }

// Peel bounds the optimum among the nodes that are not excluded. reached is the
// score of some set of them, or 0.
func (p *Problem) Peel(ctx context.Context, excluded []bool, reached float64) (Bound, error) {
	pl := peeling{Problem: p, pace: pacer{ctx: ctx}}
	alive, err := pl.weigh(excluded)
	if err != nil {
		return Bound{}, err
	}
	flat, err := pl.removeAll(alive, reached)
	if err != nil {
		return Bound{}, err
	}
	if flat != nil {
		return pl.boundOfFlat(flat, reached)
	}
	score, err := p.score(ctx, pl.suffix(pl.bestSuffix()))
	if err == nil && score == 0 { // rounding may have hidden the edges
		score, err = p.score(ctx, pl.suffix(0))
	}
	if err != nil {
		return Bound{}, err
	}
	// The first node of an optimum to go had at least the optimum's score as
	// its degree for each unit of penalty.
	score = max(score, reached)
	first := 0
	for first < len(pl.order) && pl.last[first]/p.Penalty[pl.order[first]] < Least(score) {
		first++
	}
	return Bound{score, pl.suffix(first)}, nil
}

// boundOfFlat is the bound once peeling has stopped at the nodes of flat.
func (pl *peeling) boundOfFlat(flat []int32, reached float64) (Bound, error) {
	score, err := pl.score(pl.pace.ctx, flat)
	score = max(score, reached)
	first := 0
	for first < len(pl.order) && pl.last[first]/pl.Penalty[pl.order[first]] < Least(score) {
		first++
	}
	pl.order = append(pl.order, flat...)
	return Bound{score, pl.suffix(first)}, err
}

// core lists the nodes that are not excluded and keep a degree of least for each unit of penalty.
func (p *Problem) core(ctx context.Context, excluded []bool, least float64) ([]int32, error) {
	pl := peeling{Problem: p, pace: pacer{ctx: ctx}}
	alive, err := pl.weigh(excluded)
	if err != nil {
		return nil, err
	}
	if err := pl.removeUpTo(alive, least); err != nil {
		return nil, err
	}
	return slices.DeleteFunc(alive, func(u int32) bool { return !(pl.nodes[u].penalty > 0) }), nil
}

// Least is the lowest degree for each unit of penalty that a node can have in a
// set that reaches score, or ties with it.
func Least(score float64) float64 { return score * (1 - 2*Tolerance) }

// weigh sets the degrees, and lists the nodes that are not excluded.
func (pl *peeling) weigh(excluded []bool) ([]int32, error) {
	alive := memory.Room[int32](len(excluded))
	counts := memory.Make[uint8](len(excluded))
	pl.nodes = memory.Make[peeled](len(excluded))
	for u, out := range excluded {
		pl.nodes[u].penalty = math.NaN()
		if !out {
			alive = append(alive, int32(u))
			counts[u] = 1
		}
	}
	pl.order = memory.Room[int32](len(alive))
	pl.last = memory.Room[float64](len(alive))
	for _, u := range alive {
		degree := pl.Bonus[u]
		targets, weights := pl.row(u)
		for i, v := range targets {
			degree += weights[i] * float64(counts[v])
		}
		// This covers the rounding of these additions, and of as many subtractions.
		degree *= 1 + float64(len(targets)+2)*0x1p-51
		if !(degree < math.MaxFloat64) {
			return nil, ErrOverflow
		}
		pl.nodes[u] = peeled{degree, pl.Penalty[u]}
		if pl.pace.cancelled(len(targets)) {
			return nil, pl.pace.ctx.Err()
		}
	}
	return alive, nil
}

// flatFrom is the number of nodes from which peeling stops at a flat graph. Tests lower it.
var flatFrom = 1 << 14

// removeAll fills order and last. No node below reached can matter.
//
// If most nodes of a large graph are left and none is below their density, peeling on would
// visit every edge and rule out little. It then stops, and returns those nodes as flat.
func (pl *peeling) removeAll(alive []int32, reached float64) (flat []int32, err error) {
	const growth = 1.06
	flatAbove := max(flatFrom, len(alive)/2)
	for {
		least := math.Inf(1)
		degrees := 0.0
		penalties := pl.BasePenalty
		kept := alive[:0]
		for _, u := range alive {
			if node := pl.nodes[u]; node.penalty > 0 {
				if ratio := node.degree / node.penalty; ratio < least {
					least = ratio
				}
				degrees += node.degree + pl.Bonus[u]
				penalties += node.penalty
				kept = append(kept, u)
			}
		}
		alive = kept
		if len(alive) == 0 {
			return nil, nil
		}
		threshold := reached
		if density := (pl.Base + degrees/2) / penalties; density > threshold {
			threshold = density
		}
		if len(alive) <= flatAbove {
			threshold = max(threshold, least*growth)
		} else if least*growth > threshold {
			return alive, nil
		}
		if err := pl.removeUpTo(alive, threshold); err != nil {
			return nil, err
		}
	}
}

// removeUpTo removes nodes until all have more than threshold for each unit of penalty.
func (pl *peeling) removeUpTo(alive []int32, threshold float64) error {
	nodes, order := pl.nodes, pl.order
	for _, u := range alive {
		if node := &nodes[u]; node.degree/node.penalty <= threshold {
			node.penalty = math.NaN()
			order = append(order, u)
		}
	}
	for len(pl.last) < len(order) {
		u := order[len(pl.last)]
		pl.last = append(pl.last, nodes[u].degree)
		targets, weights := pl.row(u)
		for i, v := range targets {
			node := &nodes[v]
			node.degree -= weights[i]
			if node.degree <= threshold*node.penalty {
				node.penalty = math.NaN()
				order = append(order, v)
			}
		}
		if pl.pace.cancelled(len(targets)) {
			return pl.pace.ctx.Err()
		}
	}
	pl.order = order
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
		weight += pl.last[i]
		penalty += pl.Penalty[u]
		if weight/penalty > best {
			start, best = i, weight/penalty
		}
	}
	return start
}

// suffix lists the order from start on, in rising order.
func (pl *peeling) suffix(start int) []int32 {
	chosen := memory.Make[bool](len(pl.nodes))
	for _, u := range pl.order[start:] {
		chosen[u] = true
	}
	nodes := memory.Room[int32](len(pl.order) - start)
	for u, in := range chosen {
		if in {
			nodes = append(nodes, int32(u))
		}
	}
	return nodes
}
