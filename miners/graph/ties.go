package graph

import (
	"math"
	"slices"
)

// Kind says what sort of network the data is. The zero value is the plain one:
// undirected, with weights above 0, over one set of nodes.
type Kind struct {
	Directed bool // u→v and v→u are two edges
	Signed   bool // weights may be below 0
	// Modes names the sources and the targets, if they are two sets of nodes.
	Modes [2]string
}

// TwoMode reports whether every edge joins a node of one set to a node of another.
func (k Kind) TwoMode() bool { return k.Modes != [2]string{} }

// Ties holds the direction and the sign of a side's edges, which its Graph
// leaves out. It is read through the methods of Side and Dataset.
type Ties struct {
	directed bool
	// ways has an entry for each entry of the graph. Where one direction has all
	// the weight, it only says which, and with what sign.
	ways   []uint32
	mutual [][2]float64 // out and in
}

const (
	outPositive = iota
	outNegative
	inPositive
	inNegative
	firstMutual // and up: an index into Ties.mutual, plus this
)

// at splits entry i of the graph, which has this weight.
func (t *Ties) at(i uint32, weight float64) (out, in float64) {
	way := t.ways[i]
	if way >= firstMutual {
		both := t.mutual[way-firstMutual]
		return both[0], both[1]
	}
	if way&1 != 0 {
		weight = -weight
	}
	if way >= inPositive {
		return 0, weight
	}
	return weight, 0
}

// add appends an entry, and returns its weight in the graph.
func (t *Ties) add(out, in float64) float64 {
	var way uint32
	switch {
	case in == 0 && out > 0:
		way = outPositive
	case in == 0:
		way = outNegative
	case out == 0 && in > 0:
		way = inPositive
	case out == 0:
		way = inNegative
	default:
		way = firstMutual + uint32(len(t.mutual))
		t.mutual = append(t.mutual, [2]float64{out, in})
	}
	t.ways = append(t.ways, way)
	return math.Abs(out) + math.Abs(in)
}

// TieAt is the weight, with its sign, from u to its i-th neighbour in s.Graph,
// and the weight back. Without direction, out is all of it and in is 0.
func (s *Side) TieAt(u int32, i int) (out, in float64) {
	return s.entry(s.Graph.offsets[u] + uint32(i))
}

func (s *Side) entry(i uint32) (out, in float64) {
	if s.Ties == nil {
		return s.Graph.weights[i], 0
	}
	return s.Ties.at(i, s.Graph.weights[i])
}

// Weight is the weight from u to v, with its sign, or 0 if there is no such edge.
func (s *Side) Weight(u, v int32) float64 {
	targets, _ := s.Graph.Neighbors(u)
	i, found := slices.BinarySearch(targets, v)
	if !found {
		return 0
	}
	out, _ := s.TieAt(u, i)
	return out
}

// EdgeCount is the number of edges, which with direction are ordered pairs.
func (s *Side) EdgeCount() int {
	if s.Ties == nil {
		return s.Graph.EdgeCount()
	}
	return s.Graph.EdgeCount() + len(s.Ties.mutual)/2
}

// Total adds up the weights of the edges with their signs, and counts those below 0.
func (s *Side) Total() (weight float64, negative int) {
	if s.Ties == nil {
		return s.Graph.TotalWeight(), 0
	}
	for u := range int32(s.Graph.Len()) {
		targets, _ := s.Graph.Neighbors(u)
		for i, v := range targets {
			if v < u && !s.Ties.directed {
				continue
			}
			out, _ := s.TieAt(u, i)
			weight += out
			if out < 0 {
				negative++
			}
		}
	}
	return weight, negative
}

// Tie is all that joins a node to one neighbour, in A and in B, with signs.
// Without direction InA and InB are 0, so f(A, B) + f(InA, InB) sums over the
// edges of any kind of data, as long as f(0, 0) is 0.
type Tie struct {
	To       int32
	A, B     float64 // from the node to the neighbour
	InA, InB float64 // from the neighbour to the node
}

// EachTie visits, in rising order, every neighbour of u in A or in B, whichever
// way its edges point.
func (d *Dataset) EachTie(u int32, visit func(Tie)) {
	a, b := d.A.Graph, d.B.Graph
	i, endA := a.offsets[u], a.offsets[u+1]
	var j, endB uint32
	if b != nil {
		j, endB = b.offsets[u], b.offsets[u+1]
	}
	for i < endA || j < endB {
		tie := Tie{To: math.MaxInt32}
		if j < endB {
			tie.To = b.targets[j]
		}
		if i < endA && a.targets[i] <= tie.To {
			tie.To = a.targets[i]
			tie.A, tie.InA = d.A.entry(i)
			i++
		}
		if j < endB && b.targets[j] == tie.To {
			tie.B, tie.InB = d.B.entry(j)
			j++
		}
		visit(tie)
	}
}
