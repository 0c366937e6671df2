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
func Guard(ctx context.Context, what, remedy string, work func(context.Context) error) error {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	go watch(ctx, cancel)
	return Catch(what, remedy, func() error {
		err := work(ctx)
		if errors.Is(err, context.Canceled) && Filled(ctx) {
			return context.Cause(ctx)
		}
		return err
	})
}

// Catch is Guard for work that must not be cancelled: it only recovers a refusal.
func Catch(what, remedy string, work func() error) (err error) {
	defer func() {
		cause := recover()
		if cause != nil {
			err = Refusal(cause)
			if err == nil {
				panic(cause)
			}
		}
		if refusal, is := errors.AsType[*Error](err); is && refusal.What == "" {
			described := *refusal
			described.What = what
			described.Remedy = remedy
			err = &described
		}
	}()
	return work()
}

// Refusal is the error behind a recovered panic of Need, or nil for any other panic.
func Refusal(cause any) error {
	if refusal, is := cause.(*Error); is {
		return refusal
	}
	return nil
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

// In reserves that are left: when garbage is collected, and when the work is then
// stopped. The gap keeps work that almost fits from collecting without end.
const (
	collectAt = 1.1
	stopAt    = 1.4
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
		if now.below(collectAt) {
			runtime.GC()
			now = measure()
		}
		if now.below(stopAt) {
			cancel(&Error{bound: now.bound})
			return
		}
		seconds := min(float64(now.spare())/fastestGrowth, maxPause.Seconds())
		timer.Reset(max(minPause, time.Duration(seconds*float64(time.Second))))
	}
}
