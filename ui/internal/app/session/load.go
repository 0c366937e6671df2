package session

import (
	"context"
	"slices"
	"sync/atomic"
	"time"

	"chiaro/miners"
	"chiaro/ui/internal/app/query"
	"chiaro/ui/internal/app/work"
)

// loading is the part of a session that keeps data in step with the input.
type loading struct {
	slot  *work.Slot
	data  *Data
	spare *Data // the cut before this one, so that going back to it is instant
	pipes pipes

	fallback  checkpoint // where a load that fails or is stopped leads back to
	progress  *[2]atomic.Int64
	title     string // of what is being read; "" for another cut of the same files
	chooseTab bool   // the user named no tab, so take the first that the data feeds
	onLoad    func() // called once, if the load under way succeeds
}

type checkpoint struct {
	state      state
	undo, redo []state
}

// checkpoint is the last state whose input was loaded.
func (s *Session) checkpoint() checkpoint {
	if s.slot.Busy() {
		return s.fallback
	}
	return checkpoint{s.state, slices.Clip(s.undo), slices.Clip(s.redo)}
}

// Data is what is loaded, or nil. While Loading, it is the earlier data.
func (s *Session) Data() *Data { return s.data }

// Load describes a load under way.
type Load struct {
	Title       string // "" for another cut of the same files
	Done, Total int64  // bytes; Total is 0 if unknown
	Age         time.Duration
}

// Loading describes the load under way, if there is one.
func (s *Session) Loading() (Load, bool) {
	if !s.slot.Busy() {
		return Load{}, false
	}
	return Load{s.title, s.progress[0].Load(), s.progress[1].Load(), s.slot.Age()}, true
}

// enter makes next the state, and loads and mines what it needs.
func (s *Session) enter(next state, before checkpoint) {
	loading := s.slot.Busy() && sameInput(next.input, s.state.input)
	s.state = next
	switch {
	case loading:
	case s.data != nil && sameInput(s.data.Input, next.input):
		s.slot.Drop()
		s.mine()
	case s.spare != nil && sameInput(s.spare.Input, next.input):
		s.slot.Drop()
		s.adopt(s.spare)
	default:
		s.load(before, true)
	}
}

func (s *Session) begin(before checkpoint, title string, job work.Job) {
	s.fallback = before
	s.title = title
	s.progress = new([2]atomic.Int64)
	s.onLoad = nil
	for _, run := range s.runs {
		run.abandon()
	}
	s.slot.Start(job)
}

// load reads the state's input. With reuse, files that are loaded are not read again.
func (s *Session) load(before checkpoint, reuse bool) {
	input := s.state.input
	loader := query.Loader{}
	title := s.state.input.Title()
	recut := reuse && s.data != nil && slices.Equal(s.data.Input.Paths, input.Paths)
	if recut {
		loader.Earlier = s.data.Loaded
		title = ""
	}
	progress := new([2]atomic.Int64)
	loader.Progress = func(done, total int64) {
		progress[0].Store(done)
		progress[1].Store(total)
	}
	s.begin(before, title, func(ctx context.Context, _ func(func())) func() {
		data, err := s.read(ctx, loader, input)
		return func() {
			if err != nil {
				s.fail(s.state, recut, err)
				return
			}
			s.adopt(data)
		}
	})
	s.progress = progress
}

func (s *Session) read(ctx context.Context, loader query.Loader, input query.Input) (_ *Data, err error) {
	loader.Memory, err = s.pipes.read(ctx, input, loader.Progress)
	if err != nil {
		return nil, err
	}
	loaded, err := loader.Load(ctx, input)
	if err != nil {
		return nil, err
	}
	return newData(loaded), nil
}

func (s *Session) fail(asked state, recut bool, err error) {
	if s.chooseTab {
		asked.tab = ""
	}
	s.giveUp()
	s.events.Failed(Failure{
		asked.input, err, recut, func(input query.Input) { s.Open(input, asked.values, asked.tab) },
	})
}

// giveUp goes back to the last state that was loaded.
func (s *Session) giveUp() {
	s.slot.Drop()
	s.chooseTab = false
	s.onLoad = nil
	tab := s.state.tab
	values := s.state.values
	recut := slices.Equal(s.state.input.Paths, s.fallback.state.input.Paths)
	s.state = s.fallback.state
	s.undo = s.fallback.undo
	s.redo = s.fallback.redo
	if recut {
		s.state.tab = tab
		s.state.values = values
	}
	s.mine()
}

func (s *Session) adopt(data *Data) {
	const maxSpareEdges = 5_000_000
	earlier := s.data
	other := earlier == nil || !slices.Equal(earlier.Files, data.Files)
	s.data = data
	s.spare = nil
	if !other && earlier.edges() <= maxSpareEdges {
		s.spare = earlier
	}
	if !other {
		s.carrySeeds(earlier, data)
	}
	for _, run := range s.runs {
		run.abandon()
		if earlier != nil && !slices.Equal(earlier.Input.Paths, data.Input.Paths) {
			run.Finding = nil
			run.shown = ""
		}
	}
	if s.chooseTab {
		s.state.tab = s.firstTab()
		s.chooseTab = false
	}
	s.mine()
	if other {
		s.events.Opened(data)
	}
	if onLoad := s.onLoad; onLoad != nil {
		s.onLoad = nil
		onLoad()
	}
}

// firstTab is the first that can show something without the user's help.
func (s *Session) firstTab() string {
	if s.data.Data.Paired() {
		return s.TabForPair()
	}
	for _, m := range miners.All() {
		if _, lacking := query.Lacking(m, s.Values(m)); !lacking && m.Needs(s.data.Data) == nil {
			return m.Name
		}
	}
	return DataTab
}
