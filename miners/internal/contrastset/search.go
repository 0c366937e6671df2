package contrastset

import (
	"context"
	"math"
	"slices"

	"chiaro/internal/memory"
	"chiaro/miners/internal/densest"
)

// siftAbove is the size of an area that is not worth sifting. Tests lower it.
var siftAbove = 1024

// search finds the best sets of an area exactly, one after the other.
//
// A node whose edges could not add up to the best score cannot be in the best
// set. So the search scores only the edges among the nodes with the highest
// ceilings, and admits more when the score that it finds does not rule the others out.
type search struct {
	*area
	ceiling []float64 // for each of nodes, at least its degree for each unit of penalty

	// The nodes whose ceiling reaches the threshold, and that no earlier set took.
	threshold float64
	admitted  []int32 // positions in nodes
	current   *densest.Problem
	taken     []bool // by position in admitted

	sets    int // found so far
	last    Set
	ranking *densest.Ranking // of current, or nil
}

// The ceilings of the anchor, and of a node that a set has taken.
const (
	alwaysAdmitted = math.MaxFloat64
	neverAdmitted  = -1
)

func newSearch(ctx context.Context, a *area) (*search, error) {
	s := &search{area: a, ceiling: memory.Make[float64](len(a.nodes))}
	if len(s.nodes) > siftAbove && a.owners == nil {
		s.sift(ctx)
	}
	for _, u := range a.anchor {
		i, _ := slices.BinarySearch(s.nodes, u)
		s.ceiling[i] = alwaysAdmitted
	}
	return s, s.admit(ctx, s.threshold)
}

// sift sets the ceilings, and a first threshold that few nodes reach.
func (s *search) sift(ctx context.Context) {
	const rounding = 1 + 1e-6
	data := s.measure.data
	inBlocks(ctx, len(s.nodes), func(_, from, to int) {
		for i := from; i < to; i++ {
			_, a := data.A.Graph.Neighbors(s.nodes[i])
			_, b := data.B.Graph.Neighbors(s.nodes[i])
			s.ceiling[i] = min(s.measure.ceiling(a, b)*rounding/s.penalty[i], alwaysAdmitted/2)
		}
	})
	const samples, admitOneIn = 512, 32
	var sampled []float64
	for i := 0; i < len(s.nodes); i += 1 + len(s.nodes)/samples {
		sampled = append(sampled, s.ceiling[i])
	}
	slices.Sort(sampled)
	s.threshold = sampled[len(sampled)-1-len(sampled)/admitOneIn]
}

// admit makes the problem anew, from the nodes whose ceiling reaches threshold.
func (s *search) admit(ctx context.Context, threshold float64) error {
	s.threshold = threshold
	s.admitted = s.admitted[:0]
	s.current = nil
	for i, ceiling := range s.ceiling {
		if ceiling >= threshold {
			s.admitted = append(s.admitted, int32(i))
		}
	}
	nodes, penalty := memory.Make[int32](len(s.admitted)), memory.Make[float64](len(s.admitted))
	for k, i := range s.admitted {
		nodes[k] = s.nodes[i]
		penalty[k] = s.penalty[i]
	}
	s.current, s.taken = s.problem(ctx, nodes, penalty)
	return ctx.Err()
}

func (s *search) next(ctx context.Context, more bool) (Set, error) {
	var found []int32
	var score float64
	var err error
	if s.sets < rankAfter {
		found, score, err = s.solve(ctx, more)
	} else {
		found, score, err = s.nextRanked(ctx)
	}
	if err != nil {
		return Set{}, err
	}
	nodes := slices.Clone(s.anchor)
	for _, k := range found {
		i := s.admitted[k]
		s.taken[k] = true
		s.ceiling[i] = neverAdmitted
		nodes = append(nodes, s.nodes[i])
	}
	slices.Sort(nodes)
	s.sets++
	s.last = Set{Nodes: nodes, Score: score}
	return s.last, nil
}

// solve finds the best set among the admitted nodes, after admitting all that could be in it.
func (s *search) solve(ctx context.Context, more bool) ([]int32, float64, error) {
	bound, err := s.current.Peel(ctx, s.taken, 0)
	threshold := densest.Least(bound.Score)
	if err == nil && threshold < s.threshold {
		if more {
			threshold = s.thresholdForLater(threshold)
		}
		err = s.admit(ctx, threshold)
		if err == nil {
			bound, err = s.current.Peel(ctx, s.taken, bound.Score)
		}
	}
	if err != nil {
		return nil, 0, err
	}
	return s.current.Solve(ctx, bound)
}

// thresholdForLater allows for later sets, which score less. None scores less than the anchor
// alone, so if that is near, it spares all further admissions.
func (s *search) thresholdForLater(threshold float64) float64 {
	const near = 4
	if p := s.current; p.BasePenalty > 0 && p.Base/p.BasePenalty > threshold/near {
		return min(threshold, densest.Least(p.Base/p.BasePenalty))
	}
	return threshold / 2
}
