package study

import (
	"context"
	"math"
	"sync/atomic"

	"chiaro/internal/memory"
	"chiaro/internal/parallel"
	"chiaro/internal/words"
	"chiaro/miners/graph"
)

const (
	// bytesPerTie is what a correlation takes as a row, and twice over in a graph.
	bytesPerTie = 96
	remedy      = "keep only strong correlations with --min-weight, or choose fewer with --variables"
)

// Kept reports whether a correlation is an edge of its graph. NaN is none.
func Kept(r, minWeight float64) bool {
	const (
		slack    = 1 - 1e-9 // as graph.Weighting has it
		rounding = 1e-14
	)
	return math.Abs(r) >= max(minWeight*slack, rounding)
}

// Ties lists the correlations whose size is at least minWeight and, if asked, the pairs that have none.
func (t *Table) Ties(ctx context.Context, minWeight float64, listMissing bool) (ties, missing graph.Rows, err error) {
	if err := t.checkRoom(ctx, minWeight); err != nil {
		return ties, missing, err
	}
	found, lacking := make([]graph.Rows, t.Bands()), make([]graph.Rows, t.Bands())
	strips := make([]*Strip, parallel.Workers())
	parallel.EachOn(ctx, len(strips), t.Bands(), func(worker, band int) {
		if strips[worker] == nil {
			strips[worker] = t.NewStrip()
		}
		t.Fill(strips[worker], band)
		found[band] = t.list(strips[worker], band, func(r float64) bool { return Kept(r, minWeight) })
		if listMissing {
			lacking[band] = t.list(strips[worker], band, math.IsNaN)
		}
	})
	if ctx.Err() != nil {
		return ties, missing, ctx.Err()
	}
	missing = joined(lacking)
	missing.Weight = nil
	return joined(found), missing, nil
}

func (t *Table) list(s *Strip, band int, wanted func(r float64) bool) graph.Rows {
	rows := roomForRows(t.count(s, band, wanted))
	for u := band * Band; u < min((band+1)*Band, len(t.state)); u++ {
		for v := u + 1; v < len(t.state); v++ {
			if r := s.R[v][u%Band]; wanted(r) {
				rows.Source = append(rows.Source, int32(u))
				rows.Target = append(rows.Target, int32(v))
				rows.Weight = append(rows.Weight, min(max(r, -1), 1))
			}
		}
	}
	return rows
}

func (t *Table) count(s *Strip, band int, wanted func(r float64) bool) (count int) {
	for u := band * Band; u < min((band+1)*Band, len(t.state)); u++ {
		for v := u + 1; v < len(t.state); v++ {
			if wanted(s.R[v][u%Band]) {
				count++
			}
		}
	}
	return count
}

// checkRoom refuses at once what will not fit. With a least weight, a few bands show how many ties will be kept.
func (t *Table) checkRoom(ctx context.Context, minWeight float64) error {
	variables := int64(len(t.state))
	pairs := variables * (variables - 1) / 2
	what := "correlating " + words.Plural(len(t.state), "variable")
	err := memory.Check(pairs*bytesPerTie, what, remedy)
	if err == nil || minWeight == 0 {
		return err
	}
	const probes = 16
	var kept, seen atomic.Int64
	parallel.Each(ctx, probes, func(_, probe int) {
		strip, band := t.NewStrip(), probe*t.Bands()/probes
		t.Fill(strip, band)
		kept.Add(int64(t.count(strip, band, func(r float64) bool { return Kept(r, minWeight) })))
		seen.Add(int64(t.count(strip, band, func(float64) bool { return true })))
	})
	share := float64(kept.Load()) / float64(max(seen.Load(), 1))
	return memory.Check(int64(share*float64(pairs))*bytesPerTie, what,
		"raise --min-weight, or choose fewer with --variables")
}

func roomForRows(n int) graph.Rows {
	return graph.Rows{Source: memory.Room[int32](n), Target: memory.Room[int32](n), Weight: memory.Room[float64](n)}
}

func joined(parts []graph.Rows) graph.Rows {
	count := 0
	for _, part := range parts {
		count += part.Len()
	}
	rows := roomForRows(count)
	for _, part := range parts {
		rows.Source = append(rows.Source, part.Source...)
		rows.Target = append(rows.Target, part.Target...)
		rows.Weight = append(rows.Weight, part.Weight...)
	}
	return rows
}
