package work

import (
	"context"
	"fmt"
	"sync/atomic"
	"time"

	"chiaro/internal/memory"
)

// Job runs in the background. It returns the change to apply on the owner's
// goroutine, or nil. Through update it can send changes ahead, of which only
// the newest may be applied.
type Job func(ctx context.Context, update func(apply func())) (apply func())

// Slot runs one job at a time. A newer job cancels the one under way and
// replaces the one that waits, and nothing of those is ever applied.
type Slot struct {
	pool    *Pool
	running *attempt
	waiting Job
	since   time.Time
}

type attempt struct {
	cancel  context.CancelFunc
	dropped bool
	newest  atomic.Pointer[func()]
}

// Slot makes an empty slot.
func (p *Pool) Slot() *Slot { return &Slot{pool: p} }

// Start runs job as soon as the one under way has ended.
func (s *Slot) Start(job Job) {
	s.Drop()
	s.since = time.Now()
	if s.running != nil {
		s.waiting = job
		return
	}
	s.launch(job)
}

// Drop cancels and forgets whatever the slot holds.
func (s *Slot) Drop() {
	s.waiting = nil
	if s.running != nil {
		s.running.dropped = true
		s.running.cancel()
	}
}

// Stop cancels the job under way but still applies what it returns.
func (s *Slot) Stop() {
	s.waiting = nil
	if s.running != nil {
		s.running.cancel()
	}
}

// Busy reports whether an outcome is still to come.
func (s *Slot) Busy() bool { return s.waiting != nil || s.running != nil && !s.running.dropped }

// Age is the time since the last Start.
func (s *Slot) Age() time.Duration { return time.Since(s.since) }

func (s *Slot) launch(job Job) {
	ctx, cancel := context.WithCancel(s.pool.ctx)
	a := &attempt{cancel: cancel}
	s.running = a
	s.pool.open++
	update := func(apply func()) {
		if a.newest.Swap(&apply) == nil {
			s.pool.post(func() {
				newest := a.newest.Swap(nil)
				if !a.dropped {
					(*newest)()
				}
			})
		}
	}
	s.pool.jobs.Go(func() {
		var apply func()
		defer func() {
			if cause := recover(); cause != nil {
				apply = func() { s.pool.failed(explain(cause)) }
			}
			cancel()
			s.pool.post(func() { s.finish(a, apply) })
		}()
		apply = job(ctx, update)
	})
}

// explain is the message for a job's panic.
func explain(cause any) error {
	if refusal := memory.Refusal(cause); refusal != nil {
		return refusal
	}
	return fmt.Errorf("something failed (%v); this is a bug in chiaro, so please report it", cause)
}

func (s *Slot) finish(a *attempt, apply func()) {
	s.pool.open--
	wanted := !a.dropped
	next := s.waiting
	s.running = nil
	s.waiting = nil
	a.dropped = true
	if next != nil {
		s.launch(next)
	}
	if wanted && apply != nil {
		apply()
	}
}
