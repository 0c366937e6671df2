package miners

import (
	"context"
	"math/rand/v2"
	"testing"
	"time"

	"chiaro/internal/study"
	"chiaro/miners/graph"
)

func studyBrains(b *testing.B, covariates ...string) *graph.Dataset {
	data, _ := studyGenerated(b, 1, map[string]float64{"nodes": 116, "subjects": 240}, "site", covariates...)
	return data
}

// BenchmarkComponentTest is 1,000 shuffles of 240 subjects × 116 nodes. ties-ms is the time
// until the ties and the components have their p-values; those of movers and blocks follow.
func BenchmarkComponentTest(b *testing.B) {
	for name, covariates := range map[string][]string{"plain": nil, "covariates": {"age", "site"}} {
		b.Run(name, func(b *testing.B) {
			data := studyBrains(b, covariates...)
			var tested time.Duration
			for b.Loop() {
				began := time.Now()
				var took time.Duration
				note := func(r *Result) {
					if took == 0 && r != nil && len(r.Patterns[0].Overview.Tests.Null) > 0 {
						took = time.Since(began)
					}
				}
				result, err := NewSession(data).Run(b.Context(), Diff(),
					contrastValues("threshold=3.1 permutations=1000"),
					func(p Progress) { note(p.Partial) })
				if err != nil {
					b.Fatal(err)
				}
				note(&result)
				tested += took
			}
			b.ReportMetric(tested.Seconds()*1000/float64(b.N), "ties-ms")
		})
	}
}

// BenchmarkContrastOfMice is 999 shuffles of the 16 mice.
func BenchmarkContrastOfMice(b *testing.B) {
	data := studyMice(b)
	for _, values := range []string{"top=5", "no-core=true", "metric=t"} {
		b.Run(values, func(b *testing.B) {
			for b.Loop() {
				_, err := NewSession(data).Run(b.Context(), Named("contrast"),
					contrastValues(values+" permutations=999"), nil)
				if err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

// BenchmarkCorrelate makes the graph of 2,000 variables over 300 samples.
func BenchmarkCorrelate(b *testing.B) {
	for _, method := range []string{"pearson", "spearman"} {
		b.Run(method, func(b *testing.B) {
			random := rand.New(rand.NewPCG(30, 0))
			c := newStudyCase(random, 150, 150, 2000).withVariables(random, 0)
			data := diffData(c.Nodes, func(int) int { return 0 }, c.kind, graph.Rows{}, graph.Rows{})
			data.Study = &graph.Study{Samples: &graph.Samples{Values: c.variables, Spearman: method == "spearman"}}
			for b.Loop() {
				if _, err := study.Correlated(b.Context(), data, study.Count(c.size())); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

// BenchmarkShuffleSamples is 99 shuffles of 300 variables over 300 samples.
func BenchmarkShuffleSamples(b *testing.B) {
	random := rand.New(rand.NewPCG(31, 0))
	data := newStudyCase(random, 100, 200, 300).withVariables(random, 0).dataset(b)
	for _, name := range []string{"diff", "contrast"} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := NewSession(data).Run(b.Context(), Named(name), contrastValues("permutations=99"),
					nil); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

// BenchmarkCancelStudy is the longest that the test of a study outlasts its context.
func BenchmarkCancelStudy(b *testing.B) {
	data := studyBrains(b, "age")
	var worst time.Duration
	for b.Loop() {
		for after := 2 * time.Millisecond; after < 300*time.Millisecond; after += 15 * time.Millisecond {
			ctx, cancel := context.WithTimeout(b.Context(), after)
			deadline, _ := ctx.Deadline()
			_, _ = NewSession(data).Run(ctx, Diff(), contrastValues("threshold=1 permutations=9999"), nil)
			worst = max(worst, time.Since(deadline))
			cancel()
		}
	}
	b.ReportMetric(worst.Seconds()*1000, "worst-ms")
	b.ReportMetric(0, "ns/op")
}
