package quasiclique

import (
	"slices"
	"sync"

	"chiaro/miners/internal/queue"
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

// taskQueue hands out tasks best first, and proves the shortlist's leader as soon
// as no task could hold anything better.
type taskQueue struct {
	*problem
	list *shortlist

	lock    sync.Mutex
	changed *sync.Cond
	// fresh lists the origins by the largest size that was not yet taken of
	// them. Its last list is never empty.
	fresh    [][]origin
	waiting  *queue.Queue[*task]
	running  []*task
	complete bool
	closed   bool
}

// lowest ranks after every pattern.
var lowest = rank{gap: 0, size: 2}

func newTaskQueue(p *problem, list *shortlist) *taskQueue {
	q := &taskQueue{
		problem: p,
		list:    list,
		waiting: queue.New(func(s, t *task) bool { return s.bound.before(t.bound) }),
	}
	q.changed = sync.NewCond(&q.lock)
	for side, l := range p.layers {
		for i, root := range l.order {
			q.addFresh(origin{root, int32(side)}, min(p.maxSize(int(l.later[root])), len(l.order)-i, p.largest[side]))
		}
	}
	return q
}

func (q *taskQueue) addFresh(o origin, size int) {
	if size < q.MinSize || q.minGap(size) > pairs(size) {
		return
	}
	for len(q.fresh) <= size {
		q.fresh = append(q.fresh, nil)
	}
	q.fresh[size] = append(q.fresh[size], o)
}

// next is the bound of the best task that is not running, and whether that is a fresh one.
func (q *taskQueue) next() (bound rank, fresh bool) {
	bound = lowest
	if size := len(q.fresh) - 1; size > 0 {
		bound, fresh = rank{gap: pairs(size), size: size}, true
	}
	if q.waiting.Len() > 0 && q.waiting.Top().bound.before(bound) {
		return q.waiting.Top().bound, false
	}
	return bound, fresh
}

func (q *taskQueue) popFresh(bound rank) *task {
	last := len(q.fresh[bound.size]) - 1
	t := &task{origin: q.fresh[bound.size][last], bound: bound}
	q.fresh[bound.size] = q.fresh[bound.size][:last]
	q.addFresh(t.origin, bound.size-1)
	for len(q.fresh) > 0 && len(q.fresh[len(q.fresh)-1]) == 0 {
		q.fresh = q.fresh[:len(q.fresh)-1]
	}
	return t
}

// take returns a task that could beat the leader, unless the search is over, or
// there is none at present and it is not to wait.
func (q *taskQueue) take(wait bool) (t *task, over bool) {
	q.lock.Lock()
	defer q.lock.Unlock()
	for !q.closed {
		ceiling := q.ceiling()
		if q.list.prove(ceiling) || ceiling.gap == 0 {
			q.complete, q.closed = true, true
			break
		}
		bound, fresh := q.next()
		if leader := q.list.leader(); bound.gap == 0 || leader != nil && !bound.before(leader.rank()) {
			if !wait {
				return nil, false
			}
			if len(q.running) > 0 {
				q.changed.Wait()
			}
			continue
		}
		if fresh {
			t = q.popFresh(bound)
		} else {
			t = q.waiting.Pop()
		}
		q.running = append(q.running, t)
		q.changed.Signal()
		return t, false
	}
	q.changed.Broadcast()
	return nil, true
}

// settle takes a task back with what its search showed: its best pattern, or
// else the highest gap that is still possible.
func (q *taskQueue) settle(t *task, best *Pattern, gap int) {
	q.lock.Lock()
	defer q.lock.Unlock()
	q.running = slices.DeleteFunc(q.running, func(other *task) bool { return other == t })
	t.best, t.bound = best, (rank{gap: gap, size: t.bound.size})
	if best != nil {
		t.bound = best.rank()
	}
	if t.bound.gap >= q.minGap(t.bound.size) {
		q.waiting.Push(t)
	}
}

func (q *taskQueue) ceiling() rank {
	ceiling, _ := q.next()
	for _, t := range q.running {
		if t.bound.before(ceiling) {
			ceiling = t.bound
		}
	}
	return ceiling
}

// state gives the highest score that an unproven pattern could have.
func (q *taskQueue) state() (ceiling float64, complete bool) {
	q.lock.Lock()
	defer q.lock.Unlock()
	if q.complete {
		return 0, true
	}
	ceiling = q.ceiling().score()
	if leader := q.list.leader(); leader != nil {
		ceiling = max(ceiling, leader.Score())
	}
	return ceiling, false
}

func (q *taskQueue) close() {
	q.lock.Lock()
	defer q.lock.Unlock()
	q.closed = true
	q.changed.Broadcast()
}
