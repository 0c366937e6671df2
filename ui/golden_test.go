package ui

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"chiaro/internal/golden"
	"chiaro/miners"
)

// elapsed matches how long a run took, with the filler that makes room for it.
var elapsed = regexp.MustCompile(`[ ─]*([^─\n]*?)\b[\d.]+ m?s\b[ ─]*`)

func TestGoldenScreens(t *testing.T) {
	tabs := []string{"data", "overview"}
	for _, m := range miners.All() {
		tabs = append(tabs, m.Name)
	}
	for _, tab := range tabs {
		d := explore(t, Options{Inputs: []string{"sample:lab"}, Tab: tab, Theme: "mono"})
		var screens strings.Builder
		for _, size := range [][2]int{{80, 24}, {120, 36}} {
			d.resize(size[0], size[1])
			d.settle()
			fmt.Fprintln(&screens, elapsed.ReplaceAllString(d.screen(), " $1(time) "))
		}
		golden.Check(t, filepath.Join("testdata", "golden", tab+".txt"), screens.String())
	}
}

// The files under testdata/released are state folders of releases. Never change them.
func TestReleasedPinsAreOffered(t *testing.T) {
	for release, pins := range map[string]string{"35e79ae": "5", "2026-12": "3"} {
		t.Run(release, func(t *testing.T) {
			state := t.TempDir()
			t.Setenv("XDG_STATE_HOME", state)
			kept := os.DirFS(filepath.Join("testdata", "released", release))
			if err := os.CopyFS(filepath.Join(state, "chiaro", "pins"), kept); err != nil {
				t.Fatal(err)
			}
			d := explore(t, Options{Inputs: []string{"sample:lab"}})
			d.shows("You left " + pins + " pins")
			d.keys("enter")
			d.shows(pins + " pinned")
		})
	}
}
