package episodes

import (
	"context"
	"errors"
	"math"
	"math/bits"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"testing"
)

// randomTimelines has few nodes, so that all sets can be tried, and often ties and empty steps.
func randomTimelines(random *rand.Rand) Timelines {
	t := Timelines{Nodes: 4 + random.IntN(6), Steps: 3 + random.IntN(14)}
	linked, busy, empty := 0.2+0.8*random.Float64(), 0.05+0.4*random.Float64(), random.IntN(t.Steps)
	for u := range int32(t.Nodes) {
		for v := u + 1; v < int32(t.Nodes); v++ {
			var on []int32
			for step := range t.Steps {
				if step != empty && random.Float64() < busy {
					on = append(on, int32(step))
				}
			}
			if len(on) > 0 && random.Float64() < linked {
				t.Pairs, t.On = append(t.Pairs, Pair{u, v}), append(t.On, on)
			}
		}
	}
	return t
}

// naiveWeights is the formula as it is written. It returns nil if q is not below ½.
func naiveWeights(t Timelines, from, to int) []float64 {
	inside, all := 0.0, 0.0
	xs := make([]float64, len(t.On))
	for i, steps := range t.On {
		for _, step := range steps {
			all++
			if int(step) >= from && int(step) < to {
				inside++
				xs[i]++
			}
		}
	}
	if inside == 0 || 2*inside >= all {
		return nil
	}
	q, weights := inside/all, make([]float64, len(t.On))
	for i, x := range xs {
		n := float64(len(t.On[i]))
		if x*all > n*inside {
			weights[i] = x * math.Log(x/(n*q))
			if x < n {
				weights[i] += (n - x) * math.Log((n-x)/(n*(1-q)))
			}
		}
	}
	return weights
}

func maskOf(nodes []int32) (mask uint) {
	for _, u := range nodes {
		mask |= 1 << u
	}
	return mask
}

// naiveSets tries every set of nodes, and returns a window's sets as masks.
func naiveSets(t Timelines, from, to int, options Options) (sets []uint, best float64) {
	weights, seeds := naiveWeights(t, from, to), maskOf(options.Seeds)
	for left := uint(1)<<t.Nodes - 1; weights != nil; {
		var union uint
		best = 0
		for set := left; set > 0; set = (set - 1) & left {
			sum := 0.0
			for i, pair := range t.Pairs {
				if set>>pair[0]&(set>>pair[1])&1 == 1 {
					sum += weights[i]
				}
			}
			switch score := sum / float64(bits.OnesCount(set)); {
			case score > best*(1+1e-11):
				best, union = score, set
			case score > best*(1-1e-11):
				union |= set
			}
		}
		if best == 0 {
			return nil, 0
		}
		for _, part := range naiveParts(t, weights, union) {
			if bits.OnesCount(part) >= options.MinSize && part&seeds == seeds {
				sets = append(sets, part)
			}
		}
		if sets != nil {
			break
		}
		left &^= union
	}
	return sets, best
}

func naiveParts(t Timelines, weights []float64, set uint) (parts []uint) {
	for set != 0 {
		part := set & -set
		for range t.Nodes {
			for i, pair := range t.Pairs {
				if ends := maskOf(pair[:]); weights[i] > 0 && ends&set == ends && ends&part != 0 {
					part |= ends
				}
			}
		}
		parts, set = append(parts, part), set&^part
	}
	return parts
}

func randomOptions(random *rand.Rand, t Timelines) Options {
	options := Options{MinSize: 2 + random.IntN(3)}
	for range max(0, random.IntN(5)-2) {
		options.Seeds = append(options.Seeds, int32(random.IntN(t.Nodes)))
	}
	return options
}

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-9*max(a, b) }

func trials(full int) uint64 {
	if testing.Short() {
		return uint64(full / 5)
	}
	return uint64(full)
}

