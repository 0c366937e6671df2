package ui

import (
	"fmt"
	"os"
	"strconv"
	"strings"
	"testing"

	"chiaro/miners"
)

func TestOneLadderLeadsFromOwnTiesToAnyRadius(t *testing.T) {
	d := explore(t, Options{})
	d.keys("/", "honol", "enter", "y")
	d.shows("‹ own ties ›", "--seed HNL --own-ties --focus 0")
	for _, step := range []struct{ key, own, radius string }{
		{"-", "true", "1"}, {"+", "false", "1"}, {"+", "false", "2"}, {"-", "false", "1"}, {"-", "true", "1"},
	} {
		d.keys(step.key)
		if d.value("own-ties") != step.own || d.value("radius") != step.radius {
			t.Fatalf("own-ties = %s, radius = %s, want %+v", d.value("own-ties"), d.value("radius"), step)
		}
	}
	d.keys("/", "ctrl+x")
	d.lacks("That did not work")
	d.lacks("own ties ›")
}

func TestARadiusThatWasAskedForStays(t *testing.T) {
	d := explore(t, Options{Params: map[string]miners.Values{"contrast": {"radius": {"1"}}}})
	d.keys("/", "honol", "enter")
	if d.value("own-ties") != "false" {
		t.Fatal("the seed started on own ties")
	}
}

func TestNetWaitsForADirection(t *testing.T) {
	d := explore(t, Options{Params: map[string]miners.Values{"contrast": {"direction": {"lost"}, "net": {"true"}}}})
	d.keys("shift+tab", "down", "down", "right")
	if d.value("direction") != "both" || d.value("net") != "false" {
		t.Fatalf("direction = %s, net = %s", d.value("direction"), d.value("net"))
	}
	d.keys("right")
	if d.value("net") != "true" {
		t.Fatal("net did not come back with a direction")
	}
}

func TestRareParametersAreOneKeyAway(t *testing.T) {
	d := explore(t, Options{Params: map[string]miners.Values{"contrast": {"coherence": {"geomean"}}}})
	d.shows("geomean", " more ")
	d.lacks("metric")
	d.keys("M")
	d.shows("metric", "M fewer")
	d.keys("M")
	d.lacks("metric")
}

// denseRegions is two complete graphs whose nodes' names differ only at their ends.
func denseRegions(nodes int) map[string]string {
	var a, b strings.Builder
	name := func(u int) string {
		return fmt.Sprintf("Region_of_the_cortex_number_%c%c_%c", 'a'+u/20, 'a'+u/2%10, "LR"[u%2])
	}
	for u := range nodes {
		for v := range u {
			fmt.Fprintf(&a, "%s,%s,%d\n", name(u), name(v), 1+(u*v)%7)
			fmt.Fprintf(&b, "%s,%s,%d\n", name(u), name(v), 1+(u+3*v)%7)
		}
	}
	const header = "source,target,weight\n"
	return map[string]string{"a.csv": header + a.String(), "b.csv": header + b.String()}
}

func TestALargeSetScrollsAndFitsOnOneKey(t *testing.T) {
	inFolder(t, denseRegions(60))
	d := explore(t, Options{Inputs: []string{"a.csv", "b.csv"}, Tab: "contrast"})
	d.resize(120, 36)
	d.shows("f fit", "↓ 35 more")
	d.lacks(" &")
	d.keys("f")
	d.shows("Contrast 1 · 20 nodes", "size sweep", "_L ", "_R ")
	d.lacks("↓ 35 more")
	d.keys("left")
	if size, _ := strconv.Atoi(d.value("size")); size != 19 || len(d.selected().Members) != size {
		t.Fatalf("size = %d, and the set has %d nodes", size, len(d.selected().Members))
	}
	d.keys("f")
	if d.value("size") != "" {
		t.Fatal("the size stayed")
	}
}

func TestTheHeaderShowsWhatATabReads(t *testing.T) {
	d := explore(t, Options{Inputs: []string{"sample:lab"}, Tab: "contrast"})
	d.shows("A before 2020")
	for _, tab := range []string{"4", "5"} {
		d.hurry(tab)
		d.shows("not cut into A and B")
		d.lacks("before 2020")
	}
}

func TestTheExportDialogTakesATitleAndPanels(t *testing.T) {
	inFolder(t, team)
	d := explore(t, aroundAda())
	d.keys("e", "ctrl+u", "team.svg", "ctrl+t", "Our team", "enter", "ctrl+p", "maze", "enter")
	d.shows(`is no panel "maze"`)
	d.keys("ctrl+u", "change", "enter")
	d.shows("Our team", "panels change")
	d.keys("enter")
	svg, err := os.ReadFile("team.svg")
	if err != nil || !strings.Contains(string(svg), ">Our team</text>") ||
		strings.Contains(string(svg), "same places") {
		t.Errorf("the figure is %s, %v", svg, err)
	}
}
