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
	Key      string
	uncutKey string // the same for any A and B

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
	uncut := flags.With("a").With("b").With("split").With("window").With("swap")
	if flags.Get("common") == "true" { // A and B decide which nodes there are
		uncut = flags
	}
	return &Data{
		uncutKey: fmt.Sprintf("%q %q", files, uncut),
		Loaded:   loaded, Files: files, Sides: sidesOf(loaded.Data), Key: fmt.Sprintf("%q %q", files, flags),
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
	return d.run(ctx, d.sweeping, m, values, nil)
}

// run mines, and gives the sets their histories. A partial result does not wait for those.
func (d *Data) run(
	ctx context.Context, in *miners.Session, m *miners.Miner, values miners.Values, watch func(miners.Progress),
) (miners.Result, error) {
	const inSight = 30 // patterns of a partial result
	var relay func(miners.Progress)
	if watch != nil {
		relay = func(progress miners.Progress) {
			if progress.Partial != nil && m.Family != miners.Overviews && d.HasTable(m, values) {
				partial := d.WithHistories(ctx, m, values, *progress.Partial, inSight)
				progress.Partial = &partial
			}
			watch(progress)
		}
	}
	result, err := in.Run(ctx, m, values, relay)
	switch {
	case ctx.Err() == nil:
		result = d.WithHistories(ctx, m, values, result, len(result.Patterns))
	case d.HasTable(m, values):
		result = d.WithHistories(context.WithoutCancel(ctx), m, values, result, inSight)
	}
	return result, err
}

// runKey leaves A and B out for a miner of times, so that its result outlasts a slide.
func (d *Data) runKey(m *miners.Miner, values miners.Values) string {
	if !m.UsesCut(values) && m.Family != miners.Communities { // whose histories mark A and B
		return fmt.Sprintf("%s %s %q", d.uncutKey, m.Name, values)
	}
	return fmt.Sprintf("%s %s %q", d.Key, m.Name, values)
}
