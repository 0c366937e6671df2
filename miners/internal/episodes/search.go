package episodes

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"chiaro/internal/parallel"
	"chiaro/miners/internal/queue"
)

const (
	// reach is the share of the list's last score that a scanned window must have.
	// It is below 1 because moving the ends raises a score.
	reach = 0.8
	// minTop episodes are always sought, so that a shorter list is the start of the usual one.
	minTop = 20
	// batchSize windows are solved at once. It is fixed, so that the cores do not affect the result.
	batchSize      = 16
	largeBatchSize = 4
	// effort is the work after which further windows of a size are left unsolved: under a
	// second. Only large data in which many windows are alike gets that far.
	effort = 20_000_000
	// scanShare is about how much of the work goes into the bounds.
	scanShare = 0.3
)

// search is one call of Mine.
type search struct {
	*index
	options Options
	workers []*worker

	queue *queue.Queue[candidate]
	list  list
	early list // scanned windows, which stand in for the list while it is empty

	windows, solved int
	// Each size has its own account of work, or the loose bounds of large windows
	// would leave nothing for the short episodes.
	spent [sizes]int
	left  float64 // the highest bound of the windows that effort left unsolved
}

// candidate is a scanned window that waits for its set.
type candidate struct {
	window
	bound float64
	tried bool // it has failed to reach a floor before
}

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
	for batch := s.nextBatch(); len(batch) > 0; batch = s.nextBatch() {
		before := s.work()
		sets, err := s.solveAll(ctx, batch)
		for _, set := range sets {
			err = cmp.Or(err, s.admit(ctx, set))
		}
		if err != nil {
			return err
		}
		s.spent[s.sizeOf(batch[0].window)] += s.work() - before
	}
	s.early = list{}
	return ctx.Err()
}

// work does not depend on which worker did what.
func (s *search) work() (total int) {
	for _, k := range s.workers {
		if k != nil {
			total += k.work
		}
	}
	return total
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
	s.queue = queue.New(higherBound)
	for length := 1; length < len(s.steps); length *= 2 {
		windows := s.scanned(length)
		level := make([]candidate, len(windows))
		parallel.EachOn(ctx, len(s.workers), len(windows), func(worker, i int) {
			level[i] = candidate{window: windows[i], bound: s.worker(worker).bound(windows[i])}
		})
		if err := ctx.Err(); err != nil {
			return err
		}
		s.windows += len(windows)
		for _, c := range level {
			s.queue.Push(c)
		}
		if err := s.preview(ctx, level); err != nil {
			return err
		}
		s.report(scanShare * math.Log2(float64(2*length)) / math.Log2(float64(2*len(s.steps))))
	}
	return nil
}

// preview solves the most promising window of a level, if that is quick, so
// that there is something to show early. It does not affect the final list.
func (s *search) preview(ctx context.Context, level []candidate) error {
	if s.options.Found == nil || len(level) == 0 {
		return nil
	}
	best := slices.MaxFunc(level, func(a, b candidate) int { return cmp.Compare(a.bound, b.bound) })
	if s.sizeOf(best.window) == large {
		return nil
	}
	sets, err := s.worker(0).solve(ctx, best.window, best.bound/4)
	if len(sets) > 0 {
		s.early.add(sets[0])
	}
	return err
}

// nextBatch takes windows from the head of the queue: all of one size.
// It drops those for which the effort is spent.
func (s *search) nextBatch() (batch []candidate) {
	cutoff := s.cutoff()
	for s.queue.Len() > 0 && s.queue.Top().bound > cutoff && len(batch) < batchSize {
		size := s.sizeOf(s.queue.Top().window)
		if len(batch) > 0 && (size != s.sizeOf(batch[0].window) || size == large && len(batch) == largeBatchSize) {
			break
		}
		c := s.queue.Pop()
		mayStop := cutoff > 0 || size != small && s.top() > 0 && len(s.list.kept) > 0
		if mayStop && s.spent[size] > effort {
			s.left = max(s.left, c.bound)
			continue
		}
		if !c.tried {
			s.solved++
		}
		batch = append(batch, c)
	}
	return batch
}

// solveAll tries a batch, and returns its sets by rank.
func (s *search) solveAll(ctx context.Context, batch []candidate) ([]found, error) {
	cutoff := s.cutoff()
	sets, err := s.each(ctx, len(batch), func(k *worker, i int) ([]found, error) {
		return s.try(ctx, k, &batch[i], cutoff)
	})
	for _, c := range batch {
		if c.bound > 0 {
			s.queue.Push(c)
		}
	}
	slices.SortFunc(sets, byRank)
	return sets, err
}

// try seeks a window's set, and leaves in c the bound with which it should wait, or 0.
// A first try asks for half of the bound, which prunes well.
func (s *search) try(ctx context.Context, k *worker, c *candidate, cutoff float64) ([]found, error) {
	floor := cutoff
	if !c.tried && len(s.within(c.window)) > sketchFrom {
		guess, bound := k.sketch(c.window)
		c.bound = min(c.bound, bound)
		if s.sizeOf(c.window) != large {
			guess.score = c.bound // only an episode that is surely better counts
		}
		if s.list.hasBetter(guess) {
			c.bound = 0
		}
		if c.bound <= cutoff {
			return nil, nil
		}
	}
	if !c.tried {
		floor = max(cutoff, c.bound/2)
	}
	sets, err := k.solve(ctx, c.window, floor)
	c.bound, c.tried = floor, true
	if len(sets) > 0 {
		c.bound = 0
	}
	return sets, err
}

// each runs n tasks on all cores, and joins their sets in order.
func (s *search) each(ctx context.Context, n int, task func(k *worker, i int) ([]found, error)) ([]found, error) {
	sets, errs := make([][]found, n), make([]error, n)
	parallel.EachOn(ctx, len(s.workers), n, func(worker, i int) { sets[i], errs[i] = task(s.worker(worker), i) })
	return slices.Concat(sets...), cmp.Or(ctx.Err(), errors.Join(errs...))
}

// admit moves the ends of a scanned window and lists it, unless a better
// episode on the list says the same.
func (s *search) admit(ctx context.Context, scanned found) error {
	if scanned.score <= s.cutoff() || s.list.hasBetter(scanned) {
		return ctx.Err()
	}
	refined, err := s.refine(ctx, scanned)
	if refined.nodes != nil {
		s.list.add(refined)
	}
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

// higherBound orders the queue: the highest bound first, then the earliest window.
func higherBound(a, b candidate) bool {
	return cmp.Or(cmp.Compare(b.bound, a.bound), a.from-b.from, a.to-b.to) < 0
}
