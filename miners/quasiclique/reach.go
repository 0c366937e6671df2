package quasiclique

import "slices"

// covered reports whether one proven pattern holds so many of the root's later
// neighbours that all of t is redundant to it. This spares the inside of a
// large clique a search for each of its nodes and sizes.
func (p *exactSearch) covered(t *task) bool {
	later := p.layers[t.side].laterNeighbors(t.root)
	size := t.bound.size
	p.holders = p.run.list.provenWith(p.holders[:0], t.root)
	if len(p.holders) == 0 {
		return false
	}
	for _, u := range later {
		p.link(u)
	}
	defer p.forgetLinks()
	return slices.ContainsFunc(p.holders, func(rival *Pattern) bool {
		inside := 1 + p.minDegree(size) - len(later) // the fewest nodes that a pattern shares with it
		for _, u := range rival.Nodes {
			inside += int(p.links[u])
		}
		missing := pairs(len(rival.Nodes)) - rival.edges(int(t.side))[inDense]
		return inside > 1 && share(pairs(inside)-missing, pairs(size)) >= p.coverLimit
	})
}

// reach lists the root and the later nodes that have enough neighbours in
// common with it. Two nodes of a pattern with k nodes and least degree d have
// 2d−k in common if they are adjacent, and 2d−k+2 ≥ 1 if not.
func (p *exactSearch) reach(t *task) []int32 {
	l, size := p.layers[t.side], t.bound.size
	need := p.minDegree(size)
	common := int32(2*need - size)
	first := p.keepLinked(l, append(p.near[:0], l.laterNeighbors(t.root)...), common, need)
	if len(first) < need {
		return nil
	}
	p.near = first
	if need < size-1 {
		p.addSecondRing(l, t.root, common+2)
	}
	// The matrices do the same more quickly, unless they are large.
	const maxUnpeeled = 256
	p.near = append(p.near, t.root)
	if len(p.near) > maxUnpeeled {
		p.near = p.keepLinked(l, p.near, int32(need), size)
		if !slices.Contains(p.near, t.root) {
			return nil
		}
	}
	return p.near
}

// keepLinked drops the nodes with fewer than least neighbours among nodes, for
// some rounds or until there are not enough.
func (p *exactSearch) keepLinked(l *layer, nodes []int32, least int32, enough int) []int32 {
	const maxRounds = 8
	for round, before := 0, 0; round < maxRounds && least > 0 && len(nodes) != before &&
		len(nodes) >= enough; round++ {
		before = len(nodes)
		p.number(nodes)
		for _, u := range nodes {
			for _, v := range l.laterNeighbors(u) {
				if p.local[v] != 0 {
					p.link(u)
					p.link(v)
				}
			}
		}
		nodes = slices.DeleteFunc(nodes, func(u int32) bool { return p.links[u] < least })
		p.forgetLinks()
	}
	return nodes
}

// addSecondRing extends near by the nodes after root that are not adjacent to
// it, but to at least common of near.
func (p *exactSearch) addSecondRing(l *layer, root, common int32) {
	p.number(l.laterNeighbors(root))
	// Where one link is not enough, the busiest node is looked up instead of scanned.
	hub := int32(-1)
	if common > 1 {
		hub = slices.MaxFunc(p.near, func(u, v int32) int { return len(l.neighbors(u)) - len(l.neighbors(v)) })
	}
	for _, u := range p.near {
		for _, v := range l.neighbors(u) {
			if u == hub || v == root {
				break
			}
			p.link(v)
		}
	}
	for _, v := range p.touched {
		if p.local[v] == 0 && (p.links[v] >= common || p.links[v] == common-1 && l.adjacent(hub, v)) {
			p.near = append(p.near, v)
		}
	}
	p.forgetLinks()
}
