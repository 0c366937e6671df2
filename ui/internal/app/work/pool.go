// Package work runs jobs in the background and hands their outcomes back to the
// one goroutine that owns the screen, so that no state there needs a lock.
package work

import (
	"context"
	"sync"
	"time"
)

// Pool is the background of one explorer. Only Wait may be called from another
// goroutine than its owner's.
type Pool struct {
	ctx    context.Context
	cancel context.CancelFunc
	failed func(error)
	jobs   sync.WaitGroup
	open   int // jobs and timers whose outcome has not been applied

	mutex sync.Mutex
	inbox []func()
	wake  chan struct{}
}

// NewPool makes a pool. failed is told of a job that panicked.
func NewPool(ctx context.Context, failed func(error)) *Pool {
	p := &Pool{failed: failed, wake: make(chan struct{}, 1)}
	p.ctx, p.cancel = context.WithCancel(ctx)
	return p
}

func (p *Pool) post(apply func()) {
	p.mutex.Lock()
	p.inbox = append(p.inbox, apply)
	p.mutex.Unlock()
	select {
	case p.wake <- struct{}{}:
	default:
	}
}

// Wait blocks until there may be something to drain, and reports false once the pool is closed.
func (p *Pool) Wait() bool {
	select {
	case <-p.wake:
		return true
	case <-p.ctx.Done():
		return false
	}
}

// Drain applies what the jobs have handed back.
func (p *Pool) Drain() {
	p.mutex.Lock()
	inbox := p.inbox
	p.inbox = nil
	p.mutex.Unlock()
	for _, apply := range inbox {
		apply()
	}
}

// After applies a change on the owner's goroutine once some time has passed.
func (p *Pool) After(delay time.Duration, apply func()) {
	p.open++
	time.AfterFunc(delay, func() {
		p.post(func() {
			p.open--
			apply()
		})
	})
}

// Idle reports whether nothing more will come.
func (p *Pool) Idle() bool { return p.open == 0 }

// Close cancels every job and waits for them, but no longer than patience: a
// job may be stuck on a pipe or a network drive.
func (p *Pool) Close(patience time.Duration) {
	p.cancel()
	ended := make(chan struct{})
	go func() {
		p.jobs.Wait()
		close(ended)
	}()
	select {
	case <-ended:
	case <-time.After(patience):
	}
}
