package ui

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"chiaro/miners"
)

func TestOpeningTwoFilesAndANodeTable(t *testing.T) {
	inFolder(t, team)
	if err := os.WriteFile("people.csv", []byte("id,name\nAda,Ada Lovelace\n"), 0o644); err != nil {
		t.Fatal(err)
	}
	d := explore(t, Options{})
	d.keys("o", "a.csv", "tab", "peo", "ctrl+n", "b.csv", "enter")
	d.shows("a.csv, b.csv", "Ada Lovelace", "only B")
}

func TestAFailureOffersItsFlag(t *testing.T) {
	inFolder(t, map[string]string{"a.csv": team["a.csv"] + "Fay,Bo,-2\n", "b.csv": team["b.csv"]})
	d := explore(t, aroundAda())
	d.shows("Could not open", "a.csv", "negative")
	d.keys("right", "enter")
	d.shows("◆ Ada")
	if got := d.session.Input().Flags.Get("negative"); got != "keep" {
		t.Fatalf("negative = %q", got)
	}
}

func TestAssigningColumns(t *testing.T) {
	inFolder(t, map[string]string{"calls.csv": "shift,region,operator,client\nday,north,Ada,Bo\n" +
		"night,south,Ada,Cy\nday,south,Bo,Cy\n"})
	d := explore(t, Options{Inputs: []string{"calls.csv"}, Flags: miners.Values{"header": {"yes"}}})
	if d.stack.Top() == nil {
		d.keys("7", "c")
	}
	d.shows("Columns of calls.csv", "operator", "north")
	d.keys("y", "right", "space", "right", "s", "right", "t", "enter")
	d.shows("A day · 2 edges", "B night · 1 edge")
}

func TestMovingTheSplit(t *testing.T) {
	d := explore(t, Options{Inputs: []string{"sample:lab"}, Tab: "data"})
	d.hurry("left", "left", "left")
	d.settle()
	d.shows("A before 2019-10-01  B from 2019-10-01")
	d.keys("enter")
	d.shows("A before 2020  B from 2020", "end excluded")
}

func TestTrimmingDropsAFarOutlier(t *testing.T) {
	rows := "source,target,date\nAda,Bo,1979-12-31\n"
	for i := range 60 {
		rows += fmt.Sprintf("n%d,n%d,2001-%02d-%02d\n", i%7, 7+i%5, 1+i/5, 1+i%28)
	}
	inFolder(t, map[string]string{"mail.csv": rows})
	d := explore(t, Options{Inputs: []string{"mail.csv"}, Tab: "data"})
	d.shows("2001-01-01 ━", "1 row far before this axis")
	d.keys("[")
	if first, _ := d.session.Data().Data.Events.Span(); d.session.Data().Data.Events.Len() != 60 || first < 9e8 {
		t.Fatalf("%d rows are left, from %v", d.session.Data().Data.Events.Len(), first)
	}
}

func TestABadCutLeavesTheState(t *testing.T) {
	d := explore(t, Options{Inputs: []string{"sample:lab"}, Tab: "data"})
	d.keys("shift+tab")
	d.click("split")
	d.keys("enter", "soon", "enter")
	d.shows("soon", "before 2020")
	if d.session.Input().Flags.Get("split") != "" {
		t.Fatal("the bad split stayed")
	}
}

func TestTheLayerMapOpensAPair(t *testing.T) {
	inFolder(t, map[string]string{"ties.csv": strings.Join([]string{
		"source,target,layer", "Ada,Bo,lunch", "Bo,Cy,lunch", "Ada,Bo,sport", "Cy,Di,sport", "Ada,Di,work",
		"Ada,Cy,work", "",
	}, "\n")})
	d := explore(t, Options{Inputs: []string{"ties.csv"}})
	d.shows("Layers", "A lunch – B work  100% different")
	d.keys("enter")
	d.shows("A lunch", "B work", "ties are")
}
