package formation

import "slices"

// keptTwins is the most nodes of any pattern: a base and a new node for each link of a set.
const keptTwins = MaxEdgesLimit + 1 + MaxSetLimit

// foldTwins takes most of the leaves off a hub. Nodes whose only edge leads to
// the same node, with the same kind and step, can stand in for each other, so a
// role that one of them plays is played by all. As many as a pattern can hold
// stay, and the first of those counts for the rest as well. Without this, a
// mail to 3,000 people has billions of three-edge stars.
func (g *network) foldTwins(most int) {
	type twins struct {
		first int32
		count int
	}
	g.weights = slices.Repeat([]int32{1}, len(g.original))
	groups, folded := map[arc]twins{}, false
	for v := range int32(len(g.original)) {
		own := g.arcs(v)
		if len(own) != 1 || len(g.arcs(own[0].end)) <= most {
			continue
		}
		group := groups[own[0]]
		group.count++
		if group.count == 1 {
			group.first = v
		}
		groups[own[0]] = group
		if group.count > most {
			g.weights[group.first]++
			g.weights[v], folded = 0, true
		}
	}
	if !folded {
		return
	}
	kept := g.byEnd[:0]
	for v := range int32(len(g.original)) {
		own := g.arcs(v)
		g.offsets[v] = len(kept)
		for _, a := range own {
			if g.weights[v] > 0 && g.weights[a.end] > 0 {
				kept = append(kept, a)
			}
		}
	}
	g.offsets[len(g.original)], g.byEnd = len(kept), kept
}
