// Package tabu searches for the node set S that maximises
//
//	(Base + Σ bonus(u) + Σ weight(u,v) − PairCost·|S|(|S|−1)/2) / (BasePenalty + Σ penalty(u))
//
// where weights may be negative, or the size of S is fixed. Either makes the
// problem NP-hard, so a search has three steps, and ends at the first that settles it:
//
//  1. Bound (bound.go). Easier problems give upper bounds, and their answers are first guesses.
//  2. Search (search.go). Tabu search with restarts (walk.go) runs on regions of a
//     few hundred nodes (region.go), which for a small graph is all of it.
//  3. Prove (prove.go). If few nodes can be in a better set, branch and bound tries them.
//
// Work is counted in steps and never in time, so the same seed gives the same answer.
package tabu

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"chiaro/miners/internal/densest"
)

const tolerance = densest.Tolerance

// Problem is a densest.Problem whose weights, bonuses and base may have either
// sign. It takes one of three forms: as it is, with a Size, or as a Sum.
type Problem struct {
	densest.Problem

	// Size, if above 0, is the number of nodes in S.
	Size int
	// Sum says that the score is not a ratio: the penalties are 0, BasePenalty
	// is 1, and each pair of nodes costs PairCost, with or without an edge.
	Sum      bool
	PairCost float64
}

// Answer is the best set that was found. If none scores above 0, it is empty.
type Answer struct {
	Nodes []int32 // in rising order
	Score float64
	// Bound is 0 if no set is better. Otherwise no set scores above it.
	Bound float64
}

// Solver finds the best sets of a problem one after the other, each without the
// nodes of those before it.
type Solver struct {
	*Problem
	random   *rand.Rand
	taken    []bool
	large    bool
	negative bool // some weight or bonus is

	volume   []float64 // the sizes of a node's bonus and weights together
	heaviest []float64 // its heaviest edge, for each unit of penalty

	free []int32 // the nodes that are not taken
	best candidate

	// What a large problem computes only once.
	caps      []float64 // at least what a node adds to a set, with half of each edge
	relaxed   float64   // the bound from the exact solver
	shortlist []int32

	// Buffers.
	marks  []bool // all false between uses
	gains  []float64
	ranks  []ranked
	heap   []float64
	region region
}

// candidate is a set, in rising order, with its score.
type candidate struct {
	nodes []int32
	score float64
}

// NewSolver leaves out the excluded nodes. Its error is densest.ErrOverflow.
func NewSolver(p *Problem, excluded []bool, seed uint64) (*Solver, error) {
	n := len(p.Rows)
	total := math.Abs(p.Base) + math.Abs(p.PairCost)*float64(n)*float64(n)
	volume, heaviest := make([]float64, n), make([]float64, n)
	entries, lowest := 0, 0.0
	for u, row := range p.Rows {
		sum, highest := math.Abs(p.Bonus[u]), 0.0
		lowest = min(lowest, p.Bonus[u])
		for _, w := range row.Weights {
			sum += math.Abs(w)
			if w > highest {
				highest = w
			} else if w < lowest {
				lowest = w
			}
		}
		volume[u] = sum
		heaviest[u] = p.perPenalty(highest, int32(u))
		total += sum
		entries += len(row.Weights)
	}
	if !(total < math.MaxFloat64/4) {
		return nil, densest.ErrOverflow
	}
	return &Solver{
		Problem:  p,
		random:   rand.New(rand.NewPCG(seed, 0)),
		taken:    slices.Clone(excluded),
		large:    entries > largeEntries,
		negative: lowest < 0,
		volume:   volume,
		heaviest: heaviest,
		marks:    make([]bool, n),
		gains:    make([]float64, n),
	}, nil
}

