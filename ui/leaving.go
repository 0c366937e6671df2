package ui

import (
	"errors"
	"fmt"

	tea "charm.land/bubbletea/v2"

	"chiaro/internal/words"
	"chiaro/ui/internal/explorer/dialog"
)

func (m *model) quit() { m.leave(tea.Quit) }

// interrupt asks as quit does, but a second ctrl+c ends the explorer whatever is unsaved.
func (m *model) interrupt() {
	if m.interrupted {
		m.command(tea.Interrupt)
		return
	}
	m.interrupted = true
	m.leave(tea.Interrupt)
}

// leave ends the explorer once every pin is on disk, and else asks.
func (m *model) leave(end tea.Cmd) {
	m.pins.Settle(func(failure error) {
		if failure == nil {
			m.command(end)
			return
		}
		if m.stack.Top() != nil && m.stack.Top() == m.leaving {
			return
		}
		discard := func() {
			m.pinsDiscarded = true
			m.command(end)
		}
		text := fmt.Sprintf("%s could not be saved (%v), and will be lost if you quit now.",
			words.Plural(m.pins.Unsaved(), "pin"), failure)
		m.stack.Question("Unsaved pins", text,
			dialog.Answer{Key: "e", Does: "export", Act: func() { m.offerExport(m.pinScope()) }},
			dialog.Answer{Key: "Q", Does: "quit and lose them", Act: discard},
			dialog.Answer{Key: "esc", Does: "stay"})
		m.leaving = m.stack.Top()
	})
}

// suspend hands the terminal to the shell, if there is one to take it.
func (m *model) suspend(string) error {
	if !hasJobControl() {
		return errors.New("there is no shell to go back to; q quits")
	}
	m.resumed = wakeIfNotStopped()
	m.command(tea.Suspend)
	return nil
}
