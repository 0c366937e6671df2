//go:build unix

package ui

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"chiaro/miners"
	"chiaro/themes"
	"chiaro/ui/internal/shapetest"
)

// BenchmarkFrame moves the cursor and draws all of a 200×60 screen.
func BenchmarkFrame(b *testing.B) {
	large := map[string]miners.Values{"contrast": {
		"seed":    {"ORD"},
		"focus":   {"0"},
		"metric":  {"relative"},
		"radius":  {"all"},
		"no-core": {"true"},
	}}
	type screen struct {
		name    string
		options Options
	}
	cases := []screen{{"flights", Options{}}, {"large", Options{Params: large}}}
	cases = append(cases, screen{"overview", Options{Tab: "overview"}})
	for _, tab := range []string{"quasicliques", "communities", "formation", "dynamic", "episodes", "data"} {
		cases = append(cases, screen{tab, Options{Inputs: []string{"sample:lab"}, Tab: tab}})
	}
	for _, c := range cases {
		b.Run(c.name, func(b *testing.B) {
			d := explore(b, c.options)
			d.resize(200, 60)
			d.keys("tab")
			timeFrames(b, d)
			if d.minerTab() != nil {
				b.ReportMetric(float64(len(d.selected().Members)), "nodes")
			}
		})
	}
}

// BenchmarkFrameOfShapes is BenchmarkFrame on 100,000 rows, around the first node: a star's hub.
// With even weights, a set is the whole graph.
func BenchmarkFrameOfShapes(b *testing.B) {
	seeded := miners.Values{"seed": {"n0"}}
	params := map[string]miners.Values{
		"contrast":    {"seed": {"n0"}, "radius": {"all"}, "focus": {"0"}},
		"communities": seeded,
		"diff":        seeded,
	}
	for _, shape := range shapetest.Shapes {
		for _, weights := range []string{"random", "even"} {
			b.Run(shape+"/"+weights, func(b *testing.B) {
				b.Chdir(shapetest.Write(b, shape, 100_000, weights == "even"))
				flags := miners.Values{"nodes": {"nodes.csv"}}
				d := start(b, Options{Inputs: []string{"edges.csv"}, Flags: flags, Params: params, Tab: "overview"})
				d.resize(200, 60)
				// Each screen is reached from the one before.
				for _, screen := range []string{"overview 0", "contrast 1 tab", "card i", "communities esc 3 tab",
					"episodes 6 tab", "data 7"} {
					fields := strings.Fields(screen)
					for _, key := range fields[1:] {
						d.hurry(key)
						d.settle()
					}
					b.Run(fields[0], func(b *testing.B) { timeFrames(b, d) })
				}
			})
		}
	}
}

func timeFrames(b *testing.B, d *driver) {
	for i := 0; b.Loop(); i++ {
		d.hurry([]string{"down", "up"}[i%2])
		d.redraw() // also where the old frame is held while a detail is fetched
	}
}

// BenchmarkFirstScreen runs the real program until a sample's result is on a
// terminal that answers no queries.
func BenchmarkFirstScreen(b *testing.B) {
	if _, err := binary(); err != nil {
		b.Fatal(err)
	}
	for _, c := range []struct{ name, args, result string }{
		{"overview", "", "shifted from"},
		{"contrast", "sample:flights --tab contrast", "Largest changes"},
		{"episodes", "sample:lab --tab episodes", "unusually"},
	} {
		b.Run(c.name, func(b *testing.B) {
			var cpu time.Duration
			for b.Loop() {
				p := spawn(b, 200, 60, `exec "$0" `+c.args)
				p.readUntil(b, c.result)
				b.StopTimer()
				p.end()
				cpu += p.ProcessState.UserTime() + p.ProcessState.SystemTime()
				b.StartTimer()
			}
			b.ReportMetric(cpu.Seconds()*1000/float64(b.N), "cpu-ms")
		})
	}
}

// BenchmarkKeyToFrame times keys in the real program while a search that cannot
// finish has every core. Each key changes the theme, so that all of the 200×60
// screen is sent again.
func BenchmarkKeyToFrame(b *testing.B) {
	for _, c := range []struct{ name, forth, back string }{{"searching", "", ""}, {"restarting", "\x1b[C", "\x1b[D"}} {
		b.Run(c.name, func(b *testing.B) {
			p := spawn(b, 200, 60,
				`exec "$0" sample:flights --tab quasicliques --theme dark`+
					` --min-contrast 0 --min-size 4 --density 0.5 --timeout 0`)
			p.readUntil(b, "unproven")
			var waits []time.Duration
			names := themes.Names()
			for b.Loop() {
				for j := range 100 {
					time.Sleep(time.Duration(20+rand.IntN(30)) * time.Millisecond)
					began := time.Now()
					p.write(b, []string{c.forth, c.back}[j%2]+"t")
					p.readUntil(b, "Theme: "+names[(j+1)%len(names)])
					waits = append(waits, time.Since(began))
				}
			}
			p.write(b, "t")
			p.readUntil(b, "proving") // the search is still on
			slices.Sort(waits)
			b.ReportMetric(waits[len(waits)/2].Seconds()*1000, "median-ms")
			b.ReportMetric(waits[len(waits)*99/100].Seconds()*1000, "p99-ms")
			b.ReportMetric(0, "ns/op")
		})
	}
}
