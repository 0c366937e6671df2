package finding

import (
	"context"

	"chiaro/miners"
	"chiaro/ui/internal/app/query"
)

// reportRows is the length of the lists in the overview that a report opens with.
const reportRows = "8"

// Overview finds the overview that a report on loaded data opens with, grouped by an attribute or
// by "" for communities. It is nil if the data is one graph.
func Overview(ctx context.Context, loaded *query.Loaded, input query.Input, by string) (*Finding, error) {
	if !loaded.Data.Paired() {
		return nil, nil
	}
	m := miners.Diff()
	values, err := miners.Values{"by": {by}, "top": {reportRows}}.Resolve(m.Params)
	if err != nil {
		return nil, err
	}
	result, err := miners.NewSession(loaded.Data).Run(ctx, m, values, nil)
	if err != nil {
		return nil, err
	}
	result = loaded.WithHistories(ctx, m, values, result, 1)
	return new(Of(loaded, input, m, values, result)), nil
}
