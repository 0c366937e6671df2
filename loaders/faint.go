package loaders

import (
	"fmt"
	"slices"

	"chiaro/loaders/internal/value"
	"chiaro/miners/graph"
)

// minHeaviest is the least that a graph's heaviest edge may weigh. With the upper
// limit on a weight, it keeps ratios and squares of totals within floating point.
// Lighter edges beside it are fine, as in a kernel matrix.
const minHeaviest = 1e-100

// checkFaint refuses a side whose weights are all too small to compute with.
func checkFaint(side graph.Side, weighting graph.Weighting) error {
	if weighting.Scale == graph.ScaleBinary || side.Graph.EdgeCount() == 0 {
		return nil
	}
	for u := range int32(side.Graph.Len()) {
		_, weights := side.Graph.Neighbors(u)
		if slices.ContainsFunc(weights, func(weight float64) bool { return weight >= minHeaviest }) {
			return nil
		}
	}
	return fmt.Errorf("every weight of %s is below %g, which is too small to compute with; "+
		"multiply the weights by a constant, or give --weights binary", value.Quote(side.Name), minHeaviest)
}
