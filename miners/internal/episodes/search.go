package episodes

import (
	"cmp"
	"container/heap"
	"context"
	"errors"
	"math"
	"slices"

	"chiaro/internal/parallel"
)

const (
	// reach is the share of the list's last score that a scanned window must have.
	// It is below 1 because moving the ends raises a score.
	reach = 0.8
	// minTop episodes are always sought, so that a shorter list is the start of the usual one.
	minTop = 20
	// batchSize windows are solved at once. It is fixed, so that the cores do not affect the result.
	batchSize = 16
	// scanShare is about how much of the work goes into the bounds.
	scanShare = 0.3
)

// search is one call of Mine.
type search struct {
	*index
	options Options
	workers []*worker

	queue queue
	list  list
	early list // scanned windows, which stand in for the list while it is empty

	windows, solved int
}

// candidate is a scanned window that waits: for its set, with a bound as its
// score, or else for its ends to be moved.
type candidate struct {
	found
	tried bool // it has failed to reach a floor before
}

func (c candidate) isSolved() bool { return c.nodes != nil }

func newSearch(ix *index, options Options) *search {
	return &search{index: ix, options: options, workers: make([]*worker, parallel.Workers())}
}

func (s *search) worker(i int) *worker {
	if s.workers[i] == nil {
		s.workers[i] = newWorker(s.index, &s.options)
	}
	return s.workers[i]
}

func (s *search) run(ctx context.Context) error {
	if err := s.scan(ctx); err != nil {
		return err
	}
	for len(s.queue) > 0 && s.queue[0].score > s.cutoff() {
		var err error
		if s.queue[0].isSolved() {
			err = s.admit(ctx, heap.Pop(&s.queue).(candidate).found)
		} else {
			err = s.solveNext(ctx)
		}
		if err != nil {
			return err
		}
	}
	s.early = list{}
	return ctx.Err()
}

func (s *search) top() int {
	if s.options.Top == 0 {
		return 0
	}
	return max(s.options.Top, minTop)
}

// cutoff is the score that a scanned window must exceed to matter.
func (s *search) cutoff() float64 { return reach * s.list.bar(s.top()) }

// scan queues the windows of every length with their bounds.
func (s *search) scan(ctx context.Context) error {
	for length := 1; length < len(s.steps); length *= 2 {
		windows := s.scanned(length)
		level := make([]candidate, len(windows))
		parallel.EachOn(ctx, len(s.workers), len(windows), func(worker, i int) {
			level[i].found = found{window: windows[i], score: s.worker(worker).bound(windows[i])}
		})
		if err := ctx.Err(); err != nil {
			return err
		}
		s.windows += len(windows)
		s.queue = append(s.queue, level...)
		if err := s.preview(ctx, level); err != nil {
			return err
		}
		s.report(scanShare * math.Log2(float64(2*length)) / math.Log2(float64(2*len(s.steps))))
	}
	heap.Init(&s.queue)
	return nil
}

// preview solves the most promising window of a level, if that is quick, so
// that there is something to show early. It does not affect the final list.
func (s *search) preview(ctx context.Context, level []candidate) error {
	const quick = 1 << 15 // on-steps
	if s.options.Found == nil || len(level) == 0 {
		return nil
	}
	best := slices.MaxFunc(level, func(a, b candidate) int { return cmp.Compare(a.score, b.score) })
	if len(s.within(best.window)) > quick {
		return nil
	}
	sets, err := s.worker(0).solve(ctx, best.window, best.score/4)
	if len(sets) > 0 {
		s.early.add(sets[0])
	}
	return err
}

// solveNext solves the windows at the head of the queue. A first try asks for half
// of the bound, which prunes well; a window that falls short waits for a second.
func (s *search) solveNext(ctx context.Context) error {
	cutoff := s.cutoff()
	var batch []candidate
	for len(batch) < batchSize && len(s.queue) > 0 && !s.queue[0].isSolved() && s.queue[0].score > cutoff {
		c := heap.Pop(&s.queue).(candidate)
		floor := cutoff
		if !c.tried {
			floor = max(cutoff, c.score/2)
			s.solved++
		}
		batch = append(batch, candidate{found{window: c.window, score: floor}, true})
	}
	sets, err := s.solveAll(ctx, len(batch), func(i int) (window, float64) { return batch[i].window, batch[i].score })
	if err != nil {
		return err
	}
	for i, c := range batch {
		if len(sets[i]) == 0 {
			heap.Push(&s.queue, c)
		}
		for _, set := range sets[i] {
			heap.Push(&s.queue, candidate{found: set})
		}
	}
	return nil
}

// solveAll solves n windows on all cores, each with its floor.
func (s *search) solveAll(ctx context.Context, n int, task func(i int) (window, float64)) ([][]found, error) {
	sets, errs := make([][]found, n), make([]error, n)
	parallel.EachOn(ctx, len(s.workers), n, func(worker, i int) {
		w, floor := task(i)
		sets[i], errs[i] = s.worker(worker).solve(ctx, w, floor)
	})
	return sets, cmp.Or(ctx.Err(), errors.Join(errs...))
}

// admit moves the ends of a scanned window and lists it, unless a better
// episode on the list says the same.
func (s *search) admit(ctx context.Context, scanned found) error {
	if s.list.repeats(scanned) {
		return ctx.Err()
	}
	refined, err := s.refine(ctx, scanned)
	s.list.add(refined)
	done := float64(s.solved) / float64(s.windows)
	if top := s.top(); top > 0 {
		done = min(float64(len(s.list.kept))/float64(top), 1) * reach
	}
	s.report(scanShare + (1-scanShare)*done)
	return err
}

func (s *search) report(done float64) {
	if s.options.Found != nil {
		s.options.Found(s.episodes(), done)
	}
}

// episodes is the list so far, in the steps of the Timelines.
func (s *search) episodes() []Episode {
	kept := s.list.kept
	if len(kept) == 0 {
		kept = s.early.kept
	}
	if s.options.Top > 0 {
		kept = kept[:min(len(kept), s.options.Top)]
	}
	episodes := make([]Episode, len(kept))
	for i, f := range kept {
		episodes[i] = Episode{
			From: int(s.steps[f.from]), To: int(s.steps[f.to-1]) + 1, Nodes: f.nodes, Score: f.score,
			Share: float64(len(s.within(f.window))) / float64(len(s.on)),
		}
	}
	return episodes
}

// queue is a heap with the highest score on top.
type queue []candidate

func (q queue) Len() int           { return len(q) }
func (q queue) Less(i, k int) bool { return byRank(q[i].found, q[k].found) < 0 }
func (q queue) Swap(i, k int)      { q[i], q[k] = q[k], q[i] }
func (q *queue) Push(c any)        { *q = append(*q, c.(candidate)) }

func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
