package dynamic

import (
	"context"
	"sync"
	"sync/atomic"

	"chiaro/internal/memory"
	"chiaro/internal/parallel"
)

// caps keep a search and its result within a gigabyte. Where they cut does not
// depend on the number of cores.
type caps struct {
	maxGraphSize int // links and copies, in an asynchronous search
	windowBytes  int
	foundBytes   int // one task may find a quarter of this
	resultBytes  int
}

var defaultCaps = caps{maxGraphSize: 8 << 20, windowBytes: 128 << 20, foundBytes: 256 << 20, resultBytes: 600 << 20}

// withinMemory lowers the caps on bytes alike, if they do not fit together.
func (c caps) withinMemory() caps {
	total := c.windowBytes + c.foundBytes + c.resultBytes
	share := float64(memory.Cap(total)) / float64(total)
	for _, bytes := range []*int{&c.windowBytes, &c.foundBytes, &c.resultBytes} {
		*bytes = int(float64(*bytes) * share)
	}
	return c
}

const (
	// Synchronous window graphs are laid out and searched in batches of about this
	// many links, whose number of window graphs is a multiple of batchGraphs.
	batchLinks, batchGraphs = 1 << 18, 4
	// A worker forgets its shapeCache between window graphs when it has grown to this.
	maxOutcomes = 1 << 17

	// Unless told, a search makes as many passes as fit into this many links.
	linksOfAllPasses     = 8 << 20
	minPasses, maxPasses = 2, 5
	// On a larger window graph it leaves out the first pass, which mostly lists the noise.
	linksOfOnePass = 3 << 19

	// The links that dives may look at, for each pass after the first: a budget
	// that window graphs share by their size, and an allowance for each window graph.
	sharedDiveBudget, graphDiveBudget = 1 << 17, 1 << 13
	divesPerPass                      = 2

	// The pairs of unlike links at one node that the search for paths may list, shared in the same way.
	sharedPathBudget, graphPathBudget = 1 << 21, 1 << 15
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
	all      frequentSet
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
		all:     frequentSet{},
	}
	for range parallel.Workers() {
		s.workers = append(s.workers, &worker{search: s, shapeCache: newShapeCache()})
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
			s.firstPass = 1
			s.Passes = minPasses
		} else {
			s.Passes = max(minPasses, min(linksOfAllPasses/(s.sweep.total+1), maxPasses))
		}
	}
	if s.Async {
		s.searchAllStarts(ctx)
	} else {
		s.searchEachStart(ctx)
	}
	s.workers, s.sweep = nil, nil
	result.Patterns, result.Folded, result.Complete = s.finish(ctx)
	result.Capped = s.capped.Load()
	result.BestFrequency = int(s.bestFrequency.Load())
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
		var graphs []*windowGraph
		var shares []float64
		for links := 0; (links < batchLinks || len(graphs)%batchGraphs != 0) && s.sweeping(ctx); {
			b, before := new(windowGraph), s.sweep.seen
			s.sweep.addStart(ctx, b)
			graphs = append(graphs, b)
			shares = append(shares, float64(s.sweep.seen-before)/float64(s.sweep.total))
			links += len(b.links) + 1
		}
		parallel.Each(ctx, len(graphs), func(worker, i int) {
			w, b := s.workers[worker], graphs[i]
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
	b := newWindowGraph(min(s.sweep.total, s.maxGraphSize), min(int(s.sweep.starts)*len(s.labels), s.maxGraphSize))
	for s.sweeping(ctx) && b.size() < s.maxGraphSize {
		s.sweep.addStart(ctx, b)
	}
	var seeds []embeddings
	share := 1 / float64(s.jobs()+1)
	s.workers[0].task(share, func() { seeds = s.workers[0].frequentEdges(ctx, b, true) })
	if len(seeds) > 0 {
		// A pass needs room for the whole window graph, so large window graphs get few at a time.
		atOnce := make(chan *worker, len(s.workers))
		for _, w := range s.workers[:max(1, min(2*s.maxGraphSize/b.size(), len(s.workers)))] {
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

// jobs counts the passes of contraction, and one more each for the dives and the paths.
func (s *search) jobs() int {
	switch {
	case s.MaxEdges == 1:
		return 0
	case s.Passes == 1:
		return 1
	}
	return s.Passes - s.firstPass + 2
}

func (w *worker) grow(ctx context.Context, b *windowGraph, seeds []embeddings, job int, share float64) {
	switch extra := w.Passes - 1; {
	case w.stopped(ctx):
	case w.firstPass+job < w.Passes:
		w.contract(ctx, b, w.firstPass+job)
	case w.firstPass+job > w.Passes:
		w.tryAllPaths(ctx, b, int(share*sharedPathBudget)+graphPathBudget)
	default:
		w.diveFrom(ctx, b, seeds, extra*divesPerPass,
			extra*(int(share*sharedDiveBudget)+graphDiveBudget+len(b.links)/4))
	}
}

// task does a share of the search and hands in what it found.
func (w *worker) task(share float64, work func()) {
	if len(w.outcomes) > maxOutcomes {
		w.shapeCache = newShapeCache()
	}
	w.found = frequentSet{}
	w.ownBytes = 0
	work()
	w.lock.Lock()
	defer w.lock.Unlock()
	w.allBytes += w.all.absorb(w.found, !w.Async)
	if w.allBytes > w.foundBytes || w.overMemory() {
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
