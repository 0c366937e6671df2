package overviewtab

import (
	"context"
	"errors"
	"slices"
	"strconv"

	"chiaro/internal/words"
	"chiaro/miners/graph"
	"chiaro/ui/internal/explorer/card"
	"chiaro/ui/internal/explorer/keymap"
	"chiaro/ui/internal/explorer/picker"
	"chiaro/ui/internal/explorer/significance"
	"chiaro/ui/internal/explorer/tabs"
	"chiaro/ui/internal/present"
)

var (
	errNothingHere  = errors.New("there is nothing here to look into")
	errNoAttributes = errors.New("the nodes have no attributes to group by; name a table under nodes in the Data tab")
)

// listLengths are the values of top that + and - step through.
var listLengths = []int{5, 10, 20, 50, 200, 1000, 10_000}

// Keys lists the tab's keys.
func (t *Tab) Keys() keymap.Map {
	cannotRun := t.Unfed()
	if t.Session.Data() == nil {
		cannotRun = tabs.ErrNoData
	}
	return slices.Concat(t.viewKeys(cannotRun), t.testKeys(cannotRun), keymap.Map{
		keymap.New("esc").Do(t.back).Hinted(keymap.Urgent, "stop").HintedIf(t.run.Busy()),
		keymap.New("r").Do(t.Session.Again).Unless(cannotRun).
			Hinted(keymap.Urgent, "run again").HintedIf(t.run.Stopped && !t.run.Busy()),
		keymap.New("/").Do(t.pickSeeds).Unless(cannotRun).
			Listed(keymap.Overview, "find nodes, and list their ties").
			Hinted(keymap.Local, "find"),
		keymap.New("b").Do(t.pickGroups).Unless(cannotRun).Unless(t.lacksAttributes()).
			Listed(keymap.Overview, "group by an attribute, here and in the other tabs").
			Hinted(keymap.Local, "group by"),
		keymap.New("s").Do(t.testAgainstChance).Unless(cannotRun).
			Listed(keymap.Overview, "test against chance; again for more shuffles").
			Hinted(keymap.Occasional, "is it real?"),
		keymap.New("+", "=").Do(func() { t.stepLength(1) }).Unless(cannotRun).Labelled("+ -", "+/-").
			Listed(keymap.Overview, "longer or shorter lists"),
		keymap.New("-", "_").Do(func() { t.stepLength(-1) }).Unless(cannotRun),
	})
}

// viewKeys move through what is shown.
func (t *Tab) viewKeys(cannotRun error) keymap.Map {
	shown := t.model != nil && !t.Blank() && t.run.Err == nil
	onBlock := shown && t.model.OnMap()
	press := func(name string) bool { return t.model.Key(name) }
	look := "mine around"
	if onBlock || shown && t.onComponent() {
		look = "its ties"
	}
	return keymap.Map{
		keymap.New("enter").Try(t.lookInto).Unless(cannotRun).
			Listed(keymap.Overview, "mine around a node, or list a block's ties; esc comes back").
			Hinted(keymap.Urgent, look),
		keymap.New("i").Try(t.lookInto).Unless(cannotRun).When(onBlock),
		keymap.Tabs(func(direction int) { t.model.NextPart(direction) }).Hinted(keymap.Local, "next part"),
		keymap.Rows(press),
		keymap.Sideways(func(direction int) { t.model.Sideways(direction) }),
		keymap.New("m", "v").Do(func() { press("m") }).
			Hinted(keymap.Occasional, "map").HintedIf(shown && t.model.HidesMaps()),
		keymap.New("z").Do(func() { press("z") }).Hinted(keymap.Occasional, "zoom"),
	}.When(shown)
}

func (t *Tab) testAgainstChance() {
	shuffles := significance.More(t.Session, t.miner)
	t.Stack.Say("Testing against " + words.Plural(shuffles, "shuffle") + "; s takes more, and u goes back.")
}

