package dynamic

import (
	"context"
	"fmt"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"chiaro/miners/graph"
)

// noisyCase has hundreds of patterns.
func noisyCase(t testing.TB, async bool) (input, Options) {
	synthetic, options := plantedCase(t, 1, map[string]float64{"noise": 5000, "nodes": 300})
	data := synthetic.Dataset()
	options.Async, options.Frequency = async, 5
	return newInput(t, data.Events, data.Attributes[0].Codes), options
}

func TestCutOffAndPartialResultsAreTrue(t *testing.T) {
	for _, async := range []bool{false, true} {
		in, options := noisyCase(t, async)
		for cut := 1; cut <= 3; cut++ {
			ctx, cancel := context.WithCancel(t.Context())
			calls, before := 0, 0.0
			var partial []Pattern
			options.Progress = func(done float64, best func() []Pattern) {
				if done < before || done > 1 {
					t.Errorf("progress went from %v to %v", before, done)
				}
				calls, before = calls+1, done
				if calls == cut {
					partial = best()
					cancel()
				}
			}
			result, err := Mine(ctx, in.events, in.steps, in.labels, options)
			cancel()
			if err != nil || result.Complete || len(result.Patterns) == 0 || len(partial) == 0 {
				t.Fatalf("async %v, cut %d: complete %v, %d and %d patterns, error %v",
					async, cut, result.Complete, len(partial), len(result.Patterns), err)
			}
			in.verify(t, partial, options)
			in.verify(t, result.Patterns, options)
		}
	}
}

func TestMemoryCapsEndTheRunInTheSamePlaceOnAnyCoreCount(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for name, lower := range map[string]func(*caps, *Options){
		"windowGraph": func(c *caps, o *Options) { c.maxGraphSize, o.Async = 5000, true },
		"frequentSet": func(c *caps, _ *Options) { c.foundBytes = 100_000 },
		"async task":  func(c *caps, o *Options) { c.foundBytes, o.Async = 400_000, true },
		"windows":     func(c *caps, _ *Options) { c.windowBytes = 1000 },
		"result":      func(c *caps, _ *Options) { c.resultBytes = 100_000 },
	} {
		in, options := noisyCase(t, false)
		limits := defaultCaps
		lower(&limits, &options)
		var results [2]Result
		for i, cores := range []int{1, 3} {
			runtime.GOMAXPROCS(cores)
			runs := runsOf(t.Context(), in.events, in.steps, len(in.labels), options.Weighting)
			results[i] = newSearch(runs, in.steps.Len(), in.labels, options, limits).run(t.Context())
		}
		if r := results[0]; r.Complete || !r.Capped || len(r.Patterns) == 0 || !reflect.DeepEqual(r, results[1]) {
			t.Errorf("%s: complete %v, capped %v, %d and %d patterns",
				name, r.Complete, r.Capped, len(r.Patterns), len(results[1].Patterns))
		}
		in.verify(t, results[0].Patterns, options)
	}
}

// copies lays a chain with these existence strings on four sets of nodes, whose labels are their positions.
func copies(t *testing.T, chain ...string) input {
	size := int32(len(chain) + 1)
	// A lone pair pins both ends of time.
	events := &graph.Events{Clock: graph.Numbers, Time: []float64{0, float64(len(chain[0]) - 1)}}
	events.Source = []int32{4 * size, 4 * size}
	events.Target = []int32{4*size + 1, 4*size + 1}
	labels := make([]int32, 4*size+2)
	for u := range 4 * size {
		labels[u] = u % size
		if labels[u] == size-1 {
			continue
		}
		for step, state := range chain[labels[u]] {
			if state == '1' {
				events.Source = append(events.Source, u)
				events.Target = append(events.Target, u+1)
				events.Time = append(events.Time, float64(step))
			}
		}
	}
	return newInput(t, events, labels)
}

