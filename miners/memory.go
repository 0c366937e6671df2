package miners

import (
	"context"
	"errors"
	"slices"

	"chiaro/internal/memory"
	"chiaro/internal/words"
)

// mineWithinMemory stops a miner that fills the memory. What it has found by then
// is an incomplete result with a note; having found nothing is an error.
func (j *job) mineWithinMemory(ctx context.Context) (result Result, err error) {
	const remedy = "narrow the search, or the data with --min-weight, --from or --to"
	err = memory.Guard(ctx, "the "+j.miner.Name+" search", remedy, func(ctx context.Context) (err error) {
		err = j.findGrouping(ctx)
		if err != nil {
			return err
		}
		result, err = j.miner.mine(ctx, j)
		j.describeSubjects(ctx, &result)
		j.describeNetwork(&result)
		if err == nil && !result.Complete && memory.Filled(ctx) {
			return ctx.Err()
		}
		return err
	})
	if _, full := errors.AsType[*memory.Error](err); full && len(result.Patterns) > 0 {
		result.Complete = false
		result.Notes = append(slices.Clone(result.Notes), words.Sentence("stopped early: "+err.Error()))
		return result, nil
	}
	return result, err
}
