// Package change says where to look: at which nodes, at which times and
// between which layers the data changes most.
package change

import (
	"context"
	"math"

	"chiaro/internal/memory"
	"chiaro/internal/parallel"
	"chiaro/miners/graph"
	"chiaro/miners/internal/radix"
)

// Hotspot is a node with the weight that its edges gained and lost.
type Hotspot struct {
	Node              int32
	Score, Gain, Loss float64

	OutGain, OutLoss, InGain, InLoss float64 // with direction
}

// moments are sums over edges of the powers of their shift.
type moments struct{ edges, first, second, fourth float64 }

// Hotspots ranks the nodes that have an edge, best first.
//
// A and B are first scaled so that the median node keeps its weight. An edge's
// shift is then s = (B−A)/(A+B+w), where w is the median of A+B: near ±1 for a
// heavy edge that came or went, and small for a light or steady one. A node
// with k edges is compared with k edges drawn from the whole graph, for the
// excess of Σ s² (rewiring) and of |Σ s| (net gain or loss), each in standard
// deviations. Its score is the length of that pair times k/(k+3). Taking off
// the expected sums keeps hubs down; the bound on s and the last factor keep
// nodes with few edges down.
//
// With direction, a node's edges are those that leave it and those that reach
// it. With signs, A+B is |A|+|B|.
func Hotspots(ctx context.Context, data *graph.Dataset) ([]Hotspot, error) {
	a := data.A.Graph
	spots := memory.Make[Hotspot](a.Len())
	sums := memory.Make[moments](a.Len())
	typical := typicalOf(data)
	const block = 512
	parallel.Each(ctx, (a.Len()+block-1)/block, func(_, part int) {
		for u := part * block; u < min((part+1)*block, a.Len()); u++ {
			spots[u], sums[u] = changesAt(data, int32(u), typical)
		}
	})
	var all moments
	linked := memory.Room[int32](a.Len())
	for u, m := range sums {
		if m.edges > 0 {
			all = moments{all.edges + m.edges, all.first + m.first, all.second + m.second, all.fourth + m.fourth}
			linked = append(linked, int32(u))
		}
	}
	mean := moments{1, all.first / all.edges, all.second / all.edges, all.fourth / all.edges}
	for _, u := range linked {
		if spots[u].Gain+spots[u].Loss > 0 {
			spots[u].Score = sums[u].against(mean)
		}
	}
	for _, key := range []func(int32) uint64{
		func(u int32) uint64 { return ^radix.Float(spots[u].Gain + spots[u].Loss) },
		func(u int32) uint64 { return ^radix.Float(spots[u].Score) },
	} {
		if err := radix.Sort(ctx, linked, key); err != nil {
			return nil, err
		}
	}
	ranked := memory.Make[Hotspot](len(linked))
	for i, u := range linked {
		ranked[i] = spots[u]
	}
	return ranked, ctx.Err()
}

func changesAt(data *graph.Dataset, u int32, typical norm) (Hotspot, moments) {
	spot, sum := Hotspot{Node: u}, moments{}
	if data.A.Ties == nil {
		graph.EachNeighbor(data.A.Graph, data.B.Graph, u, func(_ int32, a, b float64) {
			sum.add(a, b, typical, &spot.Gain, &spot.Loss)
		})
		return spot, sum
	}
	data.EachTie(u, func(t graph.Tie) {
		if t.A != 0 || t.B != 0 {
			sum.add(t.A, t.B, typical, &spot.OutGain, &spot.OutLoss)
		}
		if t.InA != 0 || t.InB != 0 {
			sum.add(t.InA, t.InB, typical, &spot.InGain, &spot.InLoss)
		}
	})
	spot.Gain, spot.Loss = spot.OutGain+spot.InGain, spot.OutLoss+spot.InLoss
	if !data.Kind.Directed {
		spot.OutGain, spot.OutLoss = 0, 0
	}
	return spot, sum
}

// add counts an edge that weighs a in A and b in B, and adds its change to gain or loss.
func (m *moments) add(a, b float64, typical norm, gain, loss *float64) {
	change := difference(a, b)
	*gain += max(change, 0)
	*loss += max(-change, 0)
	a, b = a*typical.forA, b*typical.forB
	shift := difference(a, b) / (math.Abs(a) + math.Abs(b) + typical.weight)
	square := shift * shift
	*m = moments{m.edges + 1, m.first + shift, m.second + square, m.fourth + square*square}
}

// difference is b−a, without the rounding error that scaling leaves on equal weights.
func difference(a, b float64) float64 {
	if math.Abs(b-a) <= math.Abs(a)*1e-12 {
		return 0
	}
	return b - a
}

// against scores a node's sums, given those of the mean edge.
func (m moments) against(mean moments) float64 {
	const fewEdges = 3
	deviations := func(excess, mean, meanSquare float64) float64 {
		variance := meanSquare - mean*mean
		if excess <= 0 || variance <= 1e-9*meanSquare {
			return 0
		}
		return excess / math.Sqrt(variance*m.edges)
	}
	rewiring := deviations(m.second-m.edges*mean.second, mean.second, mean.fourth)
	net := deviations(min(math.Abs(m.first), math.Abs(m.first-m.edges*mean.first)), mean.first, mean.second)
	return math.Sqrt(rewiring*rewiring+net*net) * m.edges / (m.edges + fewEdges)
}
