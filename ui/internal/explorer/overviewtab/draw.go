package overviewtab

import (
	"time"

	"chiaro/internal/words"
	"chiaro/ui/internal/app/session"
	"chiaro/ui/internal/explorer/card"
	"chiaro/ui/internal/explorer/dialog"
	"chiaro/ui/internal/explorer/keymap"
	"chiaro/ui/internal/term/canvas"
)

// progressAfter keeps quick runs from flashing a progress bar.
const progressAfter = 200 * time.Millisecond

// Draw fills v with the tab.
func (t *Tab) Draw(v canvas.View) {
	t.hasRoom = false
	pane := v.Sub(1, 0, v.W-2, v.H-1)
	v.Row(v.H-1).Fill('─', v.Theme.Border)
	switch {
	case t.Blank():
		t.drawBlank(pane)
		return
	case t.run.Err != nil:
		below := pane.Message("That did not work", v.Theme.Error, words.Sentence(t.run.Err.Error()))
		ways := []keymap.Hint{
			keymap.Advice("b", "choose the groups"), keymap.Advice("/", "pick seeds"), keymap.Advice("u", "undo"),
		}
		dialog.DrawHints(below, ways, 1, t.Press)
	case t.model == nil && t.run.Stopped && !t.run.Busy():
		pane.Message("Stopped before anything was counted", v.Theme.Strong, "Press r to run it again.")
	case t.model != nil:
		t.model.Draw(pane, true)
		if t.stale() {
			pane.Dim()
		}
	}
	t.drawProgress(v)
}

func (t *Tab) drawBlank(v canvas.View) {
	lack := "No data is open."
	if err := t.Unfed(); err != nil {
		lack = words.Sentence(err.Error())
	}
	ways := []keymap.Hint{
		keymap.Advice("o", "open a file or a sample"), keymap.Advice(t.KeyOf(session.DataTab), "input settings"),
	}
	dialog.DrawHints(v.Message(t.miner.Title, v.Theme.Strong, t.miner.Question, lack), ways, 1, t.Press)
}

// drawProgress writes on the rule below the tab how far the run is, or why it is not whole.
func (t *Tab) drawProgress(v canvas.View) {
	load, loading := t.Session.Loading()
	switch {
	case loading && load.Age >= progressAfter:
		v.Progress("cutting the data", -1, load.Age)
	case t.run.Busy() && t.run.Age() >= progressAfter:
		v.Progress(t.run.Stage, t.run.Fraction, t.run.Age())
	case loading || t.run.Busy() || t.model == nil || t.run.Err != nil:
	case t.Session.Data() == nil:
		v.Footnote("as it was saved", v.Theme.Warning)
	case t.stale() || !t.shown.Result.Complete:
		v.Footnote("stopped · r runs it", v.Theme.Warning)
	}
}

// drawCard draws the selected node's card, which a click enlarges.
func (t *Tab) drawCard(v canvas.View) {
	t.hasRoom = true
	if t.card == nil {
		return
	}
	t.card.Draw(v.Pane(t.card.Title, false).Inset(1, 0), false)
	v.Footnote("i opens it", v.Theme.Muted)
	id := t.cardOf.id
	v.OnClick(func(int, int) { _ = card.Open(t.Shared, id) }) // it is drawn, so it opens
}
