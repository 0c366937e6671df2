package shuffle

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"chiaro/internal/splitmix"
	"chiaro/internal/study"
	"chiaro/miners/graph"
)

// ofSubjects deals whole graphs. With covariates it deals what they leave of each, after Freedman and Lane.
func ofSubjects(ctx context.Context, data *graph.Dataset) (*Null, error) {
	subjects := study.NewSubjects(data)
	marks, edges := make([]uint64, len(subjects.Graphs)), 0
	for i, subject := range subjects.Graphs {
		edges += subject.EdgeCount()
		for u := range int32(subject.Graph.Len()) {
			_, weights := subject.Graph.Neighbors(u)
			for _, weight := range weights {
				marks[i] += splitmix.Mix(math.Float64bits(weight))
			}
		}
	}
	null, ties := ofStudy(data, marks), subjects.Ties()
	// A table of ties × subjects is much faster than merging graphs, unless it is nearly all zeros.
	const sparse = 16
	if !subjects.Adjusts() && len(ties) > sparse*(edges/len(marks)+1) {
		null.Rows = edges
		null.seat = func(seats []int32) (a, b graph.Side) { return mergeSubjects(data, subjects, seats) }
		return null, nil
	}
	sheets, err := subjects.Sheets(ctx, ties)
	null.Rows = 2 * len(ties)
	null.seat = func(seats []int32) (a, b graph.Side) { return subjects.Sides(sheets, subjects.Seat(seats)) }
	return null, err
}

func mergeSubjects(data *graph.Dataset, subjects *study.Subjects, seats []int32) (a, b graph.Side) {
	seated, members := study.Seated(seats), study.Members(data)
	side := func(dealt []int32) graph.Side {
		if members == nil {
			return graph.MeanSide(study.Pick(subjects.Graphs, dealt))
		}
		return study.Cohort(data, study.Pick(members, dealt), study.Pick(subjects.Graphs, dealt))
	}
	return side(seated[:subjects.InA]), side(seated[subjects.InA:])
}

// ofSamples deals the samples whose correlations A and B are.
func ofSamples(ctx context.Context, data *graph.Dataset) (*Null, error) {
	members := study.Members(data)
	marks := make([]uint64, len(members))
	for _, values := range data.Study.Samples.Values {
		for i, member := range members {
			marks[i] += splitmix.Mix(math.Float64bits(values[member]))
		}
	}
	pool, err := study.NewPool(ctx, data)
	null := ofStudy(data, marks)
	null.Rows = data.A.EdgeCount() + data.B.EdgeCount()
	null.seat = pool.Sides
	return null, err
}

// ofStudy sorts subjects or samples into their strata. marks hash their values,
// and order them, so that neither the order of a table nor their names matter.
func ofStudy(data *graph.Dataset, marks []uint64) *Null {
	inA, inB := study.Sizes(data)
	null := &Null{InA: int64(inA), InB: int64(inB)}
	strata := make([]int32, len(marks))
	if members := study.Members(data); members != nil {
		strata = study.Strata(data.Study, members)
	}
	order := study.Count(len(marks))
	slices.SortStableFunc(order, func(i, j int32) int { return cmp.Compare(marks[i], marks[j]) })
	places := map[int32]int{}
	for _, unit := range order {
		null.salt.add(marks[unit])
		if _, known := places[strata[unit]]; !known {
			places[strata[unit]] = len(null.strata)
			null.strata = append(null.strata, nil)
		}
		place := places[strata[unit]]
		null.strata[place] = append(null.strata[place], unit)
	}
	return null
}

// Seats is shuffle i of a seed, of subjects or of samples. Those of A come first, and
// each takes the seat of one of its own stratum: that one's side and its covariates.
func (n *Null) Seats(seed uint64, i int) []int32 { return n.seats(n.salt.random(seed, i)) }

func (n *Null) seats(random *rand.Rand) []int32 {
	seats := study.Count(int(n.InA + n.InB))
	for _, units := range n.strata {
		random.Shuffle(len(units), func(i, j int) {
			seats[units[i]], seats[units[j]] = seats[units[j]], seats[units[i]]
		})
	}
	return seats
}

// stratifiedArrangements multiplies the ways to deal each stratum.
func (n *Null) stratifiedArrangements() float64 {
	ways := 1.0
	for _, units := range n.strata {
		var inA int64
		for _, unit := range units {
			if int64(unit) < n.InA {
				inA++
			}
		}
		ways *= arrangements(inA, int64(len(units))-inA)
	}
	return ways
}
