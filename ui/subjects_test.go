package ui

import (
	"os"
	"testing"

	"chiaro/miners"
)

func inStudy(t *testing.T) {
	t.Helper()
	inFolder(t, map[string]string{
		"people.csv": "id,group,site\ns1,calm,east\ns2,calm,west\ns3,busy,east\ns4,busy,west\ns5,wild,east\n",
	})
	if err := os.Mkdir("scans", 0o700); err != nil {
		t.Fatal(err)
	}
	for name, edges := range map[string]string{
		"s1": "Ada Bo\nBo Cy\n", "s2": "Ada Bo\nBo Cy\n", "s3": "Ada Bo\nAda Cy\n",
		"s4": "Ada Bo\nBo Cy\n", "s5": "Ada Cy\n",
	} {
		if err := os.WriteFile("scans/"+name+".txt", []byte(edges), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

func TestTheDataTabMapsThePairsOfACondition(t *testing.T) {
	inStudy(t)
	d := start(t, Options{Inputs: []string{"scans"}, Flags: miners.Values{"subjects": {"people.csv"}}, Tab: "data"})
	d.resize(120, 50)
	d.shows("5 subjects", "condition", "strata")
	d.lacks("transpose")
	d.keys("a")
	d.shows("Values of group", "A calm – B wild  100% different", "busy (2), calm (2) and wild (1)")
	d.click("A calm – B wild")
	d.keys("enter")
	d.shows("A calm", "B wild")
	d.keys("7")
	d.click(" condition ")
	d.keys("enter", "site", "enter")
	d.shows("A east", "B west")
	d.lacks("Values of")
}

func TestTheConditionIsSuggestedFirst(t *testing.T) {
	inStudy(t)
	if err := os.WriteFile("names.csv", []byte("id,name\nAda,Twin\nBo,Twin\nCy,Cy\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	flags := miners.Values{"subjects": {"people.csv"}, "nodes": {"names.csv"}}
	d := start(t, Options{Inputs: []string{"scans"}, Flags: flags})
	d.keys("n")
	d.shows("1 --condition", "--merge-by")
}

func TestANoteTurnsSamplesIntoCorrelations(t *testing.T) {
	inFolder(t, map[string]string{
		"samples.csv": ",g,h,k\np,1.5,2.5,3.1\nq,1.1,2.2,3.3\nr,0.5,2.1,1.7\ns,1.2,0.4,0.9\n",
	})
	d := start(t, Options{Inputs: []string{"samples.csv"}, Tab: "data"})
	d.resize(120, 50)
	d.shows(" correlate ")
	d.lacks("transpose")
	d.keys("a")
	d.shows("3 nodes, 3 edges", "variables", "transpose")
	d.lacks("two-mode")
}

func TestAMovedStudyIsFoundAgain(t *testing.T) {
	inStudy(t)
	flags := miners.Values{"subjects": {"people.csv"}, "condition": {"site"}}
	d := explore(t, Options{Inputs: []string{"scans"}, Flags: flags, Tab: "contrast"})
	d.keys("e", "ctrl+u", "found.json", "enter")
	d.close()
	if err := os.Mkdir("moved", 0o700); err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"scans", "people.csv", "found.json"} {
		if err := os.Rename(name, "moved/"+name); err != nil {
			t.Fatal(err)
		}
	}
	d = start(t, Options{Inputs: []string{"moved/found.json"}})
	if table := d.session.Input().Flags.Get("subjects"); table != "moved/people.csv" || d.session.Data() == nil {
		t.Errorf("the table is %q:\n%s", table, d.screen())
	}
}

func TestSuggestionsLeadFromAFolderToItsOverview(t *testing.T) {
	inFolder(t, walkFiles())
	if err := os.Rename("subjects.csv", "participants.csv"); err != nil {
		t.Fatal(err)
	}
	d := start(t, Options{Inputs: []string{"scans"}})
	d.keys("a")
	d.shows("10 subjects", "What was read")
	d.keys("a")
	d.shows("A group 0", "In 5 against 5 subjects")
}
