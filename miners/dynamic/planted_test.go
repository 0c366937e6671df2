package dynamic

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"chiaro/sample"
)

var classes = []string{"sync-changing", "async-changing", "sync-fixed", "async-fixed"}

// plantedCase generates data, with the options that the generator recommends.
func plantedCase(t testing.TB, seed uint64, settings map[string]float64) (*sample.Synthetic, Options) {
	t.Helper()
	data, err := sample.Generate("dynamic", seed, settings)
	if err != nil {
		t.Fatal(err)
	}
	return data, Options{
		Frequency: 10, Length: len(data.Truth[0].Edges[0].States), MaxEdges: 8,
		Async: slices.Contains(data.Flags, "--async"), Fixed: slices.Contains(data.Flags, "--fixed"),
	}
}

// spelled is an occurrence as a set of timed edges, free of any numbering.
func spelled(edges []Edge, id func(position int) string, start int) string {
	var parts []string
	for _, e := range edges {
		u, v := id(e.From), id(e.To)
		parts = append(parts, fmt.Sprint(min(u, v), "-", max(u, v), " ", e.States, " ", start))
	}
	slices.Sort(parts)
	return strings.Join(parts, ";")
}

// foundWhole reports whether a pattern has the planted shape and states: at
// least one of its occurrences is a plant, edge for edge, and it has as many as
// were planted. The frequency leaves no room to miss any.
func foundWhole(t testing.TB, seed uint64, settings map[string]float64, passes int) bool {
	synthetic, options := plantedCase(t, seed, settings)
	data, truth := synthetic.Dataset(), synthetic.Truth[0]
	options.Passes = passes
	options.Frequency = len(truth.Occurrences)
	in := newInput(t, data.Events, data.Attributes[0].Codes)
	var edges []Edge
	for _, e := range truth.Edges {
		edges = append(edges, Edge(e))
	}
	plants := map[string]bool{}
	for i, ids := range truth.Occurrences {
		plants[spelled(edges, func(position int) string { return ids[position] }, truth.Starts[i])] = true
	}
	patterns := in.mine(t, options).Patterns
	in.verify(t, patterns, options)
	return slices.ContainsFunc(patterns, func(p Pattern) bool {
		return len(p.Edges) == len(edges) && slices.ContainsFunc(p.Occurrences, func(o Occurrence) bool {
			return plants[spelled(p.Edges, func(position int) string {
				return data.Nodes.ID(o.Nodes[position])
			}, o.Start)]
		})
	})
}

// recovered is the share of trials, over 2 to 6 edges, whose plant is found whole.
func recovered(t testing.TB, trials, class int, settings map[string]float64, passes int) float64 {
	found := 0
	for trial := range trials {
		settings := maps.Clone(settings)
		settings["class"], settings["edges"] = float64(class), float64(2+trial%5)
		if foundWhole(t, uint64(trial), settings, passes) {
			found++
		}
	}
	return float64(found) / float64(trials)
}

var plantings = []struct {
	name     string
	settings map[string]float64
}{
	{"defaults", map[string]float64{}},
	{"100 steps", map[string]float64{"steps": 100, "noise": 3000}},
	{"length 70", map[string]float64{"steps": 100, "length": 70, "noise": 6000}},
	{"one label", map[string]float64{"labels": 1}},
	{"heavy noise", map[string]float64{"noise": 6000}},
}

func TestPlantedPatternsAreFoundWhole(t *testing.T) {
	for _, planting := range plantings[:3] {
		for class, name := range classes {
			if share := recovered(t, 20, class, planting.settings, 0); share < 0.95 {
				t.Errorf("%s, %s: found %.0f%%", planting.name, name, 100*share)
			}
		}
	}
}

func BenchmarkRecovery(b *testing.B) {
	for _, planting := range plantings {
		for class, name := range classes {
			b.Run(planting.name+"/"+name, func(b *testing.B) {
				for b.Loop() {
					b.ReportMetric(100*recovered(b, 100, class, planting.settings, 0), "%found")
					b.ReportMetric(100*recovered(b, 100, class, planting.settings, 1), "%one-pass")
				}
			})
		}
	}
}
