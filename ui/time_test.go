package ui

import (
	"errors"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"chiaro/miners"
	"chiaro/sample"
)

func labWith(tab string, flags miners.Values) Options {
	return Options{Inputs: []string{"sample:lab"}, Tab: tab, Flags: flags}
}

func (d *driver) hasSides(a, b string) {
	d.t.Helper()
	if data := d.session.Data().Data; data.A.Name != a || data.B.Name != b {
		d.t.Fatalf("A is %s and B is %s, want %s and %s", data.A.Name, data.B.Name, a, b)
	}
}

func TestWindowsSlideFromAnyTabAndOneUndoTakesThemBack(t *testing.T) {
	for _, tab := range []string{"diff", "contrast", "data"} {
		d := explore(t, labWith(tab, miners.Values{"window": {"1y"}}))
		d.hurry(".", ".", ".", ",")
		d.settle()
		d.hasSides("2019-07..2020-07", "2020-07..2021-07")
		d.keys("u")
		d.hasSides("2019..2020", "2020..2021")
	}
}

func TestRangesSlideAndTheDataTabKeepsThem(t *testing.T) {
	d := explore(t, labWith("data", miners.Values{"a": {"2016-07..2017"}, "b": {"2018..2019"}, "swap": {"true"}}))
	d.shows("A 2018..2019  B 2016-07..2017", "end excluded")
	d.keys("right")
	d.hasSides("2018-04..2019-04", "2016-10..2017-04")
	d.keys("enter") // to the best peak, in 2020
	if b := d.session.Input().Flags.Get("b"); !strings.HasPrefix(b, "2020-01-01..202") {
		t.Errorf("-b is %q", b)
	}
}

// waves has two ties in each of some steps, under a column of this name.
func waves(column string, steps ...string) string {
	rows := "source,target," + column + "\n"
	for i, step := range steps {
		rows += fmt.Sprintf("Ada,n%d,%s\nAda,Bo,%s\n", i, step, step)
	}
	return rows
}

func TestASlidePassesOverEmptyStretchesAndStopsAtTheEnds(t *testing.T) {
	inFolder(t, map[string]string{"t.csv": waves("time", "1", "2", "3", "7", "8")})
	d := explore(t, Options{Inputs: []string{"t.csv"}, Flags: miners.Values{"split": {"3"}, "window": {"1"}}})
	d.keys(".")
	d.hasSides("7..8", "8..9")
	d.keys(".")
	d.shows("at the end of the data")
	d.hurry(">") // from the start
	d.until(func() bool { return d.session.Data().Data.A.Name == "1..2" })
	d.until(func() bool { return d.session.Data().Data.A.Name == "2..3" })
	d.keys("esc")
	d.hasSides("2..3", "3..4")
	if d.session.Playing() {
		t.Error("it plays on")
	}
}

func TestLayersSlideAndHaveHistories(t *testing.T) {
	inFolder(t, map[string]string{"t.csv": waves("layer", "w1", "w2", "w3", "w4")})
	d := explore(t, Options{Inputs: []string{"t.csv"}, Flags: miners.Values{"a": {"w1"}, "b": {"w3"}}})
	d.keys(".")
	d.hasSides("w2", "w4")
	if h := d.selected().History; h == nil || h.Sides != ".a.b" {
		t.Errorf("the history is %+v", h)
	}
}

func TestTwoFilesSayWhyTheyDoNotSlide(t *testing.T) {
	d := explore(t, Options{})
	d.keys(".")
	d.shows("liding needs times")
}

// mapRows are the names down the side of the heat maps.
func (d *driver) mapRows() (names []string) {
	for _, found := range regexp.MustCompile(`││ +[●◆○+−] (\pL+ \pL+) `).FindAllStringSubmatch(d.screen(), -1) {
		if !slices.Contains(names, found[1]) {
			names = append(names, found[1])
		}
	}
	return names
}

