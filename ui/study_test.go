package ui

import (
	"strings"
	"testing"

	"chiaro/miners"
	"chiaro/sample"
)

// startOnStudy opens 8 controls and 8 patients, whose ties among 3 of 8 nodes are far stronger.
func startOnStudy(t *testing.T) *driver {
	t.Helper()
	made, err := sample.Generate("study", 1,
		map[string]float64{"nodes": 8, "size": 3, "subjects": 16, "effect": 5, "site-effect": 0})
	if err != nil {
		t.Fatal(err)
	}
	files := map[string]string{}
	for _, file := range made.Files() {
		var content strings.Builder
		if err := file.Write(&content); err != nil {
			t.Fatal(err)
		}
		files[file.Name] = content.String()
	}
	inFolder(t, files)
	return start(t, Options{
		Inputs: []string{"subjects"},
		Flags:  miners.Values{"subjects": {"participants.csv"}, "condition": {"group"}},
	})
}

func TestAStudyOpensOnItsTiesAndSubjects(t *testing.T) {
	d := startOnStudy(t)
	for _, size := range [][2]int{{80, 24}, {120, 36}, {200, 60}} {
		d.resize(size[0], size[1])
		d.settle()
		d.shows("In 8 against 8 subjects, 28 ties are ranked by t", "▸ Ties by |t|", "Subjects", "n = 8", "patient")
		if dots := strings.Count(d.screen(), "●"); dots != 16 {
			t.Errorf("%v has %d dots:\n%s", size, dots, d.screen())
		}
	}
	d.keys("1", "v", "v")
	d.shows("· Subjects", "a dot each; the line is the mean")
}

func TestTheThresholdMovesLive(t *testing.T) {
	d := startOnStudy(t)
	d.resize(120, 36)
	d.lacks("Components")
	d.keys("]")
	d.shows("▸ Components of the ties with |t| > 3", "mean of its ties")
	d.keys("]", "]", "[")
	d.shows("|t| > 3.1")
	d.keys("T", "5", "enter", "enter")
	d.shows("Component at |t| > 5", "3 ties among 3 nodes; higher in B.")
	d.keys("esc", "]", "d", "d")
	d.shows("No tie has t < −5.5, so there is no component.")
	d.keys("d", "s")
	d.shows("3 of 28 ties differ beyond chance: 3 higher in patient", "more than chance gives")
}

func TestPlainGraphsHaveNoControlsOfStudies(t *testing.T) {
	d := startOnDesks(t)
	d.keys("]")
	d.lacks("threshold")
	d.lacks("That did not work")
}
