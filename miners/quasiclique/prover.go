package quasiclique

import (
	"math"
	"slices"

	"chiaro/miners/internal/bitset"
	"chiaro/miners/internal/parallel"
)

// prover is one worker of the exact search.
type prover struct {
	brancher
	run   *run
	pause func() bool
	near  []int32
}

func newProver(r *run, pause func() bool) *prover {
	p := &prover{run: r, pause: pause}
	p.region = newRegion(r.problem)
	return p
}

func (p *prover) work() {
	for p.pause() {
		t := p.run.agenda.take()
		if t == nil {
			return
		}
		best, gap, ok := p.solve(t)
		if !ok {
			return
		}
		p.run.agenda.settle(t, best, gap)
	}
}

var kSpecBase, kSpecMul, kSpecStep = 50, 1, 0.85

// solve finds the best pattern of t if it could beat the leader, and otherwise
// a gap that none of t exceeds. ok is false if the search is to end.
func (p *prover) solve(t *task) (best *Pattern, gap int, ok bool) {
	if t.best != nil && p.run.list.offer(t.best) {
		return t.best, 0, true // evicted by a pattern that has since gone itself
	}
	size := t.bound.size
	nodes := p.reach(t)
	if len(nodes) < size {
		return nil, 0, true
	}
	if 2*8*len(nodes)*bitset.Words(len(nodes)) > p.Memory/2/parallel.Workers() {
		p.run.outOfMemory.Store(true)
		return nil, 0, false
	}
	if !p.prepare(t, nodes) {
		return nil, 0, true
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
	gap = min(t.bound.gap, p.goal-1)
	// The task comes up again when the leader falls. Searching lower now, for
	// about the effort just spent, saves most of those visits.
	p.poll = p.pause
	for budget := kSpecBase + kSpecMul*p.steps; !p.found() && gap >= p.minGap(size) && budget > 0; budget -= p.steps {
		if !p.search(max(p.minGap(size), int(float64(gap)*kSpecStep)), budget) {
			return nil, gap, true
		}
		gap = p.goal - 1
	}
	if !p.found() {
		return nil, gap, true
	}
	p.run.list.offer(p.best)
	return p.best, 0, true
}

// leaderGap is the least gap that a pattern of this size needs to matter now.
func (p *prover) leaderGap(size int) int {
	if leader := p.run.list.leader(); leader != nil {
		return max(p.minGap(size), leader.rank().gapToMatch(size))
	}
	return p.minGap(size)
}

// prepare loads the region of t, and reports whether it could hold a pattern.
func (p *prover) prepare(t *task, nodes []int32) bool {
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

// reach lists the root and the later nodes that have enough neighbours in
// common with it. Two nodes of a pattern with k nodes and least degree d have
// 2d−k in common if they are adjacent, and 2d−k+2 ≥ 1 if not.
func (p *prover) reach(t *task) []int32 {
	l, size := p.layers[t.side], t.bound.size
	need := p.minDegree(size)
	common := int32(2*need - size)
	first := append(p.near[:0], l.laterNeighbors(t.root)...)
	for before := 0; common > 0 && len(first) != before && len(first) >= need; {
		before = len(first)
		p.number(first)
		for _, u := range first {
			for _, v := range l.laterNeighbors(u) {
				if p.local[v] != 0 {
					p.link(u)
					p.link(v)
				}
			}
		}
		first = slices.DeleteFunc(first, func(u int32) bool { return p.links[u] < common })
		p.forgetLinks()
	}
	if len(first) < need {
		return nil
	}
	if p.near = first; need < size-1 {
		p.addSecondRing(l, t.root, common+2)
	}
	p.near = append(p.near, t.root)
	return p.near
}

// addSecondRing extends near by the nodes after root that are not adjacent to
// it, but to at least common of near.
func (p *prover) addSecondRing(l *layer, root, common int32) {
	p.number(l.laterNeighbors(root))
	// Where one link is not enough, the busiest node is looked up instead of scanned.
	hub := int32(-1)
	if common > 1 {
		hub = slices.MaxFunc(p.near, func(u, v int32) int { return len(l.neighbors(u)) - len(l.neighbors(v)) })
	}
	for _, u := range p.near {
		for _, v := range l.neighbors(u) {
			if u == hub || v == root {
				break
			}
			p.link(v)
		}
	}
	for _, v := range p.touched {
		if p.local[v] == 0 && (p.links[v] >= common || p.links[v] == common-1 && l.adjacent(hub, v)) {
			p.near = append(p.near, v)
		}
	}
	p.forgetLinks()
}
