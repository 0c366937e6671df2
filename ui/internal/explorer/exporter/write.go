package exporter

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"chiaro/internal/words"
	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/app/safefile"
	"chiaro/ui/internal/app/saved"
	"chiaro/ui/internal/explorer/dialog"
	"chiaro/ui/internal/explorer/opener"
	"chiaro/ui/internal/export"
)

// consent is what the user has allowed for a file that exists.
type consent int

const (
	askFirst    consent = iota
	keepItsPins         // overwrite it, but lose no pin
	loseItsPins
)

// job is one export, which runs in the background.
type job struct {
	Request
	typed, format string
	doc           finding.Document
	allowed       consent
	kept          int // pins taken over from the file that was replaced
}

func (j *job) holdsPins() bool { return j.format == "json" }

func (e *Exporter) write(allowed consent) {
	j := &job{Request: e.request, format: e.chosen().Name, doc: e.request.Scopes[e.scope].Document, allowed: allowed}
	j.doc.Figure = e.figure
	j.typed = strings.TrimSpace(e.field.Text())
	if j.typed != "" && filepath.Ext(j.typed) == "" && !os.IsPathSeparator(j.typed[len(j.typed)-1]) {
		j.typed += e.chosen().Extension
	}
	j.doc.Path = opener.ExpandHome(j.typed)
	if j.doc.OnlyPins && j.ForeignPins {
		j.Data = nil
	}
	e.problem = nil
	e.slot.Start(func(ctx context.Context, _ func(func())) func() {
		if err := safefile.Check(j.doc.Path, j.Inputs); err != nil {
			return func() { e.problem = err }
		}
		if info, err := os.Stat(j.doc.Path); err == nil && allowed == askFirst {
			others, err := saved.PinsOnlyIn(j.doc.Path, j.Known)
			return func() { e.confirm(j, info.Size(), len(others), err != nil) }
		}
		if err := j.findOpening(ctx); err != nil {
			return func() { e.problem = err }
		}
		if err := safefile.Write(ctx, j.doc.Path, j.Inputs, j.produce); err != nil {
			return func() { e.problem = err }
		}
		lasts := safefile.IsFile(j.doc.Path)
		return func() { e.finish(j, lasts) }
	})
}

// findOpening gives a report the overview of its data, if that is open.
func (j *job) findOpening(ctx context.Context) (err error) {
	if j.Data != nil && j.Opening != nil && export.WantsOpening(j.format, &j.doc) {
		j.doc.Opening, err = j.Opening(ctx)
	}
	return err
}

// produce looks for the old file's pins again, since another explorer may have added some.
func (j *job) produce(w io.Writer) error {
	doc := j.doc
	if j.allowed != loseItsPins {
		others, err := saved.PinsOnlyIn(doc.Path, j.Known)
		if err != nil {
			return err
		}
		if len(others) > 0 && !j.holdsPins() {
			return errors.New("it now holds pins; choose another name")
		}
		doc.Pins = slices.Concat(doc.Pins, others)
		j.kept = len(others)
	}
	return export.Write(w, j.format, doc, j.Data)
}

func (e *Exporter) finish(j *job, lasts bool) {
	e.folder, _ = filepath.Split(j.typed)
	e.stack.Close(e)
	if !j.holdsPins() || !lasts {
		e.stack.Say("Wrote " + j.typed + ".")
		return
	}
	wrote := "Wrote " + j.typed
	if j.kept > 0 {
		wrote += ", with the " + words.Plural(j.kept, "pin") + " that it held"
	}
	e.stack.Say(wrote + "; give it to chiaro to come back to this.")
	j.Saved(j.doc.Pins)
}

// confirm asks before a file is replaced. others counts the pins that only it holds.
func (e *Exporter) confirm(j *job, size int64, others int, unreadable bool) {
	text := fmt.Sprintf("%s exists already (%s).", j.typed, words.Bytes(size))
	overwrite := dialog.Answer{Key: "y", Does: "overwrite it", Act: func() { e.write(keepItsPins) }}
	discard := dialog.Answer{Key: "D", Does: "lose them", Act: func() { e.write(loseItsPins) }}
	rename := dialog.Answer{Key: "n", Does: "choose another name"}
	held := " It holds " + words.Plural(others, "pin") + " from elsewhere"
	switch {
	case unreadable:
		e.stack.Question("Overwrite?", text+" It holds pins that this chiaro cannot read.", discard, rename)
	case others == 0:
		e.stack.Question("Overwrite?", text, overwrite, rename)
	case j.holdsPins():
		overwrite.Does = "overwrite, keep pins"
		e.stack.Question("Overwrite?", text+held+".", overwrite, discard, rename)
	default:
		e.stack.Question("Overwrite?", text+held+", which only JSON can keep.", discard, rename)
	}
}
