package ui

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"

	"chiaro/internal/memory"
	"chiaro/miners"
	"chiaro/ui/internal/app/query"
)

func read(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func TestPinsLeadBack(t *testing.T) {
	inFolder(t, team)
	d := explore(t, aroundAda())
	d.keys("p", "p", "Ed replaced Di", "enter", "x", "/", "gus", "enter", "P", "r", "Handover", "enter")
	d.shows("★ 1 pinned", "Handover", "Ed replaced Di", "--seed Ada")
	d.keys("d")
	d.shows("No pins are left")
	d.keys("u", "enter")
	d.shows("◆ Ada", "+ Ed", "★contrast 1")
}

func TestPinsAreOfferedAgainUntilExported(t *testing.T) {
	inFolder(t, team)
	d := explore(t, aroundAda())
	d.keys("p")
	d.settle() // and no orderly end, as in a crash

	d = explore(t, aroundAda())
	d.shows("You left 1 pin", "Contrast 1 around Ada")
	d.keys("enter")
	d.shows("★ 1 pinned")
}

func TestExportedPinsAreNotOffered(t *testing.T) {
	inFolder(t, team)
	d := explore(t, aroundAda())
	d.keys("p", "e", "enter")
	d.close()
	explore(t, aroundAda()).lacks("You left")
}

func TestExportLosesNothing(t *testing.T) {
	inFolder(t, team)
	d := explore(t, aroundAda())
	d.keys("e", "ctrl+u", "a.csv", "enter")
	d.shows("a.csv is an input")
	d.keys("ctrl+u", "nowhere/found.csv", "enter")
	d.shows("there is no folder")
	if err := os.WriteFile("found.csv", []byte("old"), 0o644); err != nil {
		t.Fatal(err)
	}
	d.keys("ctrl+u", "found.csv", "enter")
	d.shows("found.csv exists already")
	d.keys("n")
	if read(t, "found.csv") != "old" || read(t, "a.csv") != team["a.csv"] {
		t.Fatal("a file was overwritten")
	}
	d.keys("enter", "y")
	d.shows("Wrote found.csv")
	if !strings.Contains(read(t, "found.csv"), "Ed") {
		t.Fatalf("found.csv has %q", read(t, "found.csv"))
	}
}

func TestAnExportReopens(t *testing.T) {
	inFolder(t, team)
	d := explore(t, aroundAda())
	d.keys("p", "+", "up", "e", "tab", "ctrl+u", "found.json", "enter")
	d.close()

	moved := filepath.Join(t.TempDir(), "moved")
	from, _ := os.Getwd()
	t.Chdir(filepath.Dir(moved))
	if err := os.Rename(from, moved); err != nil {
		t.Fatal(err)
	}
	reopen := Options{Inputs: []string{filepath.Join("moved", "found.json")}}
	d = explore(t, reopen)
	d.shows("★ 1 pinned", "Core · 3 nodes")
	if d.value("radius") != "2" {
		t.Fatalf("radius = %s", d.value("radius"))
	}

	if err := os.WriteFile(filepath.Join(moved, "b.csv"), []byte(team["b.csv"]+"Fay,Ed,1\n"), 0o644); err != nil {
		t.Fatal(err)
	}
	explore(t, reopen).shows("b.csv changed since this export was made")

	if err := os.Remove(filepath.Join(moved, "b.csv")); err != nil {
		t.Fatal(err)
	}
	d = explore(t, reopen)
	d.shows("Could not find", "Contrast 1 around Ada", "+ Ed")
	d.keys("esc")
	d.shows("Core · 3 nodes", "as it was saved")
}

func TestAPatternExportedAloneKeepsItsRank(t *testing.T) {
	inFolder(t, map[string]string{
		"a.csv": "source,target,weight\nAda,Bo,9\nCy,Di,5\nEd,Fay,1\n",
		"b.csv": "source,target,weight\nEd,Fay,1\n",
	})
	d := explore(t, Options{
		Inputs: []string{"a.csv", "b.csv"}, Params: map[string]miners.Values{"contrast": {"no-core": {"true"}}},
	})
	d.keys("down", "e", "ctrl+u", "second.json", "enter")
	d.close()
	if err := os.Remove("b.csv"); err != nil {
		t.Fatal(err)
	}
	explore(t, Options{Inputs: []string{"second.json"}}).shows("Could not find", "Contrast 2 ·", "contrast 2")
}

func TestAnUnknownFormatIsRefused(t *testing.T) {
	inFolder(t, map[string]string{"found.json": `{"format": 7, "miner": "contrast"}`})
	explore(t, Options{Inputs: []string{"found.json"}}).shows("has format 7")
}

func TestAPanicInAMinerIsAMessageAndThePinsSurvive(t *testing.T) {
	d := explore(t, Options{})
	d.keys("p")
	d.settle()
	latitude := d.session.Data().Data.Attribute("latitude")
	whole := latitude.Numbers
	latitude.Numbers = nil // so that describing any node is out of range
	d.keys("r")
	d.settle()
	d.shows("That did not work", "contrast miner failed", "★ 1 pinned")

	latitude.Numbers = whole
	d.keys("r")
	d.shows("ties of Burbank", "★contrast 1")
}

// exploreWithoutStateFolder returns the file that stands in the state folder's way.
func exploreWithoutStateFolder(t *testing.T) (d *driver, obstacle string) {
	t.Helper()
	inFolder(t, team)
	t.Setenv("XDG_STATE_HOME", t.TempDir())
	t.Setenv("TMPDIR", t.TempDir())
	d = explore(t, aroundAda())
	obstacle = filepath.Join(os.Getenv("XDG_STATE_HOME"), "chiaro")
	if err := os.WriteFile(obstacle, nil, 0o644); err != nil {
		t.Fatal(err)
	}
	d.hurry("p")
	d.lacks("Pinned")
	d.settle()
	return d, obstacle
}

func TestUnsavedPinsAreMarkedAndQuittingAsks(t *testing.T) {
	d, _ := exploreWithoutStateFolder(t)
	d.shows("★ 1 unsaved", "could not be saved")
	d.lacks("Pinned")
	d.keys("down", "q")
	d.shows("★ 1 unsaved", "Unsaved pins", "quit and lose them")
	d.keys("esc", "q", "e", "ctrl+u", "kept.json", "enter")
	d.shows("★ 1 pinned", "Wrote kept.json")
	if _, command := d.Update(tea.KeyPressMsg{Code: 'q', Text: "q"}); command == nil || d.stack.Top() != nil {
		t.Errorf("q does not quit:\n%s", d.screen())
	}
}

func TestQuittingTriesToSaveAgain(t *testing.T) {
	d, obstacle := exploreWithoutStateFolder(t)
	if err := os.Remove(obstacle); err != nil {
		t.Fatal(err)
	}
	d.hurry("q")
	d.settle()
	d.lacks("Unsaved pins")
	explore(t, aroundAda()).shows("You left 1 pin")
}

func TestUnsavedPinsGoToATemporaryFileWhenNobodyCanBeAsked(t *testing.T) {
	d, _ := exploreWithoutStateFolder(t)
	err := d.keepPins()
	rescued, _ := filepath.Glob(filepath.Join(os.TempDir(), "chiaro-pins-*.json"))
	if len(rescued) != 1 || err == nil || !strings.Contains(err.Error(), rescued[0]) {
		t.Fatalf("got %v and the files %q", err, rescued)
	}
	explore(t, Options{Inputs: rescued}).shows("★ 1 pinned")
}

func TestTwoExplorersExportToOneFile(t *testing.T) {
	inFolder(t, team)
	first, second := explore(t, aroundAda()), explore(t, aroundAda())
	export := []string{"e", "ctrl+u", "both.json", "enter"}
	pinsInFile := func() int { return strings.Count(read(t, "both.json"), `"name": `) }
	first.keys("p")
	first.keys(export...)
	second.keys("up", "p")
	second.keys(export...)
	second.shows("It holds 1 pin")
	second.keys("y")
	second.shows("with the 1 pin that it held")

	// A pin that its own explorer renamed is replaced, not doubled.
	first.keys("P", "r", "Handover", "enter", "esc")
	first.keys(append(export, "y")...)
	if pinsInFile() != 2 || !strings.Contains(read(t, "both.json"), "Handover") {
		t.Fatalf("both.json has %d pins", pinsInFile())
	}
	first.keys(append(export, "D")...)
	if pinsInFile() != 1 {
		t.Fatalf("both.json has %d pins after the other was discarded", pinsInFile())
	}
}

func TestWhatWasOpenStaysWhenOtherDataDoesNotFit(t *testing.T) {
	var rows strings.Builder
	for i := range 300_000 {
		fmt.Fprintf(&rows, "a%d,b%d\n", i, i)
	}
	inFolder(t, map[string]string{"a.csv": team["a.csv"], "b.csv": team["b.csv"], "large.csv": rows.String()})
	d := explore(t, aroundAda())
	d.keys("p")
	restore := memory.Pretend(8 << 20)
	d.session.Open(query.Input{Paths: []string{"large.csv"}}, nil, "")
	d.settle()
	restore()
	d.shows("enough memory for large.csv")
	d.keys("esc")
	d.shows("◆ Ada", "★ 1 pinned")
}
