package quasiclique

import (
	"context"
	"slices"

	"chiaro/internal/memory"
	"chiaro/miners/graph"
)

// layer is one graph, cut down to the searched nodes and put in degeneracy
// order: each node has at most its core number of later neighbours.
type layer struct {
	graph *graph.Graph
	order []int32 // the searched nodes
	place []int32 // each node's index in order
	core  []int32

	offsets []uint32
	targets []int32 // each node's neighbours, latest first
	later   []int32 // how many of them are later than the node
}

// newLayer returns nil if ctx ends first.
func newLayer(ctx context.Context, g *graph.Graph, searched []bool) *layer {
	n := g.Len()
	l := &layer{
		graph:   g,
		place:   memory.Make[int32](n),
		core:    memory.Make[int32](n),
		offsets: memory.Make[uint32](n + 1),
		later:   memory.Make[int32](n),
	}
	for u := range int32(n) {
		if searched[u] {
			if l.stopped(ctx, u) {
				return nil
			}
			l.order = append(l.order, u)
			neighbors, _ := g.Neighbors(u)
			for _, v := range neighbors {
				if searched[v] {
					l.core[u]++
				}
			}
		}
		l.offsets[u+1] = l.offsets[u] + uint32(l.core[u])
	}
	l.peel(ctx)
	if ctx.Err() != nil {
		return nil
	}
	l.targets = memory.Make[int32](int(l.offsets[n]))
	next := memory.Clone(l.offsets)
	for _, u := range slices.Backward(l.order) {
		if l.stopped(ctx, u) {
			return nil
		}
		l.later[u] = int32(next[u] - l.offsets[u])
		neighbors, _ := g.Neighbors(u)
		for _, v := range neighbors {
			if searched[v] {
				l.targets[next[v]] = u
				next[v]++
			}
		}
	}
	return l
}

// stopped looks at ctx now and then, and before every hub.
func (l *layer) stopped(ctx context.Context, u int32) bool {
	return (u%256 == 0 || l.graph.Degree(u) > 256) && ctx.Err() != nil
}

// peel turns the degrees in core into core numbers and sorts order, by the
// bucket method of Batagelj and Zaveršnik.
func (l *layer) peel(ctx context.Context) {
	starts := memory.Make[int32](len(l.order) + 2)
	for _, u := range l.order {
		starts[l.core[u]+2]++
	}
	for degree := 2; degree < len(starts); degree++ {
		starts[degree] += starts[degree-1]
	}
	for _, u := range memory.Clone(l.order) {
		l.place[u] = starts[l.core[u]+1]
		l.order[l.place[u]] = u
		starts[l.core[u]+1]++
	}
	for i := 0; i < len(l.order) && !l.stopped(ctx, l.order[i]); i++ {
		u := l.order[i]
		neighbors, _ := l.graph.Neighbors(u)
		for _, v := range neighbors {
			if degree := l.core[v]; degree > l.core[u] {
				front := l.order[starts[degree]]
				l.order[l.place[v]], l.order[l.place[front]] = front, v
				l.place[v], l.place[front] = l.place[front], l.place[v]
				starts[degree]++
				l.core[v]--
			}
		}
	}
}

func (l *layer) neighbors(u int32) []int32 { return l.targets[l.offsets[u]:l.offsets[u+1]] }

// laterNeighbors lists each edge at one end only, and never many at a hub.
func (l *layer) laterNeighbors(u int32) []int32 { return l.neighbors(u)[:l.later[u]] }

func (l *layer) adjacent(u, v int32) bool {
	if l.place[u] > l.place[v] {
		u, v = v, u
	}
	return slices.Contains(l.laterNeighbors(u), v)
}

// edgesAmong counts the edges between nodes, which must be in rising order.
func (l *layer) edgesAmong(nodes []int32) int {
	count := 0
	for i, u := range nodes {
		neighbors, _ := l.graph.Neighbors(u)
		for _, v := range nodes[i+1:] {
			// In a large clique, the next neighbour is mostly the one that is sought.
			if len(neighbors) > 0 && neighbors[0] < v {
				at, _ := slices.BinarySearch(neighbors, v)
				neighbors = neighbors[at:]
			}
			if len(neighbors) > 0 && neighbors[0] == v {
				count++
				neighbors = neighbors[1:]
			}
		}
	}
	return count
}
