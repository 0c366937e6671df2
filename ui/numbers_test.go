package ui

import (
	"regexp"
	"strconv"
	"strings"
	"testing"

	"chiaro/miners"
)

func TestTheSweepShowsWholeValues(t *testing.T) {
	d := explore(t, Options{
		Inputs: []string{"sample:lab"},
		Tab:    "dynamic",
		Params: map[string]miners.Values{"dynamic": {"frequency": {"1000"}}},
	})
	for _, size := range [][2]int{{80, 24}, {120, 36}, {200, 60}} {
		d.resize(size[0], size[1])
		line := regexp.MustCompile(`│ at ([^│]*)│`).FindStringSubmatch(d.screen())
		if line == nil || !strings.Contains(line[1], " 1000 ") {
			t.Fatalf("the sweep lacks 1000:\n%s", d.screen())
		}
		previous := 0
		for _, text := range strings.Fields(line[1]) {
			value, err := strconv.Atoi(text)
			if err != nil || value <= previous {
				t.Errorf("at %v the sweep is %q", size, line[1])
			}
			previous = value
		}
	}
}

func TestHeavyWeightsAreNotCutAtAnySize(t *testing.T) {
	inFolder(t, map[string]string{
		"a.csv": "source,target,weight\nx,y,2500\ny,z,2500\nx,z,2500\n",
		"b.csv": "source,target,weight\nx,y,2088\ny,z,2152\nx,z,2500\n",
	})
	d := explore(t, Options{Inputs: []string{"a.csv", "b.csv"}, Tab: "contrast"})
	d.shows("2,500")
	broken := regexp.MustCompile(`\d,\d{1,2}[ │…]|\d[−+]\d`)
	for width := 60; width <= 160; width += 3 {
		for _, height := range []int{16, 24, 36} {
			d.resize(width, height)
			if found := broken.FindString(d.screen()); found != "" {
				t.Fatalf("%q at %d×%d:\n%s", found, width, height, d.screen())
			}
		}
	}
}
