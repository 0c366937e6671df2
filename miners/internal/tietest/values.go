package tietest

import (
	"context"
	"math"
	"slices"

	"chiaro/internal/study"
)

// EachValues shows visit what each subject has of each tie, those of A first, with
// NaN where it is missing. A sample has its part in the correlation. The ties may
// come in any order, and are visited in that of their nodes.
func (t *Test) EachValues(ctx context.Context, ties []study.Pair, visit func(tie int, values []float64)) error {
	order := study.Count(len(ties))
	slices.SortFunc(order, func(i, j int32) int { return study.ComparePairs(ties[i], ties[j]) })
	next := 0
	t.method.eachValues(ctx, study.Pick(ties, order), func(values []float64) {
		visit(int(order[next]), values)
		next++
	})
	return ctx.Err()
}

func (c cohorts) eachValues(ctx context.Context, ties []study.Pair, visit func([]float64)) {
	subjects := c.subjects()
	fitter, inPlace := subjects.NewFitter(), subjects.Seat(nil)
	for _, run := range subjects.Runs(ties) {
		if ctx.Err() != nil {
			return
		}
		sheet := subjects.Sheet(run)
		for tie := range run {
			visit(sheet.Values(tie, fitter, inPlace))
		}
	}
}

func (s samples) eachValues(ctx context.Context, ties []study.Pair, visit func([]float64)) {
	a, b := s.tables()
	for i := 0; i < len(ties) && ctx.Err() == nil; i++ {
		u, v := ties[i][0], ties[i][1]
		visit(append(a.Products(u, v), b.Products(u, v)...))
	}
}

// Mean is each subject's mean over some ties. Where it misses one, the mean of its side
// stands in. A subject that misses them all has NaN.
type Mean struct {
	inA      int
	ties     int
	sums     []float64
	measured []bool
}

// NewMean starts a mean over no ties.
func (t *Test) NewMean() *Mean {
	inA, inB := study.Sizes(t.data)
	return &Mean{inA: inA, sums: make([]float64, inA+inB), measured: make([]bool, inA+inB)}
}

// Add takes the values of one more tie.
func (m *Mean) Add(values []float64) {
	m.ties++
	usualA, usualB := meanOfKnown(values[:m.inA]), meanOfKnown(values[m.inA:])
	for i, value := range values {
		switch {
		case !math.IsNaN(value):
			m.sums[i] += value
			m.measured[i] = true
		case i < m.inA:
			m.sums[i] += usualA
		default:
			m.sums[i] += usualB
		}
	}
}

// Values are the means, or nil if there were no ties.
func (m *Mean) Values() []float64 {
	if m.ties == 0 {
		return nil
	}
	values := make([]float64, len(m.sums))
	for i, sum := range m.sums {
		values[i] = sum / float64(m.ties)
		if !m.measured[i] {
			values[i] = math.NaN()
		}
	}
	return values
}

func meanOfKnown(values []float64) float64 {
	var sum, count float64
	for _, value := range values {
		if !math.IsNaN(value) {
			sum += value
			count++
		}
	}
	return sum / max(count, 1)
}
