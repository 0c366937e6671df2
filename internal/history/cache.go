package history

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"

	"chiaro/internal/memory"
	"chiaro/internal/parallel"
	"chiaro/miners/graph"
)

// maxCached tables serve a tab with steps of its own beside the others.
const maxCached = 2

// Cache keeps the last tables for all cuts of the same rows. The zero value is
// ready, and it is safe for concurrent use.
type Cache struct {
	mutex  sync.Mutex
	cached []*cached // the last used first
}

type cached struct {
	events *graph.Events
	how    graph.Stepping
	table  func() (*Table, error)
	made   atomic.Bool
}

// Get recalls a table, or makes it. If ctx ends first, that goes on in the
// background, for the next call.
func (c *Cache) Get(ctx context.Context, data *graph.Dataset, how graph.Stepping) (*Table, error) {
	entry := c.entry(data, how)
	var table *Table
	var err error
	if entry.made.Load() {
		table, err = entry.table()
	} else {
		table, err = parallel.Await(ctx, entry.table)
	}
	if err != nil {
		return nil, err
	}
	return table.On(data), nil
}

// Has reports whether Get would return at once.
func (c *Cache) Has(data *graph.Dataset, how graph.Stepping) bool {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	at := c.find(data, how)
	return at >= 0 && c.cached[at].made.Load()
}

func (c *Cache) find(data *graph.Dataset, how graph.Stepping) int {
	return slices.IndexFunc(c.cached, func(e *cached) bool { return e.events == data.Events && e.how == how })
}

func (c *Cache) entry(data *graph.Dataset, how graph.Stepping) *cached {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	entry := &cached{events: data.Events, how: how}
	if at := c.find(data, how); at >= 0 {
		entry = c.cached[at]
	} else {
		entry.table = sync.OnceValues(func() (table *Table, err error) {
			defer entry.made.Store(true)
			err = memory.Guard(context.Background(), "a history", "keep a range with --from and --to",
				func(ctx context.Context) (err error) {
					table, err = New(ctx, data, how)
					return err
				})
			return table, err
		})
	}
	c.cached = slices.DeleteFunc(c.cached, func(e *cached) bool { return e == entry || e.events != data.Events })
	c.cached = slices.Insert(c.cached[:min(len(c.cached), maxCached-1)], 0, entry)
	return entry
}
