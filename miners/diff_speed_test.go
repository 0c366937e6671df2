package miners

import (
	"context"
	"fmt"
	"sync"
	"testing"
	"time"
)

// BenchmarkDiff times the totals and lists, which come first, and the whole overview.
func BenchmarkDiff(b *testing.B) {
	for _, kind := range []string{"powerlaw", "uniform"} {
		for _, millions := range []float64{1, 10} {
			b.Run(fmt.Sprintf("%s/%vM", kind, millions), func(b *testing.B) {
				if testing.Short() && millions > 1 {
					b.Skip("slow")
				}
				data := contrastGenerated(b, kind, map[string]float64{"rows": millions * 1e6}).Dataset()
				var lists time.Duration
				for b.Loop() {
					began := time.Now()
					var first sync.Once
					watch := func(Progress) { first.Do(func() { lists += time.Since(began) }) }
					_, err := NewSession(data).Run(b.Context(), Diff(), nil, watch)
					if err != nil {
						b.Fatal(err)
					}
				}
				b.ReportMetric(lists.Seconds()*1000/float64(b.N), "lists-ms")
			})
		}
	}
}

// BenchmarkCancelDiff is the longest that a run outlasts its context.
func BenchmarkCancelDiff(b *testing.B) {
	data := contrastGenerated(b, "powerlaw", nil).Dataset()
	var worst time.Duration
	for b.Loop() {
		for after := 5 * time.Millisecond; after < 600*time.Millisecond; after += 45 * time.Millisecond {
			ctx, cancel := context.WithTimeout(b.Context(), after)
			deadline, _ := ctx.Deadline()
			_, _ = NewSession(data).Run(ctx, Diff(), nil, nil)
			worst = max(worst, time.Since(deadline))
			cancel()
		}
	}
	b.ReportMetric(worst.Seconds()*1000, "worst-ms")
	b.ReportMetric(0, "ns/op")
}
