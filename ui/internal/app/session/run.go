package session

import (
	"context"
	"errors"
	"time"

	"chiaro/miners"
	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/app/work"
)

// Run is a miner's tab: its last result, and the run that will replace it.
type Run struct {
	// Finding is the last result, or nil. It is replaced, never changed.
	Finding *finding.Finding
	// Err is why the current parameters gave no result.
	Err error
	// Seek is a pattern that the tab should select once it turns up.
	Seek *miners.Pattern

	Stage    string
	Fraction float64 // negative if unknown
	Elapsed  time.Duration
	Stopped  bool // by the user

	slot          *work.Slot
	suited        suited
	wanted, shown string // the keys of the current parameters and of Finding
}

// Run is the state of a miner's tab.
func (s *Session) Run(m *miners.Miner) *Run { return s.runs[m.Name] }

// Busy reports whether the miner is at work.
func (r *Run) Busy() bool { return r.slot.Busy() }

// Age is how long it has been at work.
func (r *Run) Age() time.Duration { return r.slot.Age() }

// Current reports whether Finding belongs to the current data and parameters.
func (r *Run) Current() bool { return r.Finding != nil && r.wanted != "" && r.shown == r.wanted }

// Key names the data and parameters of Finding.
func (r *Run) Key() string { return r.shown }

func (r *Run) abandon() {
	r.slot.Drop()
	r.wanted = ""
	r.Err = nil
	r.Seek = nil
}

// mine brings the open tab's result in step with the state.
func (s *Session) mine() {
	m := miners.Named(s.state.tab)
	if m == nil || s.data == nil || s.slot.Busy() {
		return
	}
	run := s.runs[m.Name]
	if m.Opening != nil && !s.suits(m) && m.Needs(s.data.Data) == nil {
		s.findOpening(run, m)
		return
	}
	values := s.Values(m)
	key := s.data.runKey(m, values)
	if key == run.wanted {
		return
	}
	run.abandon()
	run.wanted = key
	run.Stopped = false
	if kept, found := s.cache.get(key); found {
		run.show(s.data, m, values, kept.result)
		run.Elapsed = kept.elapsed
		return
	}
	run.Err = m.Needs(s.data.Data)
	if run.Err == nil {
		s.start(run, m, values)
	}
}

func (r *Run) show(data *Data, m *miners.Miner, values miners.Values, result miners.Result) {
	f := finding.Of(data.Loaded, data.Settled(), m, values, result)
	r.Finding = &f
	r.shown = r.wanted
}

func (s *Session) start(run *Run, m *miners.Miner, values miners.Values) {
	data := s.data
	key := run.wanted
	run.Stage = ""
	run.Fraction = -1
	run.shown = ""
	run.slot.Start(func(ctx context.Context, update func(func())) func() {
		began := time.Now()
		var newest, applied *miners.Result // applied belongs to the owner's goroutine
		result, err := data.run(ctx, data.mining, m, values, func(progress miners.Progress) {
			if progress.Partial != nil {
				newest = progress.Partial
			}
			partial := newest
			update(func() {
				run.Stage = progress.Stage
				run.Fraction = progress.Fraction
				if partial != applied && len(partial.Patterns) > 0 {
					applied = partial
					run.show(data, m, values, *partial)
				}
			})
		})
		stopped := errors.Is(err, context.Canceled)
		kept := newEntry(key, result, time.Since(began))
		return func() {
			if err != nil && !stopped {
				run.Err = err
				run.shown = ""
				return
			}
			run.show(data, m, values, result)
			run.Elapsed = kept.elapsed
			run.Stopped = stopped
			if !stopped {
				s.cache.put(kept)
			}
		}
	})
}

// Stop ends play, or a load, or else the open tab's search, whose list stays. It reports
// whether there was anything to stop.
func (s *Session) Stop() bool {
	if s.playing {
		s.playing = false
		return true
	}
	if s.slot.Busy() {
		s.giveUp()
		return true
	}
	run := s.runs[s.state.tab]
	if run == nil || !run.Busy() {
		return false
	}
	run.slot.Stop()
	run.Stopped = true
	return true
}

// Again runs the open tab's miner from the start.
func (s *Session) Again() {
	if run := s.runs[s.state.tab]; run != nil && s.data != nil {
		s.cache.remove(run.wanted)
		run.wanted = ""
		s.mine()
	}
}

// Known is a result for other values on the current data, if one is at hand.
func (s *Session) Known(m *miners.Miner, values miners.Values) (miners.Result, bool) {
	kept, found := s.cache.get(s.data.runKey(m, values))
	return kept.result, found
}

// Keep caches a result that was worked out ahead.
func (s *Session) Keep(data *Data, m *miners.Miner, values miners.Values, result miners.Result, elapsed time.Duration) {
	s.cache.put(newEntry(data.runKey(m, values), result, elapsed))
}
