package quasiclique

import (
	"context"
	"sync"
	"sync/atomic"
	"time"

	"chiaro/miners/internal/parallel"
)

const reportEvery = 100 * time.Millisecond

// run is one search: a drafter and the provers around one shortlist.
type run struct {
	*problem
	list   *shortlist
	agenda *agenda

	outOfMemory atomic.Bool
	reporting   sync.Mutex
	nextReport  time.Time
}

func newRun(p *problem) *run {
	list := newShortlist(p)
	return &run{problem: p, list: list, agenda: newAgenda(p, list)}
}

func (r *run) search(ctx context.Context) Result {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	parallel.Run(ctx, func(ctx context.Context, worker int) {
		defer stop()
		defer context.AfterFunc(ctx, r.agenda.close)()
		pause := func() bool { return r.pause(ctx) }
		if worker == 0 {
			pause = r.draft(pause)
		}
		newProver(r, pause).work()
	})
	return r.result()
}

// draft runs the local search to its end. On a single core that would starve
// the proof, so there it returns early, with a pause that drafts half the time.
func (r *run) draft(pause func() bool) func() bool {
	const turn = 20 * time.Millisecond
	d := newDrafter(r.problem, r.list)
	if parallel.Workers() > 1 {
		for pause() && d.step() {
		}
		return pause
	}
	var due time.Time
	return func() bool {
		if start := time.Now(); start.After(due) {
			for time.Since(start) < turn && pause() && d.step() {
			}
			due = time.Now().Add(turn)
		}
		return pause()
	}
}

// pause is called by every worker at short intervals. It reports progress when
// that is due, and returns false when the search is to end.
func (r *run) pause(ctx context.Context) bool {
	if r.list.full() {
		r.outOfMemory.Store(true)
	}
	if ctx.Err() != nil || r.outOfMemory.Load() {
		return false
	}
	if r.Progress != nil && r.reporting.TryLock() {
		defer r.reporting.Unlock()
		if start := time.Now(); start.After(r.nextReport) && (!r.nextReport.IsZero() || r.list.leader() != nil) {
			r.Progress(r.result())
			// A long list is reported less often, so that reports stay a small part of the work.
			r.nextReport = time.Now().Add(max(reportEvery, 10*time.Since(start)))
		}
	}
	return true
}

func (r *run) result() Result {
	var result Result
	// The ceiling is read first: it only falls, so it also holds for the later list.
	result.Ceiling, result.Complete = r.agenda.state()
	result.Patterns, result.Proven = r.list.snapshot()
	result.OutOfMemory = r.outOfMemory.Load() && !result.Complete
	return result
}