func TestShiftsAndPartsAreFolded(t *testing.T) {
	for _, c := range []struct {
		chain []string
		want  string
	}{
		{[]string{"0000100000"}, "010"},
		{[]string{"0001100000"}, "110"},
		{[]string{"0001100000", "0000110000"}, "011+110 110 110"},
		{[]string{"0001000000", "0000100000", "0000010000"}, "001+010+100 010 010 010"},
		// The same rhythm comes twice.
		{[]string{"00100000001000", "00010000000100", "00001000000010"}, "001+010+100 010 010 010"},
	} {
		for _, async := range []bool{false, true} {
			in := copies(t, c.chain...)
			options := Options{Frequency: 4, Length: 3, MaxEdges: 8, Async: async}
			result := in.mine(t, options)
			var got []string
			for _, p := range result.Patterns {
				var states []string
				for _, e := range p.Edges {
					states = append(states, e.States)
				}
				got = append(got, strings.Join(slices.Sorted(slices.Values(states)), "+"))
			}
			options.Unfolded = true
			if all := in.mine(t, options).Patterns; strings.Join(got, " ") != c.want ||
				len(all) != len(got)+result.Folded || result.Folded == 0 {
				t.Errorf("%v, async %v: got %v with %d of %d folded, want %s",
					c.chain, async, got, result.Folded, len(all), c.want)
			}
		}
	}
}

func TestOtherStartsAreCounted(t *testing.T) {
	p := copies(t, "1100011000110").mine(t, Options{Frequency: 4, Length: 2, MaxEdges: 1, Fixed: true}).Patterns[0]
	if p.Occurrences[0].Start != 0 || p.OtherStarts != 2 || p.NextStart != 5 {
		t.Errorf("got %+v, want it from step 0, next from 5, and from two other steps in all", p)
	}
}

func TestMinWeightHoldsForEachStep(t *testing.T) {
	events := &graph.Events{Clock: graph.Numbers, Time: []float64{0, 0, 1, 2}}
	events.Rows = graph.Rows{Source: []int32{0, 1, 0, 0}, Target: []int32{1, 0, 1, 1}, Weight: []float64{1, 1, 1, 3}}
	for merge, want := range map[graph.Merge]string{
		graph.MergeSum:  "101",
		graph.MergeMax:  "001",
		graph.MergeMean: "001",
	} {
		options := Options{Frequency: 1, Length: 3, MaxEdges: 1, Weighting: graph.Weighting{Merge: merge, MinWeight: 2}}
		if got := newInput(t, events, []int32{0, 0}).mine(t, options).Patterns; len(got) != 1 ||
			got[0].Edges[0].States != want {
			t.Errorf("merge %v: got %+v, want %s", merge, got, want)
		}
	}
}

func TestGatherEqualsAMap(t *testing.T) {
	random, g := rand.New(rand.NewPCG(3, 4)), new(grouper)
	// Many distinct keys go through the sieve.
	for _, distinct := range []uint64{5, 3000, 20_000} {
		keys, places := make([]uint64, 40_000), map[uint64][]int32{}
		for i := range keys {
			keys[i] = mix(random.Uint64N(distinct), 0)
			places[keys[i]] = append(places[keys[i]], int32(i))
		}
		for _, least := range []int{1, 4, 300} {
			var want [][]int32
			for i, key := range keys {
				if group := places[key]; len(group) >= least && group[0] == int32(i) {
					want = append(want, group)
				}
			}
			if got := g.gather(t.Context(), keys, least); fmt.Sprint(got) != fmt.Sprint(want) {
				t.Errorf("%d keys, at least %d: got %d groups, want %d", distinct, least, len(got), len(want))
			}
		}
	}
}

func TestBadInputIsRefused(t *testing.T) {
	in := copies(t, "11")
	good := Options{Frequency: 1, Length: 1, MaxEdges: 1}
	for _, options := range []Options{
		{Length: 1, MaxEdges: 1}, {Frequency: 1, Length: 1}, {Frequency: 1, Length: 1, MaxEdges: 1, Top: -1},
	} {
		if _, err := Mine(t.Context(), in.events, in.steps, in.labels, options); err == nil {
			t.Errorf("%+v was taken", options)
		}
	}
	for _, labels := range [][]int32{{0}, slices.Repeat([]int32{-1}, len(in.labels))} {
		if _, err := Mine(t.Context(), in.events, in.steps, labels, good); err == nil {
			t.Errorf("labels %v were taken", labels)
		}
	}
}
