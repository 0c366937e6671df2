// Package nodeset numbers a subset of a graph's nodes, and lists the edges
// inside it. It takes a bit and a half for each node of the graph, so that a
// small subset of a large graph is cheap to make and stays in the cache.
package nodeset

import (
	"math"
	"math/bits"
	"slices"

	"chiaro/miners/graph"
)

// Set is a set of nodes. Goroutines may share one that none replaces.
type Set struct {
	nodes  []int32
	words  []uint64
	before []int32 // the members in earlier words
}

// New makes a set of nodes, which are distinct, in rising order and below n.
func New(n int, nodes []int32) *Set {
	s := &Set{nil, make([]uint64, (n+63)/64), make([]int32, (n+63)/64)}
	s.Replace(nodes)
	return s
}

// Replace makes nodes the members, in time that does not depend on the size of the graph.
func (s *Set) Replace(nodes []int32) {
	for _, u := range s.nodes {
		s.words[u>>6] = 0
	}
	s.nodes = nodes
	for i, u := range nodes {
		if s.words[u>>6] == 0 {
			s.before[u>>6] = int32(i)
		}
		s.words[u>>6] |= 1 << (u & 63)
	}
}

// Index is the position of the member u.
func (s *Set) Index(u int32) int32 {
	return s.before[u>>6] + int32(bits.OnesCount64(s.words[u>>6]&(1<<(u&63)-1)))
}

// Tie is an edge to a member, given by its position, with its weights in A and B.
type Tie struct {
	To   int32
	A, B float64
}

// Scanner lists ties into a set. It holds buffers, so each goroutine needs its own.
type Scanner struct {
	set      *Set
	data     *graph.Dataset
	inA, inB []hit
	ties     []Tie
	incoming []Tie
}

// hit is a member, and its position in a row.
type hit struct{ node, at int32 }

// Scanner reads the edges of both sides of data.
func (s *Set) Scanner(data *graph.Dataset) *Scanner { return &Scanner{set: s, data: data} }

// Ties lists, in rising order, the members from the node first on that are
// adjacent to u in A or in B, with the signed weights from u to them. With
// direction, in has the same members with the weights back, and either may be 0
// in both graphs. The next call overwrites the lists.
func (sc *Scanner) Ties(u, first int32) (out, in []Tie) {
	a, b := sc.data.A.Graph, sc.data.B.Graph
	if n := a.Len(); len(sc.set.nodes) == n && a.Degree(u)+b.Degree(u) > n/2 && !sc.data.Kind.Directed {
		return sc.denseTies(u, first), nil
	}
	if sc.data.A.Ties != nil {
		return sc.signedTies(u, first)
	}
	return sc.plainTies(u, first), nil
}

// denseTies is for a set of all nodes, many of which are neighbours of u. Giving each a
// slot is then faster than merging two lists.
func (sc *Scanner) denseTies(u, first int32) []Tie {
	a, b, n := &sc.data.A, &sc.data.B, len(sc.set.nodes)
	ties := slices.Grow(sc.ties[:0], n)[:n]
	sc.ties = ties
	clear(ties)
	targetsA, weightsA := a.Graph.Neighbors(u)
	targetsB, weightsB := b.Graph.Neighbors(u)
	if a.Ties == nil {
		for i, v := range targetsA {
			ties[v].A = weightsA[i]
		}
		for i, v := range targetsB {
			ties[v].B = weightsB[i]
		}
	} else {
		for i, v := range targetsA {
			ties[v].A, _ = a.TieAt(u, i)
		}
		for i, v := range targetsB {
			ties[v].B, _ = b.TieAt(u, i)
		}
	}
	count := 0
	for v := int(first); v < n; v++ {
		inA, inB := ties[v].A, ties[v].B
		ties[count] = Tie{int32(v), inA, inB}
		if math.Float64bits(inA)|math.Float64bits(inB) != 0 {
			count++
		}
	}
	return ties[:count]
}