// back stops what is under way, or else undoes the zoom.
func (t *Tab) back() {
	if !t.Session.Stop() && t.model != nil {
		t.model.Unzoom()
	}
}

// lookInto opens the block under the cursor, or mines around the node or the tie there.
func (t *Tab) lookInto() error {
	if t.stale() {
		return errNotYet
	}
	if groups, row, column, found := t.model.Block(); found {
		card.OpenBlock(t.Shared, groups, row, column)
		return nil
	}
	row, found := t.model.Selected()
	if !found {
		return errNothingHere
	}
	if row.Component != nil {
		whole := t.model.Overview
		card.OpenDetail(t.Shared, func() present.Detail { return whole.ComponentDetail(row.Component) })
		return nil
	}
	card.Follow(t.Shared, row.IDs(), nil)
	return nil
}

func (t *Tab) stepLength(direction int) {
	now, err := strconv.Atoi(t.Session.Values(t.miner).Get("top"))
	at, exact := slices.BinarySearch(listLengths, now)
	if err != nil { // all
		at, exact = len(listLengths), true
	}
	if exact || direction < 0 {
		at += direction
	}
	length := "all"
	if at < len(listLengths) {
		length = strconv.Itoa(listLengths[max(at, 0)])
	}
	t.Session.Set(t.miner, "top", length)
	t.Stack.Say("Rows in each list: " + length + ".")
}

func (t *Tab) pickSeeds() {
	data := t.Session.Data()
	var marked []picker.Item
	for _, text := range t.Session.Values(t.miner)["seed"] {
		if u, err := data.Data.Nodes.Find(text); err == nil {
			marked = append(marked, picker.NodeItem(data.Data.Nodes, u))
		}
	}
	picker.Open(t.Stack, t.Pool, picker.Request{
		Title: "Whose ties", Noun: "node", Order: "hotspots first", Mode: picker.Several, Marked: marked,
		Index: func(ctx context.Context) *picker.Index { return t.Nodes.Index(ctx, data) },
		Apply: func(ids []string) {
			t.wantsTies = len(ids) > 0 && !slices.Equal(ids, t.Session.Values(t.miner)["seed"])
			t.Session.Set(t.miner, "seed", ids...)
			if t.model != nil && len(ids) > 0 {
				t.model.Focus(present.ChangedTies)
			}
		},
	})
}

func (t *Tab) lacksAttributes() error {
	data := t.Session.Data()
	if data != nil && len(data.Data.Attributes) == 0 && t.Session.Values(t.miner).Get("by") == "" {
		return errNoAttributes
	}
	return nil
}

// pickGroups offers the attributes that make groups most readily first: the categories with few values.
func (t *Tab) pickGroups() {
	attributes := slices.Clone(t.Session.Data().Data.Attributes)
	slices.SortStableFunc(attributes, func(a, b graph.Attribute) int { return len(a.Levels) - len(b.Levels) })
	items := []picker.Item{{Name: "communities", Detail: "found in A and B together"}}
	for _, kind := range []graph.AttributeKind{graph.Categorical, graph.Numeric, graph.Binary} {
		for i := range attributes {
			if a := &attributes[i]; a.Kind == kind {
				items = append(items, picker.Item{Value: a.Name, Name: a.Name, Detail: valuesOf(a)})
			}
		}
	}
	picker.Open(t.Stack, t.Pool, picker.Request{
		Title: "Group by", Noun: "choice", Index: picker.Listed(items),
		Apply: func(values []string) {
			attribute := ""
			if len(values) > 0 {
				attribute = values[0]
			}
			t.Session.GroupBy(attribute)
		},
	})
}

func valuesOf(a *graph.Attribute) string {
	if a.Kind != graph.Categorical {
		return a.Kind.String()
	}
	const examples = 3
	return words.ListFirst(len(a.Levels), examples, func(i int) string { return a.Levels[i] })
}
