// Package parallel spreads work over the cores and brings a worker's panic
// back to the caller, where it can become a message.
package parallel

import (
	"context"
	"sync"
	"sync/atomic"

	"chiaro/internal/cores"
)

// Workers is the number of goroutines that Run and Each use.
func Workers() int { return cores.Workers() }

// Run calls work once for each worker, numbered from 0, and waits for all. If
// one panics, the context of the others is cancelled and Run panics too.
func Run(ctx context.Context, work func(ctx context.Context, worker int)) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	var group sync.WaitGroup
	var repanic atomic.Pointer[func()]
	for worker := range Workers() {
		group.Go(func() {
			defer func() {
				if cause := recover(); cause != nil {
					again := func() { panic(cause) }
					repanic.CompareAndSwap(nil, &again)
					cancel()
				}
			}()
			cores.GiveWay()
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
	var next atomic.Int64
	Run(ctx, func(ctx context.Context, worker int) {
		for i := int(next.Add(1)) - 1; i < n && ctx.Err() == nil; i = int(next.Add(1)) - 1 {
			work(worker, i)
		}
	})
}
