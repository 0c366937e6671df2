// Package tietest gives each tie of a study a statistic, and scores shuffles of it.
//
// For two cohorts the statistic is t, of B against A. For correlations over samples
// it is the difference of Fisher's z in standard errors. A shuffle keeps only its
// largest statistic, and the size of its largest component beyond a threshold: the
// Network-Based Statistic of Zalesky, Fornito and Bullmore (2010).
package tietest

import (
	"context"
	"sync"

	"chiaro/internal/memory"
	"chiaro/internal/study"
	"chiaro/miners/graph"
)

// Tie is a tie with its mean or its correlation on each side, and its statistic.
type Tie struct {
	study.Pair
	A, B, T float64
	// Split says that the sides differ while nothing varies within them, so that T is 0 for want of a variance.
	Split bool
}

// method is what cohorts and samples do differently.
type method interface {
	// observe lists the ties in order.
	observe(ctx context.Context) ([]Tie, error)
	// scanner prepares for shuffles.
	scanner(ctx context.Context) (scanner, error)
	// eachValues visits the values of each of some ties, which are in order.
	eachValues(ctx context.Context, ties []study.Pair, visit func([]float64))
}

// scanner shows visit the statistic of every tie, in order, under each way to seat
// the subjects or samples. It stops short when ctx ends.
type scanner func(ctx context.Context, seats [][]int32, visit func(shuffle int, ties []study.Pair, t []float64))

// Test has the statistics of one dataset. It keeps what it computed, and is safe for concurrent use.
type Test struct {
	data   *graph.Dataset
	method method

	observed lazy[[]Tie]
	scan     lazy[scanner]
}

// Applies reports whether data has enough subjects or samples for a statistic.
func Applies(data *graph.Dataset) bool {
	const fewestSubjects = 3
	inA, inB := study.Sizes(data)
	if study.HasSamples(data) {
		return min(inA, inB) >= study.MinSamples
	}
	return study.HasCohorts(data) && inA+inB >= fewestSubjects
}

// New makes the test of data, to which it must apply.
func New(data *graph.Dataset) *Test {
	if study.HasSamples(data) {
		return &Test{data: data, method: newSamples(data)}
	}
	return &Test{data: data, method: newCohorts(data)}
}

// Observed lists, in order, the ties that any subject has, or the correlations of A and B.
func (t *Test) Observed(ctx context.Context) ([]Tie, error) {
	return t.observed.get(ctx, t.method.observe)
}

// Changes has the negative statistics as the weights of A, and the others as those
// of B. With seats they are those of a shuffle.
func (t *Test) Changes(ctx context.Context, seats []int32) (*graph.Dataset, error) {
	observed, err := t.Observed(ctx)
	if err != nil {
		return nil, err
	}
	var falls, rises graph.Rows
	for _, rows := range []*graph.Rows{&falls, &rises} {
		rows.Source, rows.Target = memory.Room[int32](len(observed)), memory.Room[int32](len(observed))
		rows.Weight = memory.Room[float64](len(observed))
	}
	add := func(pair study.Pair, statistic float64) {
		rows := &rises
		if statistic < 0 {
			rows, statistic = &falls, -statistic
		}
		rows.Source = append(rows.Source, pair[0])
		rows.Target = append(rows.Target, pair[1])
		rows.Weight = append(rows.Weight, statistic)
	}
	if seats == nil {
		for _, tie := range observed {
			add(tie.Pair, tie.T)
		}
	} else {
		scan, err := t.scan.get(ctx, t.method.scanner)
		if err != nil {
			return nil, err
		}
		scan(ctx, [][]int32{seats}, func(_ int, ties []study.Pair, statistics []float64) {
			for i, pair := range ties {
				add(pair, statistics[i])
			}
		})
	}
	changes := &graph.Dataset{Nodes: t.data.Nodes, Kind: t.data.Kind, Mode: t.data.Mode}
	changes.Kind.Signed = false
	return changes.WithSides(changes.NewSide(falls), changes.NewSide(rises)), ctx.Err()
}

// lazy is a value that is computed when it is first wanted, and again if that failed.
type lazy[T any] struct {
	mutex sync.Mutex
	value T
	known bool
}

func (l *lazy[T]) get(ctx context.Context, compute func(context.Context) (T, error)) (T, error) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if l.known {
		return l.value, nil
	}
	value, err := compute(ctx)
	if err == nil {
		l.value, l.known = value, true
	}
	return value, err
}
