package minertab

import (
	"errors"
	"slices"
	"strings"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/ui/internal/app/query"
	"chiaro/ui/internal/explorer/controls"
	"chiaro/ui/internal/explorer/keymap"
	"chiaro/ui/internal/explorer/sweep"
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/term/canvas"
)

var (
	errNoMoreParams = errors.New("these are all the parameters")
	errCannotFit    = errors.New("only a contrast set can be fitted to the screen")
)

const ladderHelp = "How far to look: the seeds' own ties, or all ties within so many hops; more gives larger sets."

// controlsOf orders a miner's parameters, the advanced ones last. Own ties have
// no control of their own: they are the lowest step of the reach.
func controlsOf(m *miners.Miner) []miners.Param {
	_, hasLadder := query.Used(m, miners.Nearest)
	var usual, advanced []miners.Param
	for _, p := range m.Params {
		if hasLadder && p.Use.Has(miners.Reach) {
			p.Words = append([]string{query.OwnTies}, p.Words...)
			p.Help = ladderHelp
		}
		switch {
		case p.Use.Has(miners.Nearest):
		case p.Advanced:
			advanced = append(advanced, p)
		default:
			usual = append(usual, p)
		}
	}
	return append(usual, advanced...)
}

func (t *Tab) values() miners.Values { return query.Shown(t.Miner, t.Session.Values(t.Miner)) }

func (t *Tab) set(name string, values ...string) {
	name, values = query.Meant(t.Miner, name, values)
	t.Session.Set(t.Miner, name, values...)
}

// chooseControls shows the parameters that have a meaning now. An advanced one
// shows when all are asked for, while it is set, and while the cursor is on it.
func (t *Tab) chooseControls() {
	values, current := t.values(), t.params.Current().Name
	meaningful := t.ordered
	if data := t.Session.Data(); data != nil {
		meaningful = query.Meaningful(t.ordered, data.Data, values)
	}
	t.shown = slices.DeleteFunc(slices.Clone(meaningful), func(p miners.Param) bool {
		testsByItself := t.Miner.Opening != nil && p.Use.Has(miners.Shuffles|miners.NeedsShuffles)
		return p.Advanced && !t.allParams && (testsByItself || !p.IsSet(values)) && p.Name != current
	})
	t.hidden = len(meaningful) - len(t.shown)
}

func (t *Tab) toggleAllParams() error {
	if !t.allParams && t.hidden == 0 {
		return errNoMoreParams
	}
	t.allParams = !t.allParams
	if !t.allParams && t.params.Current().Advanced {
		t.pointAtFirstSweep()
	}
	t.chooseControls()
	if t.allParams {
		t.focus = paramsPane
	}
	return nil
}

// drawMoreHint says on the pane's lower border how to get the other parameters.
func (t *Tab) drawMoreHint(pane canvas.View) {
	switch {
	case t.allParams:
		pane.Footnote("M fewer", pane.Theme.Muted)
	case t.hidden > 0:
		pane.Footnote("M "+words.Count(t.hidden)+" more", pane.Theme.Muted)
	default:
		return
	}
	pane.Row(pane.H - 1).OnClick(func(int, int) { _ = t.toggleAllParams() })
}

// stepLadder is the next step of own ties, radius 1, radius 2 and on.
func stepLadder(p miners.Param, value string, direction int) string {
	switch {
	case value == query.OwnTies && direction > 0:
		return "1"
	case direction < 0 && (value == query.OwnTies || value == "1" || value == "0"):
		return query.OwnTies
	}
	return controls.Nudge(p, value, direction)
}

// stepReach moves the radius, or where there is none the current parameter.
func (t *Tab) stepReach(direction int) {
	if reach, found := query.Used(t.Miner, miners.Reach); found {
		t.params.Point(reach.Name)
	}
	t.params.Step(direction)
}

// withKey adds to a note the key that does what its flag would.
func (t *Tab) withKey(note string) string {
	values := t.Session.Values(t.Miner)
	nearest, hasLadder := query.Used(t.Miner, miners.Nearest)
	size := present.For(t.Miner).SizeParam
	switch {
	case hasLadder && !nearest.IsSet(values) && strings.Contains(note, query.Flag(nearest)):
		return note + " The - key leads there."
	case size != "" && values.Get(size) == "" && strings.Contains(note, "--"+size) && t.tooLarge():
		return note + " So does the f key."
	}
	return note
}

// fitKey offers the best set that fits, most urgently when the one on screen does not.
func (t *Tab) fitKey() keymap.Binding {
	fits := present.For(t.Miner).SizeParam != ""
	return keymap.New("f").Try(t.fit).Unless(t.cannotRun()).Unless(reasonIf(!fits, errCannotFit)).
		Listed(keymap.Explore, "the best set that fits the screen, or back to any size").
		Hinted(keymap.Urgent, "fit").HintedIf(fits && t.tooLarge())
}

// tooLarge reports whether the selected set cannot be drawn whole, or covers much of the graph.
func (t *Tab) tooLarge() bool {
	data := t.Session.Data()
	if data == nil || t.gallery == nil || t.stale() || t.frame.Theme == nil {
		return false
	}
	view := t.gallery.View
	return view.Size() > t.gallery.Capacity(t.frame) || view.Covers(data.Data.Nodes.Len())
}

func (t *Tab) fit() error {
	name := present.For(t.Miner).SizeParam
	if t.Session.Values(t.Miner).Get(name) != "" && !t.tooLarge() {
		t.Session.Set(t.Miner, name, "")
		t.Stack.Say("Sets may have any size again.")
		return nil
	}
	if t.gallery == nil || t.stale() || t.frame.Theme == nil {
		return errNoResultYet
	}
	if !t.tooLarge() {
		return errors.New("this set fits already; set " + name + " for another size")
	}
	changes, said := t.gallery.View.Fitted(t.gallery.Capacity(t.frame), t.Session.Data().Data.Nodes.Len())
	t.Session.SetAll(t.Miner, changes)
	t.params.Point(name)
	t.Stack.Say(said + " ← and → change the size, and u goes back.")
	return nil
}

func (t *Tab) pointAtFirstSweep() {
	t.params.Point(t.shown[max(0, slices.IndexFunc(t.shown, sweep.Sweeps))].Name)
}
