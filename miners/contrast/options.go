package contrast

import "fmt"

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

// Options steer a search.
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

	// Found, if set, sees the result after the core and after each contrast
	// set. It ends the search by returning false.
	Found func(Result) bool
}

// PenaltyError is a node within the radius whose penalty is not a finite number above 0.
type PenaltyError struct{ Node int32 }

func (e *PenaltyError) Error() string {
	return fmt.Sprintf("the penalty of node %d is not a number above 0", e.Node)
}
