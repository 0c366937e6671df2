package ui

import (
	"context"
	"fmt"
	"strings"
	"time"

	tea "charm.land/bubbletea/v2"

	"chiaro/themes"
	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/app/query"
	"chiaro/ui/internal/app/session"
	"chiaro/ui/internal/app/work"
	"chiaro/ui/internal/explorer/dialog"
	"chiaro/ui/internal/explorer/exporter"
	"chiaro/ui/internal/explorer/opener"
	"chiaro/ui/internal/explorer/pins"
	"chiaro/ui/internal/explorer/tabs"
	"chiaro/ui/internal/term/canvas"
)

const (
	// grace is how long a frame waits for a quick result, rather than flash the old one dimmed.
	grace = 15 * time.Millisecond
	tick  = 100 * time.Millisecond
)

type model struct {
	pool     *work.Pool
	stack    *dialog.Stack
	session  *session.Session
	shared   tabs.Shared
	tabs     []namedTab
	pins     *pins.Board
	exporter *exporter.Exporter

	look          canvas.Look
	followsScreen bool // the theme is not the user's choice
	width, height int
	grid          canvas.Grid
	frame         string
	changed       bool // since the frame was drawn
	heldUntil     time.Time
	ticking       bool

	commands    []tea.Cmd // for Bubble Tea, from the message being handled
	neverLoaded error

	leaving       dialog.Dialog // the last question about unsaved pins
	interrupted   bool          // the last key was ctrl+c
	pinsDiscarded bool          // the user chose to lose the unsaved pins
	resumed       func()        // set once the explorer was suspended
}

var wheelLines = map[tea.MouseButton]int{tea.MouseWheelUp: -1, tea.MouseWheelDown: 1}

// workDone says that background work has handed something back.
type workDone struct{}

func newModel(ctx context.Context, options Options, colorless bool) *model {
	m := &model{stack: &dialog.Stack{}, look: canvas.Look{Theme: themes.Named(options.Theme), ASCII: options.ASCII}}
	switch {
	case m.look.Theme != nil:
	case colorless:
		m.look.Theme = themes.Named("mono")
	default:
		m.look.Theme = themes.Named("dark")
		m.followsScreen = true
	}
	m.pool = work.NewPool(ctx, m.stack.Fail)
	m.pins = pins.New(m.stack, m.pool)
	m.exporter = exporter.New(m.stack, m.pool)
	m.session = session.New(m.pool, session.Events{
		Opened:   m.opened,
		Failed:   m.failed,
		Reopened: m.reopened,
		Warn:     m.stack.Warn,
	})
	m.makeTabs()

	input := query.Input{Paths: options.Inputs, Flags: options.Flags}
	if len(input.Paths) == 0 {
		input.Paths = []string{query.SamplePrefix + "flights"}
	}
	m.session.Open(input, options.Params, options.Tab)
	return m
}

func (m *model) opened(data *session.Data) {
	m.neverLoaded = nil
	if warnings := data.Report.Warnings; len(warnings) > 0 {
		m.stack.Warn(warnings[0])
	}
	m.pins.Offer(data.Files)
	m.announceSuggestion(data.Input, data.Report)
}

func (m *model) failed(failure session.Failure) {
	if m.session.Data() == nil && m.neverLoaded == nil {
		m.neverLoaded = failure.Err
	}
	if failure.Recut {
		m.stack.Fail(failure.Err)
		return
	}
	opener.Explain(m.stack, failure.Input, failure.Err, failure.Retry)
}

func (m *model) reopened(doc finding.Document, missing []string) {
	m.pins.Take(doc.Pins, true)
	if len(missing) > 0 {
		m.stack.Warn(fmt.Sprintf("Could not find %s; what was saved is still shown. "+
			"Put the inputs beside the export to go on.", strings.Join(missing, ", ")))
	}
	if len(doc.Pins) > 0 && (doc.OnlyPins || len(missing) > 0) {
		m.listPins()
	}
}

func (m *model) Init() tea.Cmd { return tea.Batch(m.listen, tea.RequestBackgroundColor) }

func (m *model) listen() tea.Msg {
	if m.pool.Wait() {
		return workDone{}
	}
	return nil
}

func (m *model) Update(message tea.Msg) (tea.Model, tea.Cmd) {
	waited := m.waiting()
	if !m.route(message) {
		return m, nil
	}
	m.changed = true
	for _, tab := range m.tabs {
		tab.Sync(tab.name == m.tab().name)
	}
	m.session.Advance(!m.waiting())
	if m.waiting() && !waited {
		m.heldUntil = time.Now().Add(grace)
		m.pool.After(grace, func() {})
	}
	if !m.ticking && (m.loading() || m.tab().Busy()) {
		m.ticking = true
		m.pool.After(tick, func() { m.ticking = false })
	}
	commands := m.commands
	m.commands = nil
	return m, tea.Batch(commands...)
}

// route hands a message to the part that it is for, and reports whether there is one.
func (m *model) route(message tea.Msg) bool {
	switch message := message.(type) {
	case workDone:
		m.pool.Drain()
		m.command(m.listen)
	case tea.WindowSizeMsg:
		m.width = message.Width
		m.height = message.Height
		m.heldUntil = time.Time{}
	case tea.ResumeMsg:
		m.resumed()
	case tea.BackgroundColorMsg:
		if m.followsScreen && !message.IsDark() {
			m.look.Theme = themes.Named("light")
		}
	case tea.KeyPressMsg:
		m.press(dialog.Key{Name: message.String(), Message: message})
	case tea.PasteMsg:
		m.stack.Press(dialog.Key{Message: message})
	case tea.MouseClickMsg:
		if message.Button != tea.MouseLeft {
			return false
		}
		m.redraw() // the zones must be those of the present state
		m.stack.Notice = dialog.Notice{}
		m.grid.Click(message.X, message.Y)
	case tea.MouseWheelMsg:
		m.redraw()
		m.grid.Wheel(message.X, message.Y, wheelLines[message.Button])
	default:
		return false
	}
	return true
}

// loading reports whether data is being read or cut.
func (m *model) loading() bool {
	_, loading := m.session.Loading()
	return loading
}

// waiting reports whether what is on screen is about to be replaced.
func (m *model) waiting() bool { return m.loading() || m.tab().Waiting() }

func (m *model) View() tea.View {
	if !m.waiting() || !time.Now().Before(m.heldUntil) {
		m.redraw()
	}
	return tea.View{Content: m.frame, AltScreen: true, MouseMode: tea.MouseModeCellMotion}
}

func (m *model) redraw() {
	if m.changed {
		m.draw(m.grid.Reset(m.width, m.height, m.look))
		m.frame = m.grid.String()
		m.changed = false
	}
}
