package miners

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"chiaro/internal/memory"
	"chiaro/internal/pvalue"
	"chiaro/internal/words"
	"chiaro/miners/graph"
	"chiaro/miners/internal/shuffle"
)

const (
	byScore  = "score"
	byExcess = "excess"
)

// The parameters of a test that deals the pairs' timelines among the pairs.
var (
	timelineShufflesParam = permutationsParam(pvalue.FewestShuffles+1,
		"Shuffles of the pairs' timelines that give each pattern its score by chance and a p-value.")
	rankParam = Param{
		Name: "rank", Kind: Choice, Default: byScore, Words: []string{byScore, byExcess}, Advanced: true,
		Use: NoSweep | NeedsShuffles, Topic: topicChance,
		Help: "Orders by score, or by excess over chance, which takes 19 --permutations unless you give more.",
	}
)

// timelineShuffles is the number of shuffles that the job asks for.
func (j *job) timelineShuffles() int {
	if j.shuffles() == 0 && j.values.Get("rank") == byExcess {
		return pvalue.FewestShuffles
	}
	return j.shuffles()
}

// dealer deals the timelines of the pairs among the pairs, and gives the outcome as a D.
type dealer[D any] interface {
	Pairs() int
	Rows() int
	Draw(seed uint64, i int) D
}

// eventDealer deals the job's rows.
func (j *job) eventDealer(steps *graph.Steps) func(context.Context) (dealer[*graph.Events], error) {
	return func(ctx context.Context) (dealer[*graph.Events], error) {
		return shuffle.NewTimelines(ctx, j.data.Events, steps, j.data.Weighting.MinWeight > 0)
	}
}

// timelineTest sets the patterns of a timed miner against chance. The miner reads a D, and knows a pattern as a P.
type timelineTest[D, P any] struct {
	*job
	newDealer func(context.Context) (dealer[D], error)
	// judge needs no Rows and no Reference.
	judge shuffle.Judge[P]
	// mine runs the same search on other rows, and reference prepares to count in them.
	mine      func(context.Context, D) ([]P, error)
	reference func(context.Context, D) (shuffle.Recount[P], error)
	// restate is the summary of the pattern at an index, once it has its Chance.
	restate func(p *Pattern, i int) string

	timelines dealer[D]
	judged    Result    // ranked and cut to the top, without p-values
	excess    []float64 // of all those
	best      float64   // the real data's best excess, found as a shuffle's is
}

// bytesPerTimedShuffle is what a search of a shuffle may take besides its rows.
const bytesPerTimedShuffle = 256 << 20

// run tests result, whose patterns are those of found, and then keeps its top.
func (t *timelineTest[D, P]) run(ctx context.Context, result Result, found []P) (Result, error) {
	untested := result
	untested.Patterns = t.top(result.Patterns)
	if len(found) == 0 {
		return untested, nil
	}
	if ctx.Err() != nil {
		return t.stopped(untested, nil), nil //nolint:nilerr // a run that is cut short is no failure
	}
	t.searched()
	err := t.judgeAll(ctx, untested, result, found)
	if ctx.Err() != nil {
		return t.stopped(untested, nil), nil //nolint:nilerr // a run that is cut short is no failure
	}
	if err != nil {
		return withoutTest(untested, err)
	}
	series := shuffle.Series[float64]{
		Count: t.timelineShuffles(),
		Bytes: bytesPerTimedShuffle + t.timelines.Rows()*bytesPerShuffledRow,
		Score: func(ctx context.Context, i int) (float64, error) {
			patterns, err := t.mine(ctx, t.timelines.Draw(t.randomSeed(), i))
			if err != nil {
				return 0, err
			}
			return t.judge.Best(ctx, patterns)
		},
	}
	if t.watched() {
		series.Watch = t.watcher(series.Count)
	}
	null, err := series.Run(ctx)
	if err != nil && ctx.Err() != nil {
		return t.stopped(t.tested(null), null), nil //nolint:nilerr // a run that is cut short is no failure
	}
	return t.tested(null), err
}

func (t *timelineTest[D, P]) top(patterns []Pattern) []Pattern {
	if top := t.values.whole("top", len(patterns)); top < len(patterns) {
		return slices.Clone(patterns[:top])
	}
	return patterns
}

