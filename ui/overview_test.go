package ui

import (
	"os"
	"strings"
	"testing"

	"chiaro/miners"
)

// Two desks. Mo's ties go from Sales to Legal, Di leaves and Ed arrives.
var desks = map[string]string{
	"a.csv": "source,target,weight\nAda,Bo,5\nAda,Cy,5\nBo,Cy,5\nDi,Ada,4\nUma,Vic,5\nUma,Wu,5\nVic,Wu,5\n" +
		"Mo,Ada,3\nMo,Bo,3\nMo,Cy,3\nCy,Uma,1\n",
	"b.csv": "source,target,weight\nAda,Bo,5\nAda,Cy,5\nBo,Cy,5\nEd,Wu,7\nUma,Vic,5\nUma,Wu,5\nVic,Wu,5\n" +
		"Mo,Uma,3\nMo,Vic,2\nMo,Wu,3\nCy,Uma,1\n",
	"people.csv": "id,desk,title\nAda,Sales,Vice President\nBo,Sales,Trader\nCy,Sales,Trader\nDi,Sales,Trader\n" +
		"Mo,Sales,Trader\nUma,Legal,Vice President\nVic,Legal,Counsel\nWu,Legal,Counsel\nEd,Legal,Counsel\n",
}

func startOnDesks(t *testing.T) *driver {
	t.Helper()
	inFolder(t, desks)
	d := start(t, Options{Inputs: []string{"a.csv", "b.csv"}, Flags: miners.Values{"nodes": {"people.csv"}}})
	d.keys("b", "desk", "enter")
	return d
}

func TestTwoGraphsOpenOnTheOverviewUnlessAsked(t *testing.T) {
	inFolder(t, team)
	pair := []string{"a.csv", "b.csv"}
	for want, options := range map[string]Options{
		"0": {Inputs: pair},
		"1": aroundAda(),
		"2": {Inputs: pair, Tab: "quasicliques"},
	} {
		if got := start(t, options).tab().key; got != want {
			t.Errorf("%+v opens tab %s, want %s", options, got, want)
		}
	}
	options := aroundAda()
	options.Tab = "overview"
	start(t, options).shows("only A", "Arrived")
	if start(t, Options{Inputs: []string{"a.csv"}}).tab().key == "0" {
		t.Error("one graph opens on the overview")
	}
}

func TestTheOverviewAtEverySize(t *testing.T) {
	d := startOnDesks(t)
	for _, size := range [][2]int{{80, 24}, {120, 36}, {200, 60}} {
		d.resize(size[0], size[1])
		d.settle()
		d.shows("36% of A's ties are gone", "2 groups by desk", "B − expected", "Movers", "Risers", "Arrived", "Left",
			"Mo's ties shifted from Sales to Legal (100% → 0% and 0% → 100%")
	}
	d.shows("desk: Sales · title: Trader", "Lost 3 ties", "Gained 3 ties")
}

func TestEverythingInTheOverviewLeadsSomewhere(t *testing.T) {
	d := startOnDesks(t)
	d.keys("enter")
	if d.tab().key != "1" || d.value("seed") != "Mo" || d.value("by") != "desk" {
		t.Fatalf("enter on a mover gives:\n%s", d.screen())
	}
	d.shows("■ Sales", "■ Legal")
	d.keys("i")
	d.shows("desk: ", "only A")
	d.keys("esc", "esc")
	d.shows("Movers")

	d.keys("shift+tab", "home", "right", "enter")
	d.shows("Between Legal and Sales", "In Legal 3 nodes", "In Sales 2 nodes", "Uma – Mo")
	d.keys("i")
	d.shows("title: Vice President")
	d.keys("space")
	if d.value("seed") != "Uma" {
		t.Fatalf("space on Uma's card gives:\n%s", d.screen())
	}
	d.keys("esc")
	d.shows("title: Vice President")
	d.keys("esc")
	d.shows("In Legal 3 nodes")
	d.keys("esc")
	d.shows("Between Legal and Sales: 1 → 9")
}

func TestThePickerFindsNodesByAttribute(t *testing.T) {
	d := startOnDesks(t)
	d.keys("/", "vice pres")
	d.shows("2 nodes", "Ada Vice President", "Uma Vice President")
	d.keys("ctrl+u", "vic")
	screen := d.screen()
	if strings.Index(screen, "  Vic ") > strings.Index(screen, "Ada Vice") {
		t.Errorf("a name does not come before an attribute:\n%s", screen)
	}
	d.keys("enter")
	d.shows("Ties of Vic", "Vic – Mo went from 0 to 2.")
}

func TestACardHasBothDirections(t *testing.T) {
	inFolder(t, desks)
	d := start(t, Options{Inputs: []string{"a.csv", "b.csv"}, Flags: miners.Values{"directed": {"true"}}})
	d.keys("4", "i", "Ada", "enter")
	d.shows("weight out", "weight in", "Lost in 2 ties", "Kept out 2 ties")
}

func TestAnOverviewIsPinnedExportedAndReopened(t *testing.T) {
	d := startOnDesks(t)
	d.keys("p", "e", "ctrl+u", "whole.json", "enter")
	d.keys("enter", "e", "ctrl+u", "mo.md", "enter")
	d.settle()
	report, err := os.ReadFile("mo.md")
	overview, result := strings.Index(string(report), "## Overview"), strings.Index(string(report), "## Contrast")
	if err != nil || overview < 0 || result < overview || !strings.Contains(string(report), "groups by desk") {
		t.Errorf("the report does not open with the overview (%v):\n%s", err, report)
	}
	start(t, Options{Inputs: []string{"whole.json"}}).shows("2 groups by desk", "1 pinned")

	if err := os.Remove("a.csv"); err != nil {
		t.Fatal(err)
	}
	orphan := start(t, Options{Inputs: []string{"whole.json"}})
	orphan.shows("Pins", "2 groups by desk")
	orphan.keys("esc")
	orphan.shows("as it was saved", "Movers", "Sales")
	orphan.keys("enter")
	orphan.shows("No data is open")
}
