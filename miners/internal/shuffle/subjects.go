package shuffle

import (
	"math"
	"slices"

	"chiaro/miners/graph"
)

// ofSubjects deals whole graphs. A single file against a folder is a cohort of one.
func ofSubjects(data *graph.Dataset) *Null {
	subjectsOf := func(side *graph.Side) []graph.Side {
		if len(side.Cohort) > 0 {
			return side.Subjects()
		}
		return []graph.Side{data.NewSide(side.Rows)}
	}
	a, b := subjectsOf(&data.A), subjectsOf(&data.B)
	subjects := slices.Concat(a, b)
	null := &Null{InA: int64(len(a)), InB: int64(len(b))}
	for i := range subjects {
		null.Rows += subjects[i].EdgeCount()
		null.salt.add(scramble(math.Float64bits(subjects[i].Graph.TotalWeight())))
	}
	null.build = func(toB []bool) (a, b graph.Side) {
		var inA, inB []graph.Side
		for i, subject := range subjects {
			if toB[i] {
				inB = append(inB, subject)
			} else {
				inA = append(inA, subject)
			}
		}
		return graph.MeanSide(inA), graph.MeanSide(inB)
	}
	return null
}