// Next finds the best set among the nodes that are left. Among sets that tie it
// prefers the largest for a ratio, as densest does, and the smallest for a Sum.
func (s *Solver) Next(ctx context.Context) (Answer, error) {
	s.free = s.free[:0]
	for u, taken := range s.taken {
		if !taken {
			s.free = append(s.free, int32(u))
		}
	}
	if len(s.free) < s.Size {
		return Answer{}, nil
	}
	s.best = candidate{}
	bound, err := s.solve(ctx)
	if err == nil {
		err = ctx.Err()
	}
	if err != nil {
		return Answer{}, err
	}
	for _, u := range s.best.nodes {
		s.taken[u] = true
	}
	return Answer{s.best.nodes, s.best.score, bound}, nil
}

// solve sets best, and returns an upper bound, or 0 if best is proven.
func (s *Solver) solve(ctx context.Context) (float64, error) {
	s.offer(nil)
	bound := s.separableBound(ctx)
	if s.reaches(bound) {
		s.climb(ctx, s.best.nodes)
		return 0, nil
	}
	if len(s.free) > alwaysProven {
		exact, err := s.exactBound(ctx)
		if err != nil {
			return 0, err
		}
		bound = min(bound, exact)
		if !s.reaches(bound) {
			s.search(ctx)
		}
	}
	proven := s.reaches(bound) || s.prove(ctx)
	s.climb(ctx, s.best.nodes)
	if proven || s.reaches(bound) {
		return 0, nil
	}
	return bound, nil
}

func (s *Solver) reaches(bound float64) bool { return s.best.score >= bound*(1-tolerance) }

// offer keeps nodes, which may be in any order, if they are the best set so far.
func (s *Solver) offer(nodes []int32) candidate {
	if s.Size > 0 && len(nodes) != s.Size {
		return candidate{nodes, math.Inf(-1)}
	}
	nodes = slices.Sorted(slices.Values(nodes))
	offered := candidate{nodes, s.score(nodes)}
	if offered.score > 0 && s.prefers(offered.score, len(nodes), s.best.score, len(s.best.nodes)) {
		s.best = offered
	}
	return offered
}

// prefers reports whether a set of this score and size beats the other.
func (p *Problem) prefers(score float64, size int, otherScore float64, otherSize int) bool {
	if math.Abs(score-otherScore) > tolerance*math.Abs(score) {
		return score > otherScore
	}
	if p.Sum {
		return size < otherSize
	}
	return size > otherSize
}

// Adds reports whether nodes, which are in rising order, bring any weight of their own.
func (s *Solver) Adds(nodes []int32) bool { return s.scoreFrom(0, nodes) > 0 }

func (s *Solver) score(nodes []int32) float64 { return s.scoreFrom(s.Base, nodes) }

// scoreFrom rates a set. Gains and losses that cancel but for rounding give 0.
func (s *Solver) scoreFrom(base float64, nodes []int32) float64 {
	var weight, penalty densest.Sum
	size := 0.0
	add := func(x float64) {
		weight.Add(x)
		size += math.Abs(x)
	}
	add(base)
	add(-s.PairCost * pairs(len(nodes)))
	penalty.Add(s.BasePenalty)
	for i, u := range nodes {
		add(s.Bonus[u])
		penalty.Add(s.Penalty[u])
		s.eachEdgeTo(u, nodes[:i], func(_ int32, w float64) { add(w) })
		s.marks[u] = true
	}
	s.mark(nodes, false)
	if math.Abs(weight.Value()) <= tolerance*size {
		return 0
	}
	return weight.Value() / penalty.Value()
}

func pairs(n int) float64 { return float64(n) * float64(n-1) / 2 }

func (s *Solver) mark(nodes []int32, on bool) {
	for _, u := range nodes {
		s.marks[u] = on
	}
}

// eachEdgeTo visits the edges from u to nodes, which must be the marked ones.
func (s *Solver) eachEdgeTo(u int32, nodes []int32, visit func(v int32, w float64)) {
	const searchCost = 32 // of a binary search, in steps of a scan
	row := s.Rows[u]
	if len(row.Targets) > searchCost*len(nodes) {
		for _, v := range nodes {
			if i, adjacent := slices.BinarySearch(row.Targets, v); adjacent {
				visit(v, row.Weights[i])
			}
		}
		return
	}
	for i, v := range row.Targets {
		if s.marks[v] {
			visit(v, row.Weights[i])
		}
	}
}
