package miners

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"chiaro/miners/graph"
)

// contrastLatency runs each seed as the explorer would: five sets, with their patterns.
func contrastLatency(b *testing.B, data *graph.Dataset, flags string, seeds []int) {
	var times []time.Duration
	session := NewSession(data)
	for b.Loop() {
		for _, u := range seeds {
			began := time.Now()
			if _, err := session.Run(b.Context(), contrastMiner,
				contrastValues(flags).With("seed", data.Nodes.ID(int32(u))), nil); err != nil {
				b.Fatal(err)
			}
			times = append(times, time.Since(began))
		}
	}
	slices.Sort(times)
	for unit, share := range map[string]float64{"median-ms": 0.5, "p95-ms": 0.95, "worst-ms": 1} {
		b.ReportMetric(times[int(share*float64(len(times)-1))].Seconds()*1000, unit)
	}
	b.ReportMetric(0, "ns/op")
}

func BenchmarkNewSeed(b *testing.B) {
	anywhere := func(data *graph.Dataset) []int { return rand.New(rand.NewPCG(1, 1)).Perm(data.Nodes.Len()) }
	b.Run("powerlaw", func(b *testing.B) {
		data := contrastGenerated(b, "powerlaw", nil).Dataset()
		degree := func(u int) int { return data.A.Graph.Degree(int32(u)) }
		seeds := slices.DeleteFunc(anywhere(data), func(u int) bool { return degree(u) == 0 })
		b.Run("any", func(b *testing.B) { contrastLatency(b, data, "radius=1", seeds[:500]) })
		slices.SortFunc(seeds, func(u, v int) int { return cmp.Compare(degree(v), degree(u)) })
		b.Run("hubs", func(b *testing.B) { contrastLatency(b, data, "radius=1", seeds[:20]) })
		b.Run("own-ties-any", func(b *testing.B) { contrastLatency(b, data, "own-ties=true", anywhere(data)[:500]) })
		b.Run("own-ties-hubs", func(b *testing.B) { contrastLatency(b, data, "own-ties=true", seeds[:20]) })
	})
	b.Run("grid", func(b *testing.B) {
		data := contrastGenerated(b, "grid", nil).Dataset()
		contrastLatency(b, data, "radius=20", anywhere(data)[:100])
	})
}

func benchmarkContrast(b *testing.B, data *graph.Dataset, settings ...string) {
	for _, flags := range settings {
		b.Run(flags, func(b *testing.B) {
			for b.Loop() {
				contrastRun(b, data, flags)
			}
		})
	}
}

// BenchmarkAlpha finds five sets in a complete graph of 116 nodes, the size of a brain atlas.
func BenchmarkAlpha(b *testing.B) {
	const n = 116
	random := rand.New(rand.NewPCG(1, 1))
	data := randomNetwork(random, n, graph.Kind{})
	side := func() graph.Side {
		var rows graph.Rows
		for u := range int32(n) {
			for v := range u {
				contrastAddRow(&rows, u, v, random.Float64())
			}
		}
		return data.NewSide(rows)
	}
	benchmarkContrast(b, data.WithSides(side(), side()),
		"no-core=true alpha=70%", "no-core=true alpha=60% direction=gained net=true", "no-core=true alpha=95%")
}

// BenchmarkSize finds five sets in the power-law pair of a million rows.
func BenchmarkSize(b *testing.B) {
	benchmarkContrast(b, contrastGenerated(b, "powerlaw", nil).Dataset(), "size=12", "size=12 no-core=true")
}

// BenchmarkCancelContrast is the longest that a run outlasts its context, over
// cancellations spread across the hardest search.
func BenchmarkCancelContrast(b *testing.B) {
	session := NewSession(contrastGenerated(b, "uniform", map[string]float64{"shared": 0}).Dataset())
	var worst time.Duration
	for b.Loop() {
		for after := 10 * time.Millisecond; after < 700*time.Millisecond; after += 40 * time.Millisecond {
			ctx, cancel := context.WithTimeout(b.Context(), after)
			deadline, _ := ctx.Deadline()
			_, _ = session.Run(ctx, contrastMiner, Values{"no-core": {"true"}}, nil)
			worst = max(worst, time.Since(deadline))
			cancel()
		}
	}
	b.ReportMetric(worst.Seconds()*1000, "worst-ms")
	b.ReportMetric(0, "ns/op")
}
