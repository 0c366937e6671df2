package loaders_test

import (
	"runtime"
	"testing"
	"time"

	"chiaro/loaders"
)

// BenchmarkDirectionAndSign loads two files of a million rows with direction or sign, against the same files as
// plain data. The memory is all that was allocated, and what the dataset keeps.
func BenchmarkDirectionAndSign(b *testing.B) {
	path := writeRows(b, 1e6, tableHead, rowFormats[0].format, "")
	for name, options := range map[string]loaders.Options{
		"directed": {Directed: true}, "signed": {Negative: "keep"}, "both": {Directed: true, Negative: "keep"},
	} {
		b.Run(name, func(b *testing.B) {
			var allocated, kept [2]float64
			measure := func(i int, o loaders.Options) func() time.Duration {
				return func() time.Duration {
					var before, after runtime.MemStats
					runtime.GC()
					runtime.ReadMemStats(&before)
					start := time.Now()
					data, _ := mustLoad(b, o, loaders.Cut{}, path, path)
					took := time.Since(start)
					runtime.GC()
					runtime.ReadMemStats(&after)
					runtime.KeepAlive(data)
					allocated[i], kept[i] = float64(after.TotalAlloc-before.TotalAlloc),
						float64(after.HeapAlloc-before.HeapAlloc)
					return took
				}
			}
			compare(b, "×plain", measure(0, options), measure(1, loaders.Options{}))
			b.ReportMetric(allocated[0]/allocated[1], "×allocated")
			b.ReportMetric(kept[0]/kept[1], "×kept")
		})
	}
}

// BenchmarkRefuseEvent meets an event of 100,000 members, which would be five billion pairs.
func BenchmarkRefuseEvent(b *testing.B) {
	options := files{"a": eventOf(100_000)}.options(loaders.Options{Columns: "members=who"})
	for b.Loop() {
		if _, err := loaders.Read(b.Context(), []string{"a"}, options); err == nil {
			b.Fatal("the event was read")
		}
	}
}
