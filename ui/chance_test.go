package ui

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"chiaro/ui/internal/present"
)

// noise is rows at random times between 40 nodes, whose table has a column with many values and one with two.
func noise() map[string]string {
	random := rand.New(rand.NewPCG(1, 1))
	rows, nodes := "source,target,time\n", "id,room,team\n"
	for range 400 {
		rows += fmt.Sprintf("n%d,n%d,%d\n", random.IntN(20), 20+random.IntN(20), random.IntN(80))
	}
	for u := range 40 {
		nodes += fmt.Sprintf("n%d,r%d,%s\n", u, u/2, []string{"red", "blue"}[u%2])
	}
	return map[string]string{"noise.csv": rows, "nodes.csv": nodes}
}

func TestTimedTabsOpenOnSuitedSettingsAndSayThatNothingBeatsChance(t *testing.T) {
	inFolder(t, noise())
	d := start(t, Options{
		Inputs: []string{"noise.csv"},
		Flags:  map[string][]string{"nodes": {"nodes.csv"}},
		Tab:    "dynamic",
	})
	d.settle()
	d.shows("Nothing here beats chance", "(19 shuffles)")
	d.lacks("chosen")
	command, err := d.minerTab().Command()
	for _, flag := range []string{"--label team", "--step 1", "--permutations 19", "--rank excess"} {
		if err != nil || !strings.Contains(command, flag) {
			t.Errorf("%q lacks %s (%v)", command, flag, err)
		}
	}
	d.keys("s", "0")
	d.settle()
	d.lacks("chance")
}

func TestRankingByExcessKeepsTheUsersPlace(t *testing.T) {
	d := start(t, Options{Inputs: []string{"sample:lab"}, Tab: "formation"})
	d.settle()
	d.keys("down", "down")
	chosen := d.selected()
	d.keys("s", "+")
	d.settle()
	d.shows("0 of 199 shuffles scored as high as link contrast 3")
	d.keys("0")
	d.settle()
	if now := d.selected(); !present.Same(&chosen, &now) || now.Chance != nil {
		t.Errorf("the cursor went from %q to %q", chosen.Summary, now.Summary)
	}
}

func TestTheOverviewIsTestedOnTheSameKey(t *testing.T) {
	d := start(t, Options{Inputs: []string{"sample:lab"}, Tab: "overview"})
	d.keys("s")
	d.settle()
	d.shows(" p 0.")
	d.keys("n")
	d.shows("199 shuffles")
}
