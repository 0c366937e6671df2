package quasiclique

import (
	"context"
	"sync"
	"sync/atomic"
	"time"

	"chiaro/internal/parallel"
)

const (
	reportEvery = 100 * time.Millisecond
	// turn is how long a worker stays with one of the two searches.
	turn = 5 * time.Millisecond
	// After fastProofs proofs between two reports, the local search waits skippedTurns more.
	fastProofs   = 10
	skippedTurns = 3
	// workPerReport is how many times longer a worker searches than it reports.
	workPerReport = 10
)

// run is one search. Each worker takes turns at the local and the exact search, which share one shortlist.
type run struct {
	*problem
	list  *shortlist
	seeds *seedQueue
	tasks *taskQueue

	outOfMemory atomic.Bool
	provingFast atomic.Bool // the proof is moving so fast that local finds would soon be replaced

	reporting  sync.Mutex
	nextReport time.Time
	lastProven int
}

func newRun(p *problem) *run {
	list := newShortlist(p)
	return &run{problem: p, list: list, seeds: newSeedQueue(p, list), tasks: newTaskQueue(p, list)}
}

func (r *run) search(ctx context.Context) Result {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	parallel.Run(ctx, func(ctx context.Context, _ int) {
		defer stop()
		defer context.AfterFunc(ctx, r.tasks.close)()
		r.work(ctx)
	})
	return r.result()
}

// work runs the exact search, and the local one every other turn and when there is nothing to prove.
func (r *run) work(ctx context.Context) {
	d := newLocalSearch(r.problem, r.list, r.seeds)
	var due time.Time
	pause := func() bool {
		if start := time.Now(); start.After(due) {
			for r.checkpoint(ctx) && time.Since(start) < turn && d.step(ctx) {
			}
			due = time.Now().Add(turn)
			if r.provingFast.Load() {
				due = due.Add(skippedTurns * turn)
			}
		}
		return ctx.Err() == nil && !r.outOfMemory.Load()
	}
	p := newExactSearch(r, pause)
	for idle := false; pause(); {
		t, over := r.tasks.take(idle)
		if over {
			return
		}
		idle = t == nil && !d.step(ctx)
		if t == nil {
			continue
		}
		best, gap, ok := p.solve(t)
		if !ok {
			return
		}
		r.tasks.settle(t, best, gap)
	}
}

// checkpoint reports progress when that is due, and whether the search may continue.
func (r *run) checkpoint(ctx context.Context) bool {
	if r.list.full() {
		r.outOfMemory.Store(true)
	}
	if ctx.Err() != nil || r.outOfMemory.Load() {
		return false
	}
	if r.reporting.TryLock() {
		defer r.reporting.Unlock()
		if start := time.Now(); start.After(r.nextReport) && (!r.nextReport.IsZero() || r.list.leader() != nil) {
			r.report()
			// A long list is reported less often, so that reports stay a small part of the work.
			r.nextReport = time.Now().Add(max(reportEvery, workPerReport*time.Since(start)))
		}
	}
	return true
}

func (r *run) report() {
	result := r.result()
	r.provingFast.Store(result.Proven >= r.lastProven+fastProofs)
	r.lastProven = result.Proven
	floor := 0.0
	if r.Top > 0 && len(result.Patterns) == r.Top {
		floor = result.Patterns[r.Top-1].Score()
	}
	r.seeds.skipBelow(floor)
	if r.Progress != nil {
		r.Progress(result)
	}
}

func (r *run) result() Result {
	var result Result
	// The ceiling is read first: it only falls, so it also holds for the later list.
	result.Ceiling, result.Complete = r.tasks.state()
	result.Patterns, result.Proven = r.list.snapshot()
	result.OutOfMemory = r.outOfMemory.Load() && !result.Complete
	return result
}
