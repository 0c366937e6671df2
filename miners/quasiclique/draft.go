package quasiclique

import (
	"cmp"
	"slices"
)

// drafter fills the shortlist with unproven patterns, best first as far as it
// can tell. It walks from one seed node at a time.
type drafter struct {
	walk
	list  *shortlist
	seeds *queue[seed]
	near  []int32
}

// seed is a node to start from. hope is the score that is expected there: its
// next walk avoids the listed patterns that score at least as much.
type seed struct {
	hope float64
	node int32
	side int32
}

func newDrafter(p *problem, list *shortlist) *drafter {
	d := &drafter{list: list}
	d.region = newRegion(p)
	var seeds []seed
	for side, l := range p.layers {
		for _, u := range l.order {
			if core := int(l.core[u]); p.maxSize(core) >= p.MinSize {
				seeds = append(seeds, seed{float64(core+1) * 1.2, u, int32(side)})
			}
		}
	}
	d.seeds = newQueue(seeds, func(a, b seed) bool { return a.hope > b.hope })
	return d
}

// step walks from the most hopeful seed. It returns false if there is none left.
func (d *drafter) step() bool {
	if d.seeds.Len() == 0 {
		return false
	}
	s := d.seeds.pop()
	d.load(int(s.side), d.surroundings(s))
	d.loadRivals(d.list, func(e *entry) bool { return e.proven || e.rank.score() >= s.hope })
	found := d.from(d.numberOf(s.node))
	if found == nil {
		return true
	}
	if listed := d.list.offer(found); listed || found.Score() < s.hope {
		s.hope = min(s.hope, found.Score())
		d.seeds.push(s)
	}
	return true
}

// surroundings are the seed, its neighbours of highest core number, and the
// nodes with the most links to those.
func (d *drafter) surroundings(s seed) []int32 {
	const mostScanned = 256 // of a hub's neighbours
	l := d.layers[s.side]
	room := max(64, min(1024, 3*int(l.core[s.node])))
	first := l.neighbors(s.node)
	first = first[:min(len(first), room*3/2)]
	d.near = append(append(d.near[:0], s.node), first...)
	if d.Density == 1 {
		return d.near
	}
	d.number(d.near)
	for _, u := range first {
		second := l.neighbors(u)
		for _, v := range second[:min(len(second), mostScanned)] {
			if d.local[v] == 0 {
				d.link(v)
			}
		}
	}
	least := int32(max(1, 2*d.minDegree(d.MinSize)-d.MinSize+2-1))
	for _, v := range d.touched {
		if d.links[v] >= least {
			d.near = append(d.near, v)
		}
	}
	if most := max(room, len(first)+room/2); len(d.near) > most {
		slices.SortFunc(d.near[1+len(first):], func(u, v int32) int {
			return cmp.Or(int(d.links[v]-d.links[u]), int(l.place[v]-l.place[u]))
		})
		d.near = d.near[:most]
	}
	d.forgetLinks()
	return d.near
}
