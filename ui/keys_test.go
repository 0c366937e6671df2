package ui

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"chiaro/internal/golden"
	"chiaro/ui/internal/explorer/keymap"
)

// dialogs has the keys that open each dialog on sample:lab.
var dialogs = []struct {
	title string
	keys  []string
}{
	{"Seeds", []string{"1", "/"}},
	{"Test against chance", []string{"1", "s"}},
	{"Export", []string{"1", "e"}},
	{"Pins", []string{"1", "p", "P"}},
	{"Open", []string{"o"}},
	{"Columns", []string{"1", "data", "c"}},
}

// eachDialog opens the dialogs in turn.
func eachDialog(t *testing.T, visit func(title string, keys keymap.Map)) {
	t.Helper()
	for _, dialog := range dialogs {
		d := explore(t, Options{Inputs: []string{"sample:lab"}})
		d.hurry("esc") // closes the offer of an earlier round's pins
		for _, key := range dialog.keys {
			if key == "data" {
				key = d.tabNamed(key).key
			}
			d.keys(key)
		}
		if d.stack.Top() == nil {
			t.Fatalf("%v opens no dialog:\n%s", dialog.keys, d.screen())
		}
		visit(dialog.title, d.stack.Top().Keys())
	}
}

func TestTheKeysPageIsCurrent(t *testing.T) {
	var page strings.Builder
	page.WriteString("# Keys\n\n<!-- Generated: go test ./ui -run KeysPage -update -->\n\n")
	page.WriteString(
		"`?` shows this list in the explorer, and the bottom line shows the keys that matter where you are.\n")
	keys := explore(t, Options{Inputs: []string{"sample:lab"}}).allKeys()
	for _, group := range keymap.Groups() {
		fmt.Fprintf(&page, "\n## %s\n\n| Key | Does |\n|---|---|\n", group)
		for _, line := range keys.Lines(group) {
			fmt.Fprintf(&page, "| `%s` | %s |\n", line.Key, line.Desc)
		}
	}
	page.WriteString("\n## Dialogs\n\n| Dialog | Keys |\n|---|---|\n")
	eachDialog(t, func(title string, keys keymap.Map) {
		var cells []string
		for _, b := range keys {
			if b.Hint.Does != "" {
				cells = append(cells, fmt.Sprintf("`%s` %s", b.Help().Key, b.Hint.Does))
			}
		}
		fmt.Fprintf(&page, "| %s | %s |\n", title, strings.Join(cells, " · "))
	})
	golden.Check(t, "../docs/keys.md", page.String())
}

// wantOneMeaning fails if two enabled records have the same key.
func wantOneMeaning(t *testing.T, where string, keys keymap.Map) {
	t.Helper()
	var taken []string
	for _, b := range keys {
		if !b.Enabled() {
			continue
		}
		for _, name := range b.Keys() {
			if slices.Contains(taken, name) {
				t.Errorf("in %s, %s (%s) has an earlier meaning too", where, name, b.Does())
			}
			taken = append(taken, name)
		}
	}
}

func TestNoKeyHasTwoMeanings(t *testing.T) {
	const mostPanes = 5
	d := explore(t, Options{Inputs: []string{"sample:lab"}})
	// A tab may have its own way to stop, and to pick seeds.
	global := slices.DeleteFunc(d.globalKeys(), func(b keymap.Binding) bool {
		return slices.Contains([]string{"esc", "/"}, b.Keys()[0])
	})
	for _, tab := range d.tabs {
		d.hurry(tab.key)
		for range mostPanes {
			wantOneMeaning(t, tab.name, slices.Concat(tab.Keys(), global))
			d.hurry("tab")
		}
	}
}

func TestAKeyThatCannotActSaysWhy(t *testing.T) {
	inFolder(t, team)
	d := explore(t, aroundAda())
	d.resize(180, 36) // so that every hint has room
	d.shows("s is it real?")
	d.keys("2")
	d.lacks("s is it real?")
	d.keys("s")
	d.shows("has no test against chance")
	d.keys("4", "r")
	d.shows("This needs times")
	d.keys(d.tabNamed("data").key, "v")
	d.shows("That works in another tab, such as 0")
}

func TestAControlShowsOnlyWhereItHasAMeaning(t *testing.T) {
	inFolder(t, team)
	d := explore(t, aroundAda())
	d.resize(120, 60)
	d.keys("M")
	d.shows("core-radius")
	d.lacks("penalty")
	d.keys(d.tabNamed("data").key)
	d.shows("min-weight")
	d.lacks("split")

	d = explore(t, Options{Inputs: []string{"sample:lab"}, Tab: "data"})
	d.shows(" split ")
}

func TestASmallWindowShowsThePValue(t *testing.T) {
	d := explore(t, Options{Inputs: []string{"sample:lab"}})
	d.resize(80, 24)
	d.keys("s", "esc")
	d.shows("Contrast 1 · p = 0.005")
}
