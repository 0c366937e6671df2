package contrastset

import (
	"math"
	"math/big"
	"slices"

	"chiaro/miners/graph"
)

// naive is the definition written out, on matrices, for a dozen nodes at most.
type naive struct {
	a, b    [][]float64 // without direction, only the lower triangle
	options Options
}

func newNaive(data *graph.Dataset, options Options) naive {
	matrix := func(side graph.Side) [][]float64 {
		m := make([][]float64, side.Graph.Len())
		for u := range m {
			m[u] = make([]float64, len(m))
		}
		for i, u := range side.Rows.Source {
			v := side.Rows.Target[i]
			if !data.Kind.Directed {
				u, v = max(u, v), min(u, v)
			}
			m[u][v] += side.Rows.Weight[i]
		}
		return m
	}
	return naive{matrix(data.A), matrix(data.B), options}
}

func maskOf(nodes []int32) (mask uint) {
	for _, u := range nodes {
		mask |= 1 << u
	}
	return mask
}

func (n naive) list(mask uint) (nodes []int32) {
	for u := range n.a {
		if mask>>u&1 == 1 {
			nodes = append(nodes, int32(u))
		}
	}
	return nodes
}

// grow adds the neighbours of mask in any of the graphs.
func (n naive) grow(mask uint, graphs ...[][]float64) uint {
	grown := mask
	for _, u := range n.list(mask) {
		for _, g := range graphs {
			for v, w := range g[u] {
				if w != 0 || g[v][u] != 0 {
					grown |= 1 << v
				}
			}
		}
	}
	return grown
}

func (n naive) within(anchor uint, radius int) uint {
	if anchor == 0 || radius < 0 {
		return 1<<len(n.a) - 1
	}
	inA, inB := anchor, anchor
	for range radius {
		inA, inB = n.grow(inA, n.a), n.grow(inB, n.b)
	}
	return inA | inB
}

func (n naive) penalties(anchor uint) []float64 {
	penalty := slices.Repeat([]float64{1}, len(n.a))
	copy(penalty, n.options.Penalty)
	if anchor == 0 || n.options.Focus == 0 {
		return penalty
	}
	tie := make([]float64, len(n.a))
	for _, u := range n.list(anchor) {
		tie[u] = 1
	}
	for ring, seen := anchor, anchor; ring != 0; seen |= ring {
		next := n.grow(ring, n.a, n.b) &^ seen
		for _, u := range n.list(next) {
			total := 0.0
			for v := range n.a {
				total += n.weight(int(u), v)
			}
			for _, v := range n.list(ring) {
				tie[u] += n.weight(int(u), int(v)) * tie[v] / total
			}
		}
		ring = next
	}
	for u := range penalty {
		penalty[u] *= min(1e6, math.Pow(tie[u], -n.options.Focus))
	}
	return penalty
}

func (n naive) weight(u, v int) float64 {
	return math.Abs(n.a[u][v]) + math.Abs(n.b[u][v]) + math.Abs(n.a[v][u]) + math.Abs(n.b[v][u])
}

// pair is what both directions of a pair score.
func (n naive) pair(u, v int, rate func(a, b float64) float64) float64 {
	if n.options.OwnTies && maskOf(n.options.Seeds)&(1<<u|1<<v) == 0 {
		return 0
	}
	return rate(n.a[u][v], n.b[u][v]) + rate(n.a[v][u], n.b[v][u])
}

func (n naive) coherence(a, b float64) float64 {
	if a*b < 0 {
		return 0
	}
	a, b = math.Abs(a), math.Abs(b)
	if n.options.Coherence == GeometricMean {
		return math.Sqrt(a * b)
	}
	return min(a, b)
}

func (n naive) contrast(a, b float64) float64 {
	d := map[Direction]float64{Both: math.Abs(b - a), Gained: max(b-a, 0), Lost: max(a-b, 0)}[n.options.Direction]
	if n.options.Net {
		d = map[Direction]float64{Gained: b - a, Lost: a - b}[n.options.Direction]
	}
	switch {
	case d == 0 || n.options.Metric == Absolute:
		return d
	case n.options.Metric == Relative:
		return d / (math.Abs(a) + math.Abs(b))
	}
	return d * math.Abs(d)
}

// best tries every set between anchor and allowed, with sums of 300 bits. A set
// ties with the optimum λ if it is best at the price λ(1−10⁻¹²). Where that
// differs from the price λ(1−10⁻¹¹) or λ(1−10⁻¹³), rounding decides, and clear is false.
func (n naive) best(anchor, allowed uint, rate func(a, b float64) float64) (set Set, clear bool) {
	wide := func(x float64) *big.Float { return new(big.Float).SetPrec(300).SetFloat64(x) }
	penalty := n.penalties(anchor)
	rates := make([][]*big.Float, len(n.a))
	for u := range rates {
		for v := range u {
			rates[u] = append(rates[u], wide(n.pair(u, v, rate)))
		}
	}
	type sums struct {
		mask            uint
		weight, penalty *big.Float
	}
	with := func(s sums, u int32) sums {
		grown := sums{s.mask | 1<<u, wide(0).Set(s.weight), wide(0).Add(s.penalty, wide(penalty[u]))}
		for _, v := range n.list(s.mask) {
			grown.weight.Add(grown.weight, rates[max(u, v)][min(u, v)])
		}
		return grown
	}
	all := []sums{{0, wide(0), wide(0)}}
	for _, u := range n.list(anchor) {
		all[0] = with(all[0], u)
	}
	for _, u := range n.list(allowed &^ anchor) {
		for _, s := range all {
			all = append(all, with(s, u))
		}
	}
	optimum := wide(0)
	for _, s := range all {
		if s.mask != 0 {
			if score := wide(0).Quo(s.weight, s.penalty); score.Cmp(optimum) > 0 {
				optimum = score
			}
		}
	}
	if optimum.Sign() == 0 {
		return Set{Nodes: n.list(anchor)}, true
	}
	bestAt := func(discount float64) (mask uint) {
		price := wide(0).Mul(optimum, wide(1-discount))
		most := wide(-1)
		profit := wide(0)
		for _, s := range all {
			profit.Sub(s.weight, profit.Mul(price, s.penalty))
			if profit.Cmp(most) > 0 {
				mask = s.mask
				most.Set(profit)
			}
		}
		return mask
	}
	score, _ := optimum.Float64()
	mask := bestAt(1e-13)
	return Set{Nodes: n.list(mask), Score: score}, mask == bestAt(1e-11)
}

func (n naive) mine() (result Result, clear bool) {
	seeds := maskOf(n.options.Seeds)
	result.Core, clear = Set{Nodes: n.list(seeds)}, true
	if !n.options.NoCore {
		result.Core, clear = n.best(seeds, n.within(seeds, n.options.CoreRadius), n.coherence)
	}
	core := maskOf(result.Core.Nodes)
	allowed := n.within(core, n.options.Radius)
	for n.options.Top == 0 || len(result.Sets) < n.options.Top {
		set, sure := n.best(core, allowed, n.contrast)
		clear = clear && sure
		added := maskOf(set.Nodes) &^ core
		if set.Score > 0 && (added != 0 || len(result.Sets) == 0) {
			result.Sets = append(result.Sets, set)
		}
		if added == 0 {
			break
		}
		allowed &^= added
	}
	return result, clear
}
