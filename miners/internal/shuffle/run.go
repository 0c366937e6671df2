package shuffle

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sort"
	"sync"
	"time"

	"chiaro/internal/memory"
	"chiaro/internal/parallel"
)

const (
	// pause is the time between two reports.
	pause = 100 * time.Millisecond
	// bytesAtOnce bounds the shuffles that are under way.
	bytesAtOnce = 2 << 30
)

// Series is the shuffles of one test, each of which has an outcome of type T.
type Series[T any] struct {
	Count int
	// Bytes is about what one shuffle takes while it is built and searched.
	Bytes int
	// Score makes and searches shuffle i. Many calls run at once.
	Score func(ctx context.Context, i int) (T, error)
	// Watch, if set, is called at the start and then now and then, with the outcomes so far.
	Watch func(done []T)
}

// Run returns the outcomes, and with an error those before the first that is missing.
// So they are the same on any number of cores. It returns at once when ctx ends, even
// if a shuffle is being built, which cannot be interrupted.
func (s Series[T]) Run(ctx context.Context) ([]T, error) {
	running, stop := context.WithCancel(ctx)
	defer stop()
	list := outcomes[T]{all: memory.Make[T](s.Count), finished: memory.Make[bool](s.Count)}
	workers := min(parallel.Workers(), max(1, memory.Cap(bytesAtOnce-1)/(s.Bytes+1)))
	score := func() (struct{}, error) { //nolint:unparam // the signature that Await takes
		parallel.EachOn(running, workers, s.Count, func(_, i int) {
			outcome, err := s.Score(running, i)
			err = cmp.Or(err, running.Err()) // a search that was cut short may have scored too low
			list.record(i, outcome, err)
			if err != nil {
				stop()
			}
		})
		return struct{}{}, nil
	}
	var err error
	scored := make(chan struct{})
	parallel.RunOn(ctx, 2, func(ctx context.Context, worker int) {
		if worker == 0 {
			defer close(scored)
			_, err = parallel.Await(ctx, score)
		} else if s.Watch != nil {
			s.watch(&list, scored)
		}
	})
	done, failure := list.done()
	if len(done) == s.Count {
		return done, nil
	}
	return done, cmp.Or(ctx.Err(), failure, err)
}

func (s Series[T]) watch(list *outcomes[T], scored <-chan struct{}) {
	ticker := time.NewTicker(pause)
	defer ticker.Stop()
	for reported := -1; ; {
		if done, _ := list.done(); len(done) > reported {
			reported = len(done)
			s.Watch(done)
		}
		select {
		case <-ticker.C:
		case <-scored:
			return
		}
	}
}

type outcomes[T any] struct {
	mutex    sync.Mutex
	all      []T
	finished []bool
	unbroken int
	err      error // the first
}

func (o *outcomes[T]) record(i int, outcome T, err error) {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	if err != nil {
		o.err = cmp.Or(o.err, err)
		return
	}
	o.all[i] = outcome
	o.finished[i] = true
	for o.unbroken < len(o.all) && o.finished[o.unbroken] {
		o.unbroken++
	}
}

func (o *outcomes[T]) done() ([]T, error) {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	return o.all[:o.unbroken:o.unbroken], o.err
}

// Tail is the best score of each shuffle, in rising order.
type Tail []float64

// NewTail sorts a copy of the scores.
func NewTail(best []float64) Tail { return slices.Sorted(slices.Values(best)) }

// P is (1 + the shuffles that score at least as high) / (1 + the shuffles).
// A score that falls short by rounding alone counts as high.
func (t Tail) P(score float64) float64 {
	const rounding = 1e-9
	lower := sort.SearchFloat64s(t, score-rounding*math.Abs(score))
	return float64(1+len(t)-lower) / float64(1+len(t))
}
