package ui

import (
	"reflect"
	"runtime"
	"strings"
	"testing"
	"time"
	"unicode"

	tea "charm.land/bubbletea/v2"

	"chiaro/miners"
)

func TestOpensOnAResult(t *testing.T) {
	d := explore(t, Options{})
	d.shows("flights", "A 2001", "B 2008", "B − A", "◆ Burbank", "− Los Angeles", "+ Santa Ana",
		"Among these 10 nodes", "exact")
	d.resize(80, 24)
	d.shows("◆ Burbank", "− Ontario", "next map", "radius sweep", "q quit")
	d.resize(30, 8)
	d.shows("too small")
}

func TestPickFollowAndUndo(t *testing.T) {
	inFolder(t, team)
	d := explore(t, aroundAda())
	d.shows("− Di", "+ Ed", "Ed – Ada   A 0  B 6  +6")
	d.keys("tab", "up", "enter")
	d.shows("Following Di")
	d.keys("/", "gs", "tab", "fay", "enter")
	if got := d.value("seed"); got != "Di,Gus,Fay" {
		t.Fatalf("seeds = %s", got)
	}
	d.keys("u", "u")
	d.shows("◆ Ada")
	d.keys("U")
	if got := d.value("seed"); got != "Di" {
		t.Fatalf("seed after redo = %s", got)
	}
}

func TestKeysTypedAheadReachThePicker(t *testing.T) {
	d := explore(t, Options{})
	d.hurry("/", "honol", "enter")
	d.settle()
	d.shows("◆ Honolulu")
	d.keys("/", "ctrl+x")
	d.shows("Among these")
}

func TestSwapTurnsGainsIntoLosses(t *testing.T) {
	inFolder(t, team)
	d := explore(t, aroundAda())
	d.keys("x")
	d.shows("+ Di", "− Ed")
	d.keys("y")
	d.shows("chiaro contrast a.csv b.csv --swap --seed Ada")
}

func TestThirtyQuickChangesEndOnTheLast(t *testing.T) {
	before := runtime.NumGoroutine()
	d := explore(t, Options{})
	d.hurry("shift+tab", "down")
	for i := range 30 {
		d.hurry([]string{"left", "left", "right", "left", "left"}[i%5])
		d.send(workDone{})
	}
	d.hurry("right", "right", "right", "+")
	d.settle()
	if d.value("focus") != "0.3" || d.value("radius") != "2" {
		t.Fatalf("focus = %s, radius = %s", d.value("focus"), d.value("radius"))
	}
	want, err := miners.NewSession(d.session.Data().Data).Run(t.Context(), miners.Named("contrast"),
		miners.Values{"seed": {"BUR"}, "focus": {"0.3"}, "radius": {"2"}}, nil)
	if f, _, stale := d.selection(); err != nil || stale != nil || !reflect.DeepEqual(f.Result, want) {
		t.Fatalf("the screen has another result than the last values give (%v, %v)", err, stale)
	}
	wantGoroutines(t, before)
}

// wantGoroutines gives goroutines that have handed in their work a moment to return.
func wantGoroutines(t *testing.T, most int) {
	t.Helper()
	for deadline := time.Now().Add(10 * time.Second); runtime.NumGoroutine() > most; time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("%d goroutines, from %d", runtime.NumGoroutine(), most)
		}
	}
}

func TestTheOldResultStaysButCannotBePinned(t *testing.T) {
	d := explore(t, Options{})
	d.hurry("+", "+", "+", "+", "+", "+", "+", "+", "+") // past what the sweep has worked out
	d.shows("◆ Burbank")
	d.lacks("lost most")
	d.hurry("p")
	d.shows("no result for these parameters yet")
	d.settle()
	d.hurry("-", "u")
	if d.waiting() {
		t.Fatal("going back to earlier values was not instant")
	}
}

func TestTheSweepShowsNeighbouringResults(t *testing.T) {
	d := explore(t, Options{})
	d.shows("at     own   1   2", "nodes    2  10  12")
	d.hurry("+")
	d.shows("Contrast 1 · 12 nodes")
}

func TestErrorsAppearInPlace(t *testing.T) {
	inFolder(t, team)
	options := aroundAda()
	options.Params["contrast"]["seed"] = []string{"Adda"}
	d := explore(t, options)
	d.shows(`No node is called "Adda"; did you mean "Ada"?`)
	d.keys("/", "ada", "enter", "shift+tab", "down", "enter", "7", "enter")
	d.shows(`--focus cannot be "7"; give a number from 0 to 1`)
	d.keys("ctrl+u", ".25", "enter")
	d.keys("o", "nowhere.csv", "enter")
	d.shows("Could not open nowhere.csv")
	d.keys("esc")
	d.shows("◆ Ada")
	if d.value("focus") != "0.25" {
		t.Fatalf("focus = %s", d.value("focus"))
	}
}

