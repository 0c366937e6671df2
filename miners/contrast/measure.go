package contrast

import (
	"math"

	"chiaro/miners/graph"
	"chiaro/miners/internal/densest"
	"chiaro/miners/internal/nodeset"
)

// measure scores edges.
type measure struct {
	// rate overwrites the A of each tie with its score.
	rate func(ties []nodeset.Tie)
	// most bounds the sum of the scores at a node, given its weights in A and in B.
	most func(a, b []float64) float64
}

func sum(weights []float64) (total float64) {
	for _, w := range weights {
		total += w
	}
	return total
}

func (o *Options) coherence() measure {
	if o.Coherence == Minimum {
		return measure{rateMinimum, func(a, b []float64) float64 { return min(sum(a), sum(b)) }}
	}
	return measure{rateGeometricMean, func(a, b []float64) float64 { return sum(a)/2 + sum(b)/2 }}
}

func rateMinimum(ties []nodeset.Tie) {
	for i, t := range ties {
		ties[i].A = min(t.A, t.B)
	}
}

func rateGeometricMean(ties []nodeset.Tie) {
	for i, t := range ties {
		if product := t.A * t.B; product > 1e-300 && product < 1e300 {
			ties[i].A = math.Sqrt(product)
		} else {
			ties[i].A = math.Sqrt(t.A) * math.Sqrt(t.B)
		}
	}
}

func (o *Options) contrast(weighting graph.Weighting) measure {
	c := change{direction: o.Direction, metric: o.Metric}
	if weighting.Normalize {
		c.noise = densest.Tolerance
	}
	return measure{c.rate, c.most}
}

// change is the contrast of an edge.
type change struct {
	direction Direction
	metric    Metric
	noise     float64 // scaling B to A leaves rounding errors on edges that did not change
}

func (c change) rate(ties []nodeset.Tie) {
	for i, t := range ties {
		d := t.B - t.A
		switch c.direction {
		case Both:
			d = math.Abs(d)
		case Gained:
			d = max(d, 0)
		case Lost:
			d = max(-d, 0)
		}
		switch {
		case d < c.noise*t.A:
			d = 0
		case c.metric == Relative && t.A+t.B > math.MaxFloat64:
			d = d / 2 / (t.A/2 + t.B/2)
		case c.metric == Relative:
			d /= t.A + t.B
		case c.metric == Squared:
			d *= d
		}
		ties[i].A = d
	}
}

// most is what the edges would score if A and B had none in common.
func (c change) most(a, b []float64) (total float64) {
	switch c.direction {
	case Gained:
		a = nil
	case Lost:
		b = nil
	case Both:
	}
	switch c.metric {
	case Absolute:
		return sum(a) + sum(b)
	case Relative:
		return float64(len(a) + len(b))
	case Squared:
	}
	for _, weights := range [][]float64{a, b} {
		for _, w := range weights {
			total += w * w
		}
	}
	return total
}
