//go:build unix

package ui

import (
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"chiaro/miners"
	"chiaro/themes"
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
	for _, tab := range []string{"quasicliques", "communities", "formation", "dynamic", "data"} {
		cases = append(cases, screen{tab, Options{Inputs: []string{"sample:lab"}, Tab: tab}})
	}
	for _, c := range cases {
		b.Run(c.name, func(b *testing.B) {
			d := explore(b, c.options)
			d.resize(200, 60)
			d.keys("tab")
			for i := 0; b.Loop(); i++ {
				d.hurry([]string{"down", "up"}[i%2])
			}
			if d.minerTab() != nil {
				b.ReportMetric(float64(len(d.selected().Members)), "nodes")
			}
		})
	}
}

// BenchmarkFirstScreen runs the real program until the sample's result is on a
// terminal that answers no queries.
func BenchmarkFirstScreen(b *testing.B) {
	if _, err := binary(); err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		p := spawn(b, 200, 60, `exec "$0"`)
		p.readUntil(b, "shifted from")
		b.StopTimer()
		p.end()
		b.StartTimer()
	}
}

// BenchmarkKeyToFrame times keys in the real program while a search that cannot
// finish has every core. Each key changes the theme, so that all of the 200×60
// screen is sent again.
func BenchmarkKeyToFrame(b *testing.B) {
	for _, c := range []struct{ name, forth, back string }{{"searching", "", ""}, {"restarting", "\x1b[C", "\x1b[D"}} {
		b.Run(c.name, func(b *testing.B) {
			p := spawn(b, 200, 60,
				`exec "$0" sample:flights --tab quasicliques --theme dark --min-contrast 0 --min-size 4 --density 0.5 --timeout 0`)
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
