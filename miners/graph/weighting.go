package graph

import "math"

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
		factor := a.TotalWeight() / b.TotalWeight()
		b = b.reweighted(func(weight float64) float64 { return weight * factor })
	}
	return a, b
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
		offsets: make([]uint32, len(g.offsets)),
		targets: make([]int32, 0, len(g.targets)),
		weights: make([]float64, 0, len(g.weights)),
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
