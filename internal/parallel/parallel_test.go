package parallel

import (
	"context"
	"errors"
	"runtime"
	"slices"
	"testing"
)

func TestEachVisitsEveryNumberOnce(t *testing.T) {
	visits := make([]int, 1000)
	Each(t.Context(), len(visits), func(_, i int) { visits[i]++ })
	if slices.Min(visits) != 1 || slices.Max(visits) != 1 {
		t.Errorf("the visits range from %d to %d", slices.Min(visits), slices.Max(visits))
	}
}

func TestPanicStopsTheOthersAndReachesTheCaller(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	defer func() {
		if cause := recover(); cause != "broken" {
			t.Errorf("the caller recovered %v", cause)
		}
	}()
	Run(t.Context(), func(ctx context.Context, worker int) {
		if worker == 2 {
			panic("broken")
		}
		<-ctx.Done()
	})
}

func TestAwaitReturnsWhenItsContextEnds(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	_, err := Await(ctx, func() (int, error) {
		cancel()
		<-t.Context().Done()
		return 1, nil
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("the error is %v", err)
	}
}

func TestAwaitBringsAPanicBack(t *testing.T) {
	defer func() {
		if cause := recover(); cause != "broken" {
			t.Errorf("the caller recovered %v", cause)
		}
	}()
	_, _ = Await(t.Context(), func() (int, error) { panic("broken") })
}