func TestEveryWindowEqualsExhaustiveSearch(t *testing.T) {
	solved := 0
	for seed := range trials(120) {
		random := rand.New(rand.NewPCG(seed, 1))
		timelines := randomTimelines(random)
		options := randomOptions(random, timelines)
		k := newWorker(newIndex(timelines), &options)
		for from := range k.steps {
			for w := (window{from, from + 1}); k.allows(w); w.to++ {
				want, score := naiveSets(timelines, int(k.steps[w.from]), int(k.steps[w.to-1])+1, options)
				if bound := k.bound(w); bound < score {
					t.Fatalf("seed %d, %v: the bound %v is below the score %v", seed, w, bound, score)
				}
				if len(k.weigh(w)) > 0 {
					_, densest := naiveSets(timelines, int(k.steps[w.from]), int(k.steps[w.to-1])+1, Options{})
					if guess, bound := k.sketch(w); guess.score > densest*rounding || bound < densest {
						t.Fatalf("seed %d, %v: the sketch has %v to %v, not %v", seed, w, guess.score, bound, densest)
					}
				}
				sets, err := k.solve(t.Context(), w, score*random.Float64())
				var got []uint
				for _, set := range sets {
					got = append(got, maskOf(set.nodes))
				}
				slices.Sort(got)
				slices.Sort(want)
				if err != nil || !slices.Equal(got, want) || len(sets) > 0 && !near(sets[0].score, score) {
					t.Fatalf("seed %d, %v: got %v (%v), want %b at %v", seed, w, sets, err, want, score)
				}
				if above, _ := k.solve(t.Context(), w, score*1.001+1e-9); above != nil {
					t.Fatalf("seed %d, %v: %v is below its floor", seed, w, above)
				}
				solved += len(sets)
			}
		}
	}
	if solved < 100 {
		t.Errorf("only %d windows had a set", solved)
	}
}

func TestListedEpisodesAreExactDistinctAndAtTheirBest(t *testing.T) {
	for seed := range trials(200) {
		random := rand.New(rand.NewPCG(seed, 2))
		timelines := randomTimelines(random)
		options := randomOptions(random, timelines)
		result, err := Mine(t.Context(), timelines, options)
		if err != nil {
			t.Fatal(err)
		}
		for i, e := range result.Episodes {
			sets, score := naiveSets(timelines, e.From, e.To, options)
			if !slices.Contains(sets, maskOf(e.Nodes)) || !near(score, e.Score) {
				t.Fatalf("seed %d: %+v, want one of %b at %v", seed, e, sets, score)
			}
			for _, better := range result.Episodes[:i] {
				overlap := e.From < better.To && better.From < e.To
				if better.Score < e.Score || overlap && sameGroup(e.Nodes, better.Nodes) {
					t.Fatalf("seed %d: %+v follows %+v", seed, e, better)
				}
			}
			for _, ends := range [][2]int{
				{e.From - 1, e.To}, {e.From + 1, e.To}, {e.From, e.To - 1}, {e.From, e.To + 1},
			} {
				sets, score := naiveSets(timelines, ends[0], ends[1], options)
				if score > e.Score*(1+1e-8) && slices.Contains(sets, maskOf(e.Nodes)) {
					t.Fatalf("seed %d: %+v scores %v in %v", seed, e, score, ends)
				}
			}
		}
		ix := newIndex(timelines)
		for length := 1; length < len(ix.steps); length *= 2 {
			for _, w := range ix.scanned(length) {
				_, score := naiveSets(timelines, int(ix.steps[w.from]), int(ix.steps[w.to-1])+1, options)
				if score > 0 && (len(result.Episodes) == 0 || result.Episodes[0].Score*(1+1e-9) < score) {
					t.Fatalf("seed %d: the scanned window %v scores %v, above %+v", seed, w, score, result.Episodes)
				}
			}
		}
	}
}

func TestTheExampleOfThePackageComment(t *testing.T) {
	burst := []int32{4, 5}
	timelines := Timelines{
		Nodes: 5, Steps: 10, Pairs: []Pair{{0, 1}, {0, 2}, {1, 2}, {2, 3}, {3, 4}},
		On: [][]int32{burst, burst, burst, {0, 1, 2, 3, 4, 5, 6, 7, 8, 9}, {0, 1, 2, 3, 6, 7, 8, 9}},
	}
	result, _ := Mine(t.Context(), timelines, Options{MinSize: 3, Top: 1})
	e := result.Episodes[0]
	if e.From != 4 || e.To != 6 || !slices.Equal(e.Nodes, []int32{0, 1, 2}) || !near(e.Score, 2*math.Log(3)) {
		t.Errorf("got %+v", e)
	}
	if inside, all := timelines.Activity(e); inside != 6 || all != 6 || !near(e.Share, 1.0/3) {
		t.Errorf("%d of %d on-steps inside, at a share of %v", inside, all, e.Share)
	}
}

