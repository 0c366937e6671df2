package quasiclique_test

import (
	"context"
	"flag"
	"fmt"
	"runtime"
	"slices"
	"testing"
	"time"

	"chiaro/internal/shareddata"
	"chiaro/loaders"
	"chiaro/miners"
	"chiaro/miners/graph"
	"chiaro/miners/quasiclique"
	"chiaro/sample"
)

var (
	limit    = flag.Duration("limit", 30*time.Second, "the time limit of a benchmark's search")
	thorough = flag.Bool("thorough", false, "also enumerate the friendship data at density 0.75")
)

// loadShared reads files below the shared data folder.
func loadShared(tb testing.TB, split string, paths ...string) *graph.Dataset {
	tb.Helper()
	for i := range paths {
		paths[i] = shareddata.Path(tb, paths[i])
	}
	source, err := loaders.Read(tb.Context(), paths, loaders.Options{})
	if err != nil {
		tb.Fatal(err)
	}
	data, _, err := source.Dataset(tb.Context(), loaders.Cut{Split: split})
	if err != nil {
		tb.Fatal(err)
	}
	return data
}

// friendship is the paper's data: Facebook friends against reported ones.
func friendship(tb testing.TB) *graph.Dataset {
	const files = "highschool2013/HighSchool2013_"
	return loadShared(tb, "", files+"facebook_known_pairs.csv.gz", files+"friendship_network.csv.gz")
}

func TestFriendshipBestScores(t *testing.T) {
	data := friendship(t)
	for density, want := range map[float64]string{
		1:    "13.0769 (14)",
		0.75: "15.8889 (19)",
		0.6:  "15.8889 (19)",
		0.5:  "15.8889 (19)",
	} {
		result, err := quasiclique.Mine(t.Context(), data.A.Graph, data.B.Graph,
			quasiclique.Options{Density: density, Redundancy: 0.1, Top: 1})
		if err != nil || result.Proven != 1 {
			t.Fatalf("density %v: error %v, %d proven", density, err, result.Proven)
		}
		if got := fmt.Sprintf("%.4f (%d)", result.Patterns[0].Score(), len(result.Patterns[0].Nodes)); got != want {
			t.Errorf("density %v: the best is %s; want %s", density, got, want)
		}
	}
}

func TestFriendshipAgainstEnumeration(t *testing.T) {
	data, counts := friendship(t), map[int]int{100: 169_375}
	if *thorough {
		counts[75] = 1_562_878
	}
	for density, want := range counts {
		if valid := compareWithEnumeration(t, data.A.Graph, data.B.Graph, density, 10); valid != want {
			t.Errorf("density %d%%: %d patterns before redundancy; want %d", density, valid, want)
		}
	}
}

// search runs the miner as the explorer does, and reports when its first
// patterns came, what it ended with, and the most memory that the process took.
func search(b *testing.B, data *graph.Dataset, density string, limit time.Duration) (result miners.Result) {
	var first time.Duration
	for b.Loop() {
		start := time.Now()
		first = 0
		values := miners.Values{"density": {density}, "timeout": {limit.String()}}
		var err error
		result, err = miners.NewSession(data).Run(b.Context(), miners.Named("quasicliques"), values,
			func(p miners.Progress) {
				if first == 0 && p.Partial != nil && len(p.Partial.Patterns) > 0 {
					first = time.Since(start)
				}
			})
		if err != nil || len(result.Patterns) == 0 {
			b.Fatalf("error %v, %d patterns", err, len(result.Patterns))
		}
	}
	var sum, proven float64
	for _, p := range result.Patterns {
		sum += p.Score
		if p.Proven {
			proven++
		}
	}
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	b.ReportMetric(first.Seconds()*1000, "first-ms")
	b.ReportMetric(float64(len(result.Patterns)), "patterns")
	b.ReportMetric(proven, "proven")
	b.ReportMetric(result.Patterns[0].Score, "best")
	b.ReportMetric(sum, "sum")
	b.ReportMetric(float64(memory.Sys>>20), "MiB")
	return result
}

func BenchmarkFriendship(b *testing.B) {
	data := friendship(b)
	for _, density := range []string{"1", "0.75", "0.6", "0.5"} {
		b.Run(density, func(b *testing.B) { search(b, data, density, *limit) })
	}
	for _, cut := range []time.Duration{50 * time.Millisecond, time.Second} {
		b.Run(fmt.Sprint("0.5-cut-at-", cut), func(b *testing.B) { search(b, data, "0.5", cut) })
	}
}

func BenchmarkVispubs(b *testing.B) {
	search(b, loadShared(b, "2015", "vispubs/coauthors.csv.gz"), "0.75", *limit)
}

func BenchmarkHepTh(b *testing.B) {
	search(b, loadShared(b, "1999", "cit-hepth/citations-dated.csv.gz"), "0.75", *limit)
}

func plantedPair(tb testing.TB, nodes float64) *sample.Synthetic {
	tb.Helper()
	made, err := sample.Generate("quasicliques", 1, map[string]float64{"nodes": nodes})
	if err != nil {
		tb.Fatal(err)
	}
	return made
}

// recovered is the share of the planted groups that are listed with exactly their nodes.
func recovered(truth []sample.Planted, result miners.Result) float64 {
	found := 0
	for _, planted := range truth {
		if slices.ContainsFunc(result.Patterns, func(p miners.Pattern) bool {
			return p.DenseIn == planted.DenseIn &&
				slices.EqualFunc(p.Members, planted.Nodes, func(m miners.Member, id string) bool { return m.ID == id })
		}) {
			found++
		}
	}
	return float64(found) / float64(len(truth))
}

func TestPlantedGroupsAreRecovered(t *testing.T) {
	made := plantedPair(t, 2000)
	result, err := miners.NewSession(made.Dataset()).Run(t.Context(), miners.Named("quasicliques"),
		miners.Values{"density": {"0.6"}}, nil)
	if share := recovered(made.Truth, result); err != nil || share < 0.95 {
		t.Errorf("error %v; %.3f of the groups were recovered", err, share)
	}
}

func BenchmarkPlanted(b *testing.B) {
	for _, nodes := range []float64{6700, 67000} {
		b.Run(fmt.Sprint(nodes), func(b *testing.B) {
			made := plantedPair(b, nodes)
			b.ReportMetric(recovered(made.Truth, search(b, made.Dataset(), "0.6", *limit)), "recovered")
		})
	}
}

// BenchmarkStop cancels runs at several moments, and reports the longest wait.
func BenchmarkStop(b *testing.B) {
	session := miners.NewSession(plantedPair(b, 500_000).Dataset())
	var longest time.Duration
	for b.Loop() {
		for after := 5 * time.Millisecond; after < 6*time.Second; after *= 2 {
			ctx, cancel := context.WithTimeout(b.Context(), after)
			start := time.Now()
			_, _ = session.Run(ctx, miners.Named("quasicliques"), miners.Values{"density": {"0.5"}},
				func(miners.Progress) {})
			longest = max(longest, time.Since(start)-after)
			cancel()
		}
	}
	b.ReportMetric(longest.Seconds()*1000, "longest-ms")
}
