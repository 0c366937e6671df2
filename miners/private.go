package miners

import (
	"chiaro/internal/history"
	"chiaro/internal/private"
	"chiaro/miners/graph"
)

func init() {
	private.AddHistory = func(pattern any, table *history.Table, data *graph.Dataset) {
		pattern.(*Pattern).addHistory(table, data)
	}
	private.LayerDifferences = layerDifferences
}
