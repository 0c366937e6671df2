package query

import (
	"context"
	"slices"

	"chiaro/internal/history"
	"chiaro/internal/parallel"
	"chiaro/internal/words"
	"chiaro/miners"
)

// maxHistoryCells bounds the steps of all the histories of a result that did not ask for them.
const maxHistoryCells = 4_000_000

// HasHistory reports whether the data has times, or three or more snapshots or layers.
func (l *Loaded) HasHistory() bool { return history.Exists(l.Data) }

// Table is the rows by edge and by the steps of a miner's values. All cuts of the
// same rows share the work, and the first call blocks for it.
func (l *Loaded) Table(ctx context.Context, m *miners.Miner, values miners.Values) (*history.Table, error) {
	return l.tables.Get(ctx, l.Data, m.Stepping(values))
}

// HasTable reports whether Table would return at once.
func (l *Loaded) HasTable(m *miners.Miner, values miners.Values) bool {
	return l.tables.Has(l.Data, m.Stepping(values))
}

// WithHistories gives the first sets of a result, up to limit, the histories that
// pictures show, unless --history has. Shapes have a timeline of their own.
func (l *Loaded) WithHistories(
	ctx context.Context, m *miners.Miner, values miners.Values, result miners.Result, limit int,
) miners.Result {
	if !l.HasHistory() || len(result.Patterns) == 0 || result.Patterns[0].History != nil ||
		result.Patterns[0].Shape != nil {
		return result
	}
	table, err := l.Table(ctx, m, values)
	if err != nil {
		if ctx.Err() == nil {
			result.Notes = append(slices.Clip(result.Notes),
				words.Sentence("there are no histories, since "+err.Error()))
		}
		return result
	}
	result.Patterns = slices.Clone(result.Patterns)
	parallel.Each(ctx, min(len(result.Patterns), limit, max(1, maxHistoryCells/table.Len())), func(_, i int) {
		result.Patterns[i].AddHistory(table, l.Data)
	})
	return result
}
