// Package minertab is the tab of one miner: its parameters, its patterns and
// the picture of the selected one.
package minertab

import (
	"context"
	"errors"
	"slices"

	"chiaro/miners"
	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/app/query"
	"chiaro/ui/internal/app/session"
	"chiaro/ui/internal/app/work"
	"chiaro/ui/internal/explorer/controls"
	"chiaro/ui/internal/explorer/patterns"
	"chiaro/ui/internal/explorer/sweep"
	"chiaro/ui/internal/explorer/tabs"
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/term/canvas"
	"chiaro/ui/internal/term/views"
)

type pane int

const (
	paramsPane pane = iota
	listPane
	picturePane
	paneCount
)

// Tab is one miner's screen.
type Tab struct {
	tabs.Shared
	Miner *miners.Miner

	run         *session.Run
	focus       pane
	params      *controls.Model
	ordered     []miners.Param // the advanced ones last
	shown       []miners.Param // those of ordered that have a control now
	hidden      int            // the number of advanced ones that have none
	allParams   bool
	noteInSight string // in the last frame, so that the status line need not repeat it
	strip       *sweep.Strip
	list        patterns.List

	listed    *finding.Finding // what the list holds
	listedKey string
	seedNames spelledSeeds

	gallery   *views.Gallery
	titled    present.View    // of the gallery's pattern
	pictured  *miners.Pattern // what the gallery shows, or is being prepared for
	preparing *work.Slot
	frame     canvas.View // the size and look of the last picture
}

// New makes a miner's tab.
func New(shared tabs.Shared, m *miners.Miner) *Tab {
	t := &Tab{
		Shared: shared, Miner: m, run: shared.Session.Run(m), focus: listPane,
		strip: sweep.New(shared.Session, shared.Pool), preparing: shared.Pool.Slot(),
	}
	t.ordered = controlsOf(m)
	t.shown = t.ordered
	t.params = controls.New(shared.Stack, controls.Binding{
		Params: func() []miners.Param { return t.shown },
		Values: t.values,
		Set:    t.set,
		Spell:  t.spell, Nudge: t.nudge, Pick: t.pick,
	})
	t.pointAtFirstSweep()
	return t
}

// Title is the miner's.
func (t *Tab) Title() string { return t.Miner.Title }

// Sync brings the list, the picture and the sweep in step with the session.
// A tab that is not open only gives up its background work.
func (t *Tab) Sync(open bool) {
	if !open {
		t.strip.Halt()
		return
	}
	t.chooseControls()
	slid := false
	if f := t.run.Finding; f != t.listed && !t.awaitsSlide() {
		slid = t.Session.Sliding()
		if slid {
			t.list.Follow(f)
		} else {
			t.list.Show(f, t.run.Key() == t.listedKey)
		}
		t.listed = f
		t.listedKey = t.run.Key()
	}
	if seek := t.run.Seek; seek != nil {
		if found := t.list.Seek(seek); t.run.Current() && (found || !t.run.Busy()) || t.Session.Data() == nil {
			t.run.Seek = nil
		}
	}
	t.syncPicture(slid)
	t.strip.Follow(t.Miner, t.params.Current(), t.params.Next)
}

// awaitsSlide reports whether a slide's result has not reached the selected rank yet.
// Showing it now would move the selection.
func (t *Tab) awaitsSlide() bool {
	f := t.run.Finding
	return t.Session.Sliding() && t.run.Busy() && t.list.Selected() != nil && f != nil &&
		len(f.Result.Patterns) <= t.list.Cursor()
}

// syncPicture shows the selected pattern. slid says that only a slide has brought it.
func (t *Tab) syncPicture(slid bool) {
	p := t.list.Selected()
	before := t.pictured
	if p == before {
		return
	}
	t.pictured = p
	if p == nil {
		t.preparing.Drop()
		t.gallery = nil
		return
	}
	view := present.Of(t.listed, t.list.Cursor())
	if before != nil && t.gallery != nil && !t.preparing.Busy() && t.samePicture(before, p) {
		t.titled = view
		return
	}
	gallery := views.NewGallery(view)
	if slid {
		gallery.Hold(t.gallery)
	}
	show := func() {
		gallery.Inherit(t.gallery)
		t.gallery = gallery
		t.titled = view
	}
	if frame := t.frame; gallery.Heavy() && frame.Theme != nil {
		t.preparing.Start(func(context.Context, func(func())) func() {
			gallery.Prepare(frame.W, frame.H, frame.Look)
			return show
		})
		return
	}
	t.preparing.Drop()
	show()
}

// samePicture reports whether the gallery, with its cursor, can stay for p.
func (t *Tab) samePicture(before, p *miners.Pattern) bool {
	subject := t.gallery.Subject
	nameA, nameB := present.Of(t.listed, t.list.Cursor()).Graphs()
	return present.Same(before, p) && slices.Equal(before.Edges, p.Edges) &&
		slices.Equal(before.Subspace, p.Subspace) && before.Values == p.Values &&
		slices.EqualFunc(before.Members, p.Members, func(a, b miners.Member) bool {
			return a.Role == b.Role && a.Seed == b.Seed
		}) &&
		subject.NameA == nameA && subject.NameB == nameB && present.SameHistory(before.History, p.History) &&
		(t.gallery.View.OneGroup() || t.run.Busy())
}

// Waiting reports whether what is on screen is about to be replaced.
func (t *Tab) Waiting() bool { return t.run.Busy() && t.stale() || t.preparing.Busy() }

// Busy reports whether there is progress to show.
func (t *Tab) Busy() bool { return t.run.Busy() || t.preparing.Busy() }

// stale reports whether the list belongs to earlier parameters. A saved result
// whose inputs are gone has nothing to be behind of.
func (t *Tab) stale() bool {
	_, loading := t.Session.Loading()
	return (!t.run.Current() || t.listed != t.run.Finding) && (t.Session.Data() != nil || loading)
}

var errNoResultYet = errors.New("there is no result for these parameters yet")

// Selection is the result on screen and the index of its selected pattern. It
// fails if there is none that belongs to the current parameters.
func (t *Tab) Selection() (finding.Finding, int, error) {
	switch {
	case t.Blank():
		return finding.Finding{}, 0, tabs.ErrNoResult
	case t.listed == nil || t.stale():
		return finding.Finding{}, 0, errNoResultYet
	}
	return *t.listed, t.list.Cursor(), nil
}

// Command gives the result on screen, or the one that is being searched for.
func (t *Tab) Command() (string, error) {
	f, _, err := t.Selection()
	if err == nil {
		return f.Command(), nil
	}
	data := t.Session.Data()
	if _, loading := t.Session.Loading(); data == nil || loading {
		return "", err
	}
	return query.Command(data.Settled(), t.Miner, t.Session.Values(t.Miner)), nil
}
