package community_test

import (
	"context"
	"flag"
	"fmt"
	"math"
	"slices"
	"testing"
	"time"

	"chiaro/miners"
	"chiaro/miners/community"
	"chiaro/miners/graph"
	"chiaro/sample"
)

var tables = flag.Bool("tables", false, "measure the tables of docs/communities.md")

var (
	kinds      = []string{"numeric", "categorical", "binary"}
	estimators = []string{community.Robust: "robust", community.Paper: "paper"}
)

// benchmark is an LFR graph with its truth.
type benchmark struct {
	data    *graph.Dataset
	table   *community.Table
	seeds   []int32
	targets [][]int32
	focus   map[string]float64
}

func newBenchmark(tb testing.TB, seed int, settings map[string]float64) *benchmark {
	tb.Helper()
	made, err := sample.Generate("lfr", uint64(seed), settings)
	if err != nil {
		tb.Fatal(err)
	}
	b := &benchmark{data: made.Dataset(), focus: made.Truth[0].Subspace}
	b.table = community.NewTable(b.data.Nodes.Len(), b.data.Attributes)
	nodes := func(ids ...string) (found []int32) {
		for _, id := range ids {
			u, _ := b.data.Nodes.Lookup(id)
			found = append(found, u)
		}
		return found
	}
	b.seeds = nodes(made.Flags[1], made.Flags[3])
	for _, planted := range made.Truth {
		if planted.Kind == "target" {
			b.targets = append(b.targets, nodes(planted.Nodes...))
		}
	}
	return b
}

func (b *benchmark) options(estimator community.Estimator) community.Options {
	return community.Options{Seeds: b.seeds, Estimator: estimator, Overlap: 0.5, RandomSeed: 1}
}

func (b *benchmark) mine(tb testing.TB, options community.Options) community.Result {
	tb.Helper()
	result, err := community.Mine(tb.Context(), b.data.A.Graph, b.table, options)
	if err != nil || !result.Complete {
		tb.Fatalf("error %v, complete %v", err, result.Complete)
	}
	return result
}

// similarity is the cosine between a subspace and the planted one.
func (b *benchmark) similarity(subspace *community.Subspace) float64 {
	var dot, squares float64
	for _, w := range subspace.Weights {
		dot += w.Weight * b.focus[b.data.Attributes[w.Attribute].Name]
		squares += w.Weight * w.Weight
	}
	return dot / math.Sqrt(squares/float64(len(b.focus)))
}

// topF1 is the mean over the targets of the best F1 among as many top results.
func (b *benchmark) topF1(found []community.Community) float64 {
	total := 0.0
	for _, target := range b.targets {
		best := 0.0
		for _, c := range found[:min(len(found), len(b.targets))] {
			best = max(best, f1(target, c.Members))
		}
		total += best
	}
	return total / float64(len(b.targets))
}

func f1(a, b []int32) float64 { return 2 * float64(sharedCount(a, b)) / float64(len(a)+len(b)) }

func sharedCount(a, b []int32) int {
	return len(slices.DeleteFunc(slices.Clone(a), func(u int32) bool { return !slices.Contains(b, u) }))
}

// quality holds means over several benchmarks.
type quality struct{ similarity, f1, returned float64 }

// measure returns the quality of each estimator over the generator's seeds 1 to runs.
func measure(t testing.TB, runs int, settings map[string]float64, of ...community.Estimator) []quality {
	means := make([]quality, len(of))
	for seed := 1; seed <= runs; seed++ {
		b := newBenchmark(t, seed, settings)
		for i, estimator := range of {
			result := b.mine(t, b.options(estimator))
			means[i].similarity += b.similarity(result.Subspace) / float64(runs)
			means[i].f1 += b.topF1(result.Communities) / float64(runs)
			means[i].returned += float64(result.Found) / float64(runs)
		}
	}
	return means
}

func TestTargetsComeFirst(t *testing.T) {
	runs := 20
	if testing.Short() {
		runs = 1
	}
	for kind, name := range kinds {
		got := measure(t, runs, map[string]float64{"kind": float64(kind)}, community.Robust)[0]
		t.Logf("%s: %+v", name, got)
		if !(got.similarity >= 0.95 && got.f1 >= 0.97) {
			t.Errorf("%s: want a subspace similarity of 0.95 and an F1 of 0.97", name)
		}
	}
}

// BenchmarkTableLFR prints the table of the method's page. It measures quality, not time.
func BenchmarkTableLFR(b *testing.B) {
	for _, mixing := range []float64{0.2, 0.3, 0.4, 0.5} {
		for _, p := range []float64{0.9, 0.8, 0.7, 0.6} {
			for kind, name := range kinds {
				fmt.Printf("| %s | %v | %v |", name, mixing, p)
				settings := map[string]float64{"kind": float64(kind), "mixing": mixing, "similarity": p}
				for _, q := range measure(b, 20, settings, community.Robust, community.Paper) {
					fmt.Printf(" %.3f | %.3f | %.0f |", q.similarity, q.f1, q.returned)
				}
				fmt.Println()
			}
		}
	}
}

// BenchmarkMine includes preparing the table, which a session does only once.
func BenchmarkMine(b *testing.B) {
	for _, size := range []struct {
		name     string
		settings map[string]float64
	}{
		{"numeric", map[string]float64{"kind": 0}},
		{"categorical", map[string]float64{"kind": 1}},
		{"binary", map[string]float64{"kind": 2}},
		{"large-sparse", map[string]float64{
			"kind":       2,
			"nodes":      30000,
			"degree":     23.5,
			"attributes": 400,
			"density":    0.05,
		}},
		{"large-dense", map[string]float64{"kind": 2, "nodes": 30000, "degree": 23.5, "attributes": 400}},
		{"wide", map[string]float64{"kind": 2, "nodes": 2000, "attributes": 45000, "density": 0.005}},
	} {
		b.Run(size.name, func(b *testing.B) {
			lfr := newBenchmark(b, 1, size.settings)
			for estimator, name := range estimators {
				b.Run(name, func(b *testing.B) {
					var result community.Result
					for b.Loop() {
						lfr.table = community.NewTable(lfr.data.Nodes.Len(), lfr.data.Attributes)
						result = lfr.mine(b, lfr.options(community.Estimator(estimator)))
					}
					b.ReportMetric(float64(lfr.data.A.Graph.EdgeCount()), "edges")
					b.ReportMetric(lfr.topF1(result.Communities), "F1")
				})
			}
		})
	}
}

// BenchmarkStop cancels runs at several moments, and reports the longest wait.
func BenchmarkStop(b *testing.B) {
	lfr := newBenchmark(b, 1, map[string]float64{"nodes": 200_000, "degree": 15, "mixing": 0.5, "similarity": 0.6})
	session := miners.NewSession(lfr.data)
	for _, name := range estimators {
		b.Run(name, func(b *testing.B) {
			values := miners.Values{
				"seed":      {lfr.data.Nodes.ID(lfr.seeds[0]), lfr.data.Nodes.ID(lfr.seeds[1])},
				"estimator": {name},
			}
			var longest time.Duration
			for b.Loop() {
				for after := 5 * time.Millisecond; after < 3*time.Second; after *= 2 {
					ctx, cancel := context.WithCancel(b.Context())
					start, timer := time.Now(), time.AfterFunc(after, cancel)
					_, _ = session.Run(ctx, miners.Named("communities"), values, func(miners.Progress) {})
					longest = max(longest, time.Since(start)-after)
					timer.Stop()
					cancel()
				}
			}
			b.ReportMetric(longest.Seconds()*1000, "longest-ms")
		})
	}
}