func TestAnUnfedTabOffersASample(t *testing.T) {
	d := explore(t, Options{})
	d.keys("4")
	d.shows("needs times", "sample:lab")
	d.keys("enter")
	if p := d.selected(); p.Kind != "link" {
		t.Fatalf("kind = %s", p.Kind)
	}
	d.keys("u")
	d.shows("flights")
}

func TestEveryTabShowsTheLab(t *testing.T) {
	d := explore(t, Options{Inputs: []string{"sample:lab"}})
	for i, kind := range []string{"contrast", "quasiclique", "community", "link", "dynamic"} {
		d.keys(string(rune('1' + i)))
		p := d.selected()
		d.shows(strings.Join(strings.Fields(p.Summary)[:4], " "))
		if p.Kind != kind {
			t.Errorf("tab %d shows a %s", i+1, p.Kind)
		}
	}
}

func TestAttributesSwitchOffLive(t *testing.T) {
	d := explore(t, Options{Inputs: []string{"sample:lab"}, Tab: "communities"})
	heaviest := d.selected().Subspace[0].Attribute
	d.keys("shift+tab", "up", "enter", "enter")
	d.shows("□ " + heaviest)
	for _, weight := range d.selected().Subspace {
		if weight.Attribute == heaviest {
			t.Fatalf("%s still counts", heaviest)
		}
	}
}

func TestEscStopsASearchAndKeepsItsList(t *testing.T) {
	d := explore(t, Options{Params: map[string]miners.Values{"quasicliques": {
		"seed":         {""},
		"density":      {"0.5"},
		"min-contrast": {"0"},
		"top":          {"all"},
		"timeout":      {"0s"},
	}}})
	d.hurry("2")
	d.until(func() bool { return !d.waiting() })
	d.keys("esc")
	d.shows("incomplete", "unproven", "r run again")
	if f, _, err := d.selection(); err != nil || f.Result.Complete || len(f.Result.Patterns) == 0 {
		t.Fatalf("after esc: %v, %d patterns", err, len(f.Result.Patterns))
	}
}

func TestSignificance(t *testing.T) {
	inFolder(t, team)
	d := explore(t, aroundAda())
	d.keys("s")
	d.shows("There is no p-value", "Press c")
	d.keys("c")
	d.shows("of 199 shuffles scored as high", "observed")
	d.keys("esc")
	d.shows("p = ")
}

func TestTheMouse(t *testing.T) {
	inFolder(t, team)
	d := explore(t, aroundAda())
	d.click("›")
	if d.value("radius") != "2" {
		t.Fatalf("radius = %s", d.value("radius"))
	}
	d.click("Ada, Bo, Cy")
	d.shows("Core · 3 nodes")
	d.send(tea.MouseWheelMsg{X: 5, Y: 15, Button: tea.MouseWheelDown})
	d.shows("Contrast 1 · 5 nodes")
	d.click("7 Data")
	d.shows("What was read")
	d.click("? help")
	d.shows("pick seeds, hotspots first")
}

func TestLooks(t *testing.T) {
	d := explore(t, Options{ASCII: true, Theme: "mono"})
	for _, key := range []string{"1", "v", "v", "6", "7", "?"} {
		d.keys(key)
		if at := strings.IndexFunc(d.frame, func(r rune) bool { return r > unicode.MaxASCII }); at >= 0 {
			t.Errorf("after %s the frame has %q", key, []rune(d.frame[at:])[0])
		}
		if strings.Contains(d.frame, "8;2;") {
			t.Errorf("after %s the frame has colours", key)
		}
	}
	d = explore(t, Options{})
	d.send(tea.BackgroundColorMsg{Color: lightBackground{}})
	if d.look.Theme.Name != "light" {
		t.Errorf("on a light terminal the theme is %s", d.look.Theme.Name)
	}
}

type lightBackground struct{}

func (lightBackground) RGBA() (r, g, b, a uint32) { return 0xffff, 0xffff, 0xffff, 0xffff }

func TestNamesStayText(t *testing.T) {
	inFolder(t, map[string]string{
		"a.csv": "source,target\n東京,\"x\x1b]0;hi\ay\"\n東京,Zoë\nZoë,\"x\x1b]0;hi\ay\"\n",
		"b.csv": "source,target\n東京,Zoë\n",
	})
	d := explore(t, Options{Inputs: []string{"a.csv", "b.csv"}})
	for _, key := range []string{"1", "p", "y", "/"} {
		d.keys(key)
		d.shows("東京")
		if strings.Contains(d.frame, "\x1b]") || strings.Contains(d.frame, "\a") {
			t.Fatalf("after %s a control character reached the terminal", key)
		}
	}
}
