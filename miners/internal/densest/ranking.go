package densest

import (
	"context"
	"slices"

	"chiaro/miners/internal/queue"
)

// Ranking finds one best set after another, each among the nodes that those before it left, and
// reuses its work. Taking nodes away only lowers scores, so one cut at a floor below the last
// score leaves every node of every set that will score above that floor. What it leaves falls
// into islands, each with a best set of its own, and a set that is taken changes only its islands.
type Ranking struct {
	problem *Problem
	taken   []bool

	floor   float64
	drop    float64 // of the next floor below the last score, as a share
	last    float64 // the last score
	size    int     // of the last set
	yield   int     // sets since the last cut
	islands *queue.Queue[island]

	scratch []int32 // for each node; all 0 between calls
}

// island is a connected set of nodes, with its best set as if there were no Base.
type island struct {
	nodes, best []int32
	score       float64
}

func noIslands() *queue.Queue[island] {
	return queue.New(func(a, b island) bool { return a.score > b.score })
}

const (
	// The drop doubles with each cut, and is divided by dropCut when an island turns out large:
	// above smallIsland nodes, and above maxIslandSets times those of its set.
	firstDrop, minDrop = 0.02, 1e-4
	dropCut            = 8
	maxIslandSets      = 8
)

// smallIsland is a variable so that tests can lower it.
var smallIsland = 1024

// NewRanking goes on after a set of size nodes that scored last. It marks the nodes of its sets in taken.
func (p *Problem) NewRanking(taken []bool, last float64, size int) *Ranking {
	return &Ranking{
		problem: p, taken: taken, floor: last, last: last, size: size, drop: firstDrop,
		islands: noIslands(), scratch: make([]int32, len(taken)),
	}
}

// Next returns the next set, as Solve would, if it scores above least. Otherwise the score is 0.
func (r *Ranking) Next(ctx context.Context, least float64) ([]int32, float64, error) {
	for {
		nodes, score, used, err := r.bestAboveFloor(ctx)
		if err != nil {
			return nil, 0, err
		}
		if Least(score) > r.floor {
			return nodes, score, r.take(ctx, nodes, score, used)
		}
		if r.floor <= least {
			r.islands = noIslands()
			return nil, 0, nil
		}
		if err := r.lowerFloor(ctx, least, score); err != nil {
			return nil, 0, err
		}
	}
}

// bestAboveFloor solves the islands that could be part of the best set, and takes them off the heap.
func (r *Ranking) bestAboveFloor(ctx context.Context) (nodes []int32, score float64, used []island, err error) {
	p := r.problem
	weight, penalty := p.Base, p.BasePenalty
	for r.islands.Len() > 0 && (penalty == 0 || r.islands.Top().score >= Least(weight/penalty)) {
		next := r.islands.Pop()
		used = append(used, next)
		nodes = append(nodes, next.nodes...)
		for _, u := range next.best {
			weight += next.score * p.Penalty[u]
			penalty += p.Penalty[u]
		}
	}
	if len(used) == 1 && p.BasePenalty == 0 {
		return used[0].best, used[0].score, used, nil
	}
	slices.Sort(nodes)
	nodes, score, err = bestIn(ctx, p.among(nodes, r.scratch), nodes)
	return nodes, score, used, err
}

// bestIn solves a part of a problem, whose nodes have these numbers in the whole.
func bestIn(ctx context.Context, part *Problem, numbers []int32) ([]int32, float64, error) {
	bound, err := part.Peel(ctx, make([]bool, len(numbers)), 0)
	if err != nil {
		return nil, 0, err
	}
	best, score, err := part.Solve(ctx, bound)
	for i, k := range best {
		best[i] = numbers[k]
	}
	return best, score, err
}

// take marks a set, and puts back what it leaves of the islands.
func (r *Ranking) take(ctx context.Context, nodes []int32, score float64, used []island) error {
	for _, u := range nodes {
		r.taken[u] = true
	}
	r.last = score
	r.size = len(nodes)
	r.yield++
	if r.drop > minDrop && slices.ContainsFunc(used, r.isLarge) {
		// Solving so large an island for each of its sets costs more than a higher floor.
		r.drop /= dropCut
		r.floor = score
		r.islands = noIslands()
		return nil
	}
	for _, old := range used {
		if !slices.ContainsFunc(old.nodes, func(u int32) bool { return r.taken[u] }) {
			r.islands.Push(old)
		} else if err := r.addIslands(ctx, r.split(old.nodes)); err != nil {
			return err
		}
	}
	return nil
}

func (r *Ranking) isLarge(i island) bool {
	return len(i.nodes) > max(smallIsland, maxIslandSets*r.size)
}

// lowerFloor cuts anew. reached is the score of some set, which spares the floors above it.
func (r *Ranking) lowerFloor(ctx context.Context, least, reached float64) error {
	const smallestShare = 1e-3 // of the last score, below which the floor goes to least at once
	from := min(r.floor, r.last)
	if r.yield == 0 && reached > 0 && r.drop > firstDrop {
		from = min(from, reached)
	}
	r.floor = max(least, from*(1-r.drop))
	if r.floor < r.last*smallestShare {
		r.floor = least
	}
	nodes, err := r.problem.payingAt(ctx, r.taken, r.floor)
	if err != nil {
		return err
	}
	r.drop = min(2*r.drop, 1)
	r.yield = 0
	r.islands = noIslands()
	return r.addIslands(ctx, r.split(nodes))
}

// payingAt lists the nodes of the largest set that maximises weight − price·penalty.
func (p *Problem) payingAt(ctx context.Context, excluded []bool, price float64) ([]int32, error) {
	core, err := p.core(ctx, excluded, Least(price))
	if err != nil || len(core) == 0 || price == 0 {
		return core, err
	}
	shares, err := newSharing(ctx, p, core)
	if err != nil {
		return nil, err
	}
	shares.diffuse(ctx, peakSweeps)
	net, err := newNetwork(ctx, shares)
	if err != nil {
		return nil, err
	}
	paying, err := net.cut(ctx, Least(price))
	return net.nodesOf(paying), err
}

// split lists the connected parts of the nodes that are not taken, each in rising order.
func (r *Ranking) split(nodes []int32) (parts [][]int32) {
	for _, u := range nodes {
		if !r.taken[u] {
			r.scratch[u] = 1
		}
	}
	for _, start := range nodes {
		if r.scratch[start] == 0 {
			continue
		}
		r.scratch[start] = 0
		part := []int32{start}
		for i := 0; i < len(part); i++ {
			for _, v := range r.problem.Rows[part[i]].Targets {
				if r.scratch[v] != 0 {
					r.scratch[v] = 0
					part = append(part, v)
				}
			}
		}
		slices.Sort(part)
		parts = append(parts, part)
	}
	return parts
}

// addIslands solves each part, and keeps those that reach the floor.
func (r *Ranking) addIslands(ctx context.Context, parts [][]int32) error {
	for _, nodes := range parts {
		if len(nodes) == 1 && r.problem.Bonus[nodes[0]] == 0 {
			continue
		}
		alone := r.problem.among(nodes, r.scratch)
		alone.Base, alone.BasePenalty = 0, 0
		best, score, err := bestIn(ctx, alone, nodes)
		if err != nil {
			return err
		}
		if score > 0 && score >= Least(r.floor) {
			r.islands.Push(island{nodes, best, score})
		}
	}
	return ctx.Err()
}
