// Package card is the dialog that takes a closer look: at a node, from any tab, or at a block of
// the overview. Each of its rows leads on, to a search or to the next card.
package card

import (
	"context"
	"errors"

	"chiaro/miners"
	"chiaro/ui/internal/app/work"
	"chiaro/ui/internal/explorer/dialog"
	"chiaro/ui/internal/explorer/keymap"
	"chiaro/ui/internal/explorer/picker"
	"chiaro/ui/internal/explorer/tabs"
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/term/canvas"
	"chiaro/ui/internal/term/overview"
)

const (
	maxWidth = 150
	// lightDegree is the most ties whose card is made between two frames.
	lightDegree = 5000
)

var errNoRow = errors.New("there is no node here")

type card struct {
	tabs.Shared
	detail    *overview.Detail // nil while it is made
	making    *work.Slot
	timing    *work.Slot // makes its histories
	histories *overview.Histories
	id        string // of the node; "" for a block
	below     *card  // the one that led here
}

// Open shows the card of a node.
func Open(shared tabs.Shared, id string) error { return open(shared, id, nil) }

// Ask lets the user pick the node. Data must be open.
func Ask(shared tabs.Shared) {
	data := shared.Session.Data()
	picker.Open(shared.Stack, shared.Pool, picker.Request{
		Title: "Whose card", Noun: "node",
		Index: func(ctx context.Context) *picker.Index { return shared.Nodes.Index(ctx, data) },
		Apply: func(ids []string) {
			for _, id := range ids {
				if err := Open(shared, id); err != nil {
					shared.Stack.Refuse(err)
				}
			}
		},
	})
}

func open(shared tabs.Shared, id string, below *card) error {
	loaded := shared.Session.Data()
	if loaded == nil {
		return tabs.ErrNoData
	}
	data := loaded.Data
	u, found := data.Nodes.Lookup(id)
	if !found {
		return errors.New("that node is not in the data that is open")
	}
	c := &card{Shared: shared, making: shared.Pool.Slot(), timing: shared.Pool.Slot(), id: id, below: below}
	shared.Stack.Show(c)
	c.addHistories(func(ctx context.Context, tables tableSource) *overview.Histories {
		return nodeHistories(ctx, tables, data, u)
	})
	if data.A.Graph.Degree(u) <= lightDegree && (!data.Paired() || data.B.Graph.Degree(u) <= lightDegree) {
		c.detail = overview.NewDetail(present.Card(data, u))
		return nil
	}
	c.make(func(context.Context) present.Detail { return present.Card(data, u) })
	return nil
}

// OpenBlock shows the nodes and ties of a cell of the map of groups.
func OpenBlock(shared tabs.Shared, groups *present.GroupMap, row, column int) {
	data := shared.Session.Data().Data
	c := &card{Shared: shared, making: shared.Pool.Slot(), timing: shared.Pool.Slot()}
	shared.Stack.Show(c)
	c.make(func(ctx context.Context) present.Detail { return groups.Block(ctx, data, row, column) })
	c.addHistories(func(ctx context.Context, tables tableSource) *overview.Histories {
		return blockHistories(ctx, tables, data, groups, row, column)
	})
}

// OpenDetail shows a closer look that needs no data to be made, such as a component's nodes and ties.
func OpenDetail(shared tabs.Shared, detail func() present.Detail) {
	c := &card{Shared: shared, making: shared.Pool.Slot(), timing: shared.Pool.Slot()}
	shared.Stack.Show(c)
	c.make(func(context.Context) present.Detail { return detail() })
}

func (c *card) make(detail func(context.Context) present.Detail) {
	c.making.Start(func(ctx context.Context, _ func(func())) func() {
		made := overview.NewDetail(detail(ctx))
		return func() { c.detail = made }
	})
}

// Closed ends the background work.
func (c *card) Closed() {
	c.making.Drop()
	c.timing.Drop()
}

func (c *card) Keys() keymap.Map {
	back := c.Stack.CloseKey(c, "back", "q")
	if c.detail == nil {
		return keymap.Map{back}
	}
	row, found := c.detail.Selected()
	var noRow error
	if !found {
		noRow = errNoRow
	}
	cannotFollow := miners.All()[0].Needs(c.Session.Data().Data)
	return keymap.Map{
		keymap.New("enter").Do(func() { c.follow(row.IDs()) }).Unless(noRow).Unless(cannotFollow).
			Hinted(keymap.Local, "mine around it"),
		keymap.New("i").Try(func() error { return open(c.Shared, row.ID, c) }).Unless(noRow).
			Hinted(keymap.Local, "its card"),
		keymap.New("space").Do(func() { c.follow([]string{c.id}) }).When(c.id != "").Unless(cannotFollow).
			Hinted(keymap.Common, "mine around "+canvas.Fit(c.detail.Title, len("Jeffery Skilling"))),
		keymap.Rows(c.detail.Key).Hinted(keymap.Occasional, "move"),
		keymap.Sideways(c.detail.NextList).Hinted(keymap.Occasional, "list"),
		keymap.Tabs(c.detail.NextList),
		back,
	}
}

// follow closes the whole trail of cards, and opens it again when the user comes back.
func (c *card) follow(ids []string) {
	var trail []*card
	for at := c; at != nil; at = at.below {
		trail = append([]*card{at}, trail...)
		c.Stack.Close(at)
	}
	data := c.Session.Data()
	Follow(c.Shared, ids, func() {
		for i := 0; i < len(trail) && c.Session.Data() == data; i++ {
			c.Stack.Show(trail[i])
		}
	})
}

// Follow mines around nodes in the first miner's tab. returned, which may be nil, is called if
// the user comes back.
func Follow(shared tabs.Shared, ids []string, returned func()) {
	shared.Session.Follow(ids, returned)
	shared.Stack.Mention("esc comes back.")
}

func (c *card) Draw(v canvas.View) {
	width := min(v.W-4, maxWidth)
	if c.detail == nil {
		dialog.Box(v, "Details", width, 1).Center(0, "Adding up the ties…", v.Theme.Muted)
		return
	}
	c.detail.Timed, c.detail.Histories = c.Session.Data() != nil && c.Session.Data().HasHistory(), c.histories
	c.detail.Draw(dialog.Box(v, c.detail.Title, width, c.detail.Height(width)), true)
}
