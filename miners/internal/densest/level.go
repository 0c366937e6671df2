package densest

import (
	"context"
	"math"
	"slices"
)

const (
	levelFrom   = 2000 // edges, from which levelling saves more than it costs
	levelRounds = 4
	levelSweeps = 12
	overshoot   = 1.5 // speeds diffusion up, as in successive over-relaxation
)

// level evens out the nodes' loads for their penalties. If the loads then
// prove which set is the largest best one, it returns that set.
// Otherwise it leaves little flow for the cuts to push.
func (s *sharing) level(ctx context.Context) (top []int32, proven bool) {
	pace := &pacer{ctx: ctx}
	for range levelRounds {
		s.diffuse(pace)
		s.settle(pace)
		top, proven = s.top(pace)
		if proven || ctx.Err() != nil {
			break
		}
	}
	return top, proven
}

// top lists the nodes that would be the best set if a set weighed as much as its
// loads. No set weighs more, so they are the best set if they do weigh that much:
// if they carry no part of an edge that leaves them.
func (s *sharing) top(pace *pacer) (top []int32, proven bool) {
	loads := make([]Sum, len(s.load))
	s.eachTile(pace.ctx, func(edges []edge) {
		for _, e := range edges {
			loads[e.u].Add(e.share)
			loads[e.v].Add(e.weight - e.share)
		}
	})
	if pace.ctx.Err() != nil {
		return nil, false
	}
	for i, u := range s.nodes {
		s.load[i] = loads[i].Value() + s.problem.Bonus[u]
	}
	best := s.ceiling(pace)
	inside, proven := make([]bool, len(loads)), best > 0 && best < math.MaxFloat64/2
	for i, u := range s.nodes {
		switch ratio := s.load[i] / s.penalty[i]; {
		case ratio >= best*(1-Tolerance/2):
			top, inside[i] = append(top, u), true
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

// carrier keeps in one cache line what an edge reads of its end.
type carrier struct{ load, penalty float64 }

// diffuse has each edge in turn level its two ends, some times over.
func (s *sharing) diffuse(pace *pacer) {
	nodes := make([]carrier, len(s.load))
	for u := range nodes {
		nodes[u] = carrier{s.load[u], s.penalty[u]}
	}
	for range levelSweeps {
		s.eachTile(pace.ctx, func(edges []edge) { sweep(edges, nodes) })
	}
	for u := range nodes {
		s.load[u] = nodes[u].load
	}
}

// sweep takes edges from four places at a time, since successive edges share a
// node and would wait for each other. Finding all eight ends first halves its time.
func sweep(edges []edge, nodes []carrier) {
	n := len(edges) / 4
	first := edges[:n]
	second := edges[n:][:n]
	third := edges[2*n:][:n]
	fourth := edges[3*n:][:n]
	for i := range first {
		e := &first[i]
		f := &second[i]
		g := &third[i]
		h := &fourth[i]
		eu := &nodes[e.u]
		ev := &nodes[e.v]
		fu := &nodes[f.u]
		fv := &nodes[f.v]
		gu := &nodes[g.u]
		gv := &nodes[g.v]
		hu := &nodes[h.u]
		hv := &nodes[h.v]
		e.even(eu, ev)
		f.even(fu, fv)
		g.even(gu, gv)
		h.even(hu, hv)
	}
	for i := 4 * n; i < len(edges); i++ {
		edges[i].even(&nodes[edges[i].u], &nodes[edges[i].v])
	}
}

// even shifts the share of e towards the end that carries less for its penalty.
func (e *edge) even(u, v *carrier) {
	share := within(e.share+(v.load*u.penalty-u.load*v.penalty)*(overshoot/(u.penalty+v.penalty)), e.weight)
	gain := share - e.share
	e.share, u.load, v.load = share, u.load+gain, v.load-gain
}

// within brings any x, NaN included, into the range from 0 to most. It compares
// bits, which needs no branch.
func within(x, most float64) float64 {
	return math.Float64frombits(uint64(min(max(int64(math.Float64bits(x)), 0), int64(math.Float64bits(most)))))
}
