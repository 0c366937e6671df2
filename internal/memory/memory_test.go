package memory

import (
	"context"
	"errors"
	"runtime"
	"strings"
	"testing"
)

const megabyte = 1 << 20

func TestCheckRefusesWhatDoesNotFit(t *testing.T) {
	defer Pretend(64 * megabyte)()
	if err := Check(32*megabyte, "", ""); err != nil {
		t.Errorf("half of what there is: %v", err)
	}
	err := Check(2_500_000_000, "the table", "give fewer rows")
	if err == nil || !strings.HasPrefix(err.Error(), "not enough memory for the table (2.5 GB more needed, 6") ||
		!strings.HasSuffix(err.Error(), "; give fewer rows, or use a machine with more memory") {
		t.Errorf("got %v", err)
	}
	if got := Cap(512 * megabyte); got < 24*megabyte || got > 33*megabyte || Cap(megabyte) != megabyte {
		t.Errorf("the cap is %d", got)
	}
}

func TestGarbageIsNotHeldAgainstAnAllocation(t *testing.T) {
	defer Pretend(64 * megabyte)()
	for range 4 {
		if err := Check(40*megabyte, "", ""); err != nil {
			t.Fatal(err)
		}
		runtime.KeepAlive(make([]byte, 40*megabyte))
	}
}

func TestGuardTurnsARefusalIntoAnError(t *testing.T) {
	defer Pretend(32 * megabyte)()
	err := Guard(t.Context(), "reading", "read less", func(context.Context) error {
		var list []int64
		for {
			list = Append(list, make([]int64, 1000)...)
		}
	})
	if refusal, is := errors.AsType[*Error](err); !is || refusal.What != "reading" || refusal.Remedy != "read less" {
		t.Errorf("got %v", err)
	}
}

func TestGuardStopsGradualGrowth(t *testing.T) {
	defer Pretend(32 * megabyte)()
	err := Guard(t.Context(), "growing", "", func(ctx context.Context) error {
		var kept [][]byte
		for range 64 {
			kept = append(kept, make([]byte, megabyte))
		}
		<-ctx.Done()
		runtime.KeepAlive(kept)
		if !Filled(ctx) {
			t.Error("the context does not say why it ended")
		}
		return ctx.Err()
	})
	if err == nil || !strings.Contains(err.Error(), "for growing (all is used") || errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestGuardPassesOnAnInterruptAndABug(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := Guard(ctx, "", "", context.Context.Err); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	defer func() {
		if cause := recover(); cause != "bug" {
			t.Errorf("recovered %v", cause)
		}
	}()
	_ = Guard(t.Context(), "", "", func(context.Context) error { panic("bug") })
}
