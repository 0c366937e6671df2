package miners

import (
	"context"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"testing"
	"time"

	"chiaro/miners/graph"
	"chiaro/sample"
)

// watchPeak watches the memory that the process holds, until stop asks for the most.
func watchPeak() (stop func() uint64) {
	debug.FreeOSMemory()
	peak, done := make(chan uint64), make(chan struct{})
	go func() {
		var most uint64
		held := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
		for {
			metrics.Read(held)
			most = max(most, held[0].Value.Uint64()-held[1].Value.Uint64())
			select {
			case <-done:
				peak <- most
				return
			case <-time.After(5 * time.Millisecond):
			}
		}
	}()
	return func() uint64 {
		close(done)
		return <-peak
	}
}

// timedMeasure runs a miner in a new session each time, and watches as the
// explorer does. It then holds the result, complete or not, against the rows.
func timedMeasure(b *testing.B, data *graph.Dataset, m *Miner, flags string) {
	peak := watchPeak()
	var result Result
	for b.Loop() {
		b.StopTimer()
		result.Patterns = nil // so that the last run's do not count
		runtime.GC()
		b.StartTimer()
		reports := 0
		var err error
		result, err = NewSession(data).Run(b.Context(), m, timedValues(flags), func(Progress) { reports++ })
		if err != nil {
			b.Error(err)
		}
		b.ReportMetric(float64(reports), "reports")
	}
	b.ReportMetric(float64(peak())/1e6, "peak-MB")
	b.ReportMetric(float64(len(result.Patterns)), "patterns")
	complete := 0.0
	if result.Complete {
		complete = 1
	}
	b.ReportMetric(complete, "complete")
	if m == formationMiner {
		formationCheck(b, data, flags, result.Patterns)
	} else {
		dynamicCheck(b, data, flags, result.Patterns)
	}
}

// timedMillion is a million rows over 50 steps, with a planted pattern.
func timedMillion(b *testing.B, nodes float64) *graph.Dataset {
	made, err := sample.Generate("dynamic", 1, map[string]float64{
		"nodes": nodes, "noise": 1e6, "steps": 50, "length": 3,
	})
	if err != nil {
		b.Fatal(err)
	}
	return made.Dataset()
}

func BenchmarkFormation(b *testing.B) {
	for _, c := range [][2]string{
		{"enron-titles", "--label Note --step week"},
		{"enron-ranks", "--label rank --step week"},
		{"enron-loose", "--label rank --step week --support 0.03 --base-window 6"},
		{"enron-loosest", "--label rank --step month --support 0.01 --base-window 6 --max-edges 4"},
	} {
		b.Run(c[0], func(b *testing.B) { timedMeasure(b, timedEnron(b, "1998"), formationMiner, c[1]) })
	}
	b.Run("college-days", func(b *testing.B) { timedMeasure(b, timedCollege(b), formationMiner, "") })
	b.Run("college-loose", func(b *testing.B) {
		timedMeasure(b, timedCollege(b), formationMiner, "--step week --support 0.01 --max-edges 4")
	})
}

// BenchmarkFormationNudge is a run that differs from the one before in one threshold.
func BenchmarkFormationNudge(b *testing.B) {
	for _, nudge := range [][2]string{{"impact", "0.35"}, {"confidence", "0.35"}, {"support", "0.06"}} {
		b.Run(nudge[0], func(b *testing.B) {
			data := timedEnron(b, "1998")
			values := timedValues("--label rank --step week")
			for b.Loop() {
				b.StopTimer()
				session := NewSession(data)
				_, _ = session.Run(b.Context(), formationMiner, values, nil)
				b.StartTimer()
				if _, err := session.Run(b.Context(), formationMiner, values.With(nudge[0], nudge[1]),
					nil); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func BenchmarkDynamic(b *testing.B) {
	for _, class := range dynamicClasses {
		b.Run("enron-"+class[0], func(b *testing.B) {
			timedMeasure(b, timedEnron(b, "1998"), dynamicMiner, class[1]+" --label rank")
		})
	}
	for _, size := range []struct {
		name  string
		nodes float64
	}{{"10k", 1e4}, {"100k", 1e5}, {"500k", 5e5}} {
		for _, class := range [][2]string{{"sync", ""}, {"async", " --async"}} {
			b.Run("million-"+size.name+"-"+class[0], func(b *testing.B) {
				timedMeasure(b, timedMillion(b, size.nodes), dynamicMiner, "--label role --step 1"+class[1])
			})
		}
	}
}

// BenchmarkTimedCancel cancels a long run at ten moments, and reports how long it takes to return.
func BenchmarkTimedCancel(b *testing.B) {
	measure := func(b *testing.B, data *graph.Dataset, m *Miner, flags string) {
		var worst time.Duration
		for b.Loop() {
			for after := 20 * time.Millisecond; after < 1400*time.Millisecond; after += 150 * time.Millisecond {
				ctx, cancel := context.WithTimeout(b.Context(), after)
				deadline, _ := ctx.Deadline()
				_, _ = NewSession(data).Run(ctx, m, timedValues(flags), func(Progress) {})
				worst = max(worst, time.Since(deadline))
				cancel()
			}
		}
		b.ReportMetric(worst.Seconds()*1000, "worst-ms")
	}
	b.Run("formation", func(b *testing.B) {
		measure(b, timedEnron(b, "1998"), formationMiner, "--label rank --step month")
	})
	b.Run("formation-college", func(b *testing.B) { measure(b, timedCollege(b), formationMiner, "--step week") })
	b.Run("dynamic-sync", func(b *testing.B) {
		measure(b, timedMillion(b, 1e5), dynamicMiner, "--label role --step 1")
	})
	b.Run("dynamic-async", func(b *testing.B) {
		measure(b, timedMillion(b, 1e5), dynamicMiner, "--label role --step 1 --async")
	})
}
