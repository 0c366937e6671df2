package change

import (
	"math"

	"chiaro/internal/quantile"
	"chiaro/miners/graph"
)

// norm brings A and B to one volume, and says what an edge then usually weighs.
type norm struct{ forA, forB, weight float64 }

// maxRatio between the volumes keeps scaled weights finite.
const maxRatio = 1e300

// typicalOf takes its medians over evenly spaced nodes. A median, unlike the
// total, is not moved by the few nodes that really changed.
func typicalOf(data *graph.Dataset) norm {
	a, b := data.A.Graph, data.B.Graph
	const enough = 1 << 14
	var edges [][2]float64
	var ratios []float64
	for stride := 1 + (a.EdgeCount()+b.EdgeCount())/enough; stride > 0 && len(edges) == 0; stride /= 2 {
		for u := 0; u < a.Len(); u += stride {
			var totalA, totalB float64
			count := func(inA, inB float64) {
				if inA != 0 || inB != 0 {
					edges = append(edges, [2]float64{math.Abs(inA), math.Abs(inB)})
					totalA += math.Abs(inA)
					totalB += math.Abs(inB)
				}
			}
			data.EachTie(int32(u), func(t graph.Tie) {
				count(t.A, t.B)
				count(t.InA, t.InB)
			})
			if totalA > 0 && totalB > 0 {
				ratios = append(ratios, totalB/totalA)
			}
		}
	}
	root := math.Sqrt(min(max(median(ratios), 1/maxRatio), maxRatio))
	typical := norm{forA: root, forB: 1 / root}
	weights := make([]float64, len(edges))
	for i, edge := range edges {
		weights[i] = edge[0]*typical.forA + edge[1]*typical.forB
	}
	typical.weight = max(median(weights), math.SmallestNonzeroFloat64)
	return typical
}

// median sorts values. It is 1 if there are none.
func median(values []float64) float64 {
	if len(values) == 0 {
		return 1
	}
	return quantile.Median(values)
}
