package study

import (
	"cmp"
	"slices"
	"strconv"

	"chiaro/internal/memory"
	"chiaro/miners/graph"
)

// Pair is the two ends of a tie. Without direction the lower node comes first.
type Pair = [2]int32

// ComparePairs orders ties by their first end, then by their second.
func ComparePairs(p, q Pair) int { return cmp.Or(cmp.Compare(p[0], q[0]), cmp.Compare(p[1], q[1])) }

// HasCohorts reports whether a side is a folder of graphs. A single file against it is a cohort of one.
func HasCohorts(data *graph.Dataset) bool {
	return data.Paired() && (len(data.A.Cohort) > 0 || len(data.B.Cohort) > 0)
}

// HasSamples reports whether A and B are correlations over samples.
func HasSamples(data *graph.Dataset) bool {
	return data.Paired() && data.Study != nil && data.Study.Samples != nil
}

// Sizes counts the subjects or the samples on each side.
func Sizes(data *graph.Dataset) (inA, inB int) {
	if HasSamples(data) {
		return len(data.A.Members), len(data.B.Members)
	}
	return max(len(data.A.Cohort), 1), max(len(data.B.Cohort), 1)
}

// Members are the rows of A, then those of B. They are nil unless data.Study describes both sides.
func Members(data *graph.Dataset) []int32 {
	inA, inB := Sizes(data)
	if data.Study == nil || len(data.A.Members) != inA || len(data.B.Members) != inB {
		return nil
	}
	return slices.Concat(data.A.Members, data.B.Members)
}

// IDs names the subjects or samples of A, then those of B. Without a study they are A1, A2 and so on.
func IDs(data *graph.Dataset) (ids []string) {
	if members := Members(data); members != nil {
		return Pick(data.Study.IDs, members)
	}
	inA, inB := Sizes(data)
	for i := range inA {
		ids = append(ids, "A"+strconv.Itoa(i+1))
	}
	for i := range inB {
		ids = append(ids, "B"+strconv.Itoa(i+1))
	}
	return ids
}

// Subjects are the graphs of two cohorts, those of A first, with the linear model
// that each tie is fitted to: a constant, the covariates, and being in B.
type Subjects struct {
	Graphs []graph.Side
	InA    int

	data       *graph.Dataset
	missing    [][]Pair    // by subject, sorted
	covariates [][]float64 // as given
	// design has orthonormal columns: the constant, the covariates, and last what they leave of being in B.
	design [][]float64
	// spread is the length of that last column before it was scaled.
	spread    float64
	meansOnly bool // no t will be asked for
}

// NewSubjects takes the subjects of data as they were read, for their means.
func NewSubjects(data *graph.Dataset) *Subjects {
	s := &Subjects{data: data, meansOnly: true}
	for _, side := range []*graph.Side{&data.A, &data.B} {
		s.InA = len(s.Graphs)
		if len(side.Cohort) > 0 {
			s.Graphs = append(s.Graphs, side.Subjects()...)
		} else {
			s.Graphs = append(s.Graphs, data.NewSide(side.Rows))
		}
	}
	n := len(s.Graphs)
	s.missing = make([][]Pair, n)
	if members := Members(data); members != nil {
		s.covariates = Covariates(data.Study, members)
		for i, member := range members {
			s.missing[i] = MissingTies(data, member)
		}
	}
	s.design = Basis(n, s.covariates)
	inB := Indicator(s.InA, n-s.InA)
	s.spread = Standardize(inB, s.design)
	s.design = append(s.design, inB)
	return s
}

// Weighted is the subjects for t. It takes each through the dataset's weighting, as a graph
// of its own. Normalizing gives each the mean of their total weights.
func (s *Subjects) Weighted() *Subjects {
	weighted := *s
	weighted.meansOnly = false
	weighted.Graphs = make([]graph.Side, len(s.Graphs))
	total := 0.0
	for i, subject := range s.Graphs {
		weighted.Graphs[i] = s.data.WithSides(subject, graph.Side{}).A
	}
	if !s.data.Weighting.Normalize {
		return &weighted
	}
	for _, subject := range weighted.Graphs {
		total += subject.Graph.TotalWeight() / float64(len(s.Graphs))
	}
	oneEdge := graph.Rows{Source: []int32{0}, Target: []int32{1}, Weight: []float64{total}}
	usual := graph.Side{Graph: graph.Build(2, oneEdge, graph.MergeSum)}
	scaling := graph.Dataset{Weighting: graph.Weighting{Normalize: true}}
	for i, subject := range weighted.Graphs {
		weighted.Graphs[i] = scaling.WithSides(usual, subject).B
	}
	return &weighted
}

// Adjusts reports whether there are covariates to regress out.
func (s *Subjects) Adjusts() bool { return len(s.design) > 2 }

// Freedom is the degrees of freedom of a tie that no subject misses.
func (s *Subjects) Freedom() int { return len(s.Graphs) - len(s.design) }

// Ties lists, in order, the ties that any subject has.
func (s *Subjects) Ties() (ties []Pair) {
	n := s.Graphs[0].Graph.Len()
	seenBy := memory.Make[int32](n) // 1 + the last node that had it as a neighbour
	var found []int32
	for u := range int32(n) {
		found = found[:0]
		for k := range s.Graphs {
			targets, _ := s.Graphs[k].Graph.Neighbors(u)
			first := 0
			if !s.data.Kind.Directed {
				first, _ = slices.BinarySearch(targets, u)
			}
			for i := first; i < len(targets); i++ {
				v := targets[i]
				if seenBy[v] == u+1 {
					continue
				}
				if out, _ := s.Graphs[k].TieAt(u, i); out != 0 {
					seenBy[v] = u + 1
					found = append(found, v)
				}
			}
		}
		slices.Sort(found)
		ties = memory.Grow(ties, len(found))
		for _, v := range found {
			ties = append(ties, Pair{u, v})
		}
	}
	return ties
}

// Seated lists who is in each seat, given the seat of each.
func Seated(seats []int32) []int32 {
	seated := make([]int32, len(seats))
	for i, seat := range seats {
		seated[seat] = int32(i)
	}
	return seated
}

// Seating is one way to deal the subjects: each takes the side and the covariates of some seat.
type Seating struct {
	a, b   []int32     // the subjects on each side
	toB    []bool      // by subject
	design [][]float64 // the model's columns, by subject
}

// Seat puts subject i in seats[i]. The first InA seats are in A. Nil seats leave everyone in place.
func (s *Subjects) Seat(seats []int32) *Seating {
	if seats == nil {
		seats = Count(len(s.Graphs))
	}
	seating := &Seating{toB: make([]bool, len(seats))}
	for i, seat := range seats {
		seating.toB[i] = int(seat) >= s.InA
		if seating.toB[i] {
			seating.b = append(seating.b, int32(i))
		} else {
			seating.a = append(seating.a, int32(i))
		}
	}
	for _, column := range s.design {
		seating.design = append(seating.design, Pick(column, seats))
	}
	return seating
}
