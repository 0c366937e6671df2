package densest

import (
	"context"

	"chiaro/internal/memory"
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

// newNetwork turns the shares into whole units, so that the cuts are exact.
func newNetwork(ctx context.Context, s *sharing) (*network, error) {
	p, nodes, n := s.problem, s.nodes, len(s.nodes)
	net := &network{
		nodes: nodes, penalty: s.penalty, scale: scaleFor(s.heaviest), offsets: s.offsets,
		arcs:  memory.Make[arc](2 * len(s.edges)),
		alive: memory.Make[int32](n), capacity: memory.Make[int64](n), excess: memory.Make[int64](n),
		label: memory.Make[int32](n), current: memory.Clone(s.offsets), queue: memory.Room[int32](n),
	}
	for i, u := range nodes {
		net.alive[i], net.excess[i] = int32(i), net.scale.weight(p.Bonus[u])
	}
	next, pace := net.current, pacer{ctx: ctx}
	for _, e := range s.edges {
		weight := net.scale.weight(e.weight)
		share := weight
		if e.share < e.weight {
			share = int64(e.share * float64(net.scale))
		}
		net.arcs[next[e.u]], net.arcs[next[e.v]] = arc{e.v, next[e.v], share}, arc{e.u, next[e.u], weight - share}
		net.excess[e.u] += share
		net.excess[e.v] += weight - share
		next[e.u]++
		next[e.v]++
		if pace.cancelled(1) {
			break
		}
	}
	return net, ctx.Err()
}

// nodesOf translates to the problem's numbers.
func (net *network) nodesOf(set []int32) []int32 {
	nodes := memory.Make[int32](len(set))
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
