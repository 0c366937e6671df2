package dynamic

import (
	"context"
	"sync"
	"sync/atomic"

	"chiaro/internal/parallel"
)

// caps keep a search and its result within a gigabyte. Where they cut does not
// depend on the number of cores.
type caps struct {
	boardSize   int // links and copies, in an asynchronous search
	windowBytes int
	foundBytes  int // one task may find a quarter of this
	resultBytes int
}

var defaultCaps = caps{boardSize: 8 << 20, windowBytes: 128 << 20, foundBytes: 256 << 20, resultBytes: 600 << 20}

const (
	// Synchronous boards are laid out and searched in batches of about this
	// many links, whose number of boards is a multiple of batchBoards.
	batchLinks, batchBoards = 1 << 18, 4
	// A worker forgets its catalogue between boards when it has grown to this.
	mostOutcomes = 1 << 17

	// Unless told, a search makes as many passes as fit into this many links.
	linksOfAllPasses         = 8 << 20
	fewestPasses, mostPasses = 2, 5
	// On a larger board it leaves out the first pass, which mostly lists the noise.
	linksOfOnePass = 3 << 19

	// The links that dives may look at, for each pass after the first: a budget
	// that boards share by their size, and an allowance for each board.
	sharedDiveBudget, boardDiveBudget = 1 << 17, 1 << 13
	divesPerPass                      = 2
)

// search is one call of Mine.
type search struct {
	Options
	caps
	runs      []run
	steps     int
	labels    []int32
	windows   *windows
	sweep     *sweep
	workers   []*worker
	firstPass int

	bestFrequency atomic.Int64
	capped        atomic.Bool

	lock     sync.Mutex // guards the rest
	all      finds
	allBytes int
	done     float64
}

func newSearch(runs []run, steps int, labels []int32, options Options, limits caps) *search {
	s := &search{
		Options: options,
		caps:    limits,
		runs:    runs,
		steps:   steps,
		labels:  labels,
		windows: newWindows(options.Length),
		all:     finds{},
	}
	for range parallel.Workers() {
		s.workers = append(s.workers, &worker{search: s, catalogue: newCatalogue()})
	}
	return s
}

func (s *search) run(ctx context.Context) Result {
	var result Result
	for _, r := range s.runs {
		result.LongestRun = max(result.LongestRun, int(r.to-r.from)+1)
	}
	s.sweep = newSweep(ctx, s.runs, s.steps, s.labels, s.Options, s.windows)
	s.runs = nil
	if s.Passes == 0 {
		if s.Async && s.sweep.total > linksOfOnePass {
			s.firstPass, s.Passes = 1, fewestPasses
		} else {
			s.Passes = max(fewestPasses, min(linksOfAllPasses/(s.sweep.total+1), mostPasses))
		}
	}
	if s.Async {
		s.searchAllStarts(ctx)
	} else {
		s.searchEachStart(ctx)
	}
	s.workers, s.sweep = nil, nil
	result.Patterns, result.Folded, result.Complete = s.finish(ctx)
	result.Capped, result.BestFrequency = s.capped.Load(), int(s.bestFrequency.Load())
	result.Complete = result.Complete && !result.Capped
	return result
}

// sweeping reports whether there is a further start to lay out.
func (s *search) sweeping(ctx context.Context) bool {
	if !s.sweep.done() && s.windows.bytes() > s.windowBytes {
		s.capped.Store(true)
	}
	return !s.sweep.done() && !s.capped.Load() && ctx.Err() == nil
}

func (s *search) searchEachStart(ctx context.Context) {
	for s.sweeping(ctx) {
		var boards []*board
		var shares []float64
		for links := 0; (links < batchLinks || len(boards)%batchBoards != 0) && s.sweeping(ctx); {
			b, before := new(board), s.sweep.seen
			s.sweep.addStart(ctx, b)
			boards = append(boards, b)
			shares = append(shares, float64(s.sweep.seen-before)/float64(s.sweep.total))
			links += len(b.links) + 1
		}
		parallel.Each(ctx, len(boards), func(worker, i int) {
			w, b := s.workers[worker], boards[i]
			w.task(shares[i], func() {
				if seeds := w.frequentEdges(ctx, b, false); len(seeds) > 0 {
					for job := range s.jobs() {
						w.grow(ctx, b, seeds, job, shares[i])
					}
				}
			})
		})
	}
}

func (s *search) searchAllStarts(ctx context.Context) {
	b := newBoard(min(s.sweep.total, s.boardSize), min(int(s.sweep.starts)*len(s.labels), s.boardSize))
	for s.sweeping(ctx) && b.size() < s.boardSize {
		s.sweep.addStart(ctx, b)
	}
	var seeds []places
	share := 1 / float64(s.jobs()+1)
	s.workers[0].task(share, func() { seeds = s.workers[0].frequentEdges(ctx, b, true) })
	if len(seeds) > 0 {
		// A pass needs room for the whole board, so large boards get few at a time.
		atOnce := make(chan *worker, len(s.workers))
		for _, w := range s.workers[:max(1, min(2*s.boardSize/b.size(), len(s.workers)))] {
			atOnce <- w
		}
		parallel.Each(ctx, s.jobs(), func(_, job int) {
			w := <-atOnce
			defer func() { atOnce <- w }()
			w.task(share, func() { w.grow(ctx, b, seeds, job, 1) })
		})
	}
	if !s.sweep.done() && ctx.Err() == nil {
		s.capped.Store(true)
	}
}

// jobs counts the passes of contraction, and one more for the dives.
func (s *search) jobs() int {
	switch {
	case s.MaxEdges == 1:
		return 0
	case s.Passes == 1:
		return 1
	}
	return s.Passes - s.firstPass + 1
}

func (w *worker) grow(ctx context.Context, b *board, seeds []places, job int, share float64) {
	switch extra := w.Passes - 1; {
	case w.stopped(ctx):
	case w.firstPass+job < w.Passes:
		w.contract(ctx, b, w.firstPass+job)
	default:
		w.diveFrom(ctx, b, seeds, extra*divesPerPass,
			extra*(int(share*sharedDiveBudget)+boardDiveBudget+len(b.links)/4))
	}
}

// task does a share of the search and hands in what it found.
func (w *worker) task(share float64, work func()) {
	if len(w.outcomes) > mostOutcomes {
		w.catalogue = newCatalogue()
	}
	w.found, w.ownBytes = finds{}, 0
	work()
	w.lock.Lock()
	defer w.lock.Unlock()
	w.allBytes += w.all.absorb(w.found, !w.Async)
	if w.allBytes > w.foundBytes || w.overfull() {
		w.capped.Store(true)
	}
	w.done += share
	if w.Progress != nil {
		w.Progress(min(w.done, 1), w.firstPatterns)
	}
}

func (s *search) raiseBestFrequency(count int) {
	for known := s.bestFrequency.Load(); known < int64(count); known = s.bestFrequency.Load() {
		s.bestFrequency.CompareAndSwap(known, int64(count))
	}
}
