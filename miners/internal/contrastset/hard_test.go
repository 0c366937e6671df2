package contrastset

import (
	"errors"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"chiaro/miners/graph"
)

// percentile sorts the contrasts of all pairs.
func (n naive) percentile(directed bool) float64 {
	var all []float64
	for u := range n.a {
		for v := range n.a {
			if v < u || directed && v != u {
				all = append(all, n.contrast(n.a[u][v], n.b[u][v]))
			}
		}
	}
	slices.Sort(all)
	rank := n.options.Alpha.Value / 100 * float64(len(all)-1)
	whole, part := math.Modf(rank)
	return all[int(whole)]*(1-part) + all[int(math.Ceil(rank))]*part
}

// scores has the score of every set of nodes, and NaN for the empty one.
func (n naive) scores(core uint, directed bool) []float64 {
	alpha := 0.0
	if n.options.Alpha != nil {
		alpha = n.options.Alpha.Value
		if n.options.Alpha.Percentile {
			alpha = n.percentile(directed)
		}
		if directed {
			alpha *= 2
		}
	}
	size := len(n.a)
	pairs := make([]float64, size*size)
	for i := range pairs {
		pairs[i] = n.pair(i/size, i%size, n.contrast) - alpha
	}
	penalty := n.penalties(core)
	weights, costs := make([]float64, 1<<size), make([]float64, 1<<size)
	for set := uint(1); set < 1<<size; set++ {
		u, rest := bits.TrailingZeros(set), set&(set-1)
		weights[set], costs[set] = weights[rest], costs[rest]+penalty[u]
		for ; rest != 0; rest &= rest - 1 {
			weights[set] += pairs[u*size+bits.TrailingZeros(rest)]
		}
	}
	if n.options.Alpha == nil {
		for set := range weights {
			weights[set] /= costs[set]
		}
	}
	return weights
}

func randomHardOptions(random *rand.Rand, n int) Options {
	o := randomOptions(random, n)
	o.OwnTies = len(o.Seeds) > 0 && random.IntN(5) == 0
	o.Net = o.Direction != Both && random.IntN(3) > 0
	o.RandomSeed = random.Uint64()
	switch random.IntN(4) {
	case 0:
		o.Size = 1 + random.IntN(6)
	case 1:
		o.Alpha = &Alpha{Value: pick(random, 0, 0.1, 0.5, 1, 1.3)}
	case 2:
		o.Alpha = &Alpha{Value: pick(random, 0, 10, 50, 70, 85, 97.5, 100), Percentile: true}
	default:
		o.Direction, o.Net = pick(random, Gained, Lost), true
	}
	return o
}

func TestHardSearchesEqualExhaustiveSearch(t *testing.T) {
	sets := 0
	for trial := range 2 * *trials {
		random := rand.New(rand.NewPCG(uint64(trial), 16))
		n := 2 + random.IntN(13)
		data := randomKind(random, n, pick(random, 0.2, 0.5, 1),
			weightKinds[pick(random, "unit", "whole", "tenths", "log")])
		o := randomHardOptions(random, n)
		got, err := Mine(t.Context(), data, o)
		if err != nil || got.Unproven {
			t.Fatalf("trial %d, %+v: got %+v, %v", trial, o, got, err)
		}
		naive := newNaive(data, o)
		core := maskOf(got.Core.Nodes)
		scores := naive.scores(core, data.Kind.Directed)
		free := naive.within(core, o.Radius) &^ core
		best := func() (best float64) {
			for added := free; ; added = (added - 1) & free {
				if (o.Size == 0 || bits.OnesCount(added) == o.Size) && scores[core|added] > best {
					best = scores[core|added]
				}
				if added == 0 {
					return best
				}
			}
		}
		const slack = 1e-9
		for i, set := range got.Sets {
			mask, want := maskOf(set.Nodes), best()
			allowed := mask&core == core && mask&^core&^free == 0
			sized := o.Size == 0 || bits.OnesCount(mask&^core) == o.Size
			if !allowed || !sized || set.Bound != 0 ||
				math.Abs(set.Score-want) > slack*want || math.Abs(scores[mask]-want) > slack*want {
				t.Fatalf("trial %d, %+v: set %d is %+v, worth %v; want the score %v",
					trial, o, i, set, scores[mask], want)
			}
			free &^= mask
			sets++
		}
		// What is left must be no better than the core, or than nothing if that was never reported.
		limit := 0.0
		if len(got.Sets) > 0 && core != 0 {
			limit = max(0, scores[core])
		}
		if (o.Top == 0 || len(got.Sets) < o.Top) && best() > limit+slack {
			t.Fatalf("trial %d, %+v: after %+v a set still scores %v", trial, o, got, best())
		}
	}
	if sets < *trials/2 {
		t.Errorf("only %d sets were compared", sets)
	}
}

func TestChangesStandInForTheWeights(t *testing.T) {
	var weights, down, up graph.Rows
	for u := range int32(4) {
		addRow(&weights, u, u+1, 1)
	}
	addRow(&down, 0, 1, 2)
	addRow(&up, 3, 4, 6)
	data := pairOf(5, weights, weights)
	got, err := Mine(t.Context(), data, Options{NoCore: true, Changes: pairOf(5, down, up)})
	want := Result{Sets: []Set{{Nodes: []int32{3, 4}, Score: 3}, {Nodes: []int32{0, 1}, Score: 1}}}
	if err != nil || !sameResult(got, want) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestSquaresThatUnderflowAreRefused(t *testing.T) {
	for weight, sets := range map[float64]int{1e-170: 0, 1e-158: 0, 1: 1} {
		var b graph.Rows
		addRow(&b, 0, 1, weight)
		addRow(&b, 2, 3, 1e-171)
		got, err := Mine(t.Context(), pairOf(4, graph.Rows{}, b), Options{NoCore: true, Metric: Squared})
		if !errors.Is(err, ErrUnderflow) || len(got.Sets) != sets {
			t.Errorf("%v: got %+v, %v", weight, got, err)
		}
	}
}
