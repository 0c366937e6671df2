package contrastset

import (
	"flag"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"chiaro/miners/graph"
)

var trials = flag.Int("trials", 600, "random cases for each kind of weight")

func pick[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

var weightKinds = map[string]func(*rand.Rand) float64{
	"unit":     func(*rand.Rand) float64 { return 1 },
	"whole":    func(r *rand.Rand) float64 { return float64(1 + r.IntN(3)) },
	"tenths":   func(r *rand.Rand) float64 { return float64(1+r.IntN(4)) / 10 },
	"log":      func(r *rand.Rand) float64 { return 1 + math.Log(float64(1+r.IntN(6))) },
	"wide":     func(r *rand.Rand) float64 { return math.Pow(10, -6+15*r.Float64()) },
	"extremes": func(r *rand.Rand) float64 { return pick(r, 1e-6, 2e-6, 1, 1e9) },
}

func pairOf(n int, a, b graph.Rows) *graph.Dataset {
	return &graph.Dataset{
		A: graph.Side{Graph: graph.Build(n, a, graph.MergeSum), Rows: a},
		B: graph.Side{Graph: graph.Build(n, b, graph.MergeSum), Rows: b},
	}
}

// randomKind is a randomPair that half the time has direction, sign or both.
func randomKind(random *rand.Rand, n int, density float64, weight func(*rand.Rand) float64) *graph.Dataset {
	kind := pick(random, graph.Kind{}, graph.Kind{}, graph.Kind{},
		graph.Kind{Directed: true}, graph.Kind{Signed: true}, graph.Kind{Directed: true, Signed: true})
	draw := func(r *rand.Rand) float64 {
		if kind.Signed && r.IntN(3) == 0 {
			return -weight(r)
		}
		return weight(r)
	}
	a, b := randomRows(random, n, density, draw)
	if kind.Directed {
		backA, backB := randomRows(random, n, density, draw)
		for i, u := range backA.Source {
			addRow(&a, backA.Target[i], u, backA.Weight[i])
			addRow(&b, backA.Target[i], u, backB.Weight[i])
		}
	}
	data := pairOf(n, graph.Rows{}, graph.Rows{})
	data.Kind = kind
	return data.WithSides(data.NewSide(a), data.NewSide(b))
}

func addRow(rows *graph.Rows, u, v int32, weight float64) {
	rows.Source = append(rows.Source, u)
	rows.Target = append(rows.Target, v)
	rows.Weight = append(rows.Weight, weight)
}

// randomRows are often disconnected, leave nodes isolated, and are sometimes the same graph twice.
func randomRows(random *rand.Rand, n int, density float64, weight func(*rand.Rand) float64) (a, b graph.Rows) {
	same := pick(random, 0, 0.3, 0.3, 0.7, 1)
	parts := pick[int32](random, 1, 1, 2, 3)
	draw := func() float64 {
		if random.Float64() < density {
			return weight(random)
		}
		return 0
	}
	for u := range int32(n) {
		for v := u % parts; v < u; v += parts {
			w := draw()
			addRow(&a, u, v, w)
			if random.Float64() >= same {
				w = draw()
			}
			addRow(&b, u, v, w)
		}
	}
	return a, b
}

func randomOptions(random *rand.Rand, n int) Options {
	o := Options{
		Radius: pick(random, 0, 1, 1, 2, 3, Everywhere), CoreRadius: pick(random, 0, 1, 1, 2, 3, Everywhere),
		NoCore: random.IntN(4) == 0, Top: pick(random, 0, 0, 1, 2), Focus: pick(random, 0, 0, 0, 0.5, 1),
		Direction: pick(random, Both, Both, Gained, Lost), Metric: pick(random, Absolute, Absolute, Relative, Squared),
		Coherence: pick(random, Minimum, GeometricMean),
	}
	for range pick(random, 0, 1, 1, 2, 3) {
		o.Seeds = append(o.Seeds, random.Int32N(int32(n)))
	}
	if random.IntN(4) == 0 {
		for range n {
			o.Penalty = append(o.Penalty, pick(random, 0.01, 0.5, 1, 1, 2, 300))
		}
	}
	return o
}

func sameSet(a, b Set) bool {
	return slices.Equal(a.Nodes, b.Nodes) && math.Abs(a.Score-b.Score) <= 1e-11*b.Score
}

func sameResult(a, b Result) bool {
	return sameSet(a.Core, b.Core) && slices.EqualFunc(a.Sets, b.Sets, sameSet)
}

func TestMineEqualsExhaustiveSearch(t *testing.T) {
	for name, weight := range weightKinds {
		t.Run(name, func(t *testing.T) {
			unclear := 0
			defer func(size, sets int) { siftAbove, rankAfter = size, sets }(siftAbove, rankAfter)
			for trial := range *trials {
				siftAbove = trial % 2 * 1024
				rankAfter = 1 + trial%3
				random := rand.New(rand.NewPCG(uint64(trial), uint64(len(name))))
				n := 1 + random.IntN(9)
				data := randomKind(random, n, pick(random, 0.15, 0.4, 0.8), weight)
				options := randomOptions(random, n)
				options.OwnTies = len(options.Seeds) > 0 && random.IntN(3) == 0
				want, clear := newNaive(data, options).mine()
				got, err := Mine(t.Context(), data, options)
				if !clear {
					unclear++
				} else if err != nil || !sameResult(got, want) {
					t.Fatalf("trial %d, %+v:\n got %v, %v\nwant %v", trial, options, got, err, want)
				}
			}
			if unclear > *trials/100 {
				t.Errorf("%d of %d cases lie on the edge of the tolerance, and went unchecked", unclear, *trials)
			}
		})
	}
}
