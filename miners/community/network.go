package community

import (
	"context"

	"chiaro/internal/memory"
	"chiaro/internal/parallel"
	"chiaro/miners/graph"
)

// unit is the edge weight 1. Weights are whole numbers, so that a climb can add
// and subtract them for ever without drifting.
const unit = 1 << 28

// network is a graph whose edges are weighted by the likeness of their ends.
// Rows are weighed when first asked for, so a local search pays for its
// surroundings only. After weighAll, goroutines may share it.
type network struct {
	*graph.Graph
	estimator Estimator
	comparer  *comparer
	rows      [][]int32 // nil until weighed
	strengths []int64
}

func newNetwork(g *graph.Graph, estimator Estimator) *network {
	return &network{
		Graph:     g,
		estimator: estimator,
		rows:      memory.Make[[]int32](g.Len()),
		strengths: memory.Make[int64](g.Len()),
	}
}

// use forgets all weights and takes the next ones from m.
func (n *network) use(m *metric) {
	n.comparer = m.newComparer()
	clear(n.rows)
}

// row returns the neighbours of u and the weight to each.
func (n *network) row(u int32) (neighbors, weights []int32) {
	if n.rows[u] == nil {
		n.weigh(n.comparer, u, make([]int32, n.Degree(u)))
	}
	neighbors, _ = n.Neighbors(u)
	return neighbors, n.rows[u]
}

// strength is the sum of the weights of u.
func (n *network) strength(u int32) int64 {
	if n.rows[u] == nil {
		n.row(u)
	}
	return n.strengths[u]
}

func (n *network) weigh(g *comparer, u int32, row []int32) {
	g.moveTo(u)
	neighbors, _ := n.Neighbors(u)
	var strength int64
	for i, v := range neighbors {
		if n.estimator == Paper {
			row[i] = int32(g.similarity(v) * unit)
		} else {
			row[i] = int32(g.affinity(v) * unit)
		}
		strength += int64(row[i])
	}
	n.rows[u], n.strengths[u] = row, strength
}

func (n *network) weighAll(ctx context.Context) {
	const chunk = 64
	gauges := make([]*comparer, parallel.Workers())
	for worker := range gauges {
		gauges[worker] = n.comparer.newComparer()
	}
	parallel.Each(ctx, (n.Len()+chunk-1)/chunk, func(worker, i int) {
		from, to := int32(i*chunk), int32(min(n.Len(), (i+1)*chunk))
		size := 0
		for u := from; u < to; u++ {
			size += n.Degree(u)
		}
		space := memory.Make[int32](size)
		for u := from; u < to; u++ {
			n.weigh(gauges[worker], u, space[:n.Degree(u)])
			space = space[n.Degree(u):]
		}
	})
}

// backbone keeps the edges that weigh at least halfway between the mean and
// the maximum (the paper's Procedure 1). It needs weighAll.
func (n *network) backbone(ctx context.Context) lists {
	var total float64
	var heaviest int32
	for u, row := range n.rows {
		total += float64(n.strengths[u])
		for _, weight := range row {
			heaviest = max(heaviest, weight)
		}
	}
	threshold := (float64(heaviest) + total/float64(max(1, 2*n.EdgeCount()))) / 2
	kept := lists{starts: memory.Make[int](n.Len() + 1)}
	for u := range int32(n.Len()) {
		if u%1024 == 0 && ctx.Err() != nil {
			return lists{starts: []int{0}}
		}
		neighbors, weights := n.row(u)
		for i, v := range neighbors {
			if float64(weights[i]) >= threshold-slack*unit {
				kept.items = append(kept.items, v)
			}
		}
		kept.starts[u+1] = len(kept.items)
	}
	return kept
}
