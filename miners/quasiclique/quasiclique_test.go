package quasiclique_test

import (
	"context"
	"fmt"
	"math"
	"reflect"
	"runtime"
	"strings"
	"testing"
	"time"

	"chiaro/miners/graph"
	"chiaro/miners/quasiclique"
)

func ExampleMine() {
	// Nodes 0 to 3 are a clique in A, of which one edge is left in B.
	a := graph.Build(5, graph.Rows{
		Source: []int32{0, 0, 0, 1, 1, 2, 3},
		Target: []int32{1, 2, 3, 2, 3, 3, 4},
	}, graph.MergeMax)
	b := graph.Build(5, graph.Rows{Source: []int32{0, 3}, Target: []int32{1, 4}}, graph.MergeMax)

	result, err := quasiclique.Mine(context.Background(), a, b, quasiclique.Options{Density: 0.75, Redundancy: 0.1})
	if err != nil {
		fmt.Println(err)
		return
	}
	for i, p := range result.Patterns {
		inA, inB := p.Densities()
		fmt.Printf("%v scores %.2f, with densities %.2f and %.2f; proven: %v\n",
			p.Nodes, p.Score(), inA, inB, i < result.Proven)
	}
	// Output:
	// [0 1 2 3] scores 3.33, with densities 1.00 and 0.17; proven: true
}

func TestSameResultOnAnyCores(t *testing.T) {
	a := randomGraph(1, 50, evenly(0.3))
	b := randomGraph(2, 50, evenly(0.3))
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	var first quasiclique.Result
	for _, cores := range []int{1, 2, 7} {
		runtime.GOMAXPROCS(cores)
		result, _ := quasiclique.Mine(t.Context(), a, b, quasiclique.Options{Density: 0.7, Redundancy: 0.1})
		if cores == 1 {
			first = result
		}
		if !result.Complete || len(result.Patterns) < 50 || !reflect.DeepEqual(result, first) {
			t.Errorf("%d cores: %d patterns, complete %v; one core gave %d",
				cores, len(result.Patterns), result.Complete, len(first.Patterns))
		}
	}
}

// No search of these graphs would ever end by itself.
func hopelessPair() (a, b *graph.Graph) {
	return randomGraph(1, 300, evenly(0.4)), randomGraph(2, 300, evenly(0.1))
}

func TestCancelKeepsAValidList(t *testing.T) {
	a, b := hopelessPair()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	seen := 0
	result, err := quasiclique.Mine(ctx, a, b,
		quasiclique.Options{Density: 0.5, Redundancy: 0.1, Progress: func(sofar quasiclique.Result) {
			seen = len(sofar.Patterns)
			if seen >= 3 {
				cancel()
			}
		}})
	if err != nil || result.Complete || result.OutOfMemory || len(result.Patterns) == 0 ||
		result.Ceiling < result.Patterns[0].Score() {
		t.Fatalf("after %d patterns: error %v, result %+v", seen, err, result)
	}
	for _, p := range result.Patterns {
		for _, u := range p.Nodes {
			degree := 0
			for _, v := range p.Nodes {
				degree += int(a.Weight(u, v))
			}
			if p.EdgesA > p.EdgesB && 2*degree < len(p.Nodes)-1 {
				t.Errorf("node %d has only %d neighbours in %v", u, degree, p.Nodes)
			}
		}
	}
}

func TestCancelledBeforeTheStart(t *testing.T) {
	a, b := hopelessPair()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if result, err := quasiclique.Mine(ctx, a, b, quasiclique.Options{Density: 0.5, Redundancy: 0.1}); err != nil ||
		result.Complete {
		t.Errorf("error %v, complete %v", err, result.Complete)
	}
}

