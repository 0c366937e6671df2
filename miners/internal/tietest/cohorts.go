package tietest

import (
	"context"
	"sync"

	"chiaro/internal/memory"
	"chiaro/internal/parallel"
	"chiaro/internal/study"
	"chiaro/miners/graph"
)

// cohorts is t, from the linear model of package study.
type cohorts struct {
	subjects func() *study.Subjects
	ties     func() []study.Pair
	sheets   *lazy[[]*study.Sheet]
}

func newCohorts(data *graph.Dataset) cohorts {
	subjects := sync.OnceValue(func() *study.Subjects { return study.NewSubjects(data).Weighted() })
	return cohorts{
		subjects, sync.OnceValue(func() []study.Pair { return subjects().Ties() }), new(lazy[[]*study.Sheet]),
	}
}

func (c cohorts) allSheets(ctx context.Context) ([]*study.Sheet, error) {
	return c.sheets.get(ctx, func(ctx context.Context) ([]*study.Sheet, error) {
		return c.subjects().Sheets(ctx, c.ties())
	})
}

// observe keeps the sheets for shuffles if they are small. Large sparse cohorts go through one at a time.
func (c cohorts) observe(ctx context.Context) ([]Tie, error) {
	subjects, pairs := c.subjects(), c.ties()
	ties, runs, inPlace := memory.Make[Tie](len(pairs)), subjects.Runs(pairs), subjects.Seat(nil)
	sheetOf := func(run int) *study.Sheet { return subjects.Sheet(runs[run]) }
	const fewValues = 1 << 22
	if len(pairs) <= fewValues/len(subjects.Graphs) {
		sheets, err := c.allSheets(ctx)
		if err != nil {
			return nil, err
		}
		sheetOf = func(run int) *study.Sheet { return sheets[run] }
	}
	parallel.Each(ctx, len(runs), func(_, run int) {
		sheet, fitter := sheetOf(run), subjects.NewFitter()
		own := ties[run*len(runs[0]):]
		for block := range sheet.Blocks() {
			t := fitter.T(sheet, block, inPlace)
			split := fitter.Split(sheet, block, inPlace)
			a, b := fitter.Means(sheet, block, inPlace)
			for lane, pair := range sheet.Block(block) {
				own[block*study.Lanes+lane] = Tie{
					Pair: pair, A: a[lane], B: b[lane], T: t[lane], Split: split[lane],
				}
			}
		}
	})
	return ties, ctx.Err()
}

func (c cohorts) scanner(ctx context.Context) (scanner, error) {
	subjects := c.subjects()
	sheets, err := c.allSheets(ctx)
	return func(ctx context.Context, seats [][]int32, visit func(int, []study.Pair, []float64)) {
		fitter, seatings := subjects.NewFitter(), make([]*study.Seating, len(seats))
		for i := range seats {
			seatings[i] = subjects.Seat(seats[i])
		}
		var t [study.Lanes]float64
		for _, sheet := range sheets {
			for block := 0; block < sheet.Blocks() && ctx.Err() == nil; block++ {
				ties := sheet.Block(block)
				for i, seating := range seatings { // while the block is in the cache
					t = fitter.T(sheet, block, seating)
					visit(i, ties, t[:len(ties)])
				}
			}
		}
	}, err
}
