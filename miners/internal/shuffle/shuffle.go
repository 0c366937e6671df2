// Package shuffle makes the data of a null hypothesis, and counts how often it
// scores as high as the real data.
//
// A Null deals units to A and B, each side keeping its number of them:
//
//	rows ─▶ pool ─▶ units (rows, steps, events) ─▶ Deal ──┬▶ Draw ─▶ dataset
//	a study ──────▶ units (subjects, samples) ───▶ Seats ─┘
//
// Timelines deals the times of the pairs among the pairs. Run does either many
// times, and a Tail turns the best scores of the shuffles into p-values.
//
// No shuffle depends on the order of the rows, or on nodes that have no row.
package shuffle

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"

	"chiaro/internal/memory"
	"chiaro/internal/splitmix"
	"chiaro/internal/words"
	"chiaro/miners/graph"
)

// Unit is what is dealt to A and B as a whole.
type Unit string

// The units.
const (
	Chosen  Unit = "" // the largest that the data has
	Row     Unit = "row"
	Step    Unit = "step" // all of one side's rows in one step of time
	Event   Unit = "event"
	Subject Unit = "subject"
	Sample  Unit = "sample"
)

// Options say what to shuffle.
type Options struct {
	Unit Unit
	// Counts takes a row of weight w as w rows.
	Counts bool
	// Stepping gives the steps. Without a step or bins, the longest that gives enough units is chosen.
	Stepping graph.Stepping
}

// Null is a way to deal one dataset's units to A and B. It is safe for concurrent use.
type Null struct {
	Unit Unit
	// Step is the length of a step as --step takes it, or "" for bins and snapshots.
	Step string
	// InA and InB count the units on each side.
	InA, InB int64
	// Rows is the size of one shuffled dataset.
	Rows int

	data *graph.Dataset
	// build makes the two sides, not yet weighted, from the units that Deal gave to B.
	build func(toB []bool) (a, b graph.Side)
	// draw, if set, stands in for Deal and build, where the units are too many to list.
	draw func(*rand.Rand) (a, b graph.Side)
	// seat, if set, stands in for build, and Seats for Deal. strata lists the units of each.
	seat   func(seats []int32) (a, b graph.Side)
	strata [][]int32
	salt   salt
}

// InvalidError says why a dataset has no valid null, and what would give one.
type InvalidError struct{ reason string }

func (e *InvalidError) Error() string { return e.reason }

func invalid(format string, values ...any) error {
	return &InvalidError{fmt.Sprintf(format, values...)}
}

// fewestArrangements is the least with which p can reach 0.05.
const fewestArrangements = 20

// New makes the null for data. Its error is an *InvalidError if there is none.
func New(ctx context.Context, data *graph.Dataset, options Options) (*Null, error) {
	unit, err := chooseUnit(data, options)
	if err != nil {
		return nil, err
	}
	var null *Null
	switch {
	case unit == Subject:
		null, err = ofSubjects(ctx, data)
	case unit == Sample:
		null, err = ofSamples(ctx, data)
	case unit == Step:
		null, err = ofSteps(ctx, data, options.Stepping)
	case unit == Event:
		null, err = ofGroups(ctx, data, [2][]int32{data.A.Rows.Event, data.B.Rows.Event})
	case options.Counts:
		null, err = ofCounts(ctx, data)
	default:
		null, err = ofRows(ctx, data)
	}
	if err != nil {
		return nil, err
	}
	null.Unit = unit
	null.data = data
	if null.Arrangements() < fewestArrangements {
		return nil, invalid("%s, %s in A and %s in B, are too few to shuffle; %s",
			null, words.Count(int(null.InA)), words.Count(int(null.InB)), null.remedy())
	}
	return null, nil
}

// String counts the units, as in "28 steps (--step week)".
func (n *Null) String() string {
	text := words.Plural(int(n.InA+n.InB), string(n.Unit))
	if n.Step != "" {
		text += " (--step " + n.Step + ")"
	}
	if n.draw != nil {
		text = words.Plural(int(n.InA+n.InB), "counted row")
	}
	if len(n.strata) > 1 {
		text += " within " + words.Plural(len(n.strata), "value") + " of " + n.data.Study.Strata
	}
	return text
}

func (n *Null) remedy() string {
	switch {
	case len(n.strata) > 1:
		return "more of the strata need some on both sides"
	case n.Unit != Step:
		return "a test needs at least 3 on each side, or many more on the other"
	case n.data.Events.Clock == graph.Snapshots:
		return "put more snapshots on each side, or add --counts if the weights count independent events"
	}
	return "give longer ranges or a shorter --step, or --unit row if the rows are independent"
}

// Arrangements is the number of ways to deal, which may be infinite.
func (n *Null) Arrangements() float64 {
	if n.strata != nil {
		return n.stratifiedArrangements()
	}
	return arrangements(n.InA, n.InB)
}

func arrangements(inA, inB int64) float64 {
	ways := 1.0
	for i := int64(1); i <= min(inA, inB) && !math.IsInf(ways, 1); i++ {
		ways *= float64(max(inA, inB)+i) / float64(i)
	}
	return math.Round(ways)
}

// Deal says of each unit whether shuffle i of a seed gives it to B. Subjects are in
// the order of the cohorts, those of A first.
func (n *Null) Deal(seed uint64, i int) (toB []bool) {
	random := n.salt.random(seed, i)
	toB = memory.Make[bool](int(n.InA + n.InB))
	if n.strata != nil {
		for unit, seat := range n.seats(random) {
			toB[unit] = int64(seat) >= n.InA
		}
		return toB
	}
	forA := int(n.InA)
	for unit := range toB {
		if random.IntN(len(toB)-unit) < forA {
			forA--
		} else {
			toB[unit] = true
		}
	}
	return toB
}

// Draw makes shuffle i of a seed: the data with other sides, of the same kind and weighting.
func (n *Null) Draw(seed uint64, i int) *graph.Dataset {
	if n.seat != nil {
		return n.data.WithSides(n.seat(n.Seats(seed, i)))
	}
	if n.draw != nil {
		return n.data.WithSides(n.draw(n.salt.random(seed, i)))
	}
	return n.data.WithSides(n.build(n.Deal(seed, i)))
}

// salt gives each dataset shuffles of its own. With the same few for all, the
// luck of those would bias every p-value the same way.
type salt uint64

func (s *salt) add(x uint64) { *s = (*s ^ salt(x)) * splitmix.Golden }

func (s salt) random(seed uint64, i int) *rand.Rand {
	return rand.New(rand.NewPCG(seed^uint64(s), uint64(i+1)*splitmix.Golden))
}
