package miners

import (
	"context"
	"errors"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"chiaro/miners/graph"
)

func contrastSignificanceOf(result Result) *Significance {
	for _, p := range result.Patterns {
		if p.Kind == "contrast" {
			return p.Significance
		}
	}
	return nil
}

// contrastCohorts has six noisy copies of a ring on each side. Those of B add extra to a triangle.
func contrastCohorts(seed uint64, extra float64) *graph.Dataset {
	data := contrastData("a b 1,c d 1,e f 1,g h 1", "")
	random := rand.New(rand.NewPCG(seed, 1))
	for i, side := range []*graph.Side{&data.A, &data.B} {
		add := float64(i) * extra
		*side = graph.Side{}
		for range 6 {
			rows := graph.Rows{Source: []int32{0, 1, 0}, Target: []int32{1, 2, 2}, Weight: []float64{add, add, add}}
			for u := range int32(8) {
				contrastAddRow(&rows, u, (u+1)%8, random.Float64())
			}
			side.Cohort = append(side.Cohort, graph.Build(8, rows, graph.MergeSum))
		}
		side.Graph = graph.Mean(side.Cohort)
	}
	return data
}

// contrastAsCounts is data as two plain files whose weights count its events.
func contrastAsCounts(data *graph.Dataset) *graph.Dataset {
	plain := &graph.Dataset{Nodes: data.Nodes, A: graph.Side{Graph: data.A.Graph}, B: graph.Side{Graph: data.B.Graph}}
	for _, side := range []*graph.Side{&plain.A, &plain.B} {
		for u := range int32(data.Nodes.Len()) {
			graph.EachNeighbor(side.Graph, nil, u, func(v int32, weight, _ float64) {
				if v > u {
					contrastAddRow(&side.Rows, u, v, weight)
				}
			})
		}
	}
	return plain
}

func TestPValuesAreCalibratedOnNoise(t *testing.T) {
	noise := func(seed uint64) *graph.Dataset {
		data, _ := changeData(t, seed, map[string]float64{"strength": 0, "nodes": 20, "rows": 500, "growth": 3})
		return data
	}
	steady := func(seed uint64) *graph.Dataset {
		data, _ := changeData(t, seed, map[string]float64{"strength": 0, "nodes": 20, "rows": 300, "growth": 1})
		return data
	}
	for _, c := range []struct {
		values string
		data   func(seed uint64) *graph.Dataset
	}{
		{"seed=07 unit=row", noise},
		{"seed=07", steady},
		{"counts=true", func(seed uint64) *graph.Dataset { return contrastAsCounts(noise(seed)) }},
		{"seed=a", func(seed uint64) *graph.Dataset { return contrastCohorts(seed, 0) }},
	} {
		const runs = 200
		low, sum := 0, 0.0
		for seed := range uint64(runs) {
			p := contrastSignificanceOf(contrastRun(t, c.data(seed), "top=1 permutations=19 "+c.values)).P
			sum += p
			if p <= 0.05 {
				low++
			}
		}
		// 10 are expected, with a standard deviation of 3.1.
		t.Logf("%s: %d of %d runs have p ≤ 0.05; the mean is %.2f", c.values, low, runs, sum/runs)
		if low < 3 || low > 18 || sum/runs < 0.44 || sum/runs > 0.58 {
			t.Fail()
		}
	}
}

func TestPlantedChangeIsSignificant(t *testing.T) {
	data, made := changeData(t, 1, map[string]float64{"rows": 4000, "nodes": 100, "at": 0.5})
	seed := "seed=" + made.Truth[0].Nodes[0]
	for values, data := range map[string]*graph.Dataset{
		seed:                  data,
		seed + " counts=true": contrastAsCounts(data),
		"seed=a":              contrastCohorts(1, 2),
	} {
		result := contrastRun(t, data, values+" permutations=199")
		if s := contrastSignificanceOf(result); s.P > 0.01 || len(s.Null) != 199 {
			t.Errorf("%s: p is %v from %d shuffles", values, s.P, len(s.Null))
		}
		for _, p := range result.Patterns[1:] {
			asHigh := slices.DeleteFunc(slices.Clone(p.Significance.Null), func(x float64) bool { return x < p.Score })
			if want := float64(1+len(asHigh)) / 200; p.Significance.P != want {
				t.Errorf("%s: a set of score %v has p = %v, want %v", values, p.Score, p.Significance.P, want)
			}
		}
	}
}

