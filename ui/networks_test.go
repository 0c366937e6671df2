package ui

import (
	"maps"
	"slices"
	"testing"

	"chiaro/miners"
)

var payments = map[string]string{
	"a.csv":      "source,target,amount,kind\n1,2,9,rent\n2,3,7,rent\n3,1,5,gift\n4,3,1,gift\n",
	"b.csv":      "source,target,amount,kind\n2,1,9,rent\n3,2,7,rent\n1,3,5,gift\n3,4,1,gift\n",
	"people.csv": "id,name,team\n1,Ada,red\n2,Bo,red\n3,Cy,blue\n4,Ada,blue\n",
}

func aroundAPayer() Options {
	return Options{
		Inputs: []string{"a.csv", "b.csv"}, Flags: miners.Values{"nodes": {"people.csv"}},
		Tab: "contrast", Params: map[string]miners.Values{"contrast": {"seed": {"1"}}},
	}
}

func TestOneKeyAppliesANote(t *testing.T) {
	inFolder(t, payments)
	d := explore(t, aroundAPayer())
	d.shows("A note suggests --directed", "Ada (1)")
	d.keys("a")
	d.shows("Applied --directed", "from↓", "→ Bo")
	d.keys("n", "1")
	d.shows("Applied --merge-by name")
	d.lacks("Ada (1)")
	if seed := d.value("seed"); seed != "Ada" {
		t.Errorf("the seed became %q", seed)
	}
	d.keys("u", "u")
	d.shows("Ada (1)")
	d.lacks("from↓")
}

func TestASuggestionLeavesTheSentenceWhole(t *testing.T) {
	files := maps.Clone(payments)
	files["people.csv"] = "id,name\n1,Augusta Ada King\n2,Bernard Bolzano\n3,Cyrus Colton MacDuffee\n4,Di\n"
	inFolder(t, files)
	d := explore(t, aroundAPayer())
	d.resize(minWidth, 24)
	sentence := d.tab().Status().Sentence
	if len(sentence) <= minWidth {
		t.Fatalf("%q fits on one line", sentence)
	}
	d.lacks("A note suggests")
	d.shows("a apply --directed")
}

func TestFiltersAndMergingAreControls(t *testing.T) {
	inFolder(t, payments)
	options := aroundAPayer()
	options.Tab = "data"
	d := explore(t, options)
	d.resize(120, 50)
	d.shows("directed", "negative", "two-mode", "common")
	d.lacks("share")
	d.click(" where ")
	d.keys("enter", "kind=rent && amount>1", "enter")
	if got := d.session.Input().Flags["where"]; !slices.Equal(got, []string{"kind=rent", "amount>1"}) {
		t.Fatalf("where = %q", got)
	}
	d.shows("2 edges")
	d.keys("down", "enter", "team", "enter")
	d.shows("1 edge")
}

func TestATableOfSamplesOpensWithoutACommandLine(t *testing.T) {
	inFolder(t, walkFiles())
	d := start(t, Options{Inputs: []string{"samples.csv"}})
	d.shows("Columns of samples.csv", "o read otherwise")
	d.keys("o", "right", "enter")
	d.settle()
	d.shows("15 edges")
}

func TestAssigningMembers(t *testing.T) {
	inFolder(t, map[string]string{"papers.csv": "title,venue,authors\nx,VIS,Ada;Bo;Cy\ny,CHI,Ada;Di\n"})
	d := explore(t, Options{Inputs: []string{"papers.csv"}, Flags: miners.Values{"header": {"yes"}}})
	d.shows("Columns of papers.csv", "members=authors")
	d.keys("enter") // the column of lists is proposed
	d.shows("4 edges")
	d.keys("c", "s", "right", "right", "m", "enter")
	d.shows("4 edges")
}
