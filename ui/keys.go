package ui

import (
	"errors"
	"fmt"
	"slices"
	"unicode/utf8"

	"chiaro/miners"
	"chiaro/ui/internal/explorer/dialog"
	"chiaro/ui/internal/explorer/keymap"
	"chiaro/ui/internal/explorer/tabs"
)

// globalKeys work in any tab, unless that has a record of its own for the key.
func (m *model) globalKeys() keymap.Map {
	working := !m.opening() && !m.tab().Blank()
	noResult := m.lacksResult()
	slideRank := keymap.Occasional
	if m.session.Input().Flags.Get("window") != "" || m.session.Sliding() {
		slideRank = keymap.Local
	}
	playRank, play := keymap.Rare, "play"
	if m.session.Playing() {
		playRank, play = keymap.Urgent, "stop"
	}
	_, onNode := m.tab().SelectedNode()
	return keymap.Map{
		keymap.New("esc").Do(func() { m.session.Stop() }).
			Hinted(keymap.Urgent, "stop").HintedIf(m.opening()),
		keymap.New("/").Try(m.pickSeedsInFirstMiner).Unless(m.lacksData()),
		m.tabKeys(),

		keymap.New("e").Try(m.export).
			Listed(keymap.Keep, "export the pattern, the result or the pins").
			Hinted(keymap.Common, "export").HintedIf(noResult == nil),
		keymap.New("i").Try(m.showCard).Unless(m.lacksData()).
			Listed(keymap.Look, "the card of the cursor's node: its attributes and ties").
			Hinted(keymap.Common, "card").HintedIf(onNode),
		keymap.New("p").Try(m.pin).Unless(noResult).
			Listed(keymap.Keep, "pin the pattern; again to add a note").
			Hinted(keymap.Common, "pin"),
		keymap.New("P").Do(m.listPins).
			Listed(keymap.Keep, "list the pins: go back to one, rename or remove it"),

		keymap.New("u").Try(m.undo).Labelled("u U", "u").
			Listed(keymap.Explore, "undo, redo").
			Hinted(keymap.Rare, "undo").HintedIf(working),
		keymap.New("U", "ctrl+r").Try(m.redo),
		keymap.New("x").Do(m.swap).Unless(m.lacksPair()).
			Listed(keymap.Explore, "swap A and B").
			Hinted(keymap.Rare, "swap").HintedIf(working),
		m.applyKey(),
		keymap.Pair(",", ".", m.slide).Unless(m.session.CannotSlide()).
			Listed(keymap.Explore, "slide A and B a step back or on").
			Hinted(slideRank, "slide").HintedIf(working),
		keymap.New(">").Try(m.session.Play).Unless(m.session.CannotSlide()).
			Listed(keymap.Explore, "play: slide on until the end, or stop").
			Hinted(playRank, play).HintedIf(working),
		keymap.New("y").Try(m.copyCommand).
			Listed(keymap.Keep, "copy the command that reproduces the result").
			Hinted(keymap.Rare, "copy command").HintedIf(noResult == nil),
		keymap.New("o").Do(m.openFiles).
			Listed(keymap.Anywhere, "open files or a sample").
			Hinted(keymap.Rare, "open").HintedIf(!m.opening()),
		keymap.New("n").Try(m.showNotes).
			Listed(keymap.Look, "notes on the result and the data"),
		keymap.New("t").Do(m.nextTheme).
			Listed(keymap.Look, "next theme").
			Hinted(keymap.Rare, "theme").HintedIf(working),

		keymap.New("?", "f1").Do(m.showHelp).
			Listed(keymap.Anywhere, "this help").
			Hinted(keymap.Always, "help"),
		keymap.New("q").Do(m.quit).
			Listed(keymap.Anywhere, "quit; pins are kept").
			Hinted(keymap.Always, "quit"),
	}
}

func (m *model) slide(direction int) {
	if err := m.session.Slide(direction); err != nil {
		m.stack.Refuse(err)
	} else if miner := miners.Named(m.session.Tab()); miner != nil && !miner.UsesCut(m.session.Values(miner)) {
		m.stack.Say("A and B have moved, but this tab reads all times.")
	}
}

// terminalKeys work even while a dialog is open.
func (m *model) terminalKeys() keymap.Map {
	return keymap.Map{
		keymap.New("ctrl+c").Do(m.interrupt).
			Listed(keymap.Anywhere, "interrupt; ctrl+z suspends"),
		keymap.New("ctrl+z").Handle(m.suspend),
		keymap.New("q").Do(m.quit).When(tooSmall(m.width, m.height)),
	}
}

func (m *model) tabKeys() keymap.Binding {
	names := make([]string, len(m.tabs))
	for i, tab := range m.tabs {
		names[i] = tab.key
	}
	label := names[0] + " – " + names[len(names)-1]
	open := func(name string) error {
		m.session.SetTab(m.tabs[slices.Index(names, name)].name)
		return nil
	}
	return keymap.New(names...).Handle(open).Labelled(label, label).Listed(keymap.Move, "open a tab")
}

// activeKeys are the records that a key reaches while no dialog is open.
func (m *model) activeKeys() keymap.Map {
	if m.opening() {
		return m.globalKeys()
	}
	return slices.Concat(m.tab().Keys(), m.globalKeys())
}

// allKeys are the records of every tab and of the root, for the help.
func (m *model) allKeys() keymap.Map {
	var all keymap.Map
	for _, tab := range m.tabs {
		all = append(all, tab.Keys()...)
	}
	return slices.Concat(all, m.globalKeys(), m.terminalKeys())
}

func (m *model) press(key dialog.Key) {
	m.stack.Notice = dialog.Notice{}
	m.interrupted = m.interrupted && key.Name == "ctrl+c"
	if m.stack.Dispatch(m.terminalKeys(), key.Name) || m.stack.Press(key) {
		return
	}
	name := keymap.Arrow(key.Name)
	if !m.stack.Dispatch(m.activeKeys(), name) {
		m.pointElsewhere(name)
	}
}

func (m *model) pressNamed(name string) { m.press(dialog.Key{Name: name}) }

// pointElsewhere answers a letter or a sign that only other tabs know.
func (m *model) pointElsewhere(name string) {
	at := slices.IndexFunc(m.tabs, func(tab namedTab) bool { return tab.Keys().Knows(name) })
	switch {
	case at < 0 || utf8.RuneCountInString(name) > 1:
	case m.opening():
		m.stack.Refuse(errOpening)
	case !m.tab().Keys().Knows(name):
		m.stack.Refuse(fmt.Errorf("that works in another tab, such as %s", m.tabs[at].key))
	}
}

// lacksResult says why the open tab has no result, and will have none by waiting.
func (m *model) lacksResult() error {
	if _, _, err := m.selection(); errors.Is(err, tabs.ErrNoResult) {
		return err
	}
	return nil
}
