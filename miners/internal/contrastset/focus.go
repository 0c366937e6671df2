package contrastset

import (
	"context"
	"math"

	"chiaro/internal/memory"
	"chiaro/miners/graph"
)

// maxFocusPenalty is the factor for a node without any tie to the anchor.
const maxFocusPenalty = 1e6

// checkEvery is the number of nodes between two looks at the context.
const checkEvery = 256

// penalties has the penalty of each of nodes.
func penalties(
	ctx context.Context, data *graph.Dataset, o *Options, anchor, nodes []int32, radius int,
) ([]float64, error) {
	penalty := memory.Make[float64](len(nodes))
	for i, u := range nodes {
		penalty[i] = 1
		if o.Penalty != nil {
			penalty[i] = o.Penalty[u]
		}
		if !(penalty[i] > 0) || math.IsInf(penalty[i], 1) {
			return nil, &PenaltyError{u}
		}
	}
	if o.Focus == 0 || len(anchor) == 0 {
		return penalty, nil
	}
	tie := tiesTo(ctx, data, anchor, radius)
	for i, u := range nodes {
		if i%checkEvery == 0 && ctx.Err() != nil {
			break
		}
		penalty[i] *= min(maxFocusPenalty, math.Pow(tie.of(u), -o.Focus))
	}
	return penalty, ctx.Err()
}

// ties holds a number for each node, in pages that are made on first use, so
// that a small neighbourhood of a large graph takes little memory.
type ties []*[1 << pageBits]float64

const pageBits = 6

func (t ties) at(u int32) *float64 {
	if t[u>>pageBits] == nil {
		t[u>>pageBits] = new([1 << pageBits]float64)
	}
	return &t[u>>pageBits][u&(1<<pageBits-1)]
}

func (t ties) of(u int32) float64 {
	if t[u>>pageBits] == nil {
		return 0
	}
	return *t.at(u)
}

// tiesTo is 1 on the anchor. With w = A+B and rings by hop distance from the
// anchor in w, tie(u) = Σ w(u,v)·tie(v) over v in the previous ring, divided
// by the total weight of u. It is 0 beyond the radius.
func tiesTo(ctx context.Context, data *graph.Dataset, anchor []int32, radius int) ties {
	sides := [2]*graph.Graph{data.A.Graph, data.B.Graph}
	tie := make(ties, sides[0].Len()>>pageBits+1)
	for _, u := range anchor {
		*tie.at(u) = 1
	}
	for ring := anchor; radius != 0 && len(ring) > 0; radius-- {
		var next []int32
		for i, v := range ring {
			if i%checkEvery == 0 && ctx.Err() != nil {
				return tie
			}
			next = tie.spread(sides, v, next)
		}
		for i, u := range next {
			if i%checkEvery == 0 && ctx.Err() != nil {
				return tie
			}
			total := strength(sides[0], u) + strength(sides[1], u)
			*tie.at(u) = max(-*tie.at(u)/total, math.SmallestNonzeroFloat64)
		}
		ring = next
	}
	return tie
}

// spread passes the tie of v on to the next ring, whose sums are negative
// until they are complete, and appends the nodes that are new to it.
func (t ties) spread(sides [2]*graph.Graph, v int32, next []int32) []int32 {
	own := t.of(v)
	for _, g := range sides {
		targets, weights := g.Neighbors(v)
		for i, u := range targets {
			sum := t.at(u)
			if *sum == 0 {
				*sum = -math.SmallestNonzeroFloat64
				next = append(next, u)
			}
			if *sum < 0 {
				*sum -= weights[i] * own
			}
		}
	}
	return next
}

func strength(g *graph.Graph, u int32) float64 {
	_, weights := g.Neighbors(u)
	return sum(weights)
}