func TestTheSelectionAndTheOrderHoldStillInASlide(t *testing.T) {
	options := labWith("contrast", miners.Values{"window": {"2y"}, "split": {"2019"}})
	options.Params = map[string]miners.Values{"contrast": {"radius": {"1"}}}
	d := explore(t, options)
	d.resize(160, 36)
	d.keys("tab", "down")
	for range 6 {
		before := d.mapRows()
		cursor, _ := d.tab().SelectedNode()
		d.keys(".")
		after := d.mapRows()
		stayed := slices.DeleteFunc(slices.Clone(before), func(name string) bool {
			return !slices.Contains(after, name)
		})
		got := slices.DeleteFunc(slices.Clone(after), func(name string) bool { return !slices.Contains(before, name) })
		if len(stayed) < 4 || !slices.Equal(got, stayed) {
			t.Fatalf("the rows went from %q to %q", before, after)
		}
		present := slices.ContainsFunc(d.selected().Members, func(m miners.Member) bool { return m.ID == cursor })
		if now, _ := d.tab().SelectedNode(); present && now != cursor {
			t.Fatalf("the cursor went from %s to %s", cursor, now)
		}
	}
}

func TestSetsNodesTiesAndBlocksShowTheirHistories(t *testing.T) {
	axis := regexp.MustCompile(`━*A━+B━*`)
	d := explore(t, labWith("contrast", nil))
	for _, keys := range [][]string{{}, {"v", "v"}, {"v"}, {"tab", "i"}, {"esc", "0"}, {"shift+tab"}, {"enter"}} {
		d.keys(keys...)
		if !axis.MatchString(d.screen()) {
			t.Fatalf("after %q there is no strip:\n%s", keys, d.screen())
		}
	}
	d.shows("all its ties")
}

func TestEnterOpensAnEpisodeAgainstTheTimeBefore(t *testing.T) {
	options := labWith("episodes", nil)
	options.Params = map[string]miners.Values{"episodes": {"step": {"month"}, "seed": {"Gus Park", "Vera Amato"}}}
	d := explore(t, options)
	episode := d.selected()
	d.shows("Episode 1 · "+episode.Window.Name, "enter open as B")
	d.keys("enter")
	d.hasSides("2018..2018-04", "2018-04..2018-07")
	if seeds := d.session.Values(miners.All()[0])["seed"]; d.session.Tab() != "contrast" ||
		len(seeds) != len(episode.Members) {
		t.Errorf("in %s with the seeds %q", d.session.Tab(), seeds)
	}
	d.keys("u")
	d.hasSides("before 2020", "from 2020")
	d.shows("Episode 1")
}

// BenchmarkSlide times a key until the frame with the new contrast sets, on a million rows
// in no order over 1,000 steps.
func BenchmarkSlide(b *testing.B) {
	made, err := sample.Generate("episodes", 1, map[string]float64{"nodes": 20_000, "rows": 1e6, "steps": 1000})
	if err != nil {
		b.Fatal(err)
	}
	inFolder(b, nil)
	file, err := os.Create("edges.csv")
	if err != nil {
		b.Fatal(err)
	}
	if err := errors.Join(made.Files()[0].Write(file), file.Close()); err != nil {
		b.Fatal(err)
	}
	for _, window := range []string{"10", "100", "400"} {
		b.Run("window "+window, func(b *testing.B) {
			d := explore(b, Options{
				Inputs: []string{"edges.csv"}, Tab: "contrast",
				Flags:  miners.Values{"window": {window}, "split": {"400"}},
				Params: map[string]miners.Values{"contrast": {"step": {"1"}}},
			})
			run := d.session.Run(miners.All()[0])
			for b.Loop() {
				earlier := d.session.Data()
				d.hurry(".")
				d.until(func() bool {
					return d.session.Data() != earlier && run.Current() && len(run.Finding.Result.Patterns) > 1
				})
				d.screen()
				b.StopTimer()
				d.settle()
				b.StartTimer()
			}
		})
	}
}
