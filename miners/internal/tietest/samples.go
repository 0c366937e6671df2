package tietest

import (
	"context"
	"math"
	"sync"

	"chiaro/internal/memory"
	"chiaro/internal/parallel"
	"chiaro/internal/study"
	"chiaro/miners/graph"
)

// samples is the difference of Fisher's z, for the pairs that are a tie in A or in B.
type samples struct {
	data   *graph.Dataset
	tables func() (a, b *study.Table)
}

func newSamples(data *graph.Dataset) samples {
	return samples{data, sync.OnceValues(func() (a, b *study.Table) { return study.Tables(data) })}
}

// comparison is room to compare two tables, a band at a time.
type comparison struct {
	data           *graph.Dataset
	a, b           *study.Table
	stripA, stripB *study.Strip
	ties           []Tie
}

func (s samples) compare(a, b *study.Table) *comparison {
	return &comparison{data: s.data, a: a, b: b, stripA: a.NewStrip(), stripB: b.NewStrip()}
}

// band lists the ties of one band, until the next call.
func (c *comparison) band(band int) []Tie {
	c.a.Fill(c.stripA, band)
	c.b.Fill(c.stripB, band)
	c.ties = c.ties[:0]
	variables, minWeight := len(c.data.Study.Samples.Values), c.data.Weighting.MinWeight
	for u := band * study.Band; u < min((band+1)*study.Band, variables); u++ {
		k := u % study.Band
		for v := u + 1; v < variables; v++ {
			a, b := c.stripA.R[v][k], c.stripB.R[v][k]
			if study.Kept(a, minWeight) || study.Kept(b, minWeight) {
				z := fisher(a, b, c.stripA.Free[v][k], c.stripB.Free[v][k], c.data.Study.Samples.Spearman)
				c.ties = append(c.ties, Tie{Pair: study.Pair{int32(u), int32(v)}, A: a, B: b, T: z})
			}
		}
	}
	return c.ties
}

// fisher is (atanh b − atanh a) / √(1/(inA−3) + 1/(inB−3)), or 0 if a side has too few samples.
func fisher(a, b float64, inA, inB int32, spearman bool) float64 {
	const (
		nearlyOne = 1 - 1e-12 // stands for a perfect correlation, whose z is infinite
		// spearmanVariance is that of Spearman's z over Pearson's.
		spearmanVariance = 1.06
	)
	if min(inA, inB) < study.MinSamples {
		return 0
	}
	a, b = min(max(a, -nearlyOne), nearlyOne), min(max(b, -nearlyOne), nearlyOne)
	variance := 1/float64(inA-3) + 1/float64(inB-3)
	if spearman {
		variance *= spearmanVariance
	}
	return math.Log((1+b)*(1-a)/((1-b)*(1+a))) / (2 * math.Sqrt(variance))
}

func (s samples) observe(ctx context.Context) ([]Tie, error) {
	a, b := s.tables()
	bands, workers := make([][]Tie, a.Bands()), make([]*comparison, parallel.Workers())
	parallel.EachOn(ctx, len(workers), len(bands), func(worker, band int) {
		if workers[worker] == nil {
			workers[worker] = s.compare(a, b)
		}
		bands[band] = memory.Clone(workers[worker].band(band))
	})
	count := 0
	for _, band := range bands {
		count += len(band)
	}
	ties := memory.Room[Tie](count)
	for _, band := range bands {
		for _, tie := range band {
			tie.A, tie.B = correlation(tie.A), correlation(tie.B)
			ties = append(ties, tie)
		}
	}
	return ties, ctx.Err()
}

// correlation is r as its graph has it: 0 if there is none, and never beyond 1 by rounding.
func correlation(r float64) float64 {
	if !study.Kept(r, 0) {
		return 0
	}
	return min(max(r, -1), 1)
}

func (s samples) scanner(ctx context.Context) (scanner, error) {
	pool, err := study.NewPool(ctx, s.data)
	return func(ctx context.Context, seats [][]int32, visit func(int, []study.Pair, []float64)) {
		var pairs []study.Pair
		var statistics []float64
		for i := 0; i < len(seats) && ctx.Err() == nil; i++ {
			c := s.compare(pool.Tables(seats[i]))
			for band := 0; band < c.a.Bands() && ctx.Err() == nil; band++ {
				pairs, statistics = pairs[:0], statistics[:0]
				for _, tie := range c.band(band) {
					pairs = append(pairs, tie.Pair)
					statistics = append(statistics, tie.T)
				}
				visit(i, pairs, statistics)
			}
		}
	}, err
}
