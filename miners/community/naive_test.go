package community

import (
	"math"
	"math/rand/v2"
	"slices"

	"chiaro/miners/graph"
)

// naive is a small random network, measured from the paper's definitions alone.
type naive struct {
	*rand.Rand
	graph      *graph.Graph
	attributes []graph.Attribute
	gaps       [][][]float64 // by attribute and pair
}

func newNaive(seed uint64) *naive {
	y := &naive{Rand: rand.New(rand.NewPCG(seed, 0))}
	n := 8 + y.IntN(20)
	var rows graph.Rows
	for u := range int32(n) {
		for v := range u {
			if u%3 == v%3 && y.IntN(3) > 0 || y.IntN(12) == 0 {
				rows.Source = append(rows.Source, u)
				rows.Target = append(rows.Target, v)
			}
		}
	}
	y.graph = graph.Build(n, rows, graph.MergeMax)
	for i := range 6 {
		a := y.randomAttribute(graph.AttributeKind(i%3), n)
		y.attributes, y.gaps = append(y.attributes, a), append(y.gaps, gapsOf(a, n))
	}
	return y
}

// randomAttribute may be constant, missing in part or whole, or follow the groups.
func (y *naive) randomAttribute(kind graph.AttributeKind, n int) graph.Attribute {
	a := graph.Attribute{Kind: kind, Levels: []string{"a", "b", "c", "d"}}
	missing := []int{0, 0, 0, 3, 3, 10}[y.IntN(6)]
	noise := y.IntN(11)
	levels := 1 + y.IntN(4)
	for u := range n {
		level, jitter := u%3%levels, 0.0
		if y.IntN(10) < noise {
			level, jitter = y.IntN(levels), y.Float64()
		}
		number := float64(level)*7 - 3 + jitter
		if y.IntN(10) < missing {
			level, number = -1, math.NaN()
		}
		a.Numbers = append(a.Numbers, number)
		a.Codes = append(a.Codes, int32(level))
		if level == 0 {
			a.Holders = append(a.Holders, int32(u))
		}
	}
	return a
}

func gapsOf(a graph.Attribute, n int) [][]float64 {
	span, mean := 1.0, 0.0
	if known := slices.DeleteFunc(slices.Clone(a.Numbers), math.IsNaN); len(known) > 1 &&
		slices.Max(known) > slices.Min(known) {
		span = slices.Max(known) - slices.Min(known)
		for _, x := range known {
			for _, other := range known {
				mean += math.Abs(x-other) / span / float64(len(known)*(len(known)-1))
			}
		}
	}
	gaps := make([][]float64, n)
	for u := range n {
		for v := range n {
			gap := 1.0
			switch {
			case a.Kind == graph.Numeric:
				gap = math.Abs(a.Numbers[u]-a.Numbers[v]) / span
				if math.IsNaN(gap) {
					gap = mean
				}
			case a.Kind == graph.Categorical && a.Codes[u] == a.Codes[v] && a.Codes[u] >= 0,
				a.Kind == graph.Binary && a.Codes[u] == 0 && a.Codes[v] == 0:
				gap = 0
			}
			gaps[u] = append(gaps[u], gap)
		}
	}
	return gaps
}

func (y *naive) someNodes(count int) (some, others []int32) {
	for i, u := range y.Perm(y.graph.Len()) {
		if i < count {
			some = append(some, int32(u))
		} else {
			others = append(others, int32(u))
		}
	}
	slices.Sort(some)
	return some, others
}

func meanOverPairs(nodes []int32, of func(u, v int32) float64) float64 {
	sum := 0.0
	for i, u := range nodes {
		for _, v := range nodes[:i] {
			sum += of(u, v)
		}
	}
	return sum / float64(len(nodes)*(len(nodes)-1)/2)
}

// weights is equation 7.
func (y *naive) weights(exemplars, others []int32) []float64 {
	weights, total := make([]float64, len(y.gaps)), 0.0
	for a, gaps := range y.gaps {
		squared := func(u, v int32) float64 { return gaps[u][v] * gaps[u][v] }
		if inside, outside := meanOverPairs(exemplars, squared), meanOverPairs(others, squared); inside < outside-1e-9 {
			weights[a] = outside / (inside + 2/float64(len(exemplars)*(len(exemplars)-1)))
			total += weights[a]
		}
	}
	for a := range weights {
		weights[a] /= max(total, 1e-300)
	}
	return weights
}

// fitness is equations 2 to 5.
func (y *naive) fitness(subspace *Subspace, members []int32) float64 {
	var inner, volume float64
	for _, u := range members {
		neighbors, _ := y.graph.Neighbors(u)
		for _, v := range neighbors {
			squared := 0.0
			for _, w := range subspace.Weights {
				squared += w.Weight * y.gaps[w.Attribute][u][v] * y.gaps[w.Attribute][u][v]
			}
			volume += math.Exp(-math.Sqrt(squared))
			if slices.Contains(members, v) {
				inner += math.Exp(-math.Sqrt(squared))
			}
		}
	}
	return inner / max(volume, 1e-300)
}

// toggled is members with u taken in or out.
func toggled(members []int32, u int32) []int32 {
	i, found := slices.BinarySearch(members, u)
	if found {
		return slices.Delete(slices.Clone(members), i, i+1)
	}
	return slices.Insert(slices.Clone(members), i, u)
}

// climb is Procedure 2, with every fitness worked out afresh.
func (y *naive) climb(members []int32, fitness func([]int32) float64) []int32 {
	members = slices.DeleteFunc(slices.Clone(members), func(u int32) bool { return y.graph.Degree(u) == 0 })
	for len(members) > 0 {
		best := members
		for u := range int32(y.graph.Len()) {
			if next := toggled(members, u); fitness(next) > fitness(best) {
				best = next
			}
		}
		if slices.Equal(best, members) {
			break
		}
		members = best
	}
	return members
}
