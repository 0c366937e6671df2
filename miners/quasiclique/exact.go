package quasiclique

import (
	"math"

	"chiaro/internal/parallel"
	"chiaro/miners/internal/bitset"
)

// exactSearch is one worker of the exact search.
type exactSearch struct {
	brancher
	run     *run
	pause   func() bool
	near    []int32
	holders []*Pattern

	useful, wasted int // steps of the searches that came to an end, and of the others
}

func newExactSearch(r *run, pause func() bool) *exactSearch {
	p := &exactSearch{run: r, pause: pause}
	p.region = newRegion(r.problem)
	return p
}

// solve finds the best pattern of t if it could beat the leader, and otherwise
// a gap that none of t exceeds. ok is false if the search is to end.
func (p *exactSearch) solve(t *task) (best *Pattern, gap int, ok bool) {
	if t.best != nil && p.run.list.offer(t.best) {
		return t.best, 0, true // evicted by a pattern that has since gone itself
	}
	if p.covered(t) {
		return nil, 0, true
	}
	size := t.bound.size
	nodes := p.reach(t)
	if len(nodes) < size {
		return nil, 0, true
	}
	const matrices, wordBytes = 2, 8
	bytes := matrices * wordBytes * len(nodes) * bitset.Words(len(nodes))
	if bytes > p.Memory/2/parallel.Workers() { // the list has the other half
		p.run.outOfMemory.Store(true)
		return nil, 0, false
	}
	p.poll = p.pause
	if !p.prepare(t, nodes) {
		return nil, 0, !p.aborted
	}
	p.poll = func() bool {
		if p.best != nil {
			p.run.list.offer(p.best)
		}
		p.goal = max(p.goal, p.leaderGap(size))
		return p.pause()
	}
	if !p.search(p.leaderGap(size), math.MaxInt) {
		return nil, 0, false
	}
	p.useful += p.steps
	gap = min(t.bound.gap, p.goal-1)
	settled := p.found() || gap < p.minGap(size) || p.searchAhead()
	if p.best != nil {
		p.run.list.offer(p.best)
	}
	switch {
	case !settled:
		return nil, gap, true
	case p.found():
		return p.best, 0, true
	}
	return nil, 0, true
}

// searchAhead looks for the task's best pattern however poor it is, and reports
// whether it came to an end. That spares the task a visit each time the leader
// falls, but is hopeless where only the goal keeps the search small, so the
// steps that are wasted on it are rationed.
func (p *exactSearch) searchAhead() bool {
	if 2*p.wasted > p.useful {
		return false
	}
	p.poll = p.pause
	const baseBudget, budgetPerStep = 200, 16
	if !p.search(p.minGap(p.target), baseBudget+budgetPerStep*p.steps) {
		p.wasted += p.steps
		return false
	}
	p.useful += p.steps
	return true
}

// leaderGap is the least gap that a pattern of this size needs to matter now.
func (p *exactSearch) leaderGap(size int) int {
	if leader := p.run.list.leader(); leader != nil {
		return max(p.minGap(size), leader.rank().gapToMatch(size))
	}
	return p.minGap(size)
}

// prepare loads the region of t, and reports whether it could hold a pattern.
func (p *exactSearch) prepare(t *task, nodes []int32) bool {
	p.load(int(t.side), nodes)
	p.setUp(p.numberOf(t.root), t.bound.size)
	left := p.survivors(nodes[:0])
	if len(left) == 0 {
		return false
	}
	if len(left) < len(p.nodes) {
		p.load(int(t.side), left)
	}
	p.loadRivals(p.run.list, func(e *entry) bool { return e.proven })
	p.setUp(p.numberOf(t.root), t.bound.size)
	return true
}
