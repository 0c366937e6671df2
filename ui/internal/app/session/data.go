package session

import (
	"context"
	"fmt"
	"sync"

	"chiaro/miners"
	"chiaro/miners/graph"
	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/app/query"
)

// Data is a loaded input with the work that can be reused on it. It is safe
// for concurrent use.
type Data struct {
	*query.Loaded
	Files []finding.File
	Sides []Side // A, and B if there is one
	// Key is the same for the same bytes, read and cut in the same way.
	Key string

	// Sweeps have a session of their own, so that they do not push out the
	// intermediate work of the result on screen.
	mining, sweeping *miners.Session

	ranking  sync.Mutex
	hotspots []miners.Hotspot
}

// Side is the size of one graph.
type Side struct {
	Name         string
	Nodes, Edges int
	Weight       float64
	Negative     int // edges below 0
}

func sidesOf(data *graph.Dataset) (sides []Side) {
	for _, side := range []graph.Side{data.A, data.B} {
		if g := side.Graph; g != nil {
			weight, negative := side.Total()
			sides = append(sides, Side{side.Name, g.LinkedCount(), side.EdgeCount(), weight, negative})
		}
	}
	return sides
}

func newData(loaded *query.Loaded) *Data {
	flags, _ := loaded.Input.Effective()
	files := finding.FilesOf(loaded)
	return &Data{
		Loaded: loaded, Files: files, Sides: sidesOf(loaded.Data), Key: fmt.Sprintf("%q %q", files, flags),
		mining: miners.NewSession(loaded.Data), sweeping: miners.NewSession(loaded.Data),
	}
}

func (d *Data) edges() (total int) {
	for _, side := range d.Sides {
		total += side.Edges
	}
	return total
}

// Hotspots ranks the nodes once, and blocks while it does. It is nil for one graph.
func (d *Data) Hotspots(ctx context.Context) []miners.Hotspot {
	d.ranking.Lock()
	defer d.ranking.Unlock()
	if d.hotspots == nil {
		d.hotspots, _ = miners.Hotspots(ctx, d.Data)
	}
	return d.hotspots
}

// Try runs a miner aside from the result on screen, and blocks while it does.
func (d *Data) Try(ctx context.Context, m *miners.Miner, values miners.Values) (miners.Result, error) {
	return d.sweeping.Run(ctx, m, values, nil)
}

func (d *Data) runKey(m *miners.Miner, values miners.Values) string {
	return fmt.Sprintf("%s %s %q", d.Key, m.Name, values)
}
