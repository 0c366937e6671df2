package ui

import (
	"errors"
	"slices"

	tea "charm.land/bubbletea/v2"

	"chiaro/miners"
	"chiaro/themes"
	"chiaro/ui/internal/app/query"
	"chiaro/ui/internal/explorer/card"
	"chiaro/ui/internal/explorer/opener"
	"chiaro/ui/internal/explorer/tabs"
)

var (
	errOpening  = errors.New("the data is still being read; esc stops that")
	errOneGraph = errors.New("there is only one graph, so nothing to swap")
)

// lacksData says why the data cannot be worked on, or returns nil.
func (m *model) lacksData() error {
	switch {
	case m.opening():
		return errOpening
	case m.session.Data() == nil:
		return tabs.ErrNoData
	}
	return nil
}

func (m *model) lacksPair() error {
	if err := m.lacksData(); err != nil {
		return err
	}
	if !m.session.Data().Data.Paired() {
		return errOneGraph
	}
	return nil
}

// pickSeedsInFirstMiner serves the tabs that take no seeds themselves.
func (m *model) pickSeedsInFirstMiner() error {
	first := m.tabNamed(miners.All()[0].Name)
	if err := first.Unfed(); err != nil {
		return err
	}
	m.session.SetTab(first.name)
	_, refusal := first.Keys().Press("/")
	return refusal
}

// showCard asks for a node where the cursor is on none.
func (m *model) showCard() error {
	if id, found := m.tab().SelectedNode(); found {
		return card.Open(m.shared, id)
	}
	card.Ask(m.shared)
	return nil
}

func (m *model) undo() error {
	if !m.session.Undo() {
		return errors.New("there is nothing to undo")
	}
	return nil
}

func (m *model) redo() error {
	if !m.session.Redo() {
		return errors.New("there is nothing to redo")
	}
	return nil
}

func (m *model) swap() {
	var swapped []string
	if m.session.Input().Flags.Get("swap") != "true" {
		swapped = []string{"true"}
	}
	m.session.SetFlags(miners.Values{"swap": swapped})
}

func (m *model) nextTheme() {
	names := themes.Names()
	name := names[(slices.Index(names, m.look.Theme.Name)+1)%len(names)]
	m.look.Theme = themes.Named(name)
	m.followsScreen = false
	m.stack.Say("Theme: " + name + ". --theme " + name + " starts with it.")
}

func (m *model) openFiles() {
	opener.ChooseInput(m.stack, m.pool, func(input query.Input) { m.session.Open(input, nil, "") })
}

// command hands Bubble Tea something to do once the current message is handled.
func (m *model) command(command tea.Cmd) { m.commands = append(m.commands, command) }
