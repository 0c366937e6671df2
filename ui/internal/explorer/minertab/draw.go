package minertab

import (
	"slices"
	"time"

	"chiaro/internal/words"
	"chiaro/ui/internal/explorer/sweep"
	"chiaro/ui/internal/explorer/tabs"
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/term/canvas"
)

// titleMargin is what a pane's corners and focus mark take of its top line.
const titleMargin = 6

// progressAfter keeps quick runs from flashing a progress bar.
const progressAfter = 200 * time.Millisecond

// Draw fills v with the tab.
func (t *Tab) Draw(v canvas.View) {
	if t.Blank() {
		t.drawBlank(v)
		return
	}
	side := v.Sub(0, 0, canvas.Sidebar(v.W), v.H)
	t.frame = v.Sub(side.W, 0, v.W-side.W, v.H)
	t.drawSide(side)
	t.drawPicture(t.frame)
}

func (t *Tab) takesFocus(v canvas.View, p pane) { v.OnClick(func(int, int) { t.focus = p }) }

func (t *Tab) drawSide(v canvas.View) {
	const (
		border      = 2
		minList     = 8
		minNotes    = 6
		minForSweep = 18 // in a lower window the sweep gives way
		usualParams = 11 // lines that the parameters may take even beyond half
		roomyList   = 20 // notes take no lines from a list shorter than this
	)
	stripLines := sweep.Lines + 1
	if v.H < minForSweep {
		stripLines = 0
	}
	wanted := len(t.params.Params()) + stripLines + border
	allowed := max(v.H/2, min(v.H-minList, usualParams))
	params := v.Sub(0, 0, v.W, min(wanted, allowed))
	t.drawParams(params, stripLines)

	list := v.Below(params.H)
	t.noteInSight = ""
	if notes := t.notes(); len(notes) > 0 {
		needed := border - 1
		for _, note := range notes {
			needed += len(canvas.Wrap(note, v.W-4)) + 1
		}
		spare := list.H - t.list.Lines(list.H) - border
		room := max(spare, min(needed, list.H-roomyList, list.H/3))
		if spare-needed >= minNotes {
			room = needed
		}
		if room >= min(needed, minNotes) {
			drawNotes(list.Below(list.H-room), notes)
			if len(canvas.Wrap(notes[0], v.W-4)) <= room-border {
				t.noteInSight = notes[0]
			}
			list = list.Sub(0, 0, v.W, list.H-room)
		}
	}
	if used := t.list.Lines(list.H) + border; list.H-used >= minNotes && t.gallery != nil &&
		t.gallery.View.OneGroup() {
		members := list.Below(used)
		t.gallery.Members().Draw(members.Pane("Nodes", false), t.followMember)
		list = list.Sub(0, 0, v.W, used)
		if t.stale() {
			members.Dim()
		}
	}
	t.drawList(list)
}

func (t *Tab) drawParams(v canvas.View, stripLines int) {
	t.takesFocus(v, paramsPane)
	inside := v.Pane("Parameters", t.focus == paramsPane)
	t.params.Draw(inside.Sub(0, 0, inside.W, inside.H-stripLines), t.focus == paramsPane)
	t.drawMoreHint(v)
	if stripLines == 0 {
		return
	}
	strip := inside.Below(inside.H-stripLines).Inset(1, 0)
	p := t.params.Current()
	strip.Row(0).Fill('─', v.Theme.Border)
	if !sweep.Sweeps(p) {
		strip.Paragraph(1, p.Help, v.Theme.Muted)
		return
	}
	strip.Line(0, 0, p.Name+" sweep ", v.Theme.Muted)
	t.strip.Draw(strip.Below(1), func(value string) { t.params.Set(p.Name, value) })
}

func (t *Tab) drawList(v canvas.View) {
	t.takesFocus(v, listPane)
	title := "Patterns"
	if t.listed != nil && len(t.listed.Result.Patterns) > 0 {
		title += " · " + words.Count(len(t.listed.Result.Patterns))
	}
	inside := v.Pane(title, t.focus == listPane)
	t.list.Draw(inside, t.focus == listPane, t.Pinned)
	if t.stale() {
		inside.Dim()
	} else if t.listed != nil && t.list.Selected() == nil {
		inside.Center(inside.H/2, "none", v.Theme.Muted)
	}
}

