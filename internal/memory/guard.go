package memory

import (
	"context"
	"errors"
	"runtime"
	"time"
)

// Guard runs work, and returns an *Error with what and remedy if it does not
// fit: either Need refused, or the memory filled up and work's context was
// cancelled. Work that returns no error all the same has succeeded.
func Guard(ctx context.Context, what, remedy string, work func(context.Context) error) (err error) {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	go watch(ctx, cancel)
	defer func() {
		cause := recover()
		refusal, refused := cause.(*Error)
		if cause != nil && !refused {
			panic(cause)
		}
		if !refused && errors.Is(err, context.Canceled) {
			refusal, refused = errors.AsType[*Error](context.Cause(ctx))
		}
		if refused {
			described := *refusal
			described.What = what
			described.Remedy = remedy
			err = &described
		}
	}()
	return work(ctx)
}

// Filled reports whether a Guard cancelled ctx for want of memory.
func Filled(ctx context.Context) bool {
	_, filled := errors.AsType[*Error](context.Cause(ctx))
	return filled
}

// The watch looks again before the fastest work could have used what is free.
const (
	fastestGrowth = 4 << 30 // bytes a second
	minPause      = time.Millisecond
	maxPause      = 250 * time.Millisecond
)

func watch(ctx context.Context, cancel context.CancelCauseFunc) {
	timer := time.NewTimer(minPause)
	defer timer.Stop()
	for {
		select {
		case <-ctx.Done():
			return
		case <-timer.C:
		}
		now := measure()
		if now.full() {
			runtime.GC()
			now = measure()
		}
		if now.full() {
			cancel(&Error{bound: now.bound})
			return
		}
		seconds := min(float64(now.total-now.reserve)/fastestGrowth, maxPause.Seconds())
		timer.Reset(max(minPause, time.Duration(seconds*float64(time.Second))))
	}
}
