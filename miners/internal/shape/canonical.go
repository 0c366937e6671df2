package shape

import "slices"

// Canonical renumbers s so that isomorphic shapes come out equal: nodes by
// falling degree, edges sorted with From below To. Node i goes to position[i].
//
// It is McKay's individualisation and refinement: single out a node of the
// first cell, refine, repeat, and keep the numbering with the least edge list.
// Symmetries found on the way prune the branches that mirror a searched one.
func Canonical(s Shape) (canonical Shape, position []int) {
	search := numbering{refiner: newRefiner(s)}
	search.descend(search.start())
	position = search.best.position
	canonical = Shape{Labels: make([]int32, len(s.Labels)), Edges: search.best.edges}
	for v, label := range s.Labels {
		canonical.Labels[position[v]] = label
	}
	return canonical, position
}

// leaf is a numbering, with the nodes that were singled out to reach it.
type leaf struct {
	path, position []int
	edges          []Edge
}

type numbering struct {
	*refiner
	path        []int
	first, best *leaf
	symmetries  [][]int
}

// descend searches below a colouring, and returns the depth at which to go on.
func (n *numbering) descend(colours []int) (resume int) {
	depth, cell := len(n.path), firstCell(colours)
	if cell < 0 {
		return n.arrive(colours)
	}
	var tried []int
	for v, colour := range colours {
		if colour != cell || n.mirrors(v, tried) {
			continue
		}
		tried = append(tried, v)
		n.path = append(n.path[:depth], v)
		resume = n.descend(n.single(colours, v))
		n.path = n.path[:depth]
		if resume < depth {
			return resume
		}
	}
	return depth
}

func (n *numbering) arrive(position []int) (resume int) {
	here := &leaf{slices.Clone(n.path), position, n.movedEdges(make([]Edge, 0, len(n.Edges)), position)}
	if n.first == nil {
		n.first, n.best = here, here
		return len(n.path)
	}
	for _, known := range []*leaf{n.first, n.best} {
		if slices.Equal(known.edges, here.edges) {
			n.symmetries = append(n.symmetries, between(known.position, position))
			// All that lies below the fork of the two paths mirrors what was searched.
			for known.path[resume] == here.path[resume] {
				resume++
			}
			return resume
		}
	}
	if slices.CompareFunc(here.edges, n.best.edges, compareEdges) < 0 {
		n.best = here
	}
	return len(n.path)
}

// mirrors reports whether a symmetry that keeps the path in place takes v to a tried node.
func (n *numbering) mirrors(v int, tried []int) bool {
	if len(tried) == 0 {
		return false
	}
	if n.twinLeaves(v, tried[0]) {
		return true
	}
	orbit := []int{v}
	for i := 0; i < len(orbit); i++ {
		if slices.Contains(tried, orbit[i]) {
			return true
		}
		for _, moves := range n.symmetries {
			next := moves[orbit[i]]
			if !slices.Contains(orbit, next) &&
				!slices.ContainsFunc(n.path, func(u int) bool { return moves[u] != u }) {
				orbit = append(orbit, next)
			}
		}
	}
	return false
}

// twinLeaves reports whether two nodes of one cell hang from the same node by
// their only edge. Such nodes can be swapped, which spares stars the search.
func (n *numbering) twinLeaves(u, v int) bool {
	var stems []Edge
	for _, e := range n.Edges {
		if e.To == u || e.To == v {
			e.From, e.To = e.To, e.From
		}
		if e.From == u || e.From == v {
			stems = append(stems, e)
		}
	}
	return len(stems) == 2 && stems[0].From != stems[1].From && stems[0].To == stems[1].To &&
		stems[0].Label == stems[1].Label
}
