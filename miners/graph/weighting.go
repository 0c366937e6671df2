package graph

import (
	"math"

	"chiaro/internal/memory"
)

// Scale is a transform of merged weights.
type Scale uint8

// The scales. ScaleLog is 1+ln x from 1 up, and x below 1.
const (
	ScaleRaw Scale = iota
	ScaleLog
	ScaleBinary
)

// Weighting is the way from rows to weights, in the order of its fields. The
// zero value sums repeated pairs and changes nothing else.
type Weighting struct {
	Merge     Merge
	MinWeight float64 // merged edges below it are dropped
	Scale     Scale
	Normalize bool // scales B to the total weight of A
}

// Apply takes two merged graphs through the steps after Merge. b may be nil.
func (w Weighting) Apply(a, b *Graph) (*Graph, *Graph) {
	if w.MinWeight > 0 || w.Scale != ScaleRaw {
		a = a.reweighted(w.scaled)
		if b != nil {
			b = b.reweighted(w.scaled)
		}
	}
	if w.Normalize && b != nil && a.EdgeCount() > 0 && b.EdgeCount() > 0 {
		b = b.reweighted(scaling(b.TotalWeight(), a.TotalWeight()))
	}
	return a, b
}

// scaling takes weights above 0 that add up to from, and makes them add up to to.
// None becomes 0, so no edge is dropped.
func scaling(from, to float64) func(float64) float64 {
	const minFactor, maxFactor = 1e-300, 1e300
	factor := to / from
	if factor < minFactor || factor > maxFactor {
		return func(weight float64) float64 { return max(weight/from*to, math.SmallestNonzeroFloat64) }
	}
	return func(weight float64) float64 { return max(weight*factor, math.SmallestNonzeroFloat64) }
}

func (w Weighting) scaled(weight float64) float64 {
	const slack = 1 - 1e-9
	switch {
	case weight < w.MinWeight*slack:
		return 0
	case w.Scale == ScaleBinary:
		return 1
	case w.Scale == ScaleLog && weight > 1:
		return 1 + math.Log(weight)
	}
	return weight
}

// reweighted is a copy with every weight mapped; an edge mapped to 0 is dropped.
func (g *Graph) reweighted(change func(float64) float64) *Graph {
	out := &Graph{
		offsets: memory.Make[uint32](len(g.offsets)),
		targets: memory.Room[int32](len(g.targets)),
		weights: memory.Room[float64](len(g.weights)),
	}
	for u := range int32(g.Len()) {
		targets, weights := g.Neighbors(u)
		for i, v := range targets {
			if weight := change(weights[i]); weight > 0 {
				out.targets = append(out.targets, v)
				out.weights = append(out.weights, weight)
			}
		}
		out.offsets[u+1] = uint32(len(out.targets))
	}
	return out
}
