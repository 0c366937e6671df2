package parallel

import (
	"context"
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