// notes are the data's warnings, the result's notes, and those of the data that are not routine.
func (t *Tab) notes() (notes []string) {
	if t.listed != nil && !t.stale() && t.list.Selected() != nil {
		for _, note := range t.listed.Result.Notes {
			notes = append(notes, t.withKey(note))
		}
	}
	if data := t.Session.Data(); data != nil {
		notes = slices.Concat(data.Report.Warnings, notes, data.MainNotes())
	}
	return notes
}

func drawNotes(v canvas.View, notes []string) {
	inside := v.Pane("Notes", false).Inset(1, 0)
	y := 0
	for i, note := range notes {
		if i > 0 && y+len(canvas.Wrap(note, inside.W)) > inside.H {
			v.Footnote("n for all", v.Theme.Muted)
			break
		}
		y = inside.Paragraph(y, note, v.Theme.Muted) + 1
	}
}

// Notes are all that there is to say of the result and the data.
func (t *Tab) Notes() (notes []string) {
	if t.listed != nil && !t.stale() {
		for _, note := range t.listed.Result.Notes {
			notes = append(notes, t.withKey(note))
		}
	}
	if data := t.Session.Data(); data != nil {
		notes = slices.Concat(data.Report.Warnings, notes, data.Notes())
	}
	return notes
}

func (t *Tab) drawPicture(v canvas.View) {
	t.takesFocus(v, picturePane)
	pane := v
	if t.gallery != nil && t.run.Err == nil {
		pane = t.gallery.Draw(v, t.titled.HeadingWithin(v.W-titleMargin), t.focus == picturePane)
		if t.stale() || t.preparing.Busy() {
			v.Dim()
		}
	} else {
		t.drawAbsence(v.Pane(t.Miner.Title, t.focus == picturePane))
	}
	t.drawStatus(pane)
}

// drawStatus writes on the picture's lower border what the result is worth, or how far the run is.
func (t *Tab) drawStatus(pane canvas.View) {
	load, loading := t.Session.Loading()
	switch run := t.run; {
	case loading && load.Age >= progressAfter:
		pane.Progress("cutting the data", -1, load.Age)
	case run.Busy() && run.Age() >= progressAfter:
		stage := run.Stage
		if run.Current() && run.Finding.Result.Claim != "" {
			stage = run.Finding.Result.Claim + " · " + stage
		}
		pane.Progress(stage, run.Fraction, run.Age())
	case loading || run.Busy() || t.listed == nil || run.Err != nil:
	case t.Session.Data() == nil:
		pane.Footnote("as it was saved", pane.Theme.Warning)
	case t.stale():
		pane.Footnote("stopped · r runs it", pane.Theme.Warning)
	case t.listed.Result.Complete:
		pane.Footnote(t.listed.Result.Claim+" · "+words.Elapsed(run.Elapsed), pane.Theme.Muted)
	default:
		claim := "incomplete"
		if said := t.listed.Result.Claim; said != "" && said != claim && said != "exact" {
			claim += " · " + said
		}
		pane.Footnote(claim+" · stopped after "+words.Elapsed(run.Elapsed), pane.Theme.Warning)
	}
}

// Status is the sentence on the selected pattern, and a second line: what the
// parameter in focus does, which is urgent, or else the first note.
func (t *Tab) Status() tabs.Status {
	sentence := t.Miner.Question
	if p := t.list.Selected(); p != nil && !t.stale() {
		sentence = p.Summary
		if verdict := present.NothingBeatsChance(t.listed); verdict != "" && t.focus != paramsPane {
			return tabs.Status{Sentence: verdict, Detail: sentence, Urgent: true}
		}
	}
	if t.focus == paramsPane {
		return tabs.Status{Sentence: sentence, Detail: t.params.Help(), Urgent: true}
	}
	hasNotes := t.listed != nil && !t.stale() && t.list.Selected() != nil && len(t.listed.Result.Notes) > 0
	if hasNotes && t.withKey(t.listed.Result.Notes[0]) != t.noteInSight {
		return tabs.Status{Sentence: sentence, Detail: t.withKey(t.listed.Result.Notes[0])}
	}
	return tabs.Status{Sentence: sentence, Detail: t.params.Current().Name + ": " + t.params.Help()}
}
