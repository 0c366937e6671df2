// Package shape names small labelled graphs up to isomorphism.
package shape

import (
	"cmp"
	"encoding/binary"
	"slices"
)

// Edge joins two indexes into a shape's Labels. It has no direction.
type Edge struct {
	From, To int
	Label    int32
}

// Shape is a small labelled graph without self-loops.
type Shape struct {
	Labels []int32
	Edges  []Edge
}

// Key spells out the shape as it is numbered. Two canonical shapes have the
// same key exactly if they are isomorphic.
func (s Shape) Key() string {
	key := make([]byte, 0, 64)
	key = binary.AppendUvarint(key, uint64(len(s.Labels)))
	for _, label := range s.Labels {
		key = binary.AppendVarint(key, int64(label))
	}
	for _, e := range s.Edges {
		key = binary.AppendUvarint(key, uint64(e.From))
		key = binary.AppendUvarint(key, uint64(e.To))
		key = binary.AppendVarint(key, int64(e.Label))
	}
	return string(key)
}

// movedEdges writes into room the edges with node i renamed position[i], each
// with From below To, in sorted order.
func (s Shape) movedEdges(room []Edge, position []int) []Edge {
	moved := room[:0]
	for _, e := range s.Edges {
		from, to := position[e.From], position[e.To]
		moved = append(moved, Edge{min(from, to), max(from, to), e.Label})
	}
	slices.SortFunc(moved, compareEdges)
	return moved
}

func compareEdges(a, b Edge) int {
	return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To), cmp.Compare(a.Label, b.Label))
}

func identity(n int) []int {
	same := make([]int, n)
	for i := range same {
		same[i] = i
	}
	return same
}

// Automorphisms lists every renumbering that leaves s as it is, the identity
// first: node i goes to [i]. A star with k equal arms has k! of them.
func Automorphisms(s Shape) [][]int {
	r := newRefiner(s)
	want := s.movedEdges(nil, identity(len(s.Labels)))
	var all [][]int
	// One side of the search always takes the first node of a cell, the other
	// every node of the same cell; where both end, their numberings are matched.
	var match func(fixed, free []int)
	match = func(fixed, free []int) {
		cell := firstCell(fixed)
		if cell < 0 {
			if moves := between(fixed, free); slices.Equal(s.movedEdges(nil, moves), want) {
				all = append(all, moves)
			}
			return
		}
		next := r.single(fixed, slices.Index(fixed, cell))
		sizes := slices.Sorted(slices.Values(next))
		for v, colour := range free {
			if colour != cell {
				continue
			}
			if other := r.single(free, v); slices.Equal(slices.Sorted(slices.Values(other)), sizes) {
				match(next, other)
			}
		}
	}
	start := r.start()
	match(start, start)
	slices.SortFunc(all, slices.Compare)
	return all
}

// between sends each node to the one that has its number in the second numbering.
func between(first, second []int) []int {
	holder := make([]int, len(first))
	moves := make([]int, len(first))
	for v, number := range second {
		holder[number] = v
	}
	for v, number := range first {
		moves[v] = holder[number]
	}
	return moves
}
