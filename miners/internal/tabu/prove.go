package tabu

import (
	"context"
	"math"
	"slices"
)

// prove tries every set that could beat the best one, if there are few enough. It
// offers what it finds, and reports whether it came to the end.
func (s *Solver) prove(ctx context.Context) bool {
	nodes := s.contenders(ctx)
	if len(nodes) > proofSize {
		return false
	}
	// Deciding on the heaviest nodes first tightens the bounds soonest.
	items := s.rank(nodes, func(u int32) float64 { return s.caps[u] - s.best.score*s.Penalty[u] })
	slices.SortFunc(items, compareRanked)
	p := newProof(s.regionOf(nodesOf(items), nil), s.best)
	p.branch(0, p.base, p.basePenalty)
	if p.found != nil {
		s.offer(p.set(p.found))
	}
	return p.steps >= 0
}

// contenders lists the nodes that could be in a set as good as the best one.
func (s *Solver) contenders(ctx context.Context) []int32 {
	nodes := s.free
	for s.PairCost >= 0 && len(nodes) > max(alwaysProven, s.Size) && ctx.Err() == nil {
		before := len(nodes)
		if s.Size > 0 {
			nodes = s.sizedContenders(ctx, nodes)
		} else {
			nodes = s.payingContenders(ctx, nodes)
		}
		const worthAnotherRound = 0.8
		if float64(len(nodes)) > worthAnotherRound*float64(before) {
			break
		}
	}
	return nodes
}

// contenderSlack keeps the nodes that only rounding would rule out.
const contenderSlack = 1 - 1e-9

// payingContenders drops the nodes that would not pay their way with all of their positive edges.
func (s *Solver) payingContenders(ctx context.Context, nodes []int32) []int32 {
	s.weigh(ctx, nodes, 1, s.PairCost, s.gains)
	price := s.best.score * contenderSlack
	return slices.DeleteFunc(slices.Clone(nodes), func(u int32) bool { return s.gains[u] <= price*s.Penalty[u] })
}

// sizedContenders drops the nodes that fall short even beside the highest caps.
func (s *Solver) sizedContenders(ctx context.Context, nodes []int32) []int32 {
	caps := s.caps
	if len(nodes) < len(s.free) {
		caps = s.gains
		s.weigh(ctx, nodes, 0.5, 0, caps)
	}
	price := s.best.score * contenderSlack
	value := func(u int32) float64 { return caps[u] - price*s.Penalty[u] }
	others := s.Base - price*s.BasePenalty + sumOf(s.highest(nodes, caps, price, s.Size-1))
	return slices.DeleteFunc(slices.Clone(nodes), func(u int32) bool { return others+value(u) < 0 })
}

// proof is a branch and bound that decides on a region's nodes in their order. A
// set beats the score λ if its weight less λ times its penalty is above 0.
type proof struct {
	*region
	steps int // left

	// later[i][k] is the positive weight from k to the nodes from i on, and
	// strongest[k][c] that of its c heaviest edges.
	later, strongest [][]float64
	gains            [][]float64 // by the number of chosen nodes: each node's bonus and weight to them
	values           []ranked

	chosen, found []int
	score         float64 // of the best set
	count         int
}

func newProof(r *region, best candidate) *proof {
	n := len(r.nodes)
	p := &proof{region: r, steps: proofSteps, score: best.score, count: len(best.nodes)}
	if n <= alwaysProven {
		p.steps = math.MaxInt
	}
	p.later, p.strongest, p.gains = matrix(n+1, n), matrix(n, n+1), matrix(n+1, n)
	copy(p.gains[0], r.bonus)
	for i := n - 1; i >= 0; i-- {
		for k, w := range r.row(i) {
			p.later[i][k] = p.later[i+1][k] + max(w, 0)
		}
		if r.Size > 0 {
			for c, w := range slices.Backward(slices.Sorted(slices.Values(r.row(i)))) {
				p.strongest[i][n-c] = p.strongest[i][n-c-1] + max(w, 0)
			}
		}
	}
	return p
}

func matrix(rows, columns int) [][]float64 {
	cells, m := make([]float64, rows*columns), make([][]float64, rows)
	for i := range m {
		m[i] = cells[i*columns:][:columns]
	}
	return m
}

// branch tries the sets that add nodes from next on to the chosen ones.
func (p *proof) branch(next int, weight, penalty float64) {
	gain := p.gains[len(p.chosen)]
	for i := next; i < len(p.nodes) && p.steps >= 0 && p.hopeful(i, weight, penalty); i++ {
		p.chosen = append(p.chosen, i)
		newWeight, newPenalty := weight+gain[i], penalty+p.penalty[i]
		whole := len(p.chosen) == p.size
		score := newWeight / newPenalty
		if (whole || p.Size == 0) && score > 0 && p.prefers(score, len(p.chosen), p.score, p.count) {
			p.found = slices.Clone(p.chosen)
			p.score, p.count = score, len(p.chosen)
		}
		if !whole {
			newGain, row := p.gains[len(p.chosen)], p.row(i)
			for k := i + 1; k < len(row); k++ {
				newGain[k] = gain[k] + row[k]
			}
			p.branch(i+1, newWeight, newPenalty)
		}
		p.chosen = p.chosen[:len(p.chosen)-1]
	}
}

// hopeful reports whether nodes from next on could make the chosen ones the best
// set, if each brought half of its positive edges to the others.
func (p *proof) hopeful(next int, weight, penalty float64) bool {
	n := len(p.nodes)
	p.steps -= n - next
	price := p.score * (1 + tolerance)
	if p.Size == 0 && !p.Sum {
		price = p.score * (1 - tolerance) // a larger set wins a tie
	}
	gain, later := p.gains[len(p.chosen)], p.later[next]
	total := weight - price*penalty
	if p.Size == 0 {
		for k := next; k < n; k++ {
			total += max(0, gain[k]+later[k]/2-price*p.penalty[k])
		}
		return total > 0
	}
	missing := p.size - len(p.chosen)
	if missing > n-next {
		return false
	}
	p.values = p.values[:0]
	for k := next; k < n; k++ {
		edges := min(later[k], p.strongest[k][missing-1])
		p.values = append(p.values, ranked{gain[k] + edges/2 - price*p.penalty[k], int32(k)})
	}
	const selectionCost = 2
	p.steps -= selectionCost * (n - next)
	return total+sumOf(top(p.values, missing)) > 0
}
