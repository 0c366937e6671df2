package tabu

import (
	"context"
	"errors"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"chiaro/miners/internal/densest"
)

type edges map[[2]int32]float64

func (e edges) set(u, v int32, w float64) {
	if u != v && w != 0 {
		e[[2]int32{u, v}], e[[2]int32{v, u}] = w, w
	}
}

func randomEdges(random *rand.Rand, n, count int) edges {
	e := edges{}
	for range count {
		e.set(random.Int32N(int32(n)), random.Int32N(int32(n)), random.NormFloat64())
	}
	return e
}

// problemOf makes a plain ratio (form 0), one with a size (1) or a sum (2).
func problemOf(n int, e edges, form, size int) *Problem {
	p := &Problem{Problem: densest.Problem{
		Rows: make([]densest.Row, n), Bonus: make([]float64, n), Penalty: slices.Repeat([]float64{1}, n),
	}}
	for pair := range e {
		p.Rows[pair[0]].Targets = append(p.Rows[pair[0]].Targets, pair[1])
	}
	for u := range p.Rows {
		row := &p.Rows[u]
		slices.Sort(row.Targets)
		for _, v := range row.Targets {
			row.Weights = append(row.Weights, e[[2]int32{int32(u), v}])
		}
	}
	switch form {
	case 1:
		p.Size = size
	case 2:
		p.Sum = true
		p.PairCost = 0.2
		p.BasePenalty = 1
		clear(p.Penalty)
	}
	return p
}

func solverOf(t *testing.T, p *Problem) *Solver {
	t.Helper()
	s, err := NewSolver(p, make([]bool, len(p.Rows)), 1)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// exhaustive visits all sets in the order of a Gray code.
func exhaustive(p *Problem) (best float64) {
	gain := slices.Clone(p.Bonus)
	inside := make([]bool, len(gain))
	weight, penalty, count := p.Base, p.BasePenalty, 0
	for code := uint(1); code < 1<<len(gain); code++ {
		u, sign := bits.TrailingZeros(code), 1.0
		if inside[u] {
			sign = -1
		}
		inside[u] = !inside[u]
		weight += sign * gain[u]
		penalty += sign * p.Penalty[u]
		count += int(sign)
		for i, v := range p.Rows[u].Targets {
			gain[v] += sign * p.Rows[u].Weights[i]
		}
		if p.Size == 0 || count == p.Size {
			best = max(best, (weight-p.PairCost*pairs(count))/penalty)
		}
	}
	return best
}

// Small problems are left to the proof, so each part is also tried alone.
func TestEachPartAgreesWithExhaustiveSearch(t *testing.T) {
	defer func(usual int) { largeEntries = usual }(largeEntries)
	for trial := range 90 {
		largeEntries = trial / 2 % 2 * 1000
		random := rand.New(rand.NewPCG(uint64(trial), 1))
		n := 12 + random.IntN(5)
		if trial%10 == 0 {
			n = alwaysProven + 1
		}
		p := problemOf(n, randomEdges(random, n, 20+random.IntN(150)), trial%3, 2+random.IntN(8))
		if trial%2 == 0 {
			p.Base, p.BasePenalty = random.NormFloat64(), 1
			for u := range n {
				p.Bonus[u] = random.NormFloat64()
				p.Penalty[u] *= 0.5 + random.Float64()
			}
		}
		want := exhaustive(p)
		s := solverOf(t, p)
		answer, err := s.Next(t.Context())
		if err != nil || math.Abs(answer.Score-want) > 1e-8 || answer.Bound != 0 {
			t.Fatalf("trial %d: got %+v, %v; want %v", trial, answer, err, want)
		}
		clear(s.taken)
		s.best = candidate{}
		s.search(t.Context())
		if math.Abs(s.best.score-want) > 1e-8 {
			t.Errorf("trial %d: the tabu search reaches %v of %v", trial, s.best.score, want)
		}
		exact, err := s.exactBound(t.Context())
		if separable := s.separableBound(t.Context()); err != nil || min(exact, separable) < want-1e-8 {
			t.Errorf("trial %d: the bounds are %v and %v for %v (%v)", trial, exact, separable, want, err)
		}
	}
}

func TestFindsPlantedSetsInALargeGraph(t *testing.T) {
	const n = 3000
	for form := range 3 {
		for _, size := range []int{8, 250} {
			random := rand.New(rand.NewPCG(uint64(form), 2))
			e := randomEdges(random, n, 4*n)
			var planted []int32
			for _, u := range random.Perm(n)[:size] {
				for _, v := range planted {
					e.set(int32(u), v, 3*random.Float64())
				}
				planted = append(planted, int32(u))
			}
			s := solverOf(t, problemOf(n, e, form, size))
			slices.Sort(planted)
			first, err := s.Next(t.Context())
			if err != nil || first.Score < s.score(planted) || first.Bound != 0 && first.Bound < first.Score {
				t.Errorf("form %d, size %d: got %v below %v (%v), want %v",
					form, size, first.Score, first.Bound, err, s.score(planted))
			}
			second, err := s.Next(t.Context())
			if err != nil || second.Score <= 0 || form == 1 && len(second.Nodes) != size ||
				slices.ContainsFunc(second.Nodes, func(u int32) bool { return slices.Contains(first.Nodes, u) }) {
				t.Errorf("form %d, size %d: the second set is %+v, %v", form, size, second, err)
			}
		}
	}
}

func TestASizeBeyondARegionIsFilled(t *testing.T) {
	const n, size = 900, 700
	answer, err := solverOf(t,
		problemOf(n, randomEdges(rand.New(rand.NewPCG(1, 3)), n, 3*n), 1, size)).Next(t.Context())
	if err != nil || len(answer.Nodes) != size || answer.Bound < answer.Score {
		t.Errorf("got %d nodes with %v below %v, %v", len(answer.Nodes), answer.Score, answer.Bound, err)
	}
}

func TestStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for form := range 3 {
		p := problemOf(1000, randomEdges(rand.New(rand.NewPCG(1, 4)), 1000, 3000), form, 5)
		if _, err := solverOf(t, p).Next(ctx); !errors.Is(err, context.Canceled) {
			t.Errorf("form %d: got %v", form, err)
		}
	}
}

func TestTopEqualsSorting(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 5))
	for range 200 {
		items := make([]ranked, 1+random.IntN(2000))
		for i := range items {
			items[i] = ranked{float64(random.IntN(50)), int32(i)}
		}
		k := random.IntN(1 + len(items)>>random.IntN(9))
		want := slices.SortedFunc(slices.Values(items), compareRanked)[:k]
		if got := slices.SortedFunc(slices.Values(top(items, k)), compareRanked); !slices.Equal(got, want) {
			t.Fatalf("the first %d of %d: got %v, want %v", k, len(items), got, want)
		}
	}
}
