// Package parallel is the one way in which loaders and miners start workers. It
// spreads work over the cores, lets it give way to the screen, and brings a
// worker's panic back to the caller, where it can become a message.
package parallel

import (
	"context"
	"sync"
	"sync/atomic"
)

// Run calls work once for each of Workers, numbered from 0, and waits for all.
// If one panics, the context of the others is cancelled and Run panics too.
func Run(ctx context.Context, work func(ctx context.Context, worker int)) {
	RunOn(ctx, Workers(), work)
}

// RunOn is Run with a chosen number of workers.
func RunOn(ctx context.Context, workers int, work func(ctx context.Context, worker int)) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	var group sync.WaitGroup
	var repanic atomic.Pointer[func()]
	for worker := range workers {
		group.Go(func() {
			defer func() {
				if cause := recover(); cause != nil {
					again := func() { panic(cause) }
					repanic.CompareAndSwap(nil, &again)
					cancel()
				}
			}()
			giveWay()
			work(ctx, worker)
		})
	}
	group.Wait()
	if again := repanic.Load(); again != nil {
		(*again)()
	}
}

// Each calls work for 0 ≤ i < n, starting them in order, until ctx is done.
func Each(ctx context.Context, n int, work func(worker, i int)) {
	EachOn(ctx, Workers(), n, work)
}

// EachOn is Each with at most a chosen number of workers.
func EachOn(ctx context.Context, workers, n int, work func(worker, i int)) {
	var next atomic.Int64
	RunOn(ctx, min(workers, n), func(ctx context.Context, worker int) {
		for i := int(next.Add(1)) - 1; i < n && ctx.Err() == nil; i = int(next.Add(1)) - 1 {
			work(worker, i)
		}
	})
}

// Await runs work that cannot be interrupted, such as opening a pipe, and waits
// until it ends or ctx does. In the second case work goes on unobserved.
// A panic in work reaches a caller that still waits.
func Await[T any](ctx context.Context, work func() (T, error)) (T, error) {
	outcome := sync.OnceValues(work)
	ended := make(chan struct{})
	go func() {
		defer close(ended)
		defer func() { _ = recover() }() // outcome panics again below
		_, _ = outcome()
	}()
	select {
	case <-ended:
		return outcome()
	case <-ctx.Done():
		var none T
		return none, ctx.Err()
	}
}
