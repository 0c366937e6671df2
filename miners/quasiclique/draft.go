package quasiclique

import (
	"cmp"
	"context"
	"slices"
)

// drafter fills the shortlist with unproven patterns, best first as far as it
// can tell. It walks from one seed node at a time.
type drafter struct {
	walk
	gleaner brancher // on the walk's region
	list    *shortlist
	seeds   *seedbed
	near    []int32
}

func newDrafter(p *problem, list *shortlist, seeds *seedbed) *drafter {
	d := &drafter{list: list, seeds: seeds}
	d.region = newRegion(p)
	d.gleaner.region = d.region
	d.gleaner.poll = func() bool { return true }
	return d
}

// step walks from the most hopeful seed. It returns false if there is none.
func (d *drafter) step(ctx context.Context) bool {
	s, ok := d.seeds.take()
	if !ok {
		return false
	}
	d.load(int(s.side), d.surroundings(s))
	d.loadRivals(d.list, func(e *entry) bool { return e.proven || e.rank.score() >= s.hope })
	found := d.from(ctx, d.numberOf(s.node))
	if found == nil && ctx.Err() == nil {
		found = d.glean(d.numberOf(s.node))
	}
	if found == nil {
		s.hope = 0
	} else {
		d.list.offer(found)
		s.hope = min(s.hope, found.Score())
	}
	d.seeds.giveBack(s)
	return true
}

// glean tries a short exact search for the two smallest sizes, since a walk
// easily misses what little fits between many rivals.
func (d *drafter) glean(seed int) *Pattern {
	const mostSteps = 100
	for size := d.MinSize; size <= min(d.MinSize+1, len(d.nodes)); size++ {
		d.gleaner.setUp(seed, size)
		d.gleaner.search(d.minGap(size), mostSteps)
		if d.gleaner.found() {
			return d.gleaner.best
		}
	}
	return nil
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
	least := int32(max(1, 2*d.minDegree(d.MinSize)-d.MinSize+1))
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
