package densest

import (
	"context"
	"slices"
)

// sharing splits each edge's weight between its two ends. It is the dual of
// the problem in floating point, and the first guess of the exact network.
type sharing struct {
	problem  *Problem
	nodes    []int32 // the problem's number for each node
	edges    []edge
	offsets  []uint32 // the sums of the nodes' numbers of edges
	penalty  []float64
	load     []float64 // a node's bonus and shares
	heaviest float64   // the largest degree
}

// edge has u below v.
type edge struct {
	u, v          int32
	weight, share float64 // u carries share, and v the rest
}

// newSharing halves the edges among nodes, which it numbers from 0.
func newSharing(ctx context.Context, p *Problem, nodes []int32) (*sharing, error) {
	n, volume := len(nodes), 0
	s := &sharing{problem: p, nodes: nodes, offsets: make([]uint32, n+1), penalty: make([]float64, n), load: make([]float64, n)}
	number := slices.Repeat([]int32{-1}, len(p.Penalty))
	for i, u := range nodes {
		number[u], s.penalty[i], volume = int32(i), p.Penalty[u], volume+len(p.Rows[u].Targets)
	}
	if 2*n > len(p.Penalty) {
		s.edges = make([]edge, 0, volume/2)
	}
	pace := pacer{ctx: ctx}
	for i, u := range nodes {
		degree, end := 0.0, s.offsets[i]
		targets, weights := p.row(u)
		for k, v := range targets {
			if j := number[v]; j >= 0 {
				if degree, end = degree+weights[k], end+1; v > u {
					s.edges = append(s.edges, edge{int32(i), j, weights[k], weights[k] / 2})
				}
			}
		}
		s.offsets[i+1], s.load[i], s.heaviest = end, p.Bonus[u]+degree/2, max(s.heaviest, p.Bonus[u]+degree)
		if pace.cancelled(len(targets)) {
			return nil, ctx.Err()
		}
	}
	return s, nil
}
