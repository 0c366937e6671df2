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
func contrastLatency(b *testing.B, data *graph.Dataset, radius string, seeds []int) {
	var times []time.Duration
	session := NewSession(data)
	for b.Loop() {
		for _, u := range seeds {
			began := time.Now()
			if _, err := session.Run(b.Context(), contrastMiner,
				Values{"seed": {data.Nodes.ID(int32(u))}, "radius": {radius}}, nil); err != nil {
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
		b.Run("any", func(b *testing.B) { contrastLatency(b, data, "1", seeds[:500]) })
		slices.SortFunc(seeds, func(u, v int) int { return cmp.Compare(degree(v), degree(u)) })
		b.Run("hubs", func(b *testing.B) { contrastLatency(b, data, "1", seeds[:20]) })
	})
	b.Run("grid", func(b *testing.B) {
		data := contrastGenerated(b, "grid", nil).Dataset()
		contrastLatency(b, data, "20", anywhere(data)[:100])
	})
}

// BenchmarkCalibration repeats the calibration test at full size: the share of
// 200 datasets without any change that have p ≤ 0.05 after 199 shuffles.
func BenchmarkCalibration(b *testing.B) {
	if testing.Short() {
		b.Skip("slow")
	}
	const runs = 200
	low := 0
	for b.Loop() {
		low = 0
		for seed := range uint64(runs) {
			data, _ := changeData(b, seed, map[string]float64{"strength": 0})
			if contrastSignificanceOf(contrastRun(b, data, "top=1 permutations=199 seed=007")).P <= 0.05 {
				low++
			}
		}
	}
	b.ReportMetric(100*float64(low)/runs, "%-significant")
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
