package densest

import (
	"context"
	"slices"
)

// network is the dual of the problem. Each edge's weight is shared between its
// two ends, and at the price λ a node can carry λ·penalty. If the shares can be
// shifted until no node carries too much, then no set pays for itself at λ.
// Otherwise the nodes that cannot shed load are the set that pays best.
type network struct {
	nodes   []int32 // the problem's number for each node
	penalty []float64
	scale   scale

	offsets []uint32
	arcs    []arc

	alive    []int32 // the nodes still in question, in rising order
	capacity []int64
	excess   []int64 // load less capacity

	// For the flow: a label is at most the distance to spare capacity.
	label   []int32
	current []uint32
	queue   []int32
}

// arc is one end of an edge.
type arc struct {
	to    int32
	back  uint32 // the other end
	share int64  // what this end carries, and so can push
}

func newNetwork(ctx context.Context, p *Problem, nodes []int32) (*network, error) {
	n := len(nodes)
	net := &network{
		nodes: nodes, penalty: make([]float64, n), offsets: make([]uint32, n+1),
		alive: make([]int32, n), capacity: make([]int64, n), excess: make([]int64, n),
		label: make([]int32, n), current: make([]uint32, n), queue: make([]int32, 0, n),
	}
	number := slices.Repeat([]int32{-1}, len(p.Penalty))
	for i, u := range nodes {
		number[u], net.alive[i], net.penalty[i] = int32(i), int32(i), p.Penalty[u]
	}
	pace, heaviest := pacer{ctx: ctx}, 0.0
	for i, u := range nodes {
		degree, end := p.Bonus[u], net.offsets[i]
		targets, weights := p.row(u)
		for k, v := range targets {
			if number[v] >= 0 {
				degree, end = degree+weights[k], end+1
			}
		}
		net.offsets[i+1], heaviest = end, max(heaviest, degree)
		if pace.cancelled(len(targets)) {
			return nil, ctx.Err()
		}
	}
	net.scale, net.arcs = scaleFor(heaviest), make([]arc, net.offsets[n])
	next := net.current
	copy(next, net.offsets)
	for i, u := range nodes {
		net.excess[i] += net.scale.weight(p.Bonus[u])
		targets, weights := p.row(u)
		for k, v := range targets {
			if j := number[v]; j > int32(i) {
				weight := net.scale.weight(weights[k])
				net.arcs[next[i]] = arc{j, next[j], weight / 2}
				net.arcs[next[j]] = arc{int32(i), next[i], weight - weight/2}
				net.excess[i] += weight / 2
				net.excess[j] += weight - weight/2
				next[i]++
				next[j]++
			}
		}
		if pace.cancelled(len(targets)) {
			return nil, ctx.Err()
		}
	}
	return net, nil
}

// nodesOf translates to the problem's numbers.
func (net *network) nodesOf(set []int32) []int32 {
	nodes := make([]int32, len(set))
	for i, u := range set {
		nodes[i] = net.nodes[u]
	}
	return nodes
}

// restrict keeps only the result of the last cut. The edges that leave it lie
// wholly on the nodes outside, so the shares inside remain valid.
func (net *network) restrict(set []int32) {
	for _, u := range net.alive {
		net.label[u] = dropped
	}
	net.alive = set
}
