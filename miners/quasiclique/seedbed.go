package quasiclique

import "sync"

// seed is a node to start from. hope is the score that is expected there: its
// next walk avoids the listed patterns that score at least as much.
type seed struct {
	hope float64
	node int32
	side int32
}

// seedbed hands out seeds, the most hopeful first. The nodes of an evicted
// pattern come up again, since their edges may be free. It is safe for
// concurrent use.
type seedbed struct {
	*problem
	list *shortlist

	lock    sync.Mutex
	untried [2][]int32 // for each side, by rising core number
	again   *queue[seed]
	spent   [2][]bool // neither waiting nor being walked from
	floor   float64
}

func newSeedbed(p *problem, list *shortlist) *seedbed {
	b := &seedbed{problem: p, list: list, again: newQueue(func(s, t seed) bool { return s.hope > t.hope })}
	for side, l := range p.layers {
		b.untried[side], b.spent[side] = l.order, make([]bool, p.nodeCount())
	}
	return b
}

// take returns false if no seed is worth a walk at present.
func (b *seedbed) take() (seed, bool) {
	b.lock.Lock()
	defer b.lock.Unlock()
	for _, p := range b.list.takeEvicted() {
		side := p.side()
		for _, u := range p.Nodes {
			if b.spent[side][u] {
				b.spent[side][u] = false
				b.again.push(seed{p.Score(), u, int32(side)})
			}
		}
	}
	best := b.nextUntried(0)
	if other := b.nextUntried(1); other.hope > best.hope {
		best = other
	}
	if b.again.Len() > 0 && b.again.top().hope >= max(best.hope, b.floor) {
		return b.again.pop(), true
	}
	if best.hope <= b.floor {
		return seed{}, false
	}
	b.untried[best.side] = b.untried[best.side][:len(b.untried[best.side])-1]
	return best, true
}

// nextUntried has no hope if the side has no node left that could be in a pattern.
func (b *seedbed) nextUntried(side int32) seed {
	nodes := b.untried[side]
	if len(nodes) == 0 {
		return seed{}
	}
	u := nodes[len(nodes)-1]
	core := int(b.layers[side].core[u])
	if b.maxSize(core) < b.MinSize {
		return seed{}
	}
	const aboveClique = 1.2 // what a quasi-clique tends to score, over the largest clique of this core
	return seed{aboveClique * float64(core+1), u, side}
}

// giveBack ends the walk from s, which is spent if it has no hope.
func (b *seedbed) giveBack(s seed) {
	b.lock.Lock()
	defer b.lock.Unlock()
	b.spent[s.side][s.node] = s.hope == 0
	if s.hope > 0 {
		b.again.push(s)
	}
}

// skipBelow holds back the seeds that hope for less than floor.
func (b *seedbed) skipBelow(floor float64) {
	b.lock.Lock()
	defer b.lock.Unlock()
	b.floor = floor
}
