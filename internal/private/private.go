// Package private holds what package miners does for chiaro's interface alone, since
// all that miners exports is promised for good. Importing miners sets these functions.
package private

import (
	"context"

	"chiaro/internal/history"
	"chiaro/miners/graph"
)

// AddHistory sets the History of a pattern from a table of the data that it came from.
// The pattern is a *miners.Pattern, which cannot be named here because miners imports this package.
var AddHistory func(pattern any, table *history.Table, data *graph.Dataset)

// LayerDifferences is miners.LayerDifferences, which tells progress the share of the work that is done.
var LayerDifferences func(ctx context.Context, data *graph.Dataset, progress func(done float64)) ([][]float64, error)
