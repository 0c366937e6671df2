// Package graph holds the immutable data that every miner reads: undirected
// weighted graphs over one shared node table, node attributes and timed events.
//
// Nothing here changes after it is built, so goroutines share it without locks.
// Slices that are returned or exported are views: read them, never write them.
package graph

import "slices"

// Graph is an undirected graph without self-loops, with weights above 0, in
// compressed sparse row form. Its nodes are the numbers 0 to Len()-1.
type Graph struct {
	offsets []uint32
	targets []int32
	weights []float64
}

// Len is the number of nodes, with or without an edge.
func (g *Graph) Len() int { return len(g.offsets) - 1 }

// EdgeCount is the number of undirected edges.
func (g *Graph) EdgeCount() int { return len(g.targets) / 2 }

// Degree is the number of neighbours of u.
func (g *Graph) Degree(u int32) int { return int(g.offsets[u+1] - g.offsets[u]) }

// Neighbors returns the neighbours of u in rising order, and the weight to each.
func (g *Graph) Neighbors(u int32) ([]int32, []float64) {
	from, to := g.offsets[u], g.offsets[u+1]
	return g.targets[from:to:to], g.weights[from:to:to]
}

// Weight is the weight between u and v, or 0 if they are not adjacent.
func (g *Graph) Weight(u, v int32) float64 {
	targets, weights := g.Neighbors(u)
	if i, found := slices.BinarySearch(targets, v); found {
		return weights[i]
	}
	return 0
}

// TotalWeight is the sum of the weights, each edge counted once.
func (g *Graph) TotalWeight() float64 {
	total := 0.0
	for u := range int32(g.Len()) {
		targets, weights := g.Neighbors(u)
		for i, v := range targets {
			if v > u {
				total += weights[i]
			}
		}
	}
	return total
}

// LinkedCount is the number of nodes that have an edge.
func (g *Graph) LinkedCount() int {
	count := 0
	for u := range int32(g.Len()) {
		if g.Degree(u) > 0 {
			count++
		}
	}
	return count
}

// EachNeighbor visits, in rising order, every node adjacent to u in a or in b,
// with its weight in each. b may be nil.
func EachNeighbor(a, b *Graph, u int32, visit func(v int32, inA, inB float64)) {
	targetsA, weightsA := a.Neighbors(u)
	var targetsB []int32
	var weightsB []float64
	if b != nil {
		targetsB, weightsB = b.Neighbors(u)
	}
	for i, j := 0, 0; i < len(targetsA) || j < len(targetsB); {
		switch {
		case j == len(targetsB) || i < len(targetsA) && targetsA[i] < targetsB[j]:
			visit(targetsA[i], weightsA[i], 0)
			i++
		case i == len(targetsA) || targetsB[j] < targetsA[i]:
			visit(targetsB[j], 0, weightsB[j])
			j++
		default:
			visit(targetsA[i], weightsA[i], weightsB[j])
			i++
			j++
		}
	}
}
