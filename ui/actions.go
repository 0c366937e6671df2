package ui

import (
	"errors"
	"slices"

	tea "charm.land/bubbletea/v2"

	"chiaro/miners"
	"chiaro/themes"
	"chiaro/ui/internal/app/query"
	"chiaro/ui/internal/explorer/minertab"
	"chiaro/ui/internal/explorer/opener"
	"chiaro/ui/internal/explorer/significance"
	"chiaro/ui/internal/term/canvas"
)

var (
	errOpening = errors.New("the data is still being read; esc stops that")
	errNoData  = errors.New("no data is open; o opens a file or a sample")
)

// needData says why the data cannot be worked on, or returns nil.
func (m *model) needData() error {
	switch {
	case m.opening():
		return errOpening
	case m.session.Data() == nil:
		return errNoData
	}
	return nil
}

// liveTab is the open miner's tab if its miner can run.
func (m *model) liveTab() (*minertab.Tab, error) {
	tab := m.minerTab()
	if err := m.needData(); err != nil {
		return nil, err
	}
	if tab == nil {
		return nil, errors.New("that works in a miner's tab, such as 1")
	}
	return tab, tab.Unfed()
}

func (m *model) pickSeeds(string) error {
	if err := m.needData(); err != nil {
		return err
	}
	if m.minerTab() == nil && m.tabs[0].Unfed() == nil {
		m.session.SetTab(m.tabs[0].Miner.Name)
	}
	tab, err := m.liveTab()
	if err == nil && !tab.PickSeeds() {
		return errors.New("this miner searches the whole graph, and takes no seeds")
	}
	return err
}

func (m *model) nudgeRadius(key string) error {
	tab, err := m.liveTab()
	if err != nil {
		return err
	}
	if key == "+" || key == "=" {
		tab.NudgeRadius(1)
	} else {
		tab.NudgeRadius(-1)
	}
	return nil
}

func (m *model) undo(key string) error {
	if key == "u" && !m.session.Undo() {
		return errors.New("there is nothing to undo")
	}
	if key != "u" && !m.session.Redo() {
		return errors.New("there is nothing to redo")
	}
	return nil
}

func (m *model) swap(string) error {
	if err := m.needData(); err != nil {
		return err
	}
	if !m.session.Data().Data.Paired() {
		return errors.New("there is only one graph, so nothing to swap")
	}
	var swapped []string
	if m.session.Input().Flags.Get("swap") != "true" {
		swapped = []string{"true"}
	}
	m.session.SetFlags(miners.Values{"swap": swapped})
	return nil
}

func (m *model) testSignificance(string) error {
	tab, err := m.liveTab()
	if err != nil {
		return err
	}
	if tab != m.tabs[0] {
		return errors.New("the permutation test is for contrast sets; press 1")
	}
	significance.Open(m.stack, m.session, tab.Miner)
	return nil
}

func (m *model) back(string) error {
	if tab := m.minerTab(); !m.session.Stop() && tab != nil {
		tab.Back()
	}
	return nil
}

func (m *model) runAgain(string) error {
	_, err := m.liveTab()
	if err == nil {
		m.session.Again()
	}
	return err
}

func (m *model) nextView(string) error {
	if m.minerTab() == nil || m.opening() || m.blank() {
		return errors.New("there is no pattern here to view")
	}
	return m.minerTab().NextView()
}

func (m *model) nextPane(key string) error {
	direction := 1
	if key == "shift+tab" {
		direction = -1
	}
	switch tab := m.minerTab(); {
	case m.opening() || m.blank():
	case tab != nil:
		tab.NextPane(direction)
	default:
		m.dataTab.NextPane(direction)
	}
	return nil
}

func (m *model) showNotes(string) error {
	var notes []string
	if tab := m.minerTab(); tab != nil {
		notes = tab.Notes()
	} else if data := m.session.Data(); data != nil {
		notes = slices.Concat(data.Report.Warnings, data.Notes())
	}
	if len(notes) == 0 {
		return errors.New("there are no notes")
	}
	m.stack.Read("Notes", false, func(theme *themes.Theme) [][]canvas.Entry {
		var entries []canvas.Entry
		for _, note := range notes {
			entries = append(entries, canvas.Entry{}, canvas.Entry{Text: note, Style: theme.Text})
		}
		return [][]canvas.Entry{entries[1:]}
	})
	return nil
}

func (m *model) nextTheme(string) error {
	names := themes.Names()
	name := names[(slices.Index(names, m.look.Theme.Name)+1)%len(names)]
	m.look.Theme, m.followsScreen = themes.Named(name), false
	m.stack.Say("Theme: " + name + ". --theme " + name + " starts with it.")
	return nil
}

func (m *model) openFiles() {
	opener.ChooseInput(m.stack, m.pool, func(input query.Input) { m.session.Open(input, nil, "") })
}

func (m *model) quit() { m.commands = append(m.commands, tea.Quit) }
