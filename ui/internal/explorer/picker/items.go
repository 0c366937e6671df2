package picker

import (
	"context"
	"strings"
	"sync"

	"chiaro/miners"
	"chiaro/miners/graph"
	"chiaro/ui/internal/app/session"
)

// NodeItem describes a node. Its id is shown where its name does not end in it.
func NodeItem(nodes *graph.Nodes, u int32) Item {
	item := Item{Value: nodes.ID(u), Name: nodes.Name(u)}
	if item.Value != item.Name && !strings.HasSuffix(item.Name, " "+item.Value) {
		item.Detail = item.Value
	}
	return item
}

// Nodes keeps the index of the nodes of the data that it was last asked for.
type Nodes struct {
	mutex sync.Mutex
	key   string
	index *Index
}

// Index has the hotspots first, then the nodes without an edge. It blocks while it is built.
func (n *Nodes) Index(ctx context.Context, data *session.Data) *Index {
	n.mutex.Lock()
	defer n.mutex.Unlock()
	if n.index != nil && n.key == data.Key {
		return n.index
	}
	nodes := data.Data.Nodes
	ranked := data.Hotspots(ctx)
	listed := make([]bool, nodes.Len())
	for _, spot := range ranked {
		listed[spot.Node] = true
	}
	var rest []int32
	for u, is := range listed {
		if !is {
			rest = append(rest, int32(u))
		}
	}
	n.key = data.Key
	spotAt := func(i int) miners.Hotspot {
		if i < len(ranked) {
			return ranked[i]
		}
		return miners.Hotspot{Node: rest[i-len(ranked)]}
	}
	n.index = NewIndex(ctx, nodes.Len(), func(i int) Item {
		spot := spotAt(i)
		item := NodeItem(nodes, spot.Node)
		item.Gain = spot.Gain
		item.Loss = spot.Loss
		return item
	})
	byTraits := newTraits(ctx, data.Data, func(i int) int32 { return spotAt(i).Node })
	if ctx.Err() != nil {
		n.index = nil
		return nil
	}
	n.index.Changes = len(ranked) > 0
	n.index.traits = byTraits
	return n.index
}

// Listed indexes items as they are.
func Listed(items []Item) func(context.Context) *Index {
	return func(ctx context.Context) *Index {
		return NewIndex(ctx, len(items), func(i int) Item { return items[i] })
	}
}
