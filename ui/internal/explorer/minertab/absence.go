package minertab

import (
	"slices"

	"chiaro/internal/words"
	"chiaro/ui/internal/app/query"
	"chiaro/ui/internal/app/session"
	"chiaro/ui/internal/explorer/dialog"
	"chiaro/ui/internal/explorer/keymap"
	"chiaro/ui/internal/term/canvas"
)

// fullSample has something for every miner.
const fullSample = query.SamplePrefix + "lab"

// Unfed says what the data lacks for this miner, or returns nil.
func (t *Tab) Unfed() error {
	if data := t.Session.Data(); data != nil {
		return t.Miner.Needs(data.Data)
	}
	return nil
}

// Blank reports whether there is neither data for this miner nor a saved result.
func (t *Tab) Blank() bool { return t.Unfed() != nil || t.Session.Data() == nil && t.listed == nil }

// openSample opens this tab on a sample that feeds it.
func (t *Tab) openSample() {
	t.Session.Open(query.Input{Paths: []string{fullSample}}, nil, t.Miner.Name)
}

// drawBlank fills v with what is missing and the ways to get it.
func (t *Tab) drawBlank(v canvas.View) {
	lack := "No data is open."
	if err := t.Unfed(); err != nil {
		lack = words.Sentence(err.Error())
	}
	below := v.Pane(t.Miner.Title, false).Message(t.Miner.Title, v.Theme.Strong, t.Miner.Question, lack)
	ways := []keymap.Hint{
		keymap.Advice("enter", "try it on "+fullSample),
		keymap.Advice("o", "open a file"),
		keymap.Advice(t.KeyOf(session.DataTab), "input settings"),
	}
	dialog.DrawHints(below, ways, 1, t.Press)
}

// drawAbsence says why there is no picture.
func (t *Tab) drawAbsence(v canvas.View) {
	hints := []keymap.Hint{keymap.Advice("u", "undo the last change")}
	if t.takesSeeds() {
		hints = slices.Insert(hints, 0, keymap.Advice("/", "pick seeds"))
	}
	required, lacking := query.Lacking(t.Miner, t.Session.Values(t.Miner))
	switch {
	case t.run.Err != nil && lacking:
		dialog.DrawHints(v.Message("Pick some examples", v.Theme.Strong, required.Required), hints[:1], 1, t.Press)
	case t.run.Err != nil:
		dialog.DrawHints(v.Message("That did not work", v.Theme.Error, words.Sentence(t.run.Err.Error())), hints, 1,
			t.Press)
	case t.run.Stopped && !t.run.Busy():
		v.Message("Stopped before anything was found", v.Theme.Strong, "Press r to run it again.")
	case t.listed == nil || t.stale() || t.Busy():
		if t.run.Age() >= progressAfter {
			v.Center(v.H/2, "Searching…", v.Theme.Muted)
		}
	default:
		notes := t.listed.Result.Notes
		dialog.DrawHints(v.Message("Nothing found", v.Theme.Strong, notes[:min(len(notes), 2)]...), hints, 1, t.Press)
	}
}
