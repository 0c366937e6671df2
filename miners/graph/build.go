package graph

import "slices"

// Rows are edges as a file lists them, in parallel columns. A pair may repeat,
// and its two ends may come in either order.
type Rows struct {
	Source, Target []int32
	Weight         []float64 // nil when every row weighs 1
}

// Len is the number of rows.
func (r Rows) Len() int { return len(r.Source) }

// WeightAt is the weight of row i.
func (r Rows) WeightAt(i int) float64 {
	if r.Weight == nil {
		return 1
	}
	return r.Weight[i]
}

// Merge says what the rows of one pair add up to.
type Merge uint8

// The ways to merge repeated pairs.
const (
	MergeSum Merge = iota
	MergeMax
	MergeMean
)

// Build makes a graph of n nodes from rows with finite weights of at least 0.
// Self-loops, and pairs that merge to 0, are left out. The order of the rows
// does not affect the result, not even in rounding.
func Build(n int, rows Rows, merge Merge) *Graph {
	offsets := make([]uint32, n+1)
	for i, u := range rows.Source {
		if v := rows.Target[i]; u != v {
			offsets[u+1]++
			offsets[v+1]++
		}
	}
	for u := range n {
		offsets[u+1] += offsets[u]
	}
	loose := Graph{offsets, make([]int32, offsets[n]), make([]float64, offsets[n])}
	next := slices.Clone(offsets)
	for i, u := range rows.Source {
		if v := rows.Target[i]; u != v {
			loose.targets[next[u]], loose.weights[next[u]] = v, rows.WeightAt(i)
			loose.targets[next[v]], loose.weights[next[v]] = u, rows.WeightAt(i)
			next[u]++
			next[v]++
		}
	}
	// Transposing a symmetric graph sorts its rows.
	g := &Graph{offsets, make([]int32, offsets[n]), make([]float64, offsets[n])}
	copy(next, offsets)
	for u := range int32(n) {
		targets, weights := loose.Neighbors(u)
		for i, v := range targets {
			g.targets[next[v]], g.weights[next[v]] = u, weights[i]
			next[v]++
		}
	}
	g.mergeRepeats(merge)
	return g
}

func (g *Graph) mergeRepeats(merge Merge) {
	var kept, from uint32
	for u := range g.Len() {
		for end := g.offsets[u+1]; from < end; {
			to := from + 1
			for to < end && g.targets[to] == g.targets[from] {
				to++
			}
			if weight := merge.of(g.weights[from:to]); weight > 0 {
				g.targets[kept], g.weights[kept] = g.targets[from], weight
				kept++
			}
			from = to
		}
		g.offsets[u+1] = kept
	}
	g.targets, g.weights = g.targets[:kept], g.weights[:kept]
}

// of merges weights, which it may reorder.
func (m Merge) of(weights []float64) float64 {
	if len(weights) == 1 {
		return weights[0]
	}
	if m == MergeMax {
		return slices.Max(weights)
	}
	slices.Sort(weights) // a fixed order makes the rounding independent of row order
	sum := 0.0
	for _, weight := range weights {
		sum += weight
	}
	if m == MergeMean {
		return sum / float64(len(weights))
	}
	return sum
}

// Mean is the edge-wise mean of one or more graphs over the same nodes. A
// missing edge counts as 0.
func Mean(graphs []*Graph) *Graph {
	var rows Rows
	for _, g := range graphs {
		for u := range int32(g.Len()) {
			targets, weights := g.Neighbors(u)
			for i, v := range targets {
				if v > u {
					rows.Source = append(rows.Source, u)
					rows.Target = append(rows.Target, v)
					rows.Weight = append(rows.Weight, weights[i])
				}
			}
		}
	}
	sum := Build(graphs[0].Len(), rows, MergeSum)
	return sum.reweighted(func(weight float64) float64 { return weight / float64(len(graphs)) })
}
