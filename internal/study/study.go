// Package study makes a side of subjects or of samples, in the same way for the
// loaders and for the shuffles of a test.
package study

import (
	"context"
	"slices"

	"chiaro/internal/memory"
	"chiaro/miners/graph"
)

// Cohort is the side, not yet weighted, of these rows of data.Study, given the
// merged graph of each. A tie's mean leaves out the subjects in which it is missing.
func Cohort(data *graph.Dataset, members []int32, subjects []graph.Side) graph.Side {
	side := graph.MeanSide(subjects)
	side.Members = members
	absent := countMissing(data, members)
	if len(absent) == 0 {
		return side
	}
	var rows graph.Rows
	for u := range int32(side.Graph.Len()) {
		targets, _ := side.Graph.Neighbors(u)
		for i, v := range targets {
			mean, _ := side.TieAt(u, i)
			measured := len(members) - absent[Pair{u, v}]
			if mean != 0 && measured > 0 && (data.Kind.Directed || u < v) {
				appendRow(&rows, u, v, mean*float64(len(members))/float64(measured))
			}
		}
	}
	mean := data.NewSide(rows)
	side.Graph, side.Ties = mean.Graph, mean.Ties
	return side
}

// countMissing counts, for each tie, the members that lack it.
func countMissing(data *graph.Dataset, members []int32) map[Pair]int {
	if data.Study == nil || data.Study.Missing == nil {
		return nil
	}
	absent := map[Pair]int{}
	for _, member := range members {
		for _, pair := range MissingTies(data, member) {
			absent[pair]++
		}
	}
	return absent
}

// MissingTies lists once each tie that a subject lacks. Without direction the lower node comes first.
func MissingTies(data *graph.Dataset, member int32) []Pair {
	if data.Study == nil || data.Study.Missing == nil {
		return nil
	}
	rows := data.Study.Missing[member]
	pairs := memory.Room[Pair](rows.Len())
	for i, u := range rows.Source {
		v := rows.Target[i]
		if u > v && !data.Kind.Directed {
			u, v = v, u
		}
		if u != v {
			pairs = append(pairs, Pair{u, v})
		}
	}
	slices.SortFunc(pairs, ComparePairs)
	return slices.Compact(pairs)
}

// Correlated is the side, not yet weighted, of these rows of data.Study.Samples,
// with the study's covariates regressed out. Correlations that data.Weighting
// would drop are not kept even for a moment. The error is ctx's or a *memory.Error.
func Correlated(ctx context.Context, data *graph.Dataset, members []int32) (graph.Side, error) {
	table := NewTable(data.Study.Samples, members, Covariates(data.Study, members))
	ties, _, err := table.Ties(ctx, data.Weighting.MinWeight, false)
	if err != nil {
		return graph.Side{}, err
	}
	side := data.NewSide(ties)
	side.Rows, side.Members = graph.Rows{}, members
	return side, nil
}

// Series is the correlations of one subject's time series, over all its rows,
// and the pairs that have none because a variable is constant or missing.
func Series(ctx context.Context, series *graph.Samples) (ties, missing graph.Rows, err error) {
	if len(series.Values) == 0 {
		return ties, missing, nil
	}
	return NewTable(series, Count(len(series.Values[0])), nil).Ties(ctx, 0, true)
}

// Count is the numbers from 0 to n−1.
func Count(n int) []int32 {
	numbers := memory.Make[int32](n)
	for i := range numbers {
		numbers[i] = int32(i)
	}
	return numbers
}

func appendRow(rows *graph.Rows, u, v int32, weight float64) {
	rows.Source = memory.Append(rows.Source, u)
	rows.Target = memory.Append(rows.Target, v)
	rows.Weight = memory.Append(rows.Weight, weight)
}
