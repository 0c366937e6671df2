package shape

import (
	"cmp"
	"slices"

	"chiaro/internal/splitmix"
)

// refiner colours nodes so that those of one colour (a cell) cannot be told
// apart by their neighbours' colours. A colour is the number of nodes in
// earlier cells, so a colouring with one node per cell is a numbering.
type refiner struct {
	Shape
	order []int
	marks []uint64
}

func newRefiner(s Shape) *refiner {
	return &refiner{s, identity(len(s.Labels)), make([]uint64, len(s.Labels))}
}

// start orders the cells by falling degree, then by label.
func (r *refiner) start() []int {
	for v, label := range r.Labels {
		r.marks[v] = uint64(len(r.Edges))<<32 | uint64(uint32(label))
	}
	for _, e := range r.Edges {
		r.marks[e.From] -= 1 << 32
		r.marks[e.To] -= 1 << 32
	}
	colours := make([]int, len(r.Labels))
	r.split(colours)
	return r.refine(colours)
}

// single returns a refined copy of colours in which v is ahead of its cell.
func (r *refiner) single(colours []int, v int) []int {
	next := slices.Clone(colours)
	for u, colour := range colours {
		if colour == colours[v] && u != v {
			next[u]++
		}
	}
	return r.refine(next)
}

// refine compares neighbourhoods by hash. A collision only leaves a cell
// unsplit, in the same way under every numbering, and the search splits it.
func (r *refiner) refine(colours []int) []int {
	for {
		clear(r.marks)
		for _, e := range r.Edges {
			r.marks[e.From] += mix(colours[e.To], e.Label)
			r.marks[e.To] += mix(colours[e.From], e.Label)
		}
		if !r.split(colours) {
			return colours
		}
	}
}

// split divides the cells by their nodes' marks, and reports whether any fell apart.
func (r *refiner) split(colours []int) (changed bool) {
	slices.SortFunc(r.order, func(u, v int) int {
		if colours[u] != colours[v] {
			return colours[u] - colours[v]
		}
		return cmp.Compare(r.marks[u], r.marks[v])
	})
	old, colour := -1, 0
	for i, v := range r.order {
		if colours[v] != old || r.marks[v] != r.marks[r.order[i-1]] {
			colour = i
		}
		old = colours[v]
		changed = changed || old != colour
		colours[v] = colour
	}
	return changed
}

// mix hashes a neighbour's colour with the label of the edge to it.
func mix(colour int, label int32) uint64 {
	return splitmix.Mix((uint64(colour)<<32 | uint64(uint32(label))) + splitmix.Golden)
}

// firstCell is the lowest colour that several nodes share, or -1.
func firstCell(colours []int) int {
	used := make([]bool, len(colours))
	for _, colour := range colours {
		used[colour] = true
	}
	return max(slices.Index(used, false)-1, -1)
}