// judgeAll gives every pattern its Chance. Meanwhile the watcher sees them as they were found.
func (t *timelineTest[D, P]) judgeAll(ctx context.Context, preview, result Result, found []P) (err error) {
	const stage = "counting by chance"
	preview.Complete = false
	t.report(Progress{Stage: stage, Partial: &preview})
	t.timelines, err = t.newDealer(ctx)
	if err != nil {
		return err
	}
	t.judge.Rows = t.timelines.Rows()
	t.judge.Reference = func(ctx context.Context, i int) (shuffle.Recount[P], error) {
		return t.reference(ctx, t.timelines.Draw(t.randomSeed(), i))
	}
	verdicts, best, err := t.judge.Real(ctx, found, func(done float64) {
		t.report(Progress{Stage: stage, Fraction: done})
	})
	if err != nil {
		return err
	}
	t.best = best
	order := make([]int, len(verdicts))
	for i, verdict := range verdicts {
		order[i] = i
		t.excess = append(t.excess, verdict.Excess)
	}
	if t.values.Get("rank") == byExcess {
		slices.SortFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(t.excess[b], t.excess[a]), a-b) })
	}
	t.judged = result
	t.judged.Patterns = memory.Make[Pattern](min(len(order), t.values.whole("top", len(order))))
	for place := range t.judged.Patterns {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		i, p := order[place], &t.judged.Patterns[place]
		*p = result.Patterns[i]
		p.Chance = &Chance{Expected: verdicts[i].Expected, Excess: verdicts[i].Excess}
		p.Summary = t.restate(p, i)
	}
	return nil
}

// watcher leaves out p-values that could not yet reach Level, and spends at most a tenth of the time on them.
func (t *timelineTest[D, P]) watcher(shuffles int) func([]float64) {
	var next time.Time
	return func(null []float64) {
		start := time.Now()
		if len(null) > 0 && (len(null) < pvalue.FewestShuffles || start.Before(next)) {
			t.report(Progress{Stage: "shuffling", Fraction: float64(len(null)) / float64(shuffles)})
			return
		}
		t.reportShuffles(t.tested(null), len(null), shuffles)
		next = start.Add(10 * time.Since(start))
	}
}

// tested is the result with the outcome of some shuffles.
func (t *timelineTest[D, P]) tested(null []float64) Result {
	result := t.judged
	if len(null) == 0 {
		return result
	}
	tail := shuffle.NewTail(null)
	// A pattern that was no finalist may exceed the best of them, which no shuffle's could.
	pOf := func(excess float64) float64 { return tail.P(min(excess, t.best)) }
	result.Patterns = memory.Clone(result.Patterns)
	tests := make([]Significance, len(result.Patterns))
	for i := range result.Patterns {
		p := &result.Patterns[i]
		tests[i] = Significance{P: pOf(p.Chance.Excess), Null: null, Unit: "timeline", Units: t.timelines.Pairs()}
		p.Significance = &tests[i]
	}
	beat := 0
	for _, excess := range t.excess {
		if pOf(excess) <= pvalue.Level {
			beat++
		}
	}
	method := fmt.Sprintf("The p-values are from %s of the timelines of %s among those pairs. They allow for the "+
		"whole search, but not for other settings that were tried.",
		words.Plural(len(null), "shuffle"), words.Plural(t.timelines.Pairs(), "pair"))
	result.Notes = slices.Concat([]string{t.verdict(beat, len(null)), method}, result.Notes)
	return result
}

func (t *timelineTest[D, P]) verdict(beat, shuffles int) string {
	all := len(t.excess)
	switch {
	case shuffles < pvalue.FewestShuffles:
		return tooFewShuffles(shuffles)
	case beat == 0:
		return pvalue.NothingBeatsChance
	case all == 1:
		return fmt.Sprintf("The pattern beats chance (p ≤ %v).", pvalue.Level)
	}
	verb := "beat"
	if beat == 1 {
		verb = "beats"
	}
	verdict := fmt.Sprintf("%s of %s %s chance (p ≤ %v)",
		words.Count(beat), words.Plural(all, "pattern"), verb, pvalue.Level)
	if t.values.Get("rank") != byExcess && beat < all {
		verdict += "; --rank excess puts them first"
	}
	return verdict + "."
}

func tooFewShuffles(shuffles int) string {
	return fmt.Sprintf("With %s no p-value can reach %v; that takes %d.",
		words.Plural(shuffles, "shuffle"), pvalue.Level, pvalue.FewestShuffles)
}

func (t *timelineTest[D, P]) stopped(result Result, null []float64) Result {
	result.Complete = false
	result.Notes = append(slices.Clip(result.Notes), fmt.Sprintf("The test against chance stopped after %s of %s.",
		words.Count(len(null)), words.Plural(t.timelineShuffles(), "shuffle")))
	return result
}
