package miners

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	"chiaro/internal/memory"
	"chiaro/internal/parallel"
	"chiaro/internal/words"
	"chiaro/miners/internal/contrastset"
	"chiaro/miners/internal/shuffle"
)

// contrastTest is a permutation test of the first contrast set. Shuffle i has
// its own random source, and only an unbroken run from the first one counts,
// so the outcome is the same on any number of cores.
type contrastTest struct {
	job     *job
	options contrastset.Options
	result  Result // without the test

	mutex    sync.Mutex
	null     *shuffle.Null
	scores   []float64
	finished []bool
	done     int // the unbroken run
	err      error
}

// contrastSignificance adds the outcome of the test to result, or a note on why there is none.
func contrastSignificance(
	ctx context.Context, j *job, options contrastset.Options, result Result, shuffles int,
) (Result, error) {
	options.Top, options.Found = 1, nil
	t := &contrastTest{
		job:      j,
		options:  options,
		result:   result,
		scores:   make([]float64, shuffles),
		finished: make([]bool, shuffles),
	}
	// Building a large graph cannot be interrupted, so the shuffles run aside.
	ended := make(chan error, 1)
	go func() { ended <- t.run(ctx) }()
	ticker := time.NewTicker(contrastPause)
	defer ticker.Stop()
	for {
		if j.watched() {
			partial, fraction := t.outcome()
			j.report(Progress{Stage: "shuffling", Fraction: fraction, Partial: &partial})
		}
		select {
		case <-ticker.C:
		case <-ctx.Done():
			result, _ = t.outcome()
			return result, ctx.Err()
		case err := <-ended:
			if invalid, is := errors.AsType[*shuffle.InvalidError](err); is {
				result.Notes = append(result.Notes, fmt.Sprintf("There is no p-value: %v.", invalid))
				return result, nil
			}
			result, _ = t.outcome()
			return result, contrastError(j, err)
		}
	}
}

func (t *contrastTest) run(ctx context.Context) (err error) {
	defer func() {
		cause := recover()
		if refusal := memory.Refusal(cause); refusal != nil {
			err = refusal
		} else if cause != nil {
			err = fmt.Errorf("the permutation test failed (%v); this is a bug in chiaro, so please report it", cause)
		}
	}()
	null, err := shuffle.New(ctx, t.job.data, t.job.values.on("counts"))
	if err != nil {
		return err
	}
	t.mutex.Lock()
	t.null = null
	t.mutex.Unlock()

	const bytesPerRow = 128 // of a shuffled dataset while it is built and searched
	slots := make(chan struct{}, max(1, contrastMaxBytes/bytesPerRow/(null.Rows+1)))
	seed := uint64(t.job.values.whole("random-seed", 1))
	running, stop := context.WithCancel(ctx)
	defer stop()
	parallel.Each(running, len(t.scores), func(_, i int) {
		slots <- struct{}{}
		defer func() { <-slots }()
		if running.Err() != nil {
			return
		}
		found, err := contrastset.Mine(running, null.Draw(seed, i), t.options)
		t.record(i, found, err)
		if err != nil {
			stop()
		}
	})
	if t.err != nil {
		return t.err
	}
	return ctx.Err()
}

func (t *contrastTest) record(i int, found contrastset.Result, err error) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if err != nil {
		if t.err == nil {
			t.err = err
		}
		return
	}
	if len(found.Sets) > 0 {
		t.scores[i] = found.Sets[0].Score
	}
	t.finished[i] = true
	for t.done < len(t.finished) && t.finished[t.done] {
		t.done++
	}
}

// outcome is the result with the shuffles so far, and their share of all.
func (t *contrastTest) outcome() (Result, float64) {
	t.mutex.Lock()
	scores, null := t.scores[:t.done:t.done], t.null
	t.mutex.Unlock()
	result := t.result
	result.Complete = len(scores) == len(t.scores)
	if len(scores) == 0 {
		return result, 0
	}
	result.Patterns = slices.Clone(result.Patterns)
	first := &result.Patterns[slices.IndexFunc(result.Patterns, func(p Pattern) bool { return p.Kind == "contrast" })]
	asHigh := 0
	for _, score := range scores {
		if score >= first.Score*(1-1e-9) {
			asHigh++
		}
	}
	first.Significance = &Significance{P: float64(1+asHigh) / float64(len(scores)+1), Null: scores}
	note := fmt.Sprintf("The p-value is from %s of %s %s, taken as independent; it does not allow for "+
		"other seeds or settings that were tried.",
		words.Plural(len(scores), "shuffle"), words.Count(int(null.InA+null.InB)), null.Units)
	result.Notes = append(slices.Clone(result.Notes), note)
	if ways := null.Arrangements(); ways < 100 {
		result.Notes = append(result.Notes, fmt.Sprintf(
			"There are only %v ways to deal these %s, so p cannot be expected below 1/%[1]v.", ways, null.Units))
	}
	return result, float64(len(scores)) / float64(len(t.scores))
}
