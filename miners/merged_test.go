package miners

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"testing"

	"chiaro/miners/graph"
)

// randomKind has whole weights and times. A is the first half of its rows.
func randomKind(random *rand.Rand, n int, kind graph.Kind) *graph.Dataset {
	const rows = 80
	ids := make([]string, n)
	for i := range ids {
		ids[i] = strconv.Itoa(i)
	}
	nodes, _ := graph.NewNodes(ids, nil)
	events := &graph.Events{Clock: graph.Numbers}
	for i := range rows {
		u, weight := random.IntN(n), float64(1+random.IntN(4))
		if kind.Signed && random.IntN(3) == 0 {
			weight = -weight
		}
		events.Source = append(events.Source, int32(u))
		events.Target = append(events.Target, int32((u+1+random.IntN(n-1))%n))
		events.Weight = append(events.Weight, weight)
		events.Time = append(events.Time, float64(i/8))
	}
	data := &graph.Dataset{Nodes: nodes, Kind: kind, Events: events}
	half := func(from int) graph.Side {
		return data.NewSide(graph.Rows{
			Source: events.Source[from:][:rows/2], Target: events.Target[from:][:rows/2],
			Weight: events.Weight[from:][:rows/2],
		})
	}
	return data.WithSides(half(0), half(rows/2))
}

func TestHotspotsPartTheChangeByDirection(t *testing.T) {
	random := rand.New(rand.NewPCG(15, 3))
	for round := range 30 {
		data := randomKind(random, 9, graph.Kind{Directed: round%3 > 0, Signed: round%3 < 2})
		spots, err := Hotspots(t.Context(), data)
		if err != nil {
			t.Fatal(err)
		}
		for _, spot := range spots {
			want := Hotspot{Node: spot.Node, Score: spot.Score}
			for v := range int32(data.Nodes.Len()) {
				out := data.B.Weight(spot.Node, v) - data.A.Weight(spot.Node, v)
				in := data.B.Weight(v, spot.Node) - data.A.Weight(v, spot.Node)
				want.Gain += max(out, 0)
				want.Loss += max(-out, 0)
				if data.Kind.Directed {
					want.OutGain, want.OutLoss = want.OutGain+max(out, 0), want.OutLoss+max(-out, 0)
					want.InGain, want.InLoss = want.InGain+max(in, 0), want.InLoss+max(-in, 0)
				}
			}
			want.Gain += want.InGain
			want.Loss += want.InLoss
			if spot != want || math.IsNaN(spot.Score) {
				t.Fatalf("%+v: got %+v, want %+v", data.Kind, spot, want)
			}
		}
	}
}

func TestATurnOfDirectionOrSignIsAChange(t *testing.T) {
	nodes, _ := graph.NewNodes([]string{"a", "b", "c", "d"}, nil)
	for _, kind := range []graph.Kind{{Directed: true}, {Signed: true}} {
		const steps, turn = 100, 60
		events := &graph.Events{Clock: graph.Numbers, Layers: []string{"early", "late"}}
		for i := range int32(4 * steps) {
			u, v, weight, layer := i%4, (i+1)%4, 1.0, int32(0)
			if i/4 >= turn {
				u, v, layer = v, u, 1
				if kind.Signed {
					weight = -1
				}
			}
			events.Source, events.Target = append(events.Source, u), append(events.Target, v)
			events.Weight, events.Time = append(events.Weight, weight), append(events.Time, float64(i/4))
			events.Layer = append(events.Layer, layer)
		}
		data := &graph.Dataset{Nodes: nodes, Kind: kind, Events: events}
		data = data.WithSides(data.NewSide(events.Rows), graph.Side{})
		scan, err := Splits(t.Context(), data)
		if err != nil || scan.Best[0].Time != turn {
			t.Errorf("%+v: the splits are %v, %v; want %d first", kind, scan.Best, err, turn)
		}
		layers, err := LayerDifferences(t.Context(), data)
		if err != nil || layers[0][1] != 1 {
			t.Errorf("%+v: the layers differ by %v, %v; want 1", kind, layers, err)
		}
	}
}

func TestOtherMinersUseTheMergedPositiveGraph(t *testing.T) {
	data := randomKind(rand.New(rand.NewPCG(15, 4)), 9, graph.Kind{Directed: true, Signed: true})
	events := *data.Events
	events.Weight = nil
	for _, weight := range data.Events.Weight {
		events.Weight = append(events.Weight, math.Abs(weight))
	}
	plain := &graph.Dataset{
		Nodes: data.Nodes, A: graph.Side{Graph: data.A.Graph}, B: graph.Side{Graph: data.B.Graph}, Events: &events,
	}
	for name, values := range map[string]Values{
		"quasicliques": {"min-size": {"4"}},
		"dynamic":      {"frequency": {"2"}, "length": {"2"}},
	} {
		got, err := NewSession(data).Run(t.Context(), Named(name), values, nil)
		if err != nil {
			t.Fatal(err)
		}
		want, _ := NewSession(plain).Run(t.Context(), Named(name), values, nil)
		if len(got.Patterns) == 0 || !reflect.DeepEqual(got.Patterns, want.Patterns) {
			t.Errorf("%s found %d patterns, and %d in the plain data", name, len(got.Patterns), len(want.Patterns))
		}
		if note := mergedNote(data.Kind); !slices.Contains(got.Notes, note) || slices.Contains(want.Notes, note) {
			t.Errorf("%s says %q, and %q of the plain data", name, got.Notes, want.Notes)
		}
	}
}
