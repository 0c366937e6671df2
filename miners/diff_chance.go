package miners

import (
	"context"
	"fmt"
	"math"
	"slices"
	"sync"

	"chiaro/internal/pvalue"
	"chiaro/internal/words"
	"chiaro/miners/graph"
	"chiaro/miners/internal/overview"
	"chiaro/miners/internal/shuffle"
)

// groupScores are the best mover's score and the best block's surprise in one dataset.
type groupScores struct{ mover, block float64 }

// groupTestMemo keeps the last shuffles, since no list and no threshold changes them.
type groupTestMemo struct {
	sync.Mutex
	key  string
	null []groupScores
}

// test gives p-values to the ties of a study, and then to the movers and the blocks. result is found without them.
func (d diffJob) test(ctx context.Context, result Result, found Overview) (Result, error) {
	d.reportShuffles(result, 0, d.shuffles())
	null, err := d.sidesNull(ctx)
	if err != nil {
		return withoutTest(result, err)
	}
	shuffles := 0
	if d.ties != nil {
		found, err = d.ties.shuffle(ctx, found, null)
		shuffles = len(found.Tests.Null)
		result.Patterns = d.result(found).Patterns
		d.reportShuffles(result, 0, d.shuffles())
	}
	if err == nil {
		found, err = d.testGroups(ctx, found, null)
		result.Patterns = d.result(found).Patterns
	}
	if found.Shuffles > 0 {
		result.Notes = slices.Concat([]string{groupVerdict(&found)}, result.Notes)
	}
	shuffles = max(shuffles, found.Shuffles)
	if shuffles > 0 {
		result.Notes = slices.Concat(result.Notes, sidesNotes(null, shuffles))
	}
	if d.groupShuffles() < d.shuffles() {
		result.Notes = append(result.Notes, fmt.Sprintf(
			"Beside the ties, the movers and the blocks get only the first %d shuffles.", d.groupShuffles()))
	}
	result.Complete = err == nil
	return result, err
}

// groupShuffles are fewer beside a test of ties or components, whose shuffles are many times as quick.
func (d diffJob) groupShuffles() int {
	const besideTies = 199
	switch {
	case d.values.Get("threshold") != "":
		return min(d.shuffles(), pvalue.FewestShuffles)
	case d.ties != nil:
		return min(d.shuffles(), besideTies)
	}
	return d.shuffles()
}

// testGroups gives the movers and the blocks their p-values. With an error, they are from the shuffles so far.
func (d diffJob) testGroups(ctx context.Context, found Overview, null *shuffle.Null) (Overview, error) {
	groups, err := d.groups(ctx)
	if err != nil {
		return found, err
	}
	surprises, own, err := scoreGroups(ctx, d.data, d.census, groups)
	if err != nil {
		return found, err
	}
	best, err := d.shuffledGroups(ctx, null)
	if len(best) == 0 {
		return found, err
	}
	// Movers and blocks are one test, so each is put on the scale of its own kind's best scores.
	all := append(slices.Clip(best), own)
	movers := shuffle.NewScale(mapped(all, func(s groupScores) float64 { return s.mover }))
	blocks := shuffle.NewScale(mapped(all, func(s groupScores) float64 { return s.block }))
	tail := shuffle.NewTail(mapped(best, func(s groupScores) float64 {
		return max(movers.Of(s.mover, s.mover), blocks.Of(s.block, s.block))
	}))
	found.Shuffles = len(best)
	found.Movers = mapped(found.Movers, func(m Mover) Mover {
		m.P = tail.P(movers.Of(m.Score, own.mover))
		return m
	})
	found.Blocks = slices.Clone(found.Blocks)
	for i, surprise := range surprises {
		found.Blocks[i].P = tail.P(blocks.Of(surprise, own.block))
	}
	return found, err
}

func (d diffJob) shuffledGroups(ctx context.Context, null *shuffle.Null) ([]groupScores, error) {
	key := fmt.Sprint(d.values["by"], d.values["bins"], d.randomSeed(), d.groupShuffles(), null)
	memo := &memoOf[diffMemo](d.job).test
	memo.Lock()
	best, known := memo.null, memo.key == key
	memo.Unlock()
	if known {
		return best, nil
	}
	series := shuffle.Series[groupScores]{
		Count: d.groupShuffles(),
		Bytes: null.Rows * bytesPerShuffledRow,
		Score: func(ctx context.Context, i int) (groupScores, error) {
			return d.scoreShuffle(ctx, null.Draw(d.randomSeed(), i))
		},
		Watch: func(done []groupScores) {
			d.report(Progress{Stage: "shuffling", Fraction: float64(len(done)) / float64(d.groupShuffles())})
		},
	}
	best, err := series.Run(ctx)
	if err == nil {
		memo.Lock()
		defer memo.Unlock()
		memo.key, memo.null = key, best
	}
	return best, err
}

// scoreShuffle finds the communities anew, since those of the real data are fitted to its A and B.
func (d diffJob) scoreShuffle(ctx context.Context, data *graph.Dataset) (groupScores, error) {
	census, err := overview.Count(ctx, data)
	if err != nil {
		return groupScores{}, err
	}
	var groups overview.Groups
	if d.by != nil {
		groups, err = census.ByValue(ctx, d.by)
	} else {
		groups, err = census.Communities(ctx, data, d.randomSeed())
	}
	if err != nil {
		return groupScores{}, err
	}
	_, best, err := scoreGroups(ctx, data, census, groups)
	return best, err
}

func scoreGroups(
	ctx context.Context, data *graph.Dataset, census *overview.Census, groups overview.Groups,
) (surprises []float64, best groupScores, err error) {
	movers, err := census.Movers(ctx, data, groups, 1)
	if err != nil {
		return nil, best, err
	}
	if len(movers) > 0 {
		best.mover = movers[0].Score
	}
	blocks, err := overview.Blocks(ctx, data, groups)
	if err != nil {
		return nil, best, err
	}
	surprises, err = census.Surprises(ctx, data, groups, blocks)
	for _, surprise := range surprises {
		best.block = math.Max(best.block, surprise)
	}
	return surprises, best, err
}

// groupVerdict says how many movers and blocks beat chance.
func groupVerdict(found *Overview) string {
	var movers, blocks int
	for _, m := range found.Movers {
		if m.P <= pvalue.Level {
			movers++
		}
	}
	for _, b := range found.Blocks {
		if b.P <= pvalue.Level {
			blocks++
		}
	}
	switch {
	case found.Shuffles < pvalue.FewestShuffles:
		return tooFewShuffles(found.Shuffles)
	case movers+blocks == 0:
		return "No mover and no block beats chance: shuffled data has some that stand out as much."
	}
	return fmt.Sprintf("%s of the %s listed and %s of %s beat chance (p ≤ %v).",
		words.Count(movers), words.Plural(len(found.Movers), "mover"),
		words.Count(blocks), words.Plural(len(found.Blocks), "block"), pvalue.Level)
}
