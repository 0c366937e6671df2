package quasiclique

import (
	"slices"
	"sync"
)

// task stands for the patterns of one size that are dense on one side and
// whose first node in that side's degeneracy order is root.
type task struct {
	// bound is the best place that one of them could take, leaving aside those
	// that are proven or clash with a proven one.
	bound rank
	// best is the pattern at that place, if it is known.
	best *Pattern
	root int32
	side int8
	// fresh means not yet taken. A fresh task also stands for the smaller sizes.
	fresh bool
}

// agenda hands out tasks best first, and proves the shortlist's leader as soon
// as no task could hold anything better.
type agenda struct {
	*problem
	list *shortlist

	lock     sync.Mutex
	changed  *sync.Cond
	waiting  *queue[*task]
	running  []*task
	complete bool
	closed   bool
}

// lowest ranks after every pattern.
var lowest = rank{gap: 0, size: 2}

func newAgenda(p *problem, list *shortlist) *agenda {
	a := &agenda{problem: p, list: list}
	a.changed = sync.NewCond(&a.lock)
	var tasks []*task
	for side, l := range p.layers {
		for i, root := range l.order {
			if size := min(p.maxSize(int(l.later[root])), len(l.order)-i); size >= p.MinSize {
				tasks = append(tasks, freshTask(int8(side), root, size))
			}
		}
	}
	a.waiting = newQueue(tasks, func(s, t *task) bool { return s.bound.before(t.bound) })
	return a
}

func freshTask(side int8, root int32, size int) *task {
	return &task{bound: rank{gap: pairs(size), size: size}, root: root, side: side, fresh: true}
}

// take waits for a task that could beat the leader. It returns nil when the
// search is over.
func (a *agenda) take() *task {
	a.lock.Lock()
	defer a.lock.Unlock()
	for !a.closed {
		ceiling := a.ceiling()
		if a.list.prove(ceiling) || ceiling.gap == 0 {
			a.complete, a.closed = true, true
			break
		}
		leader := a.list.leader()
		if a.waiting.Len() == 0 || leader != nil && !a.waiting.top().bound.before(leader.rank()) {
			if len(a.running) > 0 {
				a.changed.Wait()
			}
			continue
		}
		t := a.waiting.pop()
		if t.fresh && t.bound.size > a.MinSize {
			a.waiting.push(freshTask(t.side, t.root, t.bound.size-1))
		}
		t.fresh = false
		a.running = append(a.running, t)
		a.changed.Signal()
		return t
	}
	a.changed.Broadcast()
	return nil
}

// settle takes a task back with what its search showed: its best pattern, or
// else the highest gap that is still possible.
func (a *agenda) settle(t *task, best *Pattern, gap int) {
	a.lock.Lock()
	defer a.lock.Unlock()
	a.running = slices.DeleteFunc(a.running, func(other *task) bool { return other == t })
	if t.best, t.bound = best, (rank{gap: gap, size: t.bound.size}); best != nil {
		t.bound = best.rank()
	}
	if t.bound.gap >= a.minGap(t.bound.size) {
		a.waiting.push(t)
	}
}

func (a *agenda) ceiling() rank {
	ceiling := lowest
	if a.waiting.Len() > 0 {
		ceiling = a.waiting.top().bound
	}
	for _, t := range a.running {
		if t.bound.before(ceiling) {
			ceiling = t.bound
		}
	}
	return ceiling
}

// state gives the highest score that an unproven pattern could have.
func (a *agenda) state() (ceiling float64, complete bool) {
	a.lock.Lock()
	defer a.lock.Unlock()
	if a.complete {
		return 0, true
	}
	ceiling = a.ceiling().score()
	if leader := a.list.leader(); leader != nil {
		ceiling = max(ceiling, leader.Score())
	}
	return ceiling, false
}

func (a *agenda) close() {
	a.lock.Lock()
	defer a.lock.Unlock()
	a.closed = true
	a.changed.Broadcast()
}
