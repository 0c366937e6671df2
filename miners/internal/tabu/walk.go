package tabu

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
)

// walk is a tabu search (Glover, 1989) on a region. It always makes the best move,
// even downhill, and a node that has moved may not move back for a while.
type walk struct {
	*region
	random *rand.Rand

	sign         []float64 // 1 for a node outside the set, and −1 for a member
	gain         []float64 // a node's bonus and its weight to the set
	weight, cost float64   // the score's numerator and denominator
	members      []int

	step      int
	restUntil []int // the step from which a node may move again

	peak      []float64 // the signs of the best set since the restart
	peakScore float64
}

func newWalk(r *region, random *rand.Rand) *walk {
	n := len(r.nodes)
	return &walk{
		region:    r,
		random:    random,
		sign:      make([]float64, n),
		gain:      make([]float64, n),
		restUntil: make([]int, n),
		peak:      make([]float64, n),
	}
}

// search returns the positions of the best set. It starts from first, and then in
// turn from single nodes, which grow into small sets, and from random sets.
func (w *walk) search(ctx context.Context, first []int, restarts int) (best []int) {
	n := len(w.nodes)
	if n == 0 {
		return nil
	}
	order := w.random.Perm(n)
	bestScore, hits := math.Inf(-1), 0
	for restart := 0; restart < restarts && hits < enoughHits && ctx.Err() == nil; restart++ {
		const randomOneIn = 4
		start := order[restart%n:][:1]
		switch {
		case restart == 0 && len(first) > 0:
			start = first
		case restart%randomOneIn == randomOneIn-1:
			start = w.random.Perm(n)[:1+w.random.IntN(n)]
		}
		w.run(start)
		slack := sameScore * math.Abs(w.peakScore)
		if w.peakScore > bestScore+slack {
			bestScore, hits = w.peakScore, 0
			best = w.peakMembers()
		}
		if w.peakScore >= bestScore-slack {
			hits++
		}
	}
	return best
}

func (w *walk) peakMembers() (members []int) {
	for i, sign := range w.peak {
		if sign < 0 {
			members = append(members, i)
		}
	}
	return members
}

// run walks from start until it has not come higher for a while.
func (w *walk) run(start []int) {
	for i := range w.sign {
		w.sign[i] = 1
	}
	copy(w.gain, w.bonus)
	clear(w.restUntil)
	w.weight, w.cost = w.base, w.basePenalty
	w.members = w.members[:0]
	w.step = 0
	if w.Size > 0 {
		start = start[:min(len(start), w.size)]
	}
	for _, i := range start {
		w.flip(i)
	}
	for w.Size > 0 && len(w.members) < w.size {
		w.flip(w.bestToAdd())
	}
	w.keepPeak()
	for idle := 0; idle < patience && w.move(); idle++ {
		if w.score() > w.abovePeak() {
			w.keepPeak()
			idle = 0
		}
	}
}

func (w *walk) score() float64 { return w.weight / w.cost }

func (w *walk) keepPeak() {
	copy(w.peak, w.sign)
	w.peakScore = w.score()
}

// flip takes a node into the set or out of it.
func (w *walk) flip(i int) {
	sign := w.sign[i]
	w.weight += sign * w.gain[i]
	w.cost += sign * w.penalty[i]
	if sign > 0 {
		w.members = append(w.members, i)
	} else {
		at := slices.Index(w.members, i)
		w.members = slices.Delete(w.members, at, at+1)
	}
	w.sign[i] = -sign
	row := w.row(i)
	gain := w.gain[:len(row)]
	for k, weight := range row {
		gain[k] += sign * weight
	}
}

// move flips one node, or swaps two if the size is fixed. It reports whether it could.
func (w *walk) move() bool {
	w.step++
	outside := len(w.nodes) - len(w.members)
	if w.Size == 0 {
		i := w.bestFlip()
		if i >= 0 {
			w.flipAndRest(i, len(w.nodes))
		}
		return i >= 0
	}
	if outside == 0 {
		return false
	}
	w.flipAndRest(w.bestToAdd(), w.size)
	w.flipAndRest(w.bestToDrop(), outside)
	return true
}

// flipAndRest keeps the rest short enough that half of some peers stay free to move.
func (w *walk) flipAndRest(i, peers int) {
	w.flip(i)
	longest := min(minTenure+tenureSpread, peers/2)
	shortest := min(minTenure, longest/2)
	w.restUntil[i] = w.step + 1 + shortest + w.random.IntN(longest-shortest+1)
}

// bestFlip is the node whose move gives the highest score, or −1. A resting node
// may move only to a new peak, and the last member stays.
func (w *walk) bestFlip() int {
	if len(w.members) == 1 {
		last := w.members[0]
		gain := w.gain[last]
		w.gain[last] = math.NaN() // fails every comparison
		defer func() { w.gain[last] = gain }()
	}
	best, bestScore := -1, math.Inf(-1)
	gain, penalty := w.gain[:len(w.sign)], w.penalty[:len(w.sign)]
	weight, cost := w.weight, w.cost
	for i, sign := range w.sign {
		newWeight, newCost := weight+sign*gain[i], cost+sign*penalty[i]
		if newWeight > bestScore*newCost {
			score := newWeight / newCost
			if w.restUntil[i] <= w.step || score > w.abovePeak() {
				best, bestScore = i, score
			}
		}
	}
	return best
}

// price is what a unit of penalty must bring to keep the score.
func (w *walk) price() float64 {
	if w.cost > 0 {
		return w.score()
	}
	return 0
}

// bestToAdd is a resting node only if all rest.
func (w *walk) bestToAdd() int {
	price := w.price()
	best, bestValue := slices.Index(w.sign, 1), math.Inf(-1)
	penalty := w.penalty[:len(w.gain)]
	for i, gain := range w.gain {
		value := gain - price*penalty[i]
		if value > bestValue && w.sign[i] > 0 && w.restUntil[i] <= w.step {
			best, bestValue = i, value
		}
	}
	return best
}

// bestToDrop is a resting member only if all rest.
func (w *walk) bestToDrop() int {
	price := w.price()
	best, bestValue := w.members[0], math.Inf(1)
	for _, i := range w.members {
		value := w.gain[i] - price*w.penalty[i]
		if value < bestValue && w.restUntil[i] <= w.step {
			best, bestValue = i, value
		}
	}
	return best
}

// sameScore is the relative difference below which a walk's scores are equal. Its
// sums drift as nodes come and go.
const sameScore = 1e-10

// abovePeak is the score from which a set is better than the peak.
func (w *walk) abovePeak() float64 { return w.peakScore + sameScore*math.Abs(w.peakScore) }
