package densest

import (
	"context"
	"math"
	"slices"
)

// overshoot speeds diffusion up, as in successive over-relaxation.
const overshoot = 1.5

// carrier keeps in one cache line what an edge reads of its end.
type carrier struct{ load, penalty float64 }

// diffuse has each edge in turn level its two ends, some times over. It returns
// by how much the loads moved.
func (s *sharing) diffuse(ctx context.Context, sweeps int) (moved float64) {
	s.before = append(s.before[:0], s.load...)
	if !slices.ContainsFunc(s.penalty, func(penalty float64) bool { return penalty != s.penalty[0] }) {
		for range sweeps {
			s.eachTile(ctx, func(edges []edge) { sweepEqual(edges, s.load) })
		}
	} else {
		s.diffusePenalized(ctx, sweeps)
	}
	for u, load := range s.load {
		moved += math.Abs(load - s.before[u])
	}
	return moved
}

func (s *sharing) diffusePenalized(ctx context.Context, sweeps int) {
	nodes := make([]carrier, len(s.load))
	for u := range nodes {
		nodes[u] = carrier{s.load[u], s.penalty[u]}
	}
	for range sweeps {
		s.eachTile(ctx, func(edges []edge) { sweep(edges, nodes) })
	}
	for u := range nodes {
		s.load[u] = nodes[u].load
	}
}

// quarters splits edges into four equal parts and a rest. A sweep takes an edge from each part
// at a time, since successive edges share a node and would wait for each other.
func quarters(edges []edge) (first, second, third, fourth, rest []edge) {
	n := len(edges) / 4
	return edges[:n], edges[n:][:n], edges[2*n:][:n], edges[3*n:][:n], edges[4*n:]
}

// sweep finds all eight ends before it moves any load, which halves its time.
func sweep(edges []edge, nodes []carrier) {
	first, second, third, fourth, rest := quarters(edges)
	for i := range first {
		e, f, g, h := &first[i], &second[i], &third[i], &fourth[i]
		eu, ev := &nodes[e.u], &nodes[e.v]
		fu, fv := &nodes[f.u], &nodes[f.v]
		gu, gv := &nodes[g.u], &nodes[g.v]
		hu, hv := &nodes[h.u], &nodes[h.v]
		e.even(eu, ev)
		f.even(fu, fv)
		g.even(gu, gv)
		h.even(hu, hv)
	}
	for i := range rest {
		rest[i].even(&nodes[rest[i].u], &nodes[rest[i].v])
	}
}

// sweepEqual is sweep for nodes that all have one penalty. It needs no division and half the cache.
func sweepEqual(edges []edge, loads []float64) {
	first, second, third, fourth, rest := quarters(edges)
	for i := range first {
		e, f, g, h := &first[i], &second[i], &third[i], &fourth[i]
		eu, ev := &loads[e.u], &loads[e.v]
		fu, fv := &loads[f.u], &loads[f.v]
		gu, gv := &loads[g.u], &loads[g.v]
		hu, hv := &loads[h.u], &loads[h.v]
		e.shift((*ev-*eu)*(overshoot/2), eu, ev)
		f.shift((*fv-*fu)*(overshoot/2), fu, fv)
		g.shift((*gv-*gu)*(overshoot/2), gu, gv)
		h.shift((*hv-*hu)*(overshoot/2), hu, hv)
	}
	for i := range rest {
		u, v := &loads[rest[i].u], &loads[rest[i].v]
		rest[i].shift((*v-*u)*(overshoot/2), u, v)
	}
}

// even shifts the share of e towards the end that carries less for its penalty.
func (e *edge) even(u, v *carrier) {
	share := within(e.share+(v.load*u.penalty-u.load*v.penalty)*(overshoot/(u.penalty+v.penalty)), e.weight)
	gain := share - e.share
	e.share, u.load, v.load = share, u.load+gain, v.load-gain // as one statement, it stays small enough to inline
}

// shift moves as much of amount from the load v to the load u as the edge allows.
func (e *edge) shift(amount float64, u, v *float64) {
	share := within(e.share+amount, e.weight)
	gain := share - e.share
	e.share = share
	*u += gain
	*v -= gain
}

// within brings any x, NaN included, into the range from 0 to most. It compares
// bits, which needs no branch.
func within(x, most float64) float64 {
	return math.Float64frombits(uint64(min(max(int64(math.Float64bits(x)), 0), int64(math.Float64bits(most)))))
}
