// Package session is what the user is looking at, apart from how it is drawn:
// the inputs, the parameters and the tab, with the loading and mining that keep
// the results in step with them.
package session

import (
	"maps"
	"slices"

	"chiaro/miners"
	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/app/query"
	"chiaro/ui/internal/app/work"
)

// DataTab is the tab that is no miner's.
const DataTab = "data"

// state is all that undo brings back. Its maps are never changed in place.
type state struct {
	input  query.Input
	values map[string]miners.Values // by miner; only what differs from the opening values
	tab    string
}

// Events tell the explorer what the user should hear of.
type Events struct {
	// Opened is called when other files than before have been loaded.
	Opened func(*Data)
	// Failed is called when an input did not load. The state is as it was before.
	Failed func(Failure)
	// Reopened is called with a JSON export, before its inputs are loaded.
	Reopened func(doc finding.Document, missing []string)
	Warn     func(text string)
}

// Failure is an input that did not load.
type Failure struct {
	Input query.Input
	Err   error
	// Recut says that it was the open files with other flags.
	Recut bool
	// Retry opens a corrected input with the parameters that were asked for.
	Retry func(query.Input)
}

// Session belongs to the goroutine that owns its pool.
type Session struct {
	events Events
	state  state

	undo, redo []state
	origin     origin

	loading
	sliding
	runs  map[string]*Run
	cache cache
}

// New makes a session with nothing open.
func New(pool *work.Pool, events Events) *Session {
	s := &Session{events: events, runs: map[string]*Run{}, state: state{tab: miners.All()[0].Name}}
	s.slot = pool.Slot()
	s.pool, s.stepping = pool, pool.Slot()
	for _, m := range query.Miners() {
		s.runs[m.Name] = &Run{slot: pool.Slot()}
	}
	return s
}

// Tab is a miner's name, or DataTab.
func (s *Session) Tab() string { return s.state.tab }

// SetTab opens a tab, and starts its miner if its result is not current.
func (s *Session) SetTab(tab string) {
	if tab != s.state.tab {
		s.origin = origin{}
	}
	s.state.tab = tab
	s.chooseTab = false
	s.mine()
}

// Input is what is loaded, or is being loaded.
func (s *Session) Input() query.Input { return s.state.input }

// Values are a miner's parameters, with the defaults filled in.
func (s *Session) Values(m *miners.Miner) miners.Values {
	values := query.Override(m.Params, s.opening(m), s.state.values[m.Name])
	// A miner that cannot start without seeds borrows those of the first tab.
	for _, p := range m.Params {
		if _, given := values[p.Name]; !given && p.Required != "" && p.Kind == miners.NodeList {
			values = values.With(p.Name, s.Values(miners.All()[0])[p.Name]...)
		}
	}
	if resolved, err := values.Resolve(m.Params); err == nil {
		return query.Consistent(m.Params, resolved)
	}
	return values
}

// Set changes one of a miner's parameters. No values means its opening value.
func (s *Session) Set(m *miners.Miner, name string, values ...string) {
	next := s.state
	next.values = withValues(next.values, m, next.with(m, name, values))
	s.change(next)
}

// SetAll changes several of a miner's parameters, as one step to undo.
func (s *Session) SetAll(m *miners.Miner, changes miners.Values) {
	next := s.state
	next.values = withValues(next.values, m, query.Override(m.Params, next.values[m.Name], changes))
	s.change(next)
}

// SetFlags changes input flags, and loads again as far as that takes.
func (s *Session) SetFlags(changes miners.Values) {
	next := s.state
	for name, values := range changes {
		next.input.Flags = changed(query.Params, next.input.Flags, name, values)
	}
	s.change(next)
}

// Reread is SetFlags. If that makes one graph of two, or two of one, it goes to the tab that then has most to show.
func (s *Session) Reread(changes miners.Values) {
	paired := s.data.Data.Paired()
	s.SetFlags(changes)
	arrive := func() {
		if s.data.Data.Paired() != paired {
			s.SetTab(s.firstTab())
		}
	}
	if s.slot.Busy() {
		s.onLoad = arrive
	} else {
		arrive()
	}
}

func changed(params []miners.Param, base miners.Values, name string, values []string) miners.Values {
	if len(values) == 0 {
		return base.With(name)
	}
	return query.Override(params, base, miners.Values{name: values})
}

// with is a miner's values after one is changed. New seeds start on their own ties.
func (s state) with(m *miners.Miner, name string, values []string) miners.Values {
	next := changed(m.Params, s.values[m.Name], name, values)
	if seeds, _ := query.Seeds(m); seeds.Name == name {
		return s.input.Seeded(m, next)
	}
	return next
}

func withValues(all map[string]miners.Values, m *miners.Miner, values miners.Values) map[string]miners.Values {
	all = maps.Clone(all)
	if all == nil {
		all = map[string]miners.Values{}
	}
	all[m.Name] = values
	return all
}

const maxUndos = 500

func (s *Session) change(next state) {
	if sameInput(next.input, s.state.input) &&
		maps.EqualFunc(next.values, s.state.values, sameValues) && s.data != nil {
		s.SetTab(next.tab)
		return
	}
	before := s.checkpoint()
	s.remember(checkpoint{state: s.state, undo: s.undo})
	s.enter(next, before)
}

// remember lets undo go back to a state, unless nothing was open in it.
func (s *Session) remember(before checkpoint) {
	if s.data != nil {
		s.undo = slices.Concat(before.undo[max(0, len(before.undo)-maxUndos+1):], []state{before.state})
		s.redo = nil
	}
}

// Undo goes back one change, and reports whether there was one.
func (s *Session) Undo() bool { return s.travel(&s.undo, &s.redo) }

// Redo takes back an undo, and reports whether there was one.
func (s *Session) Redo() bool { return s.travel(&s.redo, &s.undo) }

func (s *Session) travel(from, to *[]state) bool {
	if len(*from) == 0 {
		return false
	}
	before := s.checkpoint()
	last := len(*from) - 1
	next := (*from)[last]
	*from = slices.Clip((*from)[:last])
	*to = append(*to, s.state)
	s.enter(next, before)
	return true
}

func sameValues(a, b miners.Values) bool { return maps.EqualFunc(a, b, slices.Equal) }

func sameInput(a, b query.Input) bool {
	return slices.Equal(a.Paths, b.Paths) && sameValues(a.Flags, b.Flags)
}
