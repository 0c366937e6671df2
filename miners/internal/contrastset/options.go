package contrastset

import (
	"errors"
	"fmt"
	"math"

	"chiaro/miners/graph"
)

// Everywhere is the radius that takes in every node.
const Everywhere = -1

// Direction says which changes count.
type Direction uint8

// The directions: |B−A|, max(B−A, 0) and max(A−B, 0).
const (
	Both Direction = iota
	Gained
	Lost
)

// Metric turns the change d of an edge into its contrast.
type Metric uint8

// The metrics: d, d/(A+B) and d².
const (
	Absolute Metric = iota
	Relative
	Squared
)

// Coherence is the measure of what an edge kept.
type Coherence uint8

// The measures of coherence: min(A,B) and √(AB).
const (
	Minimum Coherence = iota
	GeometricMean
)

// Alpha is the cost of each pair of nodes in a set.
type Alpha struct {
	Value float64
	// Percentile says that Value, from 0 to 100, is a percentile of the contrasts of all pairs.
	Percentile bool
}

// Options steer a search. They hold nothing that depends on the weights, so the
// same Options serve any shuffle of the data, Changes apart.
type Options struct {
	// Seeds are in every set. Without any, the core may lie anywhere.
	Seeds []int32
	// CoreRadius bounds the core in hops from the seeds, and Radius the contrast
	// sets in hops from the core. Either may be Everywhere.
	CoreRadius, Radius int
	// NoCore takes the seeds themselves as the core.
	NoCore bool
	// Top is the most contrast sets to find; 0 finds all.
	Top int

	Direction Direction
	Metric    Metric
	Coherence Coherence

	// Penalty has a number above 0 for each node, or is nil for 1 throughout.
	// Only the nodes within the radii are read.
	Penalty []float64
	// Focus, from 0 to 1, raises the penalty of nodes whose weight mostly lies
	// away from the seeds or the core.
	Focus float64

	// OwnTies counts only the edges with an end in the seeds.
	OwnTies bool
	// Net counts a change against the Direction, which is not Both, as negative.
	Net bool
	// Size, if above 0, is the number of nodes that a set has beyond the core.
	Size int
	// Alpha, if set, makes the score Σ (contrast − α) over all pairs. It excludes Size.
	Alpha *Alpha
	// RandomSeed steers the search under Net, Size and Alpha.
	RandomSeed uint64

	// Changes, if set, is what contrast is measured on, over the same nodes. The
	// core, the radii and the focus still come from the data. To search on a signed
	// statistic, give its negative values as the weights of A and the others as B.
	Changes *graph.Dataset

	// Found, if set, sees the result after the core and after each contrast
	// set. It ends the search by returning false.
	Found func(Result) bool
}

// PenaltyError is a node within the radius whose penalty is not a finite number above 0.
type PenaltyError struct{ Node int32 }

func (e *PenaltyError) Error() string {
	return fmt.Sprintf("the penalty of node %d is not a number above 0", e.Node)
}

func (o *Options) check(data *graph.Dataset) error {
	if !data.Paired() {
		return errors.New("contrast needs two graphs")
	}
	n := data.A.Graph.Len()
	for _, u := range o.Seeds {
		if u < 0 || int(u) >= n {
			return fmt.Errorf("seed %d is not one of the %d nodes", u, n)
		}
	}
	switch {
	case o.Penalty != nil && len(o.Penalty) != n:
		return fmt.Errorf("there are %d penalties for %d nodes", len(o.Penalty), n)
	case o.Focus < 0 || o.Focus > 1 || math.IsNaN(o.Focus):
		return fmt.Errorf("the focus is %v, and must be from 0 to 1", o.Focus)
	}
	return nil
}

// changed is the data that contrast is measured on.
func (o *Options) changed(data *graph.Dataset) *graph.Dataset {
	if o.Changes != nil {
		return o.Changes
	}
	return data
}

// Hard reports whether the problem is NP-hard, so that a set may be only the best found.
func (o *Options) Hard() bool { return o.Net || o.Size > 0 || o.Alpha != nil }
