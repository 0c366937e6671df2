package tabu

import (
	"context"
	"math"
	"slices"

	"chiaro/miners/internal/densest"
)

// weigh sets into[u], for each of nodes, to its bonus plus a share of the most
// that its edges to the others can add. Each edge counts less by cost.
func (s *Solver) weigh(ctx context.Context, nodes []int32, share, cost float64, into []float64) {
	s.mark(nodes, true)
	defer s.mark(nodes, false)
	for i, u := range nodes {
		if i%checkEvery == 0 && ctx.Err() != nil {
			return
		}
		row := s.Rows[u]
		total := 0.0
		if s.Size > 0 && len(row.Targets) >= s.Size {
			total = s.strongest(row, s.Size-1)
		} else {
			for k, v := range row.Targets {
				if s.marks[v] && row.Weights[k] > cost {
					total += row.Weights[k] - cost
				}
			}
		}
		into[u] = s.Bonus[u] + share*total
	}
}

// strongest adds up the k heaviest positive edges of a row that lead to marked nodes.
func (s *Solver) strongest(row densest.Row, k int) (total float64) {
	if k == 0 {
		return 0
	}
	heap := slices.Grow(s.heap[:0], k)[:k] // the lightest is first
	clear(heap)
	s.heap = heap
	for i, w := range row.Weights {
		if w <= heap[0] || !s.marks[row.Targets[i]] {
			continue
		}
		at := 0
		for child := 1; child < k; child = 2*at + 1 {
			if child+1 < k && heap[child+1] < heap[child] {
				child++
			}
			if heap[child] >= w {
				break
			}
			heap[at] = heap[child]
			at = child
		}
		heap[at] = w
	}
	for _, w := range heap {
		total += w
	}
	return total
}

// separableBound solves the problem in which each node brings half of its best
// edges, whatever the others are. Without edges that is the problem itself.
func (s *Solver) separableBound(ctx context.Context) float64 {
	if s.caps == nil || !s.large {
		s.caps = make([]float64, len(s.Rows))
		s.weigh(ctx, s.free, 0.5, 0, s.caps)
	}
	if s.Sum {
		return s.separableSum(ctx)
	}
	// Dinkelbach's iteration.
	bound := 0.0
	for ctx.Err() == nil {
		nodes := s.payingAt(bound * (1 - tolerance))
		weight, penalty := s.Base, s.BasePenalty
		for _, u := range nodes {
			weight += s.caps[u]
			penalty += s.Penalty[u]
		}
		if penalty == 0 || weight/penalty <= bound*(1+tolerance) {
			s.offer(nodes)
			break
		}
		bound = weight / penalty
	}
	return bound
}

// payingAt is the set whose caps leave the most when penalties have this price.
func (s *Solver) payingAt(price float64) []int32 {
	if s.Size > 0 {
		return nodesOf(s.highest(s.free, s.caps, price, s.Size))
	}
	items := s.rank(s.free, func(u int32) float64 { return s.caps[u] - price*s.Penalty[u] })
	return nodesOf(slices.DeleteFunc(items, func(r ranked) bool { return r.value < 0 }))
}

func (s *Solver) separableSum(ctx context.Context) float64 {
	items := s.rank(s.free, func(u int32) float64 { return s.caps[u] })
	if s.PairCost >= 0 {
		items = slices.DeleteFunc(items, func(r ranked) bool { return r.value <= 0 })
	}
	slices.SortFunc(items, compareRanked)
	bound, total, count := s.Base, s.Base, 0
	for i, item := range items {
		total += item.value - s.PairCost*float64(i)
		if total > bound {
			bound, count = total, i+1
		}
	}
	s.offer(nodesOf(items[:count]))
	if s.PairCost <= 0 {
		return bound
	}
	// Only the edges that outweigh their cost can help.
	s.weigh(ctx, s.free, 0.5, s.PairCost, s.gains)
	total = s.Base
	for _, u := range s.free {
		total += max(s.gains[u], 0)
	}
	return min(bound, total)
}

// exactBound solves the problem without its negative numbers and its size, exactly.
func (s *Solver) exactBound(ctx context.Context) (float64, error) {
	if s.large && s.Size > 0 && s.relaxed > 0 {
		return s.relaxed, nil
	}
	p := s.positivePart()
	peeled, err := p.Peel(ctx, s.tooLight(ctx), 0)
	if err != nil {
		return 0, err
	}
	nodes, score, err := p.Solve(ctx, peeled)
	if err != nil {
		return 0, err
	}
	s.offer(nodes)
	s.climb(ctx, nodes)
	s.relaxed = score
	if !s.Sum {
		return score, nil
	}
	// No set of k nodes weighs more than k times the highest density.
	bound := math.Inf(-1)
	for k := range len(s.free) + 1 {
		bound = max(bound, s.Base+score*float64(k)-s.PairCost*pairs(k))
	}
	return bound, nil
}

// tooLight marks the taken nodes, and in a large problem those whose edges all
// together weigh too little for the exact solver's set.
func (s *Solver) tooLight(ctx context.Context) []bool {
	if !s.large || s.Sum {
		return s.taken
	}
	reached := max(s.best.score, s.score(s.promising(ctx))) * contenderSlack
	light := slices.Clone(s.taken)
	for _, u := range s.free {
		light[u] = s.volume[u] < reached*s.Penalty[u]
	}
	return light
}

// positivePart is the problem without its negative numbers. That of a Sum is the plain density.
func (s *Solver) positivePart() *densest.Problem {
	p := s.Problem.Problem
	p.Base = max(p.Base, 0)
	if s.Sum {
		p.Base, p.BasePenalty = 0, 0
		p.Penalty = slices.Repeat([]float64{1}, len(p.Rows))
	}
	if !s.negative {
		return &p
	}
	p.Bonus, p.Rows = slices.Clone(p.Bonus), slices.Clone(p.Rows)
	for u, row := range p.Rows {
		p.Bonus[u] = max(p.Bonus[u], 0)
		if !slices.ContainsFunc(row.Weights, func(w float64) bool { return w < 0 }) {
			continue
		}
		kept := densest.Row{Targets: make([]int32, 0, len(row.Targets)), Weights: make([]float64, 0, len(row.Targets))}
		for i, w := range row.Weights {
			if w > 0 {
				kept.Targets = append(kept.Targets, row.Targets[i])
				kept.Weights = append(kept.Weights, w)
			}
		}
		p.Rows[u] = kept
	}
	return &p
}
