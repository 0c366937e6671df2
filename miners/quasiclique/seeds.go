package quasiclique

import (
	"sync"

	"chiaro/miners/internal/queue"
)

// seed is a node to start from. estimate is the score that is expected there: its
// next walk avoids the listed patterns that score at least as much.
type seed struct {
	estimate float64
	node     int32
	side     int32
}

// seedQueue hands out seeds, the highest estimate first. The nodes of an evicted
// pattern come up again, since their edges may be free. It is safe for
// concurrent use.
type seedQueue struct {
	*problem
	list *shortlist

	lock      sync.Mutex
	untried   [2][]int32 // for each side, by rising core number
	again     *queue.Queue[seed]
	exhausted [2][]bool // neither waiting nor being walked from
	floor     float64
}

func newSeedQueue(p *problem, list *shortlist) *seedQueue {
	q := &seedQueue{problem: p, list: list, again: queue.New(func(s, t seed) bool { return s.estimate > t.estimate })}
	for side, l := range p.layers {
		q.untried[side], q.exhausted[side] = l.order, make([]bool, p.nodeCount())
	}
	return q
}

// take returns false if no seed is worth a walk at present.
func (q *seedQueue) take() (seed, bool) {
	q.lock.Lock()
	defer q.lock.Unlock()
	for _, p := range q.list.takeEvicted() {
		side := p.side()
		for _, u := range p.Nodes {
			if q.exhausted[side][u] {
				q.exhausted[side][u] = false
				q.again.Push(seed{p.Score(), u, int32(side)})
			}
		}
	}
	best := q.nextUntried(0)
	if other := q.nextUntried(1); other.estimate > best.estimate {
		best = other
	}
	if q.again.Len() > 0 && q.again.Top().estimate >= max(best.estimate, q.floor) {
		return q.again.Pop(), true
	}
	if best.estimate <= q.floor {
		return seed{}, false
	}
	q.untried[best.side] = q.untried[best.side][:len(q.untried[best.side])-1]
	return best, true
}

// nextUntried returns an estimate of 0 when every node of the side that could be in a pattern was tried.
func (q *seedQueue) nextUntried(side int32) seed {
	nodes := q.untried[side]
	if len(nodes) == 0 {
		return seed{}
	}
	u := nodes[len(nodes)-1]
	core := int(q.layers[side].core[u])
	if min(q.maxSize(core), q.largest[side]) < q.MinSize {
		return seed{}
	}
	const aboveClique = 1.2 // what a quasi-clique tends to score, over the largest clique of this core
	return seed{aboveClique * float64(core+1), u, side}
}

// giveBack ends the walk from s, and queues it again unless its estimate is 0.
func (q *seedQueue) giveBack(s seed) {
	q.lock.Lock()
	defer q.lock.Unlock()
	q.exhausted[s.side][s.node] = s.estimate == 0
	if s.estimate > 0 {
		q.again.Push(s)
	}
}

// skipBelow holds back the seeds with an estimate below floor.
func (q *seedQueue) skipBelow(floor float64) {
	q.lock.Lock()
	defer q.lock.Unlock()
	q.floor = floor
}