func (sc *Scanner) signedTies(u, first int32) (out, in []Tie) {
	a, b := &sc.data.A, &sc.data.B
	targetsA, _ := neighborsFrom(a.Graph, u, first)
	targetsB, _ := neighborsFrom(b.Graph, u, first)
	skippedA, skippedB := a.Graph.Degree(u)-len(targetsA), b.Graph.Degree(u)-len(targetsB)
	sc.inA, sc.inB = sc.set.hitsIn(targetsA, sc.inA), sc.set.hitsIn(targetsB, sc.inB)
	inA, inB := sc.inA, sc.inB
	out, in = sc.ties[:0], sc.incoming[:0]
	for len(inA) > 0 || len(inB) > 0 {
		var there, back Tie
		v := int32(math.MaxInt32)
		if len(inB) > 0 {
			v = inB[0].node
		}
		if len(inA) > 0 && inA[0].node <= v {
			v = inA[0].node
			there.A, back.A = a.TieAt(u, skippedA+int(inA[0].at))
			inA = inA[1:]
		}
		if len(inB) > 0 && inB[0].node == v {
			there.B, back.B = b.TieAt(u, skippedB+int(inB[0].at))
			inB = inB[1:]
		}
		there.To = sc.set.Index(v)
		back.To = there.To
		out, in = append(out, there), append(in, back)
	}
	sc.ties, sc.incoming = out, in
	if !sc.data.Kind.Directed {
		return out, nil
	}
	return out, in
}

func (sc *Scanner) plainTies(u, first int32) []Tie {
	targetsA, weightsA := neighborsFrom(sc.data.A.Graph, u, first)
	targetsB, weightsB := neighborsFrom(sc.data.B.Graph, u, first)
	sc.inA, sc.inB = sc.set.hitsIn(targetsA, sc.inA), sc.set.hitsIn(targetsB, sc.inB)
	inA, inB, set := sc.inA, sc.inB, sc.set
	ties := slices.Grow(sc.ties[:0], len(inA)+len(inB))
	i, k := 0, 0
	for i < len(inA) && k < len(inB) { // without branches, which would be mispredicted
		a, b := inA[i], inB[k]
		fromA := 1 - int(uint32(b.node-a.node)>>31)
		fromB := 1 - int(uint32(a.node-b.node)>>31)
		ties = append(ties, Tie{
			set.Index(min(a.node, b.node)), weightsA[a.at] * float64(fromA), weightsB[b.at] * float64(fromB),
		})
		i, k = i+fromA, k+fromB
	}
	for _, a := range inA[i:] {
		ties = append(ties, Tie{set.Index(a.node), weightsA[a.at], 0})
	}
	for _, b := range inB[k:] {
		ties = append(ties, Tie{set.Index(b.node), 0, weightsB[b.at]})
	}
	sc.ties = ties
	return ties
}

func neighborsFrom(g *graph.Graph, u, first int32) ([]int32, []float64) {
	targets, weights := g.Neighbors(u)
	if first == 0 {
		return targets, weights
	}
	skip, _ := slices.BinarySearch(targets, first)
	return targets[skip:], weights[skip:]
}

// hitsIn overwrites found with the members in targets.
func (s *Set) hitsIn(targets []int32, found []hit) []hit {
	const searchCost = 48 // of a binary search, in steps of a scan
	found = found[:0]
	if len(targets) > searchCost*len(s.nodes) {
		for _, v := range s.nodes {
			if i, adjacent := slices.BinarySearch(targets, v); adjacent {
				found = append(found, hit{v, int32(i)})
			}
		}
		return found
	}
	found = slices.Grow(found, len(targets))[:len(targets)]
	count, words := 0, s.words
	for i, v := range targets {
		found[count] = hit{v, int32(i)}
		count += int(words[v>>6] >> (v & 63) & 1)
	}
	return found[:count]
}
