package contrast

import (
	"context"
	"math"
	"slices"

	"chiaro/miners/graph"
	"chiaro/miners/internal/densest"
)

// allUpTo is the size of a neighbourhood that is not worth sifting. Tests lower it.
var allUpTo = 1024

// search finds the best sets around an anchor, one after the other.
//
// A node whose edges could not add up to the best score cannot be in the best
// set. So the search scores only the edges among the most promising nodes, and
// admits more when the score that it finds there does not rule the others out.
type search struct {
	data    *graph.Dataset
	measure measure
	anchor  []int32

	// The neighbourhood.
	nodes   []int32
	penalty []float64
	promise []float64 // at least a node's degree for each unit of penalty

	// The nodes whose promise reaches the bar, and that no earlier set took.
	bar      float64
	admitted []int32 // positions in nodes
	problem  *densest.Problem
	taken    []bool // by position in admitted
}

// The promises of the anchor, and of a node that a set has taken.
const (
	anchored = math.MaxFloat64
	spent    = -1
)

func newSearch(
	ctx context.Context, data *graph.Dataset, o *Options, anchor []int32, radius int, m measure,
) (*search, error) {
	s := &search{data: data, measure: m, anchor: anchor, nodes: data.Within(anchor, radius)}
	var err error
	s.penalty, err = penalties(ctx, data, o, anchor, s.nodes, radius)
	if err != nil {
		return nil, err
	}
	s.promise = make([]float64, len(s.nodes))
	if len(s.nodes) > allUpTo {
		s.weigh(ctx)
	}
	for _, u := range anchor {
		i, _ := slices.BinarySearch(s.nodes, u)
		s.promise[i] = anchored
	}
	return s, s.admit(ctx, s.bar)
}

// weigh sets the promises, and a first bar that few nodes reach.
func (s *search) weigh(ctx context.Context) {
	const rounding = 1 + 1e-6
	inBlocks(ctx, len(s.nodes), func(_, from, to int) {
		for i := from; i < to; i++ {
			_, a := s.data.A.Graph.Neighbors(s.nodes[i])
			_, b := s.data.B.Graph.Neighbors(s.nodes[i])
			s.promise[i] = min(s.measure.most(a, b)*rounding/s.penalty[i], anchored/2)
		}
	})
	const samples, admitOneIn = 512, 32
	var sampled []float64
	for i := 0; i < len(s.nodes); i += 1 + len(s.nodes)/samples {
		sampled = append(sampled, s.promise[i])
	}
	slices.Sort(sampled)
	s.bar = sampled[len(sampled)-1-len(sampled)/admitOneIn]
}

// next finds the best set among the nodes that no earlier set took. more says
// that further sets, with lower scores, will be asked for.
func (s *search) next(ctx context.Context, more bool) (Set, error) {
	bound, err := s.problem.Peel(ctx, s.taken, 0)
	if bar := densest.Least(bound.Score); err == nil && bar < s.bar {
		if more {
			bar /= 2
		}
		err = s.admit(ctx, bar)
		if err == nil {
			bound, err = s.problem.Peel(ctx, s.taken, bound.Score)
		}
	}
	if err != nil {
		return Set{}, err
	}
	found, score, err := s.problem.Solve(ctx, bound)
	if err != nil {
		return Set{}, err
	}
	nodes := slices.Clone(s.anchor)
	for _, k := range found {
		i := s.admitted[k]
		s.taken[k] = true
		s.promise[i] = spent
		nodes = append(nodes, s.nodes[i])
	}
	slices.Sort(nodes)
	return Set{nodes, score}, nil
}
