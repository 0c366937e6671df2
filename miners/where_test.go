package miners

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"chiaro/miners/graph"
	"chiaro/sample"
)

// changeData is the change generator's events, cut at the time of the change.
func changeData(t testing.TB, seed uint64, settings map[string]float64) (*graph.Dataset, *sample.Synthetic) {
	t.Helper()
	made, err := sample.Generate("change", seed, settings)
	if err != nil {
		t.Fatal(err)
	}
	return changeCut(made.Dataset(), 1000*cmp.Or(settings["at"], 0.6)), made
}

func changeCut(data *graph.Dataset, at float64) *graph.Dataset {
	cut := &graph.Dataset{Nodes: data.Nodes, Events: data.Events}
	for i, when := range data.Events.Time {
		rows := &cut.B.Rows
		if when < at {
			rows = &cut.A.Rows
		}
		contrastAddRow(rows, data.Events.Source[i], data.Events.Target[i], data.Events.WeightAt(i))
	}
	cut.A.Graph, cut.B.Graph = graph.Build(data.Nodes.Len(), cut.A.Rows, graph.MergeSum),
		graph.Build(data.Nodes.Len(), cut.B.Rows, graph.MergeSum)
	return cut
}

// changeReordered has the same timed events in another order, with their ends exchanged.
func changeReordered(data *graph.Dataset) *graph.Dataset {
	events := &graph.Events{Clock: data.Events.Clock}
	for _, i := range rand.New(rand.NewPCG(7, 7)).Perm(data.Events.Len()) {
		contrastAddRow(&events.Rows, data.Events.Target[i], data.Events.Source[i], data.Events.WeightAt(i))
		events.Time = append(events.Time, data.Events.Time[i])
	}
	reordered := *data
	reordered.Events = events
	return &reordered
}

func TestPlantedChangeLeadsHotspotsAndSplits(t *testing.T) {
	for _, settings := range []map[string]float64{
		{}, {"at": 0.15}, {"at": 0.9}, {"growth": 20}, {"growth": 20, "at": 0.35}, {"growth": 0.1},
		{"rows": 3000, "nodes": 2000}, // few pairs repeat
	} {
		for seed := range uint64(5) {
			data, made := changeData(t, seed, settings)
			truth := made.Truth[0]
			spots, err := Hotspots(t.Context(), data)
			if err != nil {
				t.Fatal(err)
			}
			var leaders []string
			for _, spot := range spots[:len(truth.Nodes)] {
				leaders = append(leaders, data.Nodes.ID(spot.Node))
			}
			slices.Sort(leaders)
			if !slices.Equal(leaders, truth.Nodes) {
				t.Errorf("%v, seed %d: the hotspots start with %v, want %v", settings, seed, leaders, truth.Nodes)
			}
			scan, err := Splits(t.Context(), data)
			if err != nil || math.Abs(scan.Best[0].Time-truth.Time) > 30 {
				t.Errorf("%v, seed %d: the best splits are %v (%v), want %v",
					settings, seed, scan.Best, err, truth.Time)
			}
		}
	}
}

func TestGrowthAloneMakesNoSplit(t *testing.T) {
	for seed := range uint64(10) {
		data, _ := changeData(t, seed, map[string]float64{"strength": 0, "growth": 50})
		if scan, err := Splits(t.Context(), data); err != nil || scan.Best[0].Score > 7 {
			t.Errorf("seed %d: the best splits of noise are %v (%v)", seed, scan.Best, err)
		}
	}
}

func TestHotspotsPassOverHubsAndLeaves(t *testing.T) {
	var a, b []string
	for i := range 200 { // a hub whose heavy edges all wobble
		a, b = append(a, fmt.Sprint("hub n", i, " 100")), append(b, fmt.Sprint("hub n", i, " ", 90+20*(i%2)))
	}
	for i := range 20 { // leaves that arrive, one with a huge weight
		b = append(b, fmt.Sprint("leaf", i, " n", i, " ", []int{1e6, 30}[min(i, 1)]))
	}
	for i := range 8 {
		a, b = append(a, fmt.Sprint("mover n", 50+i, " 100")), append(b, fmt.Sprint("mover n", 100+i, " 110"))
	}
	data := contrastData(strings.Join(append(a, "still calm 5", "idle idle 1"), ","),
		strings.Join(append(b, "still calm 5"), ","))
	spots, err := Hotspots(t.Context(), data)
	if err != nil {
		t.Fatal(err)
	}
	if first := spots[0]; data.Nodes.ID(first.Node) != "mover" || first.Gain != 880 || first.Loss != 800 {
		t.Errorf("the first hotspot is %s, %+v", data.Nodes.ID(first.Node), first)
	}
	if last := spots[len(spots)-1]; data.Nodes.ID(last.Node) != "still" || last.Score != 0 ||
		len(spots) != data.Nodes.Len()-1 {
		t.Errorf("the last of %d hotspots is %s, %+v", len(spots), data.Nodes.ID(last.Node), last)
	}
}

func TestHotspotsOfDegenerateData(t *testing.T) {
	for _, pair := range [][2]string{
		{"a b 1", "a b 1"}, {"a b 1", "c d 1"}, {"a b 1", ""}, {"a a 1", ""}, {"a b 1e300", "a b 1e-300,b c 1"},
	} {
		spots, err := Hotspots(t.Context(), contrastData(pair[0], pair[1]))
		if err != nil || slices.ContainsFunc(spots, func(s Hotspot) bool { return !(s.Score >= 0 && s.Score < 10) }) {
			t.Errorf("%q: %v, %v", pair, spots, err)
		}
	}
}

