package quasiclique

import (
	"slices"
	"sync"
)

// task stands for the patterns of one size that are dense on one side and
// whose first node in that side's degeneracy order is root.
type task struct {
	origin
	// bound is the best place that one of them could take, leaving aside those
	// that are proven or clash with a proven one.
	bound rank
	// best is the pattern at that place, if it is known.
	best *Pattern
}

type origin struct{ root, side int32 }

// agenda hands out tasks best first, and proves the shortlist's leader as soon
// as no task could hold anything better.
type agenda struct {
	*problem
	list *shortlist

	lock    sync.Mutex
	changed *sync.Cond
	// fresh lists the origins by the largest size that was not yet taken of
	// them. Its last list is never empty.
	fresh    [][]origin
	waiting  *queue[*task]
	running  []*task
	complete bool
	closed   bool
}

// lowest ranks after every pattern.
var lowest = rank{gap: 0, size: 2}

func newAgenda(p *problem, list *shortlist) *agenda {
	a := &agenda{problem: p, list: list, waiting: newQueue(func(s, t *task) bool { return s.bound.before(t.bound) })}
	a.changed = sync.NewCond(&a.lock)
	for side, l := range p.layers {
		for i, root := range l.order {
			a.addFresh(origin{root, int32(side)}, min(p.maxSize(int(l.later[root])), len(l.order)-i))
		}
	}
	return a
}

func (a *agenda) addFresh(o origin, size int) {
	if size < a.MinSize || a.minGap(size) > pairs(size) {
		return
	}
	for len(a.fresh) <= size {
		a.fresh = append(a.fresh, nil)
	}
	a.fresh[size] = append(a.fresh[size], o)
}

// next is the bound of the best task that is not running, and whether that is a fresh one.
func (a *agenda) next() (bound rank, fresh bool) {
	bound = lowest
	if size := len(a.fresh) - 1; size > 0 {
		bound, fresh = rank{gap: pairs(size), size: size}, true
	}
	if a.waiting.Len() > 0 && a.waiting.top().bound.before(bound) {
		return a.waiting.top().bound, false
	}
	return bound, fresh
}

func (a *agenda) popFresh(bound rank) *task {
	last := len(a.fresh[bound.size]) - 1
	t := &task{origin: a.fresh[bound.size][last], bound: bound}
	a.fresh[bound.size] = a.fresh[bound.size][:last]
	a.addFresh(t.origin, bound.size-1)
	for len(a.fresh) > 0 && len(a.fresh[len(a.fresh)-1]) == 0 {
		a.fresh = a.fresh[:len(a.fresh)-1]
	}
	return t
}

// take returns a task that could beat the leader, unless the search is over, or
// there is none at present and it is not to wait.
func (a *agenda) take(wait bool) (t *task, over bool) {
	a.lock.Lock()
	defer a.lock.Unlock()
	for !a.closed {
		ceiling := a.ceiling()
		if a.list.prove(ceiling) || ceiling.gap == 0 {
			a.complete, a.closed = true, true
			break
		}
		bound, fresh := a.next()
		if leader := a.list.leader(); bound.gap == 0 || leader != nil && !bound.before(leader.rank()) {
			if !wait {
				return nil, false
			}
			if len(a.running) > 0 {
				a.changed.Wait()
			}
			continue
		}
		if fresh {
			t = a.popFresh(bound)
		} else {
			t = a.waiting.pop()
		}
		a.running = append(a.running, t)
		a.changed.Signal()
		return t, false
	}
	a.changed.Broadcast()
	return nil, true
}

// settle takes a task back with what its search showed: its best pattern, or
// else the highest gap that is still possible.
func (a *agenda) settle(t *task, best *Pattern, gap int) {
	a.lock.Lock()
	defer a.lock.Unlock()
	a.running = slices.DeleteFunc(a.running, func(other *task) bool { return other == t })
	t.best, t.bound = best, (rank{gap: gap, size: t.bound.size})
	if best != nil {
		t.bound = best.rank()
	}
	if t.bound.gap >= a.minGap(t.bound.size) {
		a.waiting.push(t)
	}
}

func (a *agenda) ceiling() rank {
	ceiling, _ := a.next()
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
