package dynamic

import (
	"context"
	"slices"

	"chiaro/internal/memory"
	"chiaro/miners/graph"
)

// run is a stretch of 1s in the existence string of a pair, u below v. Holding
// strings as runs makes their cost independent of the number of steps.
type run struct {
	u, v     int32
	from, to int32 // both included
	row      int32 // an event that it came from
}

func (r run) samePair(other run) bool { return r.u == other.u && r.v == other.v }

// runsOf lists the longest runs, by pair and then by time.
func runsOf(ctx context.Context, events *graph.Events, steps *graph.Steps, nodes int, weighting graph.Weighting) []run {
	runs := memory.Room[run](events.Len())
	for i, u := range events.Source {
		if cancelled(ctx, i) {
			return nil
		}
		v, from := events.Target[i], int32(steps.Of(events.Time[i]))
		to := from
		if events.Until != nil {
			to = max(from, int32(steps.Of(events.Until[i])))
		}
		if u != v {
			runs = append(runs, run{min(u, v), max(u, v), from, to, int32(i)})
		}
	}
	spare := memory.Make[run](len(runs))
	sortBy := func(keys int, key func(*run) int32) {
		bucketSort(ctx, spare, runs, keys, key)
		runs, spare = spare, runs
	}
	if events.Until != nil {
		sortBy(steps.Len(), func(r *run) int32 { return r.to })
	}
	sortBy(steps.Len(), func(r *run) int32 { return r.from })
	sortBy(nodes, func(r *run) int32 { return r.v })
	sortBy(nodes, func(r *run) int32 { return r.u })
	if ctx.Err() != nil {
		return nil
	}
	if weighting.MinWeight > 0 {
		runs = heavyEnough(runs, events.Rows, weighting)
	}
	return joined(runs)
}

// bucketSort writes items to sorted, stably, by a key below keys. It leaves
// off early once ctx is done.
func bucketSort[T any](ctx context.Context, sorted, items []T, keys int, key func(*T) int32) {
	next := memory.Make[int32](keys + 1)
	for i := range items {
		if cancelled(ctx, i) {
			return
		}
		next[key(&items[i])+1]++
	}
	for k := range keys {
		next[k+1] += next[k]
	}
	for i := range items {
		if cancelled(ctx, i) {
			return
		}
		k := key(&items[i])
		sorted[next[k]] = items[i]
		next[k]++
	}
}

// heavyEnough merges the rows of a pair that cover the same steps, and keeps
// those that reach the least weight.
func heavyEnough(runs []run, rows graph.Rows, weighting graph.Weighting) []run {
	const slack = 1 - 1e-9
	kept := runs[:0]
	var weights []float64
	for len(runs) > 0 {
		first := runs[0]
		for weights = weights[:0]; len(runs) > 0 && runs[0].samePair(first) && runs[0].from == first.from &&
			runs[0].to == first.to; runs = runs[1:] {
			weights = append(weights, rows.WeightAt(int(runs[0].row)))
		}
		if merged(weights, weighting.Merge) >= weighting.MinWeight*slack {
			kept = append(kept, first)
		}
	}
	return kept
}

func merged(weights []float64, merge graph.Merge) float64 {
	slices.Sort(weights) // so that the rounding does not depend on the order of the rows
	if merge == graph.MergeMax {
		return weights[len(weights)-1]
	}
	sum := 0.0
	for _, weight := range weights {
		sum += weight
	}
	if merge == graph.MergeMean {
		return sum / float64(len(weights))
	}
	return sum
}

// joined fuses the sorted runs of a pair that touch or overlap.
func joined(runs []run) []run {
	kept := runs[:0]
	for _, r := range runs {
		if last := len(kept) - 1; last >= 0 && kept[last].samePair(r) && r.from <= kept[last].to+1 {
			kept[last].to = max(kept[last].to, r.to)
		} else {
			kept = append(kept, r)
		}
	}
	return kept
}
