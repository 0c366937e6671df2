package session

import (
	"context"
	"errors"
	"time"

	"chiaro/internal/history"
	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/miners/graph"
	"chiaro/ui/internal/app/query"
	"chiaro/ui/internal/app/work"
)

// playPause is how long a result stays on screen before play moves on.
const playPause = 400 * time.Millisecond

// sliding is the part of a session that moves A and B through the steps.
type sliding struct {
	pool     *work.Pool
	stepping *work.Slot // waits for the steps, the first time

	slide    *query.Slide
	how      graph.Stepping // of slide
	position int
	reached  query.Input // at position; any other input ends the slide
	tab      string      // in which it was reached, with these values
	values   miners.Values

	queued  int // steps that were asked for while stepping was busy
	playing bool
	paused  bool // play waits for its next move
}

var (
	errAtStart = errors.New("the windows are at the start of the data")
	errAtEnd   = errors.New("the windows are at the end of the data")
	errLoading = errors.New("the data is still being cut")
)

// CannotSlide says why A and B cannot slide, or returns nil.
func (s *Session) CannotSlide() error {
	if s.data == nil {
		return errors.New("no data is open")
	}
	return s.data.CannotSlide()
}

// Sliding reports whether nothing but slides has changed the open tab's result since the last of them.
func (s *Session) Sliding() bool {
	_, values := s.stepsOfTab()
	return s.continuesSlide() && s.tab == s.state.tab && sameValues(s.values, values)
}

func (s *Session) continuesSlide() bool { return s.slide != nil && sameInput(s.reached, s.state.input) }

// stepsOfTab is the miner whose steps the open tab shows, with its values.
func (s *Session) stepsOfTab() (*miners.Miner, miners.Values) {
	m := miners.Named(s.state.tab)
	if m == nil {
		m = miners.All()[0]
	}
	return m, s.Values(m)
}

// Tables gives a background job the rows by the open tab's steps.
func (s *Session) Tables() func(context.Context) (*history.Table, error) {
	m, values := s.stepsOfTab()
	data := s.data
	return func(ctx context.Context) (*history.Table, error) { return data.Table(ctx, m, values) }
}

// withTable calls use with the rows by the open tab's steps: at once if they are
// at hand, and else when they are, unless the data has changed by then.
func (s *Session) withTable(use func(*history.Table) error) error {
	m, values := s.stepsOfTab()
	data := s.data
	if data.HasTable(m, values) {
		table, err := data.Table(context.Background(), m, values)
		if err != nil {
			return err
		}
		return use(table)
	}
	s.stepping.Start(func(ctx context.Context, _ func(func())) func() {
		table, err := data.Table(ctx, m, values)
		return func() {
			if err == nil && s.data == data {
				err = use(table)
			}
			if err != nil {
				s.playing = false
				s.events.Warn(words.Sentence(err.Error()))
			}
		}
	})
	return nil
}

// Slide moves A and B a step on (1) or back (-1), over any stretch that would leave
// one of them empty. One undo takes back a whole run of slides.
func (s *Session) Slide(direction int) error {
	if err := s.CannotSlide(); err != nil {
		return err
	}
	if !s.stepping.Busy() {
		s.queued = 0
	}
	s.queued += direction
	return s.withTable(func(table *history.Table) error {
		steps := s.queued
		s.queued = 0
		return s.slideBy(table, steps)
	})
}

func (s *Session) slideBy(table *history.Table, steps int) error {
	m, values := s.stepsOfTab()
	continues := s.continuesSlide()
	if how := m.Stepping(values); !continues || how != s.how {
		if s.slot.Busy() {
			return errLoading
		}
		s.slide, s.how, s.position = s.data.NewSlide(table), how, 0
		s.reached = query.Input{}
	}
	direction, atEdge := 1, errAtEnd
	if steps < 0 {
		direction, atEdge = -1, errAtStart
	}
	var flags miners.Values
	for range steps * direction {
		position, next := s.slide.Next(s.position, direction)
		if next == nil {
			break
		}
		s.position, flags = position, next
	}
	if flags == nil && steps != 0 {
		s.playing = false
		return atEdge
	}
	undo := s.undo
	s.SetFlags(flags)
	if continues {
		s.undo = undo
	}
	s.reached, s.tab, s.values = s.state.input, s.state.tab, values
	return nil
}

// Playing reports whether the windows slide on by themselves.
func (s *Session) Playing() bool { return s.playing }

// Play starts or stops sliding on. At the end of the data it starts from the beginning.
func (s *Session) Play() error {
	if s.playing {
		s.playing = false
		return nil
	}
	if err := s.CannotSlide(); err != nil {
		return err
	}
	s.playing = true
	return s.withTable(func(table *history.Table) error {
		err := s.slideBy(table, 1)
		if errors.Is(err, errAtEnd) {
			err = s.slideBy(table, -table.Len())
			s.playing = true
		}
		s.playing = s.playing && err == nil
		return err
	})
}

// Advance keeps play going. Call it after every change; shown says that the screen has caught up.
func (s *Session) Advance(shown bool) {
	if s.playing && !s.stepping.Busy() && !s.continuesSlide() {
		s.playing = false // the user has cut the data in another way
	}
	if !s.playing || s.paused || !shown || s.stepping.Busy() {
		return
	}
	s.paused = true
	s.pool.After(playPause, func() {
		s.paused = false
		if !s.playing || !s.continuesSlide() {
			return
		}
		if err := s.Slide(1); err != nil {
			s.playing = false
			s.events.Warn(words.Sentence(err.Error()))
		}
	})
}

// OpenWindow shows a window as B against the time before it, in the first miner's
// tab with these seeds. It is one change for undo.
func (s *Session) OpenWindow(w *miners.Window, seeds []string) error {
	return s.withTable(func(table *history.Table) error {
		m, next := miners.All()[0], s.state
		for name, values := range query.Against(w, table, s.data.Data.Events.Clock) {
			next.input.Flags = changed(query.Params, next.input.Flags, name, values)
		}
		param, _ := query.Seeds(m)
		next.values = withValues(next.values, m, next.with(m, param.Name, seeds))
		next.tab = m.Name
		s.change(next)
		return nil
	})
}
