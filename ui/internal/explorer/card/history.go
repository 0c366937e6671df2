package card

import (
	"context"

	"chiaro/internal/history"
	"chiaro/miners/graph"
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/term/overview"
)

// tableSource gives the rows by edge and step, and may block.
type tableSource = func(context.Context) (*history.Table, error)

// nodeHistories are the strips of a node's card, or nil: its weight, and that of its tie with each row's node.
func nodeHistories(ctx context.Context, tables tableSource, data *graph.Dataset, u int32) *overview.Histories {
	return histories(ctx, tables, data, "with ", func(source, target int32) bool { return source == u || target == u })
}

// blockHistories are the strips of a block's ties, or nil.
func blockHistories(
	ctx context.Context, tables tableSource, data *graph.Dataset, groups *present.GroupMap, row, column int,
) *overview.Histories {
	senders, receivers := groups.Nodes(ctx, data, row, column)
	return histories(ctx, tables, data, "", func(source, target int32) bool {
		if data.Mode != nil && data.Mode[source] != 0 {
			source, target = target, source
		}
		return senders[source] && receivers[target] || groups.Symmetric() && senders[target] && receivers[source]
	})
}

// histories are those of the edges that keep chooses. prefix goes before the name of a row.
func histories(
	ctx context.Context, tables tableSource, data *graph.Dataset, prefix string, keep func(source, target int32) bool,
) *overview.Histories {
	table, err := tables(ctx)
	if err != nil {
		return nil // the tab's result says why
	}
	kept := table.Keep(keep)
	byNode := kept.ByNode() // a row's strip is made while drawing
	ofRow := func(row present.ChangeRow) present.Strip {
		u, _ := data.Nodes.Lookup(row.ID)
		v, isTie := data.Nodes.Lookup(row.OtherID)
		isTie = isTie && row.Joint != ""
		near := byNode.At(u)
		if isTie && byNode.At(v).Len() < near.Len() {
			near = byNode.At(v)
		}
		h := near.Sum(func(source, target int32) bool {
			return !isTie || source == u && target == v || !data.Kind.Directed && source == v && target == u
		})
		return present.Strip{Name: prefix + row.Label(), Weights: present.Shown(h).Total}
	}
	return &overview.Histories{Whole: present.Shown(kept.Sum(nil)), OfRow: ofRow}
}

// addHistories makes the card's strips in the background, if the data has steps.
func (c *card) addHistories(histories func(context.Context, tableSource) *overview.Histories) {
	if !c.Session.Data().HasHistory() {
		return
	}
	tables := c.Session.Tables()
	c.timing.Start(func(ctx context.Context, _ func(func())) func() {
		made := histories(ctx, tables)
		return func() { c.histories = made }
	})
}
