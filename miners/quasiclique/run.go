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
	// turn is how long a worker drafts, or proves, before it changes over.
	turn = 5 * time.Millisecond
)

// run is one search. Each worker both drafts and proves, around one shortlist.
type run struct {
	*problem
	list   *shortlist
	seeds  *seedbed
	agenda *agenda

	outOfMemory atomic.Bool
	brisk       atomic.Bool // the proof is moving so fast that drafts would soon be replaced

	reporting  sync.Mutex
	nextReport time.Time
	lastProven int
}

func newRun(p *problem) *run {
	list := newShortlist(p)
	return &run{problem: p, list: list, seeds: newSeedbed(p, list), agenda: newAgenda(p, list)}
}

func (r *run) search(ctx context.Context) Result {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	parallel.Run(ctx, func(ctx context.Context, _ int) {
		defer stop()
		defer context.AfterFunc(ctx, r.agenda.close)()
		r.work(ctx)
	})
	return r.result()
}

// work proves, and drafts every other turn and when there is nothing to prove.
func (r *run) work(ctx context.Context) {
	d := newDrafter(r.problem, r.list, r.seeds)
	var due time.Time
	pause := func() bool {
		if start := time.Now(); start.After(due) {
			for r.goesOn(ctx) && time.Since(start) < turn && d.step(ctx) {
			}
			due = time.Now().Add(turn)
			if r.brisk.Load() {
				due = due.Add(3 * turn)
			}
		}
		return ctx.Err() == nil && !r.outOfMemory.Load()
	}
	p := newProver(r, pause)
	for idle := false; pause(); {
		t, over := r.agenda.take(idle)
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
		r.agenda.settle(t, best, gap)
	}
}

// goesOn reports progress when that is due, and whether the search may continue.
func (r *run) goesOn(ctx context.Context) bool {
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
			r.nextReport = time.Now().Add(max(reportEvery, 10*time.Since(start)))
		}
	}
	return true
}

func (r *run) report() {
	result := r.result()
	r.brisk.Store(result.Proven >= r.lastProven+10)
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
	result.Ceiling, result.Complete = r.agenda.state()
	result.Patterns, result.Proven = r.list.snapshot()
	result.OutOfMemory = r.outOfMemory.Load() && !result.Complete
	return result
}
