package contrast

import (
	"context"
	"math"
	"slices"

	"chiaro/miners/graph"
	"chiaro/miners/internal/densest"
	"chiaro/miners/internal/nodeset"
)

// measure scores edges: it overwrites the A of each tie with its score.
type measure func(ties []nodeset.Tie)

func (o *Options) coherence() measure {
	if o.Coherence == Minimum {
		return func(ties []nodeset.Tie) {
			for i, t := range ties {
				ties[i].A = min(t.A, t.B)
			}
		}
	}
	return func(ties []nodeset.Tie) {
		for i, t := range ties {
			if product := t.A * t.B; product > 1e-300 && product < 1e300 {
				ties[i].A = math.Sqrt(product)
			} else {
				ties[i].A = math.Sqrt(t.A) * math.Sqrt(t.B)
			}
		}
	}
}

func (o *Options) contrast(weighting graph.Weighting) measure {
	direction, metric := o.Direction, o.Metric
	// Scaling B to A leaves rounding errors on edges that did not change.
	noise := 0.0
	if weighting.Normalize {
		noise = densest.Tolerance
	}
	return func(ties []nodeset.Tie) {
		for i, t := range ties {
			change := t.B - t.A
			switch direction {
			case Both:
				change = math.Abs(change)
			case Lost:
				change = -change
			case Gained:
			}
			switch {
			case change <= noise*t.A:
				change = 0
			case metric == Relative:
				change = change / 2 / (t.A/2 + t.B/2)
			case metric == Squared:
				change *= change
			}
			ties[i].A = change
		}
	}
}

// Differs reports whether any edge among nodes, which are in rising order,
// changed in this direction. It is false once ctx has ended.
func Differs(ctx context.Context, data *graph.Dataset, nodes []int32, direction Direction) bool {
	rate := (&Options{Direction: direction}).contrast(data.Weighting)
	scanner := nodeset.New(data.A.Graph.Len(), nodes).Scanner(data.A.Graph, data.B.Graph)
	for i, u := range nodes {
		if i%256 == 0 && ctx.Err() != nil {
			break
		}
		ties := scanner.Ties(u, u)
		if rate(ties); slices.ContainsFunc(ties, func(t nodeset.Tie) bool { return t.A > 0 }) {
			return true
		}
	}
	return false
}
