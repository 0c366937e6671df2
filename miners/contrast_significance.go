package miners

import (
	"context"
	"slices"

	"chiaro/miners/internal/contrastset"
	"chiaro/miners/internal/shuffle"
)

// bytesPerShuffledRow is what a row of a shuffled dataset takes while that is built and searched.
const bytesPerShuffledRow = 128

// contrastSignificance gives each contrast set of result a p-value against the
// best set of each shuffle, or else adds a note on why there is none.
func contrastSignificance(
	ctx context.Context, j *job, options contrastset.Options, result Result, shuffles int,
) (Result, error) {
	j.describeSubjects(ctx, &result)
	j.reportShuffles(result, 0, shuffles)
	null, err := j.sidesNull(ctx)
	if err != nil {
		return withoutTest(result, err)
	}
	options.Top, options.Found = 1, nil
	series := shuffle.Series[float64]{
		Count: shuffles,
		Bytes: null.Rows * bytesPerShuffledRow,
		Score: func(ctx context.Context, i int) (float64, error) {
			found, err := mineShuffle(ctx, j, options, null, i)
			if len(found.Sets) == 0 {
				return 0, err
			}
			return found.Sets[0].Score, err
		},
	}
	if j.watched() {
		series.Watch = func(best []float64) {
			j.reportShuffles(contrastTested(result, null, best), len(best), shuffles)
		}
	}
	best, err := series.Run(ctx)
	result = contrastTested(result, null, best)
	result.Complete = err == nil
	return result, contrastError(j, err)
}

// mineShuffle searches shuffle i.
func mineShuffle(
	ctx context.Context, j *job, options contrastset.Options, null *shuffle.Null, i int,
) (contrastset.Result, error) {
	if options.Changes == nil {
		return contrastset.Mine(ctx, null.Draw(j.randomSeed(), i), options)
	}
	var err error
	options.Changes, err = j.tieTest().Changes(ctx, null.Seats(j.randomSeed(), i))
	if err != nil {
		return contrastset.Result{}, err
	}
	if options.NoCore && len(options.Seeds) == 0 && options.Focus == 0 { // the means play no part
		return contrastset.Mine(ctx, j.data, options)
	}
	return contrastset.Mine(ctx, null.Draw(j.randomSeed(), i), options)
}

// contrastTested is a copy of result with the outcome of some shuffles.
func contrastTested(result Result, null *shuffle.Null, best []float64) Result {
	if len(best) == 0 {
		return result
	}
	tail := shuffle.NewTail(best)
	result.Patterns = slices.Clone(result.Patterns)
	for i := range result.Patterns {
		if p := &result.Patterns[i]; p.Kind == "contrast" {
			p.Significance = &Significance{
				P: tail.P(p.Score), Null: best, Unit: string(null.Unit), Units: int(null.InA + null.InB),
			}
		}
	}
	result.Notes = slices.Concat(result.Notes, sidesNotes(null, len(best)))
	return result
}
