package densest

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// randomProblem has an anchor half of the time. Few distinct weights make ties.
func randomProblem(random *rand.Rand, n int) *Problem {
	p := &Problem{Rows: make([]Row, n), Bonus: make([]float64, n), Penalty: slices.Repeat([]float64{1}, n)}
	weight := []func() float64{
		func() float64 { return 1 },
		func() float64 { return float64(1+random.IntN(4)) / 10 },
		func() float64 { return math.Pow(10, -6+15*random.Float64()) },
	}[random.IntN(3)]
	anchored := random.IntN(2) == 0
	penalised := random.IntN(3) == 0
	density := (1 + 8*random.Float64()) / float64(n)
	if anchored {
		p.Base, p.BasePenalty = weight(), float64(1+random.IntN(n))
	}
	for u := range int32(n) {
		if anchored && random.IntN(3) == 0 {
			p.Bonus[u] = weight()
		}
		if penalised {
			p.Penalty[u] = math.Pow(4, float64(random.IntN(4)))
		}
		for v := range u {
			if random.Float64() < density {
				w := weight()
				p.Rows[u] = Row{append(p.Rows[u].Targets, v), append(p.Rows[u].Weights, w)}
				p.Rows[v] = Row{append(p.Rows[v].Targets, u), append(p.Rows[v].Weights, w)}
			}
		}
	}
	return p
}

// The contrast package checks the cuts against exhaustive search.
func TestLevellingAgreesWithTheCuts(t *testing.T) {
	const trials = 1000
	ctx, proofs := t.Context(), 0
	defer func(size int) { bandSize = size }(bandSize)
	for trial := range uint64(trials) {
		random := rand.New(rand.NewPCG(trial, 0))
		p := randomProblem(random, 8+random.IntN(100))
		bound, err := p.Peel(ctx, make([]bool, len(p.Rows)), 0)
		if err != nil || bound.Score == 0 {
			continue
		}
		bandSize = len(p.Rows)
		halves, _ := newSharing(ctx, p, bound.nodes)
		want, score, _ := p.solveByCuts(ctx, halves, bound.Score)
		bandSize = 1 + random.IntN(len(p.Rows))
		levelled, _ := newSharing(ctx, p, bound.nodes)
		if top, proven := levelled.level(ctx); proven {
			proofs++
			if !slices.Equal(top, want) {
				t.Fatalf("trial %d: levelling proves %v, and the cuts %v", trial, top, want)
			}
		}
		if got, gotScore, _ := p.solveByCuts(ctx, levelled, bound.Score); !slices.Equal(got, want) ||
			gotScore != score {
			t.Fatalf("trial %d: after levelling the cuts give %v, and before %v", trial, got, want)
		}
	}
	if proofs < trials/2 {
		t.Errorf("levelling proved only %d of %d optima", proofs, trials)
	}
}

// expiring is a context that ends after it has been asked some times.
type expiring struct {
	context.Context
	asks *int
}

func (e expiring) Err() error {
	*e.asks--
	if *e.asks < 0 {
		return context.Canceled
	}
	return nil
}

func TestCancellationNeverGivesAWrongSet(t *testing.T) {
	p := randomProblem(rand.New(rand.NewPCG(3, 0)), 3000)
	bound, _ := p.Peel(t.Context(), make([]bool, len(p.Rows)), 0)
	bound.nodes = bound.nodes[:0]
	for u := range p.Rows {
		bound.nodes = append(bound.nodes, int32(u))
	}
	want, _, _ := p.Solve(t.Context(), bound)
	for patience := 0; ; patience++ {
		asks := patience
		got, _, err := p.Solve(expiring{t.Context(), &asks}, bound)
		if err == nil {
			if !slices.Equal(got, want) || patience < 5 {
				t.Errorf("after %d looks at the context, got %d nodes, want %d", patience, len(got), len(want))
			}
			return
		}
		if !errors.Is(err, context.Canceled) {
			t.Fatal(err)
		}
	}
}
