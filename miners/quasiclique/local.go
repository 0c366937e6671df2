package quasiclique

import (
	"cmp"
	"context"
	"slices"
)

// localSearch fills the shortlist with unproven patterns, roughly best first.
// It walks from one seed node at a time.
type localSearch struct {
	walk
	small brancher // on the walk's region
	list  *shortlist
	seeds *seedQueue
	near  []int32
}

func newLocalSearch(p *problem, list *shortlist, seeds *seedQueue) *localSearch {
	d := &localSearch{list: list, seeds: seeds}
	d.region = newRegion(p)
	d.small.region = d.region
	d.small.poll = func() bool { return true }
	return d
}

// step walks from the seed with the highest estimate. It returns false if there is none.
func (d *localSearch) step(ctx context.Context) bool {
	s, ok := d.seeds.take()
	if !ok {
		return false
	}
	d.load(int(s.side), d.neighborhood(s))
	d.loadRivals(d.list, func(e *entry) bool { return e.proven || e.rank.score() >= s.estimate })
	found := d.from(ctx, d.numberOf(s.node))
	if found == nil && ctx.Err() == nil {
		found = d.searchSmall(d.numberOf(s.node))
	}
	if found == nil {
		s.estimate = 0
	} else {
		d.list.offer(found)
		s.estimate = min(s.estimate, found.Score())
	}
	d.seeds.giveBack(s)
	return true
}

// searchSmall tries a short exact search for the two smallest sizes, since a walk
// easily misses what little fits between many rivals.
func (d *localSearch) searchSmall(seed int) *Pattern {
	const maxSteps = 100
	for size := d.MinSize; size <= min(d.MinSize+1, len(d.nodes)); size++ {
		d.small.setUp(seed, size)
		d.small.search(d.minGap(size), maxSteps)
		if d.small.found() {
			return d.small.best
		}
	}
	return nil
}

// neighborhood is the seed, its neighbours of highest core number, and the
// nodes with the most links to those.
func (d *localSearch) neighborhood(s seed) []int32 {
	const maxScanned = 256 // of a hub's neighbours
	l := d.layers[s.side]
	const minRoom, maxRoom, roomPerCore = 64, 1024, 3
	room := max(minRoom, min(maxRoom, roomPerCore*int(l.core[s.node])))
	first := l.neighbors(s.node)
	first = first[:min(len(first), room*3/2)]
	d.near = append(append(d.near[:0], s.node), first...)
	if d.Density == 1 {
		return d.near
	}
	d.number(d.near)
	for _, u := range first {
		second := l.neighbors(u)
		for _, v := range second[:min(len(second), maxScanned)] {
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