func TestMemoryCapEndsTheRun(t *testing.T) {
	a, b := hopelessPair()
	// The lower cap is too little for a matrix, the higher for the list.
	for _, memory := range []int{1 << 10, runtime.GOMAXPROCS(0) << 17} {
		result, err := quasiclique.Mine(t.Context(), a, b,
			quasiclique.Options{Density: 0.5, Redundancy: 1, Memory: memory})
		if err != nil || result.Complete || !result.OutOfMemory || memory > 1<<10 && len(result.Patterns) == 0 {
			t.Errorf("%d bytes: error %v, complete %v, out of memory %v, %d patterns",
				memory, err, result.Complete, result.OutOfMemory, len(result.Patterns))
		}
	}
}

// All its subsets tie with others of their size, and must not be tried one by one.
func TestLargeClique(t *testing.T) {
	const nodes = 130
	result, _ := quasiclique.Mine(t.Context(), randomGraph(1, nodes, evenly(0)), randomGraph(1, nodes, evenly(1)),
		quasiclique.Options{Density: 0.5, Redundancy: 0.1})
	if !result.Complete || len(result.Patterns) != 1 || result.Patterns[0].Score() != nodes {
		t.Errorf("got %+v; want the clique alone", result)
	}
}

// Dense graphs that differ in weights alone, or in a few edges, must not be searched at every size.
func TestNearlyEqualCompleteGraphs(t *testing.T) {
	const nodes = 1000
	complete := randomGraph(1, nodes, evenly(1))
	lacking := randomGraph(1, nodes, func(u, v int) float64 {
		if max(u, v) < 2 {
			return 0
		}
		return 1
	})
	for _, other := range []*graph.Graph{complete, lacking} {
		ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
		result, _ := quasiclique.Mine(ctx, complete, other,
			quasiclique.Options{Density: 0.75, MinContrast: 0.2, Redundancy: 0.1})
		cancel()
		if !result.Complete || len(result.Patterns) != 0 {
			t.Errorf("got %+v; want a complete result without patterns", result)
		}
	}
}

// In floats, 0.56 × 25 is just above 14.
func TestDensityThatIsMetExactly(t *testing.T) {
	ring := randomGraph(1, 26, func(u, v int) float64 {
		if apart := u - v; min(apart, 26-apart) <= 7 {
			return 1
		}
		return 0
	})
	result, _ := quasiclique.Mine(t.Context(), ring, randomGraph(1, 26, evenly(0)),
		quasiclique.Options{Density: 0.56, Redundancy: 0.1, MinSize: 26})
	if len(result.Patterns) != 1 {
		t.Errorf("got %d patterns; want the 26 nodes of degree 14", len(result.Patterns))
	}
}

func TestProbe(t *testing.T) {
	a, b := hopelessPair()
	options := quasiclique.Options{Density: 0.75, Redundancy: 0.1}
	differing, _ := quasiclique.Probe(t.Context(), a, b, options)
	equal, _ := quasiclique.Probe(t.Context(), b, b, options)
	if !differing || equal {
		t.Errorf("found one in different graphs: %v, and in equal graphs: %v", differing, equal)
	}
}

func TestBadOptions(t *testing.T) {
	g := randomGraph(1, 5, evenly(1))
	for want, options := range map[string]quasiclique.Options{
		"density cannot be 0.4":  {Density: 0.4, Redundancy: 0.1},
		"density cannot be NaN":  {Density: math.NaN(), Redundancy: 0.1},
		"redundancy cannot be 0": {Density: 1},
		"contrast cannot be 2":   {Density: 1, Redundancy: 0.1, MinContrast: 2},
		"negative":               {Density: 1, Redundancy: 0.1, Top: -1},
		"numbers below 5":        {Density: 1, Redundancy: 0.1, Nodes: []int32{5}},
	} {
		if _, err := quasiclique.Mine(t.Context(), g, g, options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v; want %q", err, want)
		}
	}
	if _, err := quasiclique.Mine(t.Context(), g, randomGraph(1, 6, evenly(1)),
		quasiclique.Options{Density: 1, Redundancy: 0.1}); err == nil {
		t.Error("graphs over different nodes were accepted")
	}
}
