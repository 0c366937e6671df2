package densest

import (
	"context"
	"math"
	"slices"

	"chiaro/internal/memory"
)

const (
	levelFrom   = 2000 // edges, from which levelling saves more than it costs
	levelRounds = 3
	// A round diffuses levelSweeps times at a go, until the loads move by less than calm edges'
	// weight, or no longer by much less than at the last go.
	levelSweeps = 4
	maxGoes     = 12
	calm        = 4
	stalling    = 0.5
)

// level evens out the nodes' loads for their penalties. If the loads then
// prove which set is the largest best one, it returns that set.
// Otherwise it leaves little flow for the cuts to push.
func (s *sharing) level(ctx context.Context) (top []int32, proven bool) {
	pace := &pacer{ctx: ctx}
	for range levelRounds {
		calmed := s.diffuseUntilCalm(ctx)
		s.settle(pace)
		top, proven = s.top(pace)
		if proven || !calmed || ctx.Err() != nil {
			break
		}
	}
	return top, proven
}

// diffuseUntilCalm reports false if the loads even out too slowly for that.
func (s *sharing) diffuseUntilCalm(ctx context.Context) bool {
	before := math.Inf(1)
	for range maxGoes {
		moved := s.diffuse(ctx, levelSweeps)
		if moved <= calm*s.meanWeight {
			return true
		}
		if !(moved < stalling*before) {
			break
		}
		before = moved
	}
	return false
}

// addUpLoads sets the loads from the shares, free of the rounding that moving them has left.
func (s *sharing) addUpLoads(ctx context.Context) {
	loads := memory.Make[Sum](len(s.load))
	s.eachTile(ctx, func(edges []edge) {
		for _, e := range edges {
			loads[e.u].Add(e.share)
			loads[e.v].Add(e.weight - e.share)
		}
	})
	for i, u := range s.nodes {
		s.load[i] = loads[i].Value() + s.problem.Bonus[u]
	}
}

// top lists the nodes that would be the best set if a set weighed as much as its
// loads. No set weighs more, so they are the best set if they do weigh that much:
// if they carry no part of an edge that leaves them.
func (s *sharing) top(pace *pacer) (top []int32, proven bool) {
	s.addUpLoads(pace.ctx)
	if pace.ctx.Err() != nil {
		return nil, false
	}
	best := s.ceiling(pace)
	inside := memory.Make[bool](len(s.load))
	proven = best > 0 && best < math.MaxFloat64/2
	for i, u := range s.nodes {
		switch ratio := s.load[i] / s.penalty[i]; {
		case ratio >= best*(1-Tolerance/2):
			top = append(top, u)
			inside[i] = true
		case ratio >= Least(best): // too close to a tie to call in floating point
			proven = false
		}
	}
	return top, proven && !slices.ContainsFunc(s.edges, func(e edge) bool {
		return inside[e.u] != inside[e.v] && (inside[e.u] && e.share != 0 || inside[e.v] && e.share != e.weight)
	})
}

// ceiling is the best score that the loads allow, by Dinkelbach's iteration. It
// is NaN on overflow and on cancellation.
func (s *sharing) ceiling(pace *pacer) (best float64) {
	for !pace.cancelled(len(s.load)) {
		price := best * (1 + Tolerance/4)
		load := Sum{high: s.problem.Base}
		penalty := Sum{high: s.problem.BasePenalty}
		for i := range s.load {
			if s.load[i] > price*s.penalty[i] {
				load.Add(s.load[i])
				penalty.Add(s.penalty[i])
			}
		}
		score := load.Value() / penalty.Value()
		if penalty.Value() == 0 || score <= price {
			return best
		}
		best = score
		if math.IsNaN(best) {
			break
		}
	}
	return math.NaN()
}
