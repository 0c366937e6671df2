// Package exporter is the dialog that writes a pattern, a result or the pins to a file.
package exporter

import (
	"context"
	"path/filepath"
	"slices"
	"strings"

	"chiaro/internal/words"
	"chiaro/miners/graph"
	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/app/work"
	"chiaro/ui/internal/explorer/dialog"
	"chiaro/ui/internal/explorer/keymap"
	"chiaro/ui/internal/export"
	"chiaro/ui/internal/term/canvas"
)

// Scope is one thing that could be exported.
type Scope struct {
	Label    string
	Stem     string // of the file's name
	Document finding.Document
}

// Request describes an export.
type Request struct {
	Scopes []Scope
	Data   *graph.Dataset // may be nil
	Inputs []string       // never overwritten
	// ForeignPins says that Data has not the attributes of every pin.
	ForeignPins bool
	// Opening, which may be nil, finds the overview of Data for a report. It runs in the background.
	Opening func(context.Context) (*finding.Finding, error)
	// Known are the pins that may go with an overwritten file. It keeps any others.
	Known []finding.Pin
	// Saved is told of the pins that are now in a file that brings them back.
	Saved func([]finding.Pin)
}

// Exporter remembers the format and the folder from one export to the next.
type Exporter struct {
	stack  *dialog.Stack
	slot   *work.Slot
	format canvas.List
	folder string

	request Request
	scope   int
	field   *dialog.Field
	problem error
	figure  finding.Figure
}

// New makes an exporter.
func New(stack *dialog.Stack, pool *work.Pool) *Exporter {
	return &Exporter{stack: stack, slot: pool.Slot()}
}

// Open shows the dialog. The request has at least one scope.
func (e *Exporter) Open(request Request) {
	e.request = request
	e.scope = 0
	e.problem = nil
	e.figure = finding.Figure{}
	e.field = dialog.NewField(e.folder + e.suggestion())
	e.stack.Show(e)
}

func (e *Exporter) chosen() export.Format { return export.Formats()[e.format.Cursor] }

func (e *Exporter) suggestion() string { return e.request.Scopes[e.scope].Stem + e.chosen().Extension }

// Keys choose and write. While a file is written only esc works, and abandons it.
func (e *Exporter) Keys() keymap.Map {
	choices := keymap.Map{
		keymap.Tabs(e.stepScope).Hinted(keymap.Local, "what"),
		keymap.Vertical(e.stepFormat).Hinted(keymap.Local, "format"),
		keymap.New("ctrl+u").Do(e.field.ClearToStart).Hinted(keymap.Local, "clear the name"),
		keymap.New("enter").Do(func() { e.write(askFirst) }).Hinted(keymap.Local, "write"),
	}
	choices = append(choices, e.figureKeys()...)
	return append(choices.When(!e.slot.Busy()), e.stack.CloseKey(e, "cancel"))
}

// Type edits the name, and follows its extension with the format.
func (e *Exporter) Type(key dialog.Key) {
	if e.slot.Busy() || !e.field.Key(key) {
		return
	}
	if format, err := export.ForPath(e.field.Text()); err == nil {
		e.format.Cursor = slices.Index(export.Formats(), format)
	}
}

func (e *Exporter) stepScope(by int) { e.choose(e.scope+by+len(e.request.Scopes), e.format.Cursor) }

func (e *Exporter) stepFormat(by int) { e.choose(e.scope, e.format.Cursor+by+len(export.Formats())) }

// Closed abandons a write under way, which leaves the old file whole.
func (e *Exporter) Closed() {
	e.slot.Drop()
	e.request = Request{}
}

// choose keeps the name in step with the choices, as far as the user has not typed it.
func (e *Exporter) choose(scope, format int) {
	folder, name := filepath.Split(e.field.Text())
	if _, err := export.ForPath(name); err == nil {
		name = strings.TrimSuffix(name, filepath.Ext(name))
	}
	suggested := name == "" || name == e.request.Scopes[e.scope].Stem
	e.scope = scope % len(e.request.Scopes)
	e.format.Cursor = format % len(export.Formats())
	e.problem = nil
	if suggested {
		name = e.request.Scopes[e.scope].Stem
	}
	e.field.Set(folder + name + e.chosen().Extension)
}

// Draw shows what, in which format and where.
func (e *Exporter) Draw(v canvas.View) {
	const margin = 8
	formats := export.Formats()
	inside := dialog.Box(v, "Export", min(68, v.W-6), len(formats)+7)
	x := margin
	inside.Text(0, 0, "what", v.Theme.Muted)
	for i, scope := range e.request.Scopes {
		label := " " + scope.Label + " "
		style := v.Theme.Text
		if i == e.scope {
			style = v.Theme.Badge
		}
		inside.Sub(x, 0, canvas.Width(label), 1).OnClick(func(int, int) { e.choose(i, e.format.Cursor) })
		x = inside.Text(x, 0, label, style) + 1
	}
	inside.Text(0, 2, "format", v.Theme.Muted)
	rows := inside.Sub(margin, 2, inside.W-margin, inside.H-7)
	e.format.Draw(rows, len(formats), func(line canvas.View, i int) {
		line.Text(1, 0, formats[i].Name, v.Theme.Text)
		line.Line(11, 0, formats[i].Summary, v.Theme.Muted)
		if i == e.format.Cursor {
			line.Highlight()
		}
		line.OnClick(func(int, int) { e.choose(e.scope, i) })
	})
	rows.OnWheel(e.stepFormat)
	e.drawFigure(inside.Row(inside.H-5), margin)
	inside.Text(0, inside.H-4, "file", v.Theme.Muted)
	e.field.Draw(inside.Sub(margin-1, inside.H-4, inside.W-margin, 1), "a file name")
	if e.problem != nil {
		inside.Paragraph(inside.H-3, words.Sentence(e.problem.Error()), v.Theme.Error)
	} else if e.slot.Busy() {
		inside.Text(margin+1, inside.H-2, "Writing…", v.Theme.Muted)
	}
}
