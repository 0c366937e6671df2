package ui

import (
	"context"
	"errors"
	"os"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"
	"github.com/atotto/clipboard"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/app/query"
	"chiaro/ui/internal/explorer/exporter"
	"chiaro/ui/internal/explorer/pins"
	"chiaro/ui/internal/explorer/tabs"
	"chiaro/ui/internal/present"
)

// selection is the result on screen, and its selected pattern if it has any.
func (m *model) selection() (finding.Finding, int, error) {
	if m.opening() {
		return finding.Finding{}, 0, tabs.ErrNoResult
	}
	return m.tab().Selection()
}

func (m *model) pin() error {
	f, selected, err := m.selection()
	switch {
	case err != nil:
		return err
	case len(f.Result.Patterns) == 0:
		return errors.New("there is no pattern to pin")
	}
	m.pins.Add(f, selected)
	return nil
}

func (m *model) listPins() {
	m.pins.Open(pins.Actions{Restore: m.session.Restore, Copy: m.copy, Export: func() { m.offerExport(m.pinScope()) }})
}

func (m *model) export() error {
	var scopes []exporter.Scope
	f, selected, err := m.selection()
	if err == nil {
		title := words.FileStem(f.Input.Title())
		if len(f.Result.Patterns) > 0 {
			view := present.Of(&f, selected)
			alone := m.document(f.Only(selected), selected)
			alone.Rank = view.Rank
			scopes = append(scopes, exporter.Scope{
				Label:    "this pattern",
				Stem:     title + "-" + strings.ReplaceAll(strings.ToLower(view.Title()), " ", "-"),
				Document: alone,
			})
		}
		scopes = append(scopes, exporter.Scope{
			Label:    "the whole result",
			Stem:     title + "-" + f.Miner.Name,
			Document: m.document(f, selected),
		})
	}
	if m.pins.Len() > 0 {
		scopes = append(scopes, m.pinScope())
	}
	if len(scopes) == 0 {
		return err
	}
	m.offerExport(scopes...)
	return nil
}

func (m *model) document(f finding.Finding, selected int) finding.Document {
	doc := m.session.Document(f, selected)
	doc.Pins = m.pins.All()
	return doc
}

// pinScope saves the present state beside the pins, or where there is none the last pin's.
func (m *model) pinScope() exporter.Scope {
	f, selected, err := m.selection()
	doc := m.document(f, selected)
	if err != nil {
		doc.Finding = doc.Pins[len(doc.Pins)-1].Finding
		doc.Tab = ""
		doc.Tabs = nil
	}
	doc.OnlyPins = true
	return exporter.Scope{
		Label:    words.Plural(len(doc.Pins), "pin"),
		Stem:     words.FileStem(doc.Input.Title()) + "-pins",
		Document: doc,
	}
}

func (m *model) offerExport(scopes ...exporter.Scope) {
	request := exporter.Request{Scopes: scopes, Known: m.pins.Known(), Saved: m.pins.Exported}
	protect := func(input query.Input, files []finding.File) {
		request.Inputs = append(request.Inputs, input.Paths...)
		for _, file := range files {
			request.Inputs = append(request.Inputs, file.Path)
		}
	}
	if data := m.session.Data(); data != nil {
		protect(data.Input, data.Files)
		request.Data = data.Data
		by := m.session.Values(miners.Diff()).Get("by")
		if data.Data.Attribute(by) == nil {
			by = ""
		}
		request.Opening = func(ctx context.Context) (*finding.Finding, error) {
			return finding.Overview(ctx, data.Loaded, data.Settled(), by)
		}
	}
	for _, pin := range m.pins.All() {
		protect(pin.Input, pin.Files)
		// Attributes are matched by id, which means nothing for a pin on other data.
		if data := m.session.Data(); data != nil && !slices.Equal(pin.Files, data.Files) {
			request.ForeignPins = true
		}
	}
	m.exporter.Open(request)
}

func (m *model) copyCommand() error {
	if m.opening() {
		return errOpening
	}
	command, err := m.tab().Command()
	if err == nil {
		m.copy(command)
	}
	return err
}

// copy asks the terminal, which works over SSH, and at home the system too, since some terminals do not listen.
func (m *model) copy(command string) {
	m.command(tea.SetClipboard(command))
	if os.Getenv("SSH_CONNECTION") == "" {
		m.command(func() tea.Msg {
			_ = clipboard.WriteAll(command) // it fails where there is no desktop
			return nil
		})
	}
	m.stack.Say("Copied: " + command)
}
