package densest

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// byCuts solves p with neither peeling nor diffusion.
func byCuts(t *testing.T, p *Problem, excluded []bool) ([]int32, float64) {
	t.Helper()
	var nodes []int32
	for u, out := range excluded {
		if !out {
			nodes = append(nodes, int32(u))
		}
	}
	start, _ := p.score(t.Context(), nodes)
	if start == 0 {
		return nil, 0
	}
	halves, _ := newSharing(t.Context(), p, nodes)
	best, score, err := p.solveByCuts(t.Context(), halves, start)
	if err != nil {
		t.Fatal(err)
	}
	return best, score
}

// roadProblem ties each node to a few of the nodes just before it, so that it mixes slowly.
func roadProblem(random *rand.Rand, n int) *Problem {
	p := randomProblem(random, n)
	clear(p.Rows)
	levels := 1 + random.IntN(20)
	for u := range int32(n) {
		for v := max(0, u-3); v < u; v++ {
			if random.IntN(3) > 0 {
				w := float64(1 + random.IntN(levels))
				p.Rows[u] = Row{append(p.Rows[u].Targets, v), append(p.Rows[u].Weights, w)}
				p.Rows[v] = Row{append(p.Rows[v].Targets, u), append(p.Rows[v].Weights, w)}
			}
		}
	}
	return p
}

func eitherProblem(trial uint64, maxNodes int) *Problem {
	random := rand.New(rand.NewPCG(trial, 1))
	if trial%2 == 0 {
		return roadProblem(random, 8+random.IntN(maxNodes))
	}
	return randomProblem(random, 8+random.IntN(maxNodes/3))
}

func TestPeaksAndFlatPeelingAgreeWithTheCuts(t *testing.T) {
	defer func(peaks, flat int) { peaksFrom, flatFrom = peaks, flat }(peaksFrom, flatFrom)
	peaksFrom, flatFrom = 8, 4
	const trials = 600
	ctx, proofs := t.Context(), 0
	for trial := range uint64(trials) {
		p := eitherProblem(trial, 400)
		none := make([]bool, len(p.Rows))
		want, _ := byCuts(t, p, none)
		bound, _ := p.Peel(ctx, none, 0)
		if got, _, err := p.Solve(ctx, bound); err != nil || !slices.Equal(got, want) {
			t.Fatalf("trial %d: got %v (%v), want %v", trial, got, err, want)
		}
		if len(bound.nodes) > 0 {
			shares, _ := newSharing(ctx, p, bound.nodes)
			if _, _, proven := shares.solvePeaks(ctx, bound.Score); proven {
				proofs++
			}
		}
	}
	if proofs < 10 {
		t.Errorf("the peaks proved only %d of %d optima", proofs, trials)
	}
}

func TestARankingEqualsSolvingAnew(t *testing.T) {
	ranked := 0
	defer func(size int) { smallIsland = size }(smallIsland)
	for trial := range uint64(300) {
		smallIsland = int(trial % 3 * 50)
		p := eitherProblem(trial, 120)
		taken := make([]bool, len(p.Rows))
		first, score := byCuts(t, p, taken)
		for _, u := range first {
			taken[u] = true
		}
		ranking := p.NewRanking(taken, score, len(first))
		for more := len(first) > 0; more; ranked++ {
			want, wantScore := byCuts(t, p, taken)
			got, gotScore, err := ranking.Next(t.Context(), 0)
			more = len(want) > 0
			if err != nil || !slices.Equal(got, want) || more && math.Abs(gotScore/wantScore-1) > Tolerance {
				t.Fatalf("trial %d: got %v at %v (%v), want %v at %v", trial, got, gotScore, err, want, wantScore)
			}
		}
	}
	if ranked < 1000 {
		t.Errorf("only %d sets were compared", ranked)
	}
}
