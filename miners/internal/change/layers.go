package change

import (
	"context"
	"math"
	"slices"

	"chiaro/internal/memory"
	"chiaro/internal/parallel"
	"chiaro/miners/graph"
	"chiaro/miners/internal/radix"
)

// LayerDifferences gives, for each two layers, the share of the weight that
// would have to move for one to become the other: 1 − Σ min(a/Σa, b/Σb) over
// the pairs (the total variation distance). It is 0 for layers that differ in
// volume only, and 1 for layers with no edge in common. Edges of
// opposite direction or sign have nothing in common.
//
// progress is told the share of the work that is done, one call at a time.
func LayerDifferences(ctx context.Context, data *graph.Dataset, progress func(done float64)) ([][]float64, error) {
	side, err := layersByPairs(ctx, data)
	if err != nil {
		return nil, err
	}
	layers := len(data.Events.Layers)
	shares := sharesOf(side, layers)
	matrix := make([][]float64, layers)
	for l := range matrix {
		matrix[l] = memory.Make[float64](layers)
	}
	for from := 0; from < layers; from += layersPerReport {
		// A layer is compared with those before it, so the work grows with the square.
		progress(float64(from*from) / float64(layers*layers))
		parallel.Each(ctx, min(layersPerReport, layers-from), func(_, i int) {
			shares.addCommon(ctx, int32(from+i), matrix[from+i])
		})
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	const rounding = 1e-9
	empty := func(l int) bool { return side.Graph.Degree(int32(l)) == 0 }
	for l := range layers {
		for m := range l {
			difference := 1 - matrix[l][m]
			if !(difference > rounding) || empty(l) && empty(m) {
				difference = 0
			}
			matrix[l][m], matrix[m][l] = difference, difference
		}
	}
	return matrix, nil
}

const layersPerReport = 64

// layerShares is the graph of layers and pairs, with each pair's share of each layer that has it.
type layerShares struct {
	graph  *graph.Graph
	layers int32
	shares []float64 // for each pair in turn, parallel to its neighbours; negative for a negative edge
	starts []int     // into shares
}

func sharesOf(side *graph.Side, layers int) *layerShares {
	g := side.Graph
	total := make([]float64, layers)
	for l := range total {
		_, weights := g.Neighbors(int32(l))
		for _, w := range weights {
			total[l] += w
		}
	}
	s := &layerShares{graph: g, layers: int32(layers), shares: memory.Room[float64](g.EdgeCount())}
	for pair := s.layers; int(pair) < g.Len(); pair++ {
		s.starts = append(s.starts, len(s.shares))
		in, _ := g.Neighbors(pair)
		for i, l := range in {
			weight, _ := side.TieAt(pair, i)
			s.shares = append(s.shares, weight/total[l])
		}
	}
	return s
}

// addCommon adds to row[m], for each layer m before l, the share of the weight that both have.
func (s *layerShares) addCommon(ctx context.Context, l int32, row []float64) {
	pairs, _ := s.graph.Neighbors(l)
	work := 0
	for _, pair := range pairs {
		in, _ := s.graph.Neighbors(pair)
		at, _ := slices.BinarySearch(in, l)
		shares := s.shares[s.starts[pair-s.layers]:][:at+1]
		sign := math.Copysign(1, shares[at])
		own := sign * shares[at]
		for k, m := range in[:at] {
			row[m] += clamped(sign*shares[k], own)
		}
		work += at + 1
		if work > pause {
			work = 0
			if ctx.Err() != nil {
				return
			}
		}
	}
}

// clamped brings x into the range from 0 to limit. It compares bits, which is quicker than min on floats.
func clamped(x, limit float64) float64 {
	return math.Float64frombits(uint64(min(max(int64(math.Float64bits(x)), 0), int64(math.Float64bits(limit)))))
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
