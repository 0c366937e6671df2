package contrastset

import (
	"math"

	"chiaro/miners/graph"
	"chiaro/miners/internal/densest"
	"chiaro/miners/internal/nodeset"
)

const (
	// minSquare stands for any smaller square, so that no change rounds to 0.
	minSquare = 1e-305
	// minSquaredScore is the lowest score to which all those together add nothing.
	minSquaredScore = 1e-280
)

// measure scores the edges of a dataset. An edge that is 0 in both graphs scores 0.
type measure struct {
	data *graph.Dataset
	// rate overwrites the A of each tie with its score.
	rate func(ties []nodeset.Tie)
	// ceiling bounds the sum of the scores at a node, given its weights in the
	// merged, positive graphs of A and B.
	ceiling func(a, b []float64) float64
}

// pairs lists the ties of u with their scores as A. The two directions of a pair add up.
func (m *measure) pairs(scanner *nodeset.Scanner, u int32) []nodeset.Tie {
	out, in := scanner.Ties(u, 0)
	m.rate(out)
	m.rate(in)
	for i := range in {
		out[i].A += in[i].A
	}
	return out
}

func sum(weights []float64) (total float64) {
	for _, w := range weights {
		total += w
	}
	return total
}

func (o *Options) coherence(data *graph.Dataset) measure {
	m := measure{data, rateMinimum, func(a, b []float64) float64 { return min(sum(a), sum(b)) }}
	if o.Coherence == GeometricMean {
		m = measure{data, rateGeometricMean, func(a, b []float64) float64 { return sum(a)/2 + sum(b)/2 }}
	}
	if data.Kind.Signed {
		rate := m.rate
		m.rate = func(ties []nodeset.Tie) {
			keepAgreeing(ties)
			rate(ties)
		}
	}
	return m
}

// keepAgreeing leaves the sizes of the weights whose signs agree, and 0 for the others.
func keepAgreeing(ties []nodeset.Tie) {
	for i, t := range ties {
		ties[i].A, ties[i].B = math.Abs(t.A), math.Abs(t.B)
		if (t.A < 0) != (t.B < 0) {
			ties[i].A = 0
		}
	}
}

func rateMinimum(ties []nodeset.Tie) {
	for i, t := range ties {
		ties[i].A = min(t.A, t.B)
	}
}

func rateGeometricMean(ties []nodeset.Tie) {
	const smallest, largest = 1e-300, 1e300 // products that lose no digits
	for i, t := range ties {
		product := t.A * t.B
		if product > smallest && product < largest {
			ties[i].A = math.Sqrt(product)
		} else {
			ties[i].A = math.Sqrt(t.A) * math.Sqrt(t.B)
		}
	}
}

func (o *Options) contrast(data *graph.Dataset) measure {
	data = o.changed(data)
	c := change{direction: o.Direction, metric: o.Metric, net: o.Net, kind: data.Kind, noise: Noise(data)}
	return measure{data, c.rate, c.ceiling}
}

// Noise is the share of its weight by which an edge must change to count. Scaling B
// to A leaves rounding errors on edges that did not change.
func Noise(data *graph.Dataset) float64 {
	if data.Weighting.Normalize {
		return densest.Tolerance
	}
	return 0
}

// EdgeScore returns a function that scores the edge from u to v, which weighs a
// and b in data, as the search does: by its coherence, or else by its contrast.
func (o *Options) EdgeScore(data *graph.Dataset, coherence bool) func(u, v int32, a, b float64) float64 {
	m := o.contrast(data)
	if coherence {
		m = o.coherence(data)
	}
	tie := make([]nodeset.Tie, 1)
	return func(u, v int32, a, b float64) float64 {
		if m.data != data {
			a, b = m.data.A.Weight(u, v), m.data.B.Weight(u, v)
		}
		tie[0] = nodeset.Tie{A: a, B: b}
		m.rate(tie)
		return tie[0].A
	}
}

// change is the contrast of an edge.
type change struct {
	direction Direction
	metric    Metric
	net       bool
	kind      graph.Kind
	noise     float64
}

func (c change) rate(ties []nodeset.Tie) {
	for i, t := range ties {
		d := t.B - t.A
		switch c.direction {
		case Both:
			d = math.Abs(d)
		case Lost:
			d = -d
		case Gained:
		}
		if !c.net {
			d = max(d, 0)
		}
		a, b := math.Abs(t.A), math.Abs(t.B)
		switch {
		case math.Abs(d) < c.noise*a:
			d = 0
		case c.metric == Absolute || d == 0:
		case c.metric == Squared:
			d = math.Copysign(max(d*d, minSquare), d)
		case a+b > math.MaxFloat64:
			d = d / 2 / (a/2 + b/2)
		default:
			d /= a + b
		}
		ties[i].A = d
	}
}

// ceiling is what the edges would score if A and B had none in common, or with
// signs if each had turned into its opposite.
func (c change) ceiling(a, b []float64) (total float64) {
	if c.direction == Gained && !c.kind.Signed {
		a = nil
	}
	if c.direction == Lost && !c.kind.Signed {
		b = nil
	}
	switch {
	case c.metric == Absolute:
		return sum(a) + sum(b)
	case c.metric == Relative && c.kind.Directed:
		return 2 * float64(len(a)+len(b))
	case c.metric == Relative:
		return float64(len(a) + len(b))
	}
	for _, weights := range [][]float64{a, b} {
		for _, w := range weights {
			total += w*w + 2*minSquare
		}
	}
	if c.kind.Signed {
		return 2 * total // (a+b)² ≤ 2(a²+b²)
	}
	return total
}