func TestSplitsIgnoreRowOrder(t *testing.T) {
	data, _ := changeData(t, 1, map[string]float64{"rows": 3000})
	for i := range data.Events.Time {
		data.Events.Time[i] = math.Floor(data.Events.Time[i] / 10)
		data.Events.Weight = append(data.Events.Weight, float64(1+i%7)/10)
	}
	want, _ := Splits(t.Context(), data)
	if got, err := Splits(t.Context(), changeReordered(data)); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %v (%v), want %v", got.Best, err, want.Best)
	}
}

// changeSnapshots has the same ten pairs at each time, and a weight of 9 on one from the given time on.
func changeSnapshots(clock graph.Clock, times []float64, from float64) *graph.Dataset {
	events := &graph.Events{Clock: clock}
	for _, when := range times {
		for u := range int32(10) {
			weight := 1.0
			if u == 0 && when >= from {
				weight = 9
			}
			contrastAddRow(&events.Rows, u, u+1, weight)
			events.Time = append(events.Time, when)
		}
	}
	return &graph.Dataset{A: graph.Side{Graph: graph.Build(11, events.Rows, graph.MergeSum)}, Events: events}
}

func TestSplitsSeeWeightsAndRoundTheirTimes(t *testing.T) {
	day := func(month time.Month, day int) float64 {
		return float64(time.Date(2020, month, day, 13, 5, 0, 0, time.UTC).Unix())
	}
	for _, c := range []struct {
		clock graph.Clock
		times []float64
		want  string
	}{
		{graph.Snapshots, []float64{0, 1, 2, 3, 4, 5}, "3"},
		{graph.Numbers, []float64{1, 2, 1987, 2013, 2014, 2015}, "2000"},
		{graph.Numbers, []float64{0.1, 0.2, 0.25, 0.3, 0.4, 0.5}, "0.3"},
		{graph.Numbers, []float64{-9, -8, -7.5, -6.25, -5, -4}, "-7"},
		{graph.Dates, []float64{day(1, 1), day(1, 9), day(2, 20), day(3, 4), day(3, 5), day(3, 6)}, "2020-03-01"},
		{graph.Dates, []float64{day(1, 1), day(1, 9), day(3, 3), day(3, 4), day(3, 5), day(3, 6)}, "2020-03-04"},
	} {
		scan, err := Splits(t.Context(), changeSnapshots(c.clock, c.times, c.times[3]))
		if err != nil || len(scan.Curve) != 5 || len(scan.Best) != 1 || c.clock.Format(scan.Best[0].Time) != c.want {
			t.Errorf("%v: got %+v (%v), want %s", c.times, scan, err, c.want)
		}
	}
}

func TestWhereToLookSaysWhatIsMissing(t *testing.T) {
	plain := contrastData("a b 1", "a c 1")
	instant := changeSnapshots(graph.Numbers, []float64{5}, 0)
	_, noTimes := Splits(t.Context(), plain)
	_, oneTime := Splits(t.Context(), instant)
	_, noLayers := LayerDifferences(t.Context(), plain)
	_, oneGraph := Hotspots(t.Context(), instant)
	for want, err := range map[string]error{
		"needs times":  noTimes,
		"one time":     oneTime,
		"needs layers": noLayers,
		"two graphs":   oneGraph,
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestWhereToLookStopsWhenCancelled(t *testing.T) {
	data, _ := changeData(t, 1, nil)
	data.Events.Layer = make([]int32, data.Events.Len())
	data.Events.Layers = []string{"all"}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, hotspots := Hotspots(ctx, data)
	_, splits := Splits(ctx, data)
	_, layers := LayerDifferences(ctx, data)
	for i, err := range []error{hotspots, splits, layers} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("call %d returned %v", i, err)
		}
	}
}

func TestLayerDifferences(t *testing.T) {
	data := &graph.Dataset{Events: &graph.Events{
		Rows: graph.Rows{
			Source: []int32{0, 1, 1, 1, 2, 0, 4},
			Target: []int32{1, 2, 0, 2, 1, 1, 5},
			Weight: []float64{1, 3, 2, 5, 1, 7, 1},
		},
		Layer:  []int32{0, 0, 1, 1, 1, 2, 3},
		Layers: []string{"base", "doubled", "part", "apart"},
	}}
	want := [][]float64{{0, 0, 0.75, 1}, {0, 0, 0.75, 1}, {0.75, 0.75, 0, 1}, {1, 1, 1, 0}}
	if got, err := LayerDifferences(t.Context(), data); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %v (%v), want %v", got, err, want)
	}
	data.Weighting.Scale = graph.ScaleBinary
	if got, _ := LayerDifferences(t.Context(), data); got[0][2] != 0.5 {
		t.Errorf("without weights got %v, want 0.5", got[0][2])
	}
}

func BenchmarkHotspots(b *testing.B) {
	data := contrastGenerated(b, "powerlaw", map[string]float64{"rows": 6e6, "nodes": 1e6}).Dataset()
	for b.Loop() {
		if _, err := Hotspots(b.Context(), data); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkSplits(b *testing.B) {
	data := contrastGenerated(b, "change", map[string]float64{"rows": 1e6, "nodes": 50_000}).Dataset()
	for b.Loop() {
		if _, err := Splits(b.Context(), data); err != nil {
			b.Fatal(err)
		}
	}
}
