package minertab

import (
	"errors"
	"slices"

	"chiaro/miners"
	"chiaro/ui/internal/app/query"
	"chiaro/ui/internal/explorer/keymap"
	"chiaro/ui/internal/explorer/significance"
	"chiaro/ui/internal/explorer/tabs"
)

var (
	errNoSeeds     = errors.New("this miner searches the whole graph, and takes no seeds")
	errNoTest      = errors.New("this miner has no test against chance")
	errNoPattern   = errors.New("there is no pattern here to view")
	errNoOtherView = errors.New("there is no other view here")
)

// Keys lists the tab's keys.
func (t *Tab) Keys() keymap.Map {
	blank := t.Blank()
	return slices.Concat(
		keymap.Map{keymap.New("enter").Do(t.openSample).When(blank)},
		t.searchKeys(),
		t.paneKeys().When(!blank),
		t.resultKeys(),
	)
}

// searchKeys stop, repeat and aim the search.
func (t *Tab) searchKeys() keymap.Map {
	escape := "back"
	if t.run.Busy() {
		escape = "stop"
	}
	cannotRun := t.cannotRun()
	return keymap.Map{
		keymap.New("/").Do(func() { t.pickSeeds() }).Unless(cannotRun).Unless(reasonIf(!t.takesSeeds(), errNoSeeds)).
			Listed(keymap.Explore, "pick seeds, hotspots first").
			Hinted(keymap.Local, "seeds"),
		keymap.New("esc").Do(t.back).
			Listed(keymap.Explore, "stop the search and keep its list, or go back").
			Hinted(keymap.Urgent, escape).HintedIf(t.run.Busy() || t.Session.CanGoBack()),
		keymap.New("r").Do(t.Session.Again).Unless(cannotRun).
			Listed(keymap.Explore, "run the search again").
			Hinted(keymap.Urgent, "run again").HintedIf(t.run.Stopped && !t.run.Busy()),
	}
}

// paneKeys depend on the focus.
func (t *Tab) paneKeys() keymap.Map {
	onNodes := t.focus != paramsPane
	onList := t.focus == listPane
	onPicture := t.focus == picturePane
	return slices.Concat(
		t.params.Keys().When(t.focus == paramsPane),
		keymap.Map{
			keymap.Rows(t.list.Key).When(onList).Hinted(keymap.Local, "pattern"),
			keymap.Sideways(t.params.Step).When(onList).Hinted(keymap.Local, t.params.Current().Name),
			keymap.New("enter").Try(t.openWindow).When(onNodes && t.opensWindow()).
				Listed(keymap.Explore, "open an episode as B, against the time before it").
				Hinted(keymap.Local, "open as B"),
			keymap.New("enter").Do(func() { t.follow(false) }).When(onNodes && !t.opensWindow()).
				Listed(keymap.Explore, "make the cursor's node the seed").
				Hinted(keymap.Local, "follow").HintedIf(onPicture),
			keymap.New("space").Do(func() { t.follow(true) }).When(onNodes).
				Listed(keymap.Explore, "add the cursor's node to the seeds, or take it out"),
			keymap.Panes(t.nextPane),
		},
		keymap.Picture(t.pressInPicture, onPicture),
	)
}

// resultKeys look at the result in other ways.
func (t *Tab) resultKeys() keymap.Map {
	cannotRun := t.cannotRun()
	reach, reaches := query.Used(t.Miner, miners.Reach)
	_, tests := query.Used(t.Miner, miners.Shuffles)
	return keymap.Map{
		keymap.New("v").Try(t.nextView).Unless(reasonIf(t.Blank(), errNoPattern)).
			Listed(keymap.Look, "next view: heat maps, network, largest changes").
			Hinted(keymap.Occasional, "view").HintedIf(t.takesSeeds()),
		keymap.New("+", "=").Do(func() { t.stepReach(1) }).Unless(cannotRun).Labelled("+ -", "+/-").
			Listed(keymap.Explore, "look further or nearer: own ties, radius 1, 2 and on").
			Hinted(keymap.Occasional, reach.Name).HintedIf(reaches && t.params.Current().Name != reach.Name),
		keymap.New("-", "_").Do(func() { t.stepReach(-1) }).Unless(cannotRun),
		t.fitKey(),
		keymap.New("M").Try(t.toggleAllParams).Unless(reasonIf(t.Blank(), tabs.ErrNoResult)).
			Listed(keymap.Explore, "more parameters, or fewer"),
		keymap.New("s").Do(t.testAgainstChance).Unless(cannotRun).Unless(reasonIf(!tests, errNoTest)).
			Listed(keymap.Explore, "test against chance, and see the pattern among the shuffles").
			Hinted(keymap.Occasional, "is it real?"),
	}
}

func reasonIf(holds bool, reason error) error {
	if holds {
		return reason
	}
	return nil
}

// cannotRun says why the miner cannot run, or returns nil.
func (t *Tab) cannotRun() error {
	if t.Session.Data() == nil {
		return tabs.ErrNoData
	}
	return t.Unfed()
}

func (t *Tab) nextPane(direction int) { t.focus = (t.focus + paneCount + pane(direction)) % paneCount }

// back stops what is under way, or else returns: to where a node was followed from, or to the list.
func (t *Tab) back() {
	switch {
	case t.Session.Stop():
	case t.focus != listPane && !t.Session.CanGoBack():
		t.focus = listPane
	default:
		t.Session.Back()
	}
}

func (t *Tab) pressInPicture(name string) bool {
	return t.gallery != nil && t.gallery.Picture().Key(name)
}

func (t *Tab) nextView() error {
	if t.gallery == nil || !t.gallery.Next() {
		return errNoOtherView
	}
	return nil
}

func (t *Tab) testAgainstChance() { significance.Open(t.Stack, t.Session, t.Miner, t.list.Cursor) }
