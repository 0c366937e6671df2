package work

import (
	"context"
	"slices"
	"strings"
	"testing"
	"time"
)

func newPool(t *testing.T, failed func(error)) *Pool {
	t.Helper()
	p := NewPool(t.Context(), failed)
	t.Cleanup(func() { p.Close(10 * time.Second) })
	return p
}

func settle(p *Pool) {
	for !p.Idle() && p.Wait() {
		p.Drain()
	}
}

func TestOnlyTheNewestJobIsApplied(t *testing.T) {
	p := newPool(t, func(err error) { t.Error(err) })
	slot := p.Slot()
	var applied []string
	note := func(text string) func() { return func() { applied = append(applied, text) } }
	slot.Start(func(ctx context.Context, update func(func())) func() {
		update(note("progress of the first"))
		<-ctx.Done()
		return note("first")
	})
	slot.Start(func(context.Context, func(func())) func() {
		t.Error("a job that was replaced while it waited has run")
		return nil
	})
	slot.Start(func(context.Context, func(func())) func() { return note("third") })
	settle(p)
	if !slices.Equal(applied, []string{"third"}) || slot.Busy() {
		t.Fatalf("applied %q, busy %v", applied, slot.Busy())
	}
}

func TestStopKeepsTheOutcomeAndDropDoesNot(t *testing.T) {
	for _, keeps := range []bool{true, false} {
		p := newPool(t, func(err error) { t.Error(err) })
		slot, applied := p.Slot(), false
		slot.Start(func(ctx context.Context, _ func(func())) func() {
			<-ctx.Done()
			return func() { applied = true }
		})
		if keeps {
			slot.Stop()
		} else {
			slot.Drop()
		}
		settle(p)
		if applied != keeps {
			t.Errorf("applied = %v, want %v", applied, keeps)
		}
	}
}

func TestAFloodOfProgressIsOneUpdate(t *testing.T) {
	p := newPool(t, func(err error) { t.Error(err) })
	var seen []int
	sent := make(chan struct{})
	p.Slot().Start(func(_ context.Context, update func(func())) func() {
		for i := range 1000 {
			update(func() { seen = append(seen, i) })
		}
		close(sent)
		return nil
	})
	<-sent
	settle(p)
	if !slices.Equal(seen, []int{999}) {
		t.Fatalf("saw %v", seen)
	}
}

func TestAPanicBecomesAMessage(t *testing.T) {
	var failure error
	p := newPool(t, func(err error) { failure = err })
	slot := p.Slot()
	slot.Start(func(context.Context, func(func())) func() { panic("out of range") })
	settle(p)
	if failure == nil || !strings.Contains(failure.Error(), "out of range") || slot.Busy() {
		t.Fatalf("failure = %v, busy %v", failure, slot.Busy())
	}
}
