package session

import (
	"context"

	"chiaro/miners"
	"chiaro/miners/graph"
	"chiaro/ui/internal/app/query"
)

// suited is what a miner opens on for some rows. Another cut of those into A and B changes nothing.
type suited struct {
	events *graph.Events
	values miners.Values
}

// opening is a miner's values before the user changes any. A sample brings its own search,
// and takes only the test against chance.
func (s *Session) opening(m *miners.Miner) miners.Values {
	own := s.state.input.Opening(m)
	values := miners.Values{}
	if s.data != nil && s.suits(m) {
		for _, p := range m.Params {
			suiting := s.runs[m.Name].suited.values[p.Name]
			if len(suiting) > 0 && (own == nil || p.Use.Has(miners.Shuffles|miners.NeedsShuffles)) {
				values[p.Name] = suiting
			}
		}
	}
	if shuffles, tests := query.Used(m, miners.Shuffles); tests && s.state.values[m.Name].Get(shuffles.Name) == "0" {
		values = query.Untested(m, values)
	}
	return query.Override(m.Params, values, own)
}

// suits reports whether the miner's opening values for the current data are known.
func (s *Session) suits(m *miners.Miner) bool {
	return s.runs[m.Name].suited.events == s.data.Data.Events
}

// findOpening works out a miner's opening values in the background, and then mines.
func (s *Session) findOpening(run *Run, m *miners.Miner) {
	data := s.data
	key := "opening " + data.Key
	if run.wanted == key && run.Busy() {
		return
	}
	run.slot.Drop()
	run.wanted = key
	run.Err = nil
	run.Stopped = false
	run.Stage = "choosing settings"
	run.Fraction = -1
	run.slot.Start(func(ctx context.Context, _ func(func())) func() {
		values := m.Opening(ctx, data.Data)
		if ctx.Err() != nil {
			return nil
		}
		return func() {
			run.suited = suited{data.Data.Events, values}
			s.mine()
		}
	})
}