func TestPValueIgnoresCoresAndRowOrder(t *testing.T) {
	data, _ := changeData(t, 2, map[string]float64{"rows": 1000, "nodes": 50, "strength": 0})
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	for _, values := range []string{"seed=07 permutations=30", "permutations=30 counts=true"} {
		runtime.GOMAXPROCS(1)
		want := contrastRun(t, data, values)
		runtime.GOMAXPROCS(5)
		if got := contrastRun(t, changeCut(changeReordered(data), 600), values); !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %v, want %v", values, contrastSignificanceOf(got), contrastSignificanceOf(want))
		}
		if reflect.DeepEqual(contrastRun(t, data, values+" random-seed=2"), want) {
			t.Errorf("%s: --random-seed changes nothing", values)
		}
	}
}

func TestNoPValueWithoutAValidNull(t *testing.T) {
	with := func(change func(*graph.Dataset)) *graph.Dataset {
		data := contrastData("a b 1,a c 2", "a b 3,b c 1")
		change(data)
		return data
	}
	rows := graph.Rows{Source: make([]int32, 4), Weight: make([]float64, 4)}
	for _, c := range []struct {
		data         *graph.Dataset
		values, note string
	}{
		{with(func(*graph.Dataset) {}), "", "add --counts"},
		{with(func(d *graph.Dataset) { d.Events = &graph.Events{Rows: rows} }), "", "add --counts"},
		{with(func(d *graph.Dataset) {
			d.Events = &graph.Events{Rows: rows, Clock: graph.Snapshots}
		}), "unit=row", "add --counts"},
		{with(func(*graph.Dataset) {}), "unit=step", "no times"},
		{with(func(*graph.Dataset) {}), "unit=event", "no events"},
		{contrastData("a b 1,a c 1", "a b 2"), "counts=true", "4 counted rows, 2 in A and 2 in B, are too few"},
		{contrastCohorts(1, 0), "unit=row", "by subject"},
		{with(func(d *graph.Dataset) {
			d.Events = &graph.Events{Rows: rows, Clock: graph.Dates, Until: rows.Weight}
		}), "", "interval"},
		{with(func(d *graph.Dataset) {
			d.Events = &graph.Events{Rows: d.A.Rows, Clock: graph.Dates}
		}), "", "share events"},
		{with(func(d *graph.Dataset) { d.Weighting.Merge = graph.MergeMax }), "counts=true", "--merge"},
		{contrastData("a b 1.5", "a b 3"), "counts=true", "one is 1.5"},
		{contrastData("a b 1e18", "a b 3"), "counts=true", "more events"},
		{contrastData("a b 1", ""), "counts=true", "no rows"},
	} {
		result := contrastRun(t, c.data, "permutations=9 "+c.values)
		if note := result.Notes[len(result.Notes)-1]; contrastSignificanceOf(result) != nil ||
			!strings.Contains(note, "no p-value") || !strings.Contains(note, c.note) {
			t.Errorf("got %v and %q, want a note with %q", contrastSignificanceOf(result), note, c.note)
		}
	}
}

func TestNullIsStreamedAndSurvivesCancellation(t *testing.T) {
	data, _ := changeData(t, 1, map[string]float64{"rows": 1000, "nodes": 50})
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var streamed []float64
	result, err := NewSession(data).Run(ctx, contrastMiner, contrastValues("permutations=1000000"), func(p Progress) {
		if p.Partial != nil && p.Fraction > 0 {
			streamed = slices.Clone(contrastSignificanceOf(*p.Partial).Null)
			cancel()
		}
	})
	if !errors.Is(err, context.Canceled) || result.Complete || len(streamed) == 0 {
		t.Fatalf("complete is %v and the error %v after %d shuffles", result.Complete, err, len(streamed))
	}
	if null := contrastSignificanceOf(result).Null; !slices.Equal(null[:len(streamed)], streamed) {
		t.Error("the streamed null is not the start of the final one")
	}
}
