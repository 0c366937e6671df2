package graph

import (
	"math"
	"time"
)

// Start is the time at which a step begins. Start(Len()) is after all events.
func (s *Steps) Start(step int) float64 {
	switch {
	case s.stride.Months > 0:
		month := time.Month(s.firstMonth() + step*s.stride.Months + 1)
		return float64(time.Date(0, month, 1, 0, 0, 0, 0, time.UTC).Unix())
	case s.binned && step == s.count: // the last bin holds its end
		unit := min(1, math.Pow10(int(math.Floor(math.Log10(s.stride.Width)))))
		return s.stride.Add((math.Floor(s.last/unit+0.5)+1)*unit, 0)
	case step == 0:
		return s.origin
	}
	return s.stride.Add(s.origin, step)
}

// Shift moves a time by n steps.
func (s *Steps) Shift(t float64, n int) float64 { return s.stride.Add(t, n) }

// Usual is the steps from from, up to to, that hold all times but the far outliers.
func (s *Steps) Usual() (from, to int) { return s.Of(s.usual.first), s.Of(s.usual.last) + 1 }

// Range is a choice of rows. The zero value is no choice at all.
type Range struct {
	From, To float64 // times, unless there are Layers; To is excluded, and either may be infinite
	Layers   []bool  // by index into Events.Layers
	Others   bool    // the choice is all other rows
}

// History is the weight of some ties in each step: of time, or else in each
// snapshot or layer. A step is weighed as a side is, without Normalize.
type History struct {
	Steps   []string // the start of each step as a time, or the name of each layer
	Labels  []string // short names for the steps, such as "2024-03"
	Weights []float64

	// Sides has a letter for each step: InA, InB, InBoth or InNeither.
	Sides string
	// Early and Late count the steps at either end that only far outliers reach.
	Early, Late int

	// For a set of nodes: the weight of each member within it, and of each edge.
	// A very large set lists only the heaviest.
	Members []MemberHistory
	Ties    []TieHistory

	// For a whole network: the weight of the nodes and ties that its overview lists,
	// and of its blocks, whose ends are indexes into the groups.
	Named  []NamedHistory
	Blocks []TieHistory
}

// The letters of History.Sides. A step is in a side if any part of it is.
const (
	InNeither = '.'
	InA       = 'a'
	InB       = 'b'
	InBoth    = '='
)

// Series is the steps in which something has a weight.
type Series struct {
	Steps   []int32 // in rising order
	Weights []float64
}

// MemberHistory is the series of a node, given as an index into its set.
type MemberHistory struct {
	Member int32
	Series
}

// TieHistory is the series of an edge, whose ends are indexes into its set.
type TieHistory struct {
	Source, Target int32
	Series
}

// NamedHistory is the series of a node, or with OtherID of an edge.
type NamedHistory struct {
	ID, OtherID string
	Series
}

// Weigh takes the weights of the rows of one edge through Merge, MinWeight and
// Scale, and keeps the sign. It may reorder them.
func (w Weighting) Weigh(rows []float64) float64 {
	merged := w.Merge.signed(rows, true)
	if merged == 0 {
		return 0
	}
	return math.Copysign(w.scaled(math.Abs(merged)), merged)
}