func TestTwinChattyPairsAreNoGroupOfFour(t *testing.T) {
	timelines := Timelines{
		Nodes: 6, Steps: 10, Pairs: []Pair{{0, 1}, {2, 3}, {4, 5}},
		On: [][]int32{{4, 5}, {4, 5}, {0, 1, 2, 3, 4, 5, 6, 7, 8, 9}},
	}
	if result, _ := Mine(t.Context(), timelines, Options{MinSize: 3}); len(result.Episodes) > 0 {
		t.Errorf("got %+v", result.Episodes)
	}
}

// noise has too many windows for one batch.
func noise() Timelines {
	random := rand.New(rand.NewPCG(7, 3))
	t := Timelines{Nodes: 120, Steps: 150}
	for u := range int32(t.Nodes) {
		for v := u + 1; v < int32(t.Nodes); v += 1 + random.Int32N(30) {
			var on []int32
			for step := random.Int32N(60); step < int32(t.Steps); step += 1 + random.Int32N(60) {
				on = append(on, step)
			}
			t.Pairs, t.On = append(t.Pairs, Pair{u, v}), append(t.On, on)
		}
	}
	return t
}

func TestTheListDependsOnNeitherCoresNorWatchingNorAShorterTop(t *testing.T) {
	timelines := noise()
	want, _ := Mine(t.Context(), timelines, Options{MinSize: 3, Top: 20})
	if len(want.Episodes) != 20 || want.Solved >= want.Windows {
		t.Fatalf("%d episodes, from %d of %d windows", len(want.Episodes), want.Solved, want.Windows)
	}
	for _, cores := range []int{1, 5} {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
		reports := 0
		got, _ := Mine(t.Context(), timelines, Options{
			MinSize: 3,
			Top:     4,
			Found:   func([]Episode, float64) { reports++ },
		})
		if reports == 0 || !reflect.DeepEqual(got.Episodes, want.Episodes[:4]) {
			t.Errorf("on %d cores, after %d reports: %+v", cores, reports, got.Episodes)
		}
	}
}

func TestShortCutsForLargeWindowsKeepTheSetsExact(t *testing.T) {
	timelines := noise()
	plain, _ := Mine(t.Context(), timelines, Options{MinSize: 3, Top: 20})
	defer func(sketch, medium, large int) {
		sketchFrom, mediumFrom, largeFrom = sketch, medium, large
	}(sketchFrom, mediumFrom, largeFrom)
	sketchFrom, mediumFrom, largeFrom = 0, 20, 60
	options := Options{MinSize: 3, Top: 20}
	result, _ := Mine(t.Context(), timelines, options)
	if len(result.Episodes) != 20 || result.Episodes[0].Score < 0.95*plain.Episodes[0].Score {
		t.Fatalf("got %+v, where the plain search leads with %+v", result.Episodes, plain.Episodes[0])
	}
	k := newWorker(newIndex(timelines), &options)
	for _, e := range result.Episodes {
		from, _ := slices.BinarySearch(k.steps, int32(e.From))
		to, _ := slices.BinarySearch(k.steps, int32(e.To))
		sets, _ := k.solve(t.Context(), window{from, to}, 0)
		if !slices.ContainsFunc(sets, func(f found) bool { return slices.Equal(f.nodes, e.Nodes) }) {
			t.Errorf("%+v is none of %v", e, sets)
		}
	}
}

func TestAStoppedSearchKeepsWhatItHas(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	result, err := Mine(ctx, noise(), Options{MinSize: 3, Found: func(list []Episode, _ float64) {
		if len(list) > 0 {
			cancel()
		}
	}})
	if !errors.Is(err, context.Canceled) || len(result.Episodes) == 0 {
		t.Errorf("%d episodes, and the error %v", len(result.Episodes), err)
	}
}
