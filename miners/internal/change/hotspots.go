// Package change says where to look: at which nodes, at which times and
// between which layers the data changes most.
package change

import (
	"context"
	"math"
	"slices"

	"chiaro/miners/graph"
	"chiaro/miners/internal/parallel"
	"chiaro/miners/internal/radix"
)

// Hotspot is a node with the weight that its edges gained and lost.
type Hotspot struct {
	Node              int32
	Score, Gain, Loss float64
}

// moments are sums over edges of the powers of their shift.
type moments struct{ edges, first, second, fourth float64 }

// Hotspots ranks the nodes that have an edge, best first.
//
// An edge's shift is s = (B−A)/(A+B+w), where w is the median of A+B: it is
// near ±1 for a heavy edge that came or went, and small for a light or steady
// one. A node with k edges is compared with k edges drawn from the whole graph,
// for the excess of Σ s² (rewiring) and for the excess of |Σ s| (net gain or
// loss), each in standard deviations; its score is the length of that pair.
// Taking off the expected sums keeps hubs down. The bound on s, and adding the
// mean degree to k in the deviations, keeps nodes with few edges down.
func Hotspots(ctx context.Context, a, b *graph.Graph) ([]Hotspot, error) {
	spots, sums := make([]Hotspot, a.Len()), make([]moments, a.Len())
	typical := medianWeight(a, b)
	const block = 512
	parallel.Each(ctx, (a.Len()+block-1)/block, func(_, part int) {
		for u := part * block; u < min((part+1)*block, a.Len()); u++ {
			spots[u], sums[u] = changesAt(a, b, int32(u), typical)
		}
	})
	var all moments
	linked := make([]int32, 0, a.Len())
	for u, m := range sums {
		if m.edges > 0 {
			all = moments{all.edges + m.edges, all.first + m.first, all.second + m.second, all.fourth + m.fourth}
			linked = append(linked, int32(u))
		}
	}
	mean := moments{all.edges / float64(len(linked)), all.first / all.edges, all.second / all.edges, all.fourth / all.edges}
	for _, u := range linked {
		spots[u].Score = sums[u].against(mean)
	}
	for _, key := range []func(int32) uint64{
		func(u int32) uint64 { return ^radix.Float(spots[u].Gain + spots[u].Loss) },
		func(u int32) uint64 { return ^radix.Float(spots[u].Score) },
	} {
		if err := radix.Sort(ctx, linked, key); err != nil {
			return nil, err
		}
	}
	ranked := make([]Hotspot, len(linked))
	for i, u := range linked {
		ranked[i] = spots[u]
	}
	return ranked, ctx.Err()
}

func changesAt(a, b *graph.Graph, u int32, typical float64) (Hotspot, moments) {
	spot, sum := Hotspot{Node: u}, moments{}
	graph.EachNeighbor(a, b, u, func(_ int32, inA, inB float64) {
		change := inB - inA
		if math.Abs(change) <= inA*1e-12 { // what normalising leaves of an unchanged edge
			change = 0
		}
		spot.Gain, spot.Loss = spot.Gain+max(change, 0), spot.Loss+max(-change, 0)
		shift := change / (inA + inB + typical)
		square := shift * shift
		sum = moments{sum.edges + 1, sum.first + shift, sum.second + square, sum.fourth + square*square}
	})
	return spot, sum
}

// against scores a node's sums, given the mean degree and an edge's mean powers.
func (m moments) against(mean moments) float64 {
	deviations := func(excess, mean, meanSquare float64) float64 {
		variance := meanSquare - mean*mean
		if excess <= 0 || variance <= 1e-9*meanSquare {
			return 0
		}
		return excess / math.Sqrt(variance)
	}
	rewiring := deviations(m.second-m.edges*mean.second, mean.second, mean.fourth)
	// A node that stood still while the others grew has not changed.
	net := deviations(min(math.Abs(m.first), math.Abs(m.first-m.edges*mean.first)), mean.first, mean.second)
	return math.Sqrt((rewiring*rewiring + net*net) / (m.edges + mean.edges))
}

// medianWeight is the median of A+B over the edges of evenly spaced nodes.
func medianWeight(a, b *graph.Graph) float64 {
	const enough = 1 << 14
	var weights []float64
	for stride := 1 + (a.EdgeCount()+b.EdgeCount())/enough; stride > 0 && len(weights) == 0; stride /= 2 {
		for u := 0; u < a.Len(); u += stride {
			graph.EachNeighbor(a, b, int32(u), func(_ int32, inA, inB float64) { weights = append(weights, inA+inB) })
		}
	}
	if len(weights) == 0 {
		return 0
	}
	slices.Sort(weights)
	return weights[len(weights)/2]
}
