// Package overviewtab is the first tab: the whole difference between A and B, from which every
// node and block leads to a closer look.
package overviewtab

import (
	"context"
	"errors"
	"slices"

	"chiaro/miners"
	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/app/query"
	"chiaro/ui/internal/app/session"
	"chiaro/ui/internal/app/work"
	"chiaro/ui/internal/explorer/tabs"
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/term/overview"
)

var errNotYet = errors.New("the overview is not finished yet")

// Tab shows the result of the diff miner.
type Tab struct {
	tabs.Base
	miner *miners.Miner
	run   *session.Run

	shown           *finding.Finding
	model           *overview.Model // of shown, or nil
	wantsTies       bool            // the user picked seeds, whose ties get the focus when they come
	wantsComponents bool            // likewise, after setting a threshold

	// The card beside the lists, in a window that has room for it.
	hasRoom bool
	card    *overview.Detail
	cardOf  cardKey
	carding *work.Slot
}

type cardKey struct {
	data *session.Data
	id   string
}

// New makes the tab.
func New(shared tabs.Shared) *Tab {
	m := miners.Diff()
	return &Tab{Base: tabs.Base{Shared: shared}, miner: m, run: shared.Session.Run(m), carding: shared.Pool.Slot()}
}

// Title is the miner's.
func (t *Tab) Title() string { return t.miner.Title }

// Sync takes up a new result, and keeps the user's place in it.
func (t *Tab) Sync(open bool) {
	if !open {
		return
	}
	t.run.Seek = nil // there is one pattern only
	if f := t.run.Finding; f != t.shown {
		t.show(f)
	}
	t.syncCard()
}

func (t *Tab) show(f *finding.Finding) {
	earlier := t.model
	if t.shown == nil || f == nil || !slices.Equal(t.shown.Files, f.Files) {
		earlier = nil
	}
	t.shown, t.model = f, nil
	if f == nil || len(f.Result.Patterns) == 0 {
		return
	}
	o, _ := present.Of(f, 0).AsOverview()
	t.model = overview.New(o)
	t.model.Inherit(earlier)
	t.model.Card = t.drawCard
	if t.Session.Data() != nil {
		t.model.Tester = "the key s"
	}
	t.model.Timed = t.Session.Data() != nil && t.Session.Data().HasHistory()
	if t.wantsTies {
		t.model.Focus(present.ChangedTies)
		t.wantsTies = false
	}
	if t.wantsComponents && o.Tests != nil && o.Tests.HasThreshold {
		t.model.Focus(present.Components)
		t.wantsComponents = false
	}
}

// syncCard starts on the card of the selected node. The last one stays until it is done.
func (t *Tab) syncCard() {
	wanted := cardKey{data: t.Session.Data()}
	if t.model != nil {
		row, _ := t.model.Selected()
		wanted.id = row.ID
	}
	if wanted == t.cardOf {
		return
	}
	t.cardOf = wanted
	if wanted.data == nil {
		t.carding.Drop()
		t.card = nil
		return
	}
	t.carding.Start(func(context.Context, func(func())) func() {
		var made *overview.Detail
		if u, found := wanted.data.Data.Nodes.Lookup(wanted.id); found {
			made = overview.NewDetail(present.Card(wanted.data.Data, u))
		}
		return func() { t.card = made }
	})
}

// Unfed says what the data lacks, or returns nil.
func (t *Tab) Unfed() error {
	if data := t.Session.Data(); data != nil {
		return t.miner.Needs(data.Data)
	}
	return nil
}

// Blank reports whether there are neither two graphs nor a saved overview.
func (t *Tab) Blank() bool { return t.Unfed() != nil || t.Session.Data() == nil && t.model == nil }

// Busy reports whether there is progress to show.
func (t *Tab) Busy() bool { return t.run.Busy() }

// Waiting reports whether what is on screen is about to be replaced.
func (t *Tab) Waiting() bool { return t.run.Busy() || t.hasRoom && t.carding.Busy() }

// stale reports whether what is shown belongs to earlier data or parameters.
func (t *Tab) stale() bool {
	_, loading := t.Session.Loading()
	return !t.run.Current() && (t.Session.Data() != nil || loading)
}

// Notes are those of the overview and of the data, the warnings first.
func (t *Tab) Notes() []string {
	var notes []string
	if t.model != nil && !t.stale() {
		notes = t.shown.Result.Notes
	}
	if data := t.Session.Data(); data != nil {
		return slices.Concat(data.Report.Warnings, notes, data.Notes())
	}
	return notes
}

// Selection is the overview, once it is finished or was stopped.
func (t *Tab) Selection() (finding.Finding, int, error) {
	switch {
	case t.Blank():
		return finding.Finding{}, 0, tabs.ErrNoResult
	case t.model == nil || t.stale() || t.run.Busy():
		return finding.Finding{}, 0, errNotYet
	}
	return *t.shown, 0, nil
}

// SelectedNode is the node under the cursor, or the first end of the tie there.
func (t *Tab) SelectedNode() (string, bool) {
	if t.model == nil || t.Blank() || t.model.Member() == nil {
		return "", false
	}
	return t.model.Member().ID, true
}

// Command gives the overview on screen, or the one that is under way.
func (t *Tab) Command() (string, error) {
	f, _, err := t.Selection()
	if err == nil {
		return f.Command(), nil
	}
	data := t.Session.Data()
	if _, loading := t.Session.Loading(); data == nil || loading || t.Blank() {
		return "", err
	}
	return query.Command(data.Settled(), t.miner, t.Session.Values(t.miner)), nil
}

// Status spells out what is under the cursor, above the note that matters most.
func (t *Tab) Status() tabs.Status {
	status := tabs.Status{Sentence: t.miner.Question}
	if t.model == nil || t.stale() {
		return status
	}
	if sentence := t.model.Status(); sentence != "" {
		status.Sentence = sentence
	}
	if notes := t.Notes(); len(notes) > 0 {
		status.Detail = notes[0]
		status.Urgent = len(t.shown.Result.Notes) > 0 && !t.model.Touched()
	}
	return status
}
