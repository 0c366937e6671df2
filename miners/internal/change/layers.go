package change

import (
	"context"

	"chiaro/miners/graph"
	"chiaro/miners/internal/radix"
)

// LayerDifferences gives, for each two layers, the share of the weight that
// would have to move for one to become the other: 1 − Σ min(a/Σa, b/Σb) over
// the pairs (the total variation distance). It is 0 for layers that differ in
// volume only, and 1 for layers with no edge in common. Edges of
// opposite direction or sign have nothing in common.
func LayerDifferences(ctx context.Context, data *graph.Dataset) ([][]float64, error) {
	layers := int32(len(data.Events.Layers))
	side, err := layersByPairs(ctx, data)
	if err != nil {
		return nil, err
	}
	g := side.Graph
	negative := func(pair int32, i int) bool {
		weight, _ := side.TieAt(pair, i)
		return weight < 0
	}
	total := make([]float64, layers)
	matrix := make([][]float64, layers)
	for l := range layers {
		matrix[l] = make([]float64, layers)
		_, weights := g.Neighbors(l)
		for _, w := range weights {
			total[l] += w
		}
	}
	work := 0
	for pair := layers; int(pair) < g.Len(); pair++ {
		in, weights := g.Neighbors(pair)
		for i, l := range in {
			for k, m := range in[:i] {
				if side.Ties == nil || negative(pair, i) == negative(pair, k) {
					matrix[l][m] += min(weights[i]/total[l], weights[k]/total[m])
				}
			}
		}
		work += 1 + len(in)*len(in)
		if work > pause {
			work = 0
			if ctx.Err() != nil {
				return nil, ctx.Err()
			}
		}
	}
	for l := range layers {
		for m := range l {
			difference := 1 - matrix[l][m]
			if !(difference > 1e-9) || total[l] == 0 && total[m] == 0 {
				difference = 0
			}
			matrix[l][m], matrix[m][l] = difference, difference
		}
	}
	return matrix, nil
}

// layersByPairs joins each layer to the pairs in it, which are numbered after
// the layers. As one graph, all the layers go through the dataset's weighting at once.
func layersByPairs(ctx context.Context, data *graph.Dataset) (*graph.Side, error) {
	events := data.Events
	edgeOf := edgeKey(events, graph.Kind{Directed: data.Kind.Directed})
	order, err := radix.Order(ctx, events.Len(), edgeOf)
	if err != nil {
		return nil, err
	}
	pairOf, err := numberPairs(ctx, edgeOf, order)
	if err != nil {
		return nil, err
	}
	n := len(events.Layers)
	for i := range pairOf {
		pairOf[i] += int32(len(events.Layers))
		n = max(n, int(pairOf[i])+1)
	}
	joined := graph.Dataset{
		Kind:      graph.Kind{Signed: data.Kind.Signed},
		A:         graph.Side{Graph: graph.Build(n, graph.Rows{}, graph.MergeSum)}, // says how many nodes there are
		Weighting: data.Weighting,
	}
	merged := joined.NewSide(graph.Rows{Source: events.Layer, Target: pairOf, Weight: events.Weight})
	return &joined.WithSides(merged, graph.Side{}).A, ctx.Err()
}
