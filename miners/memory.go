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
func (s *Session) mineWithinMemory(
	ctx context.Context, m *Miner, values Values, watch func(Progress),
) (result Result, err error) {
	const remedy = "narrow the search, or the data with --min-weight, --from or --to"
	err = memory.Guard(ctx, "the "+m.Name+" search", remedy, func(ctx context.Context) (err error) {
		j := &job{session: s, miner: m, data: s.dataFor(m), values: values, watch: watch}
		err = j.findGrouping(ctx)
		if err != nil {
			return err
		}
		result, err = m.mine(ctx, j)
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
