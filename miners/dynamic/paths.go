package dynamic

import (
	"cmp"
	"context"
	"slices"
)

// A pattern of two edges is a path: a centre with two ends. Listing paths would take the
// square of a hub's degree, so a node's links are sorted into classes of one window and one
// label at the far end, and only pairs of classes are listed.

// swapsPerFork is how long the search goes on for a pattern that falls just short.
const swapsPerFork = 24

// fork is every path through one centre with its ends in two classes, which may be the same.
type fork struct {
	center int32
	ends   [2]arcRange
}

// arcRange is a class, as a stretch of the adjacency's arcs.
type arcRange struct{ from, to int32 }

// path is three copies: the centre, then the two ends.
type path [3]int32

// pathSearch is the room that a worker reuses for tryAllPaths.
type pathSearch struct {
	adjacency
	classes []arcRange
	forks   []fork
	chosen  []path
	owner   []int32 // per node, one more than the index of the chosen path that has it
}

// tryAllPaths reports each pattern of two edges for which it finds enough disjoint paths.
// It does nothing where there are more than budget forks.
func (w *worker) tryAllPaths(ctx context.Context, b *windowGraph, budget int) {
	p := &w.paths
	if len(b.links) > budget {
		return
	}
	p.index(ctx, b)
	if !w.listForks(ctx, b, budget) {
		return
	}
	p.owner = resized(p.owner, len(w.labels))
	clear(p.owner)
	for _, group := range w.gather(ctx, w.keys, w.Frequency) {
		if w.stopped(ctx) {
			return
		}
		p.choose(ctx, b, group, w.Frequency)
		if len(p.chosen) >= w.Frequency {
			w.offerPaths(b, p.forks[group[0]])
		}
		for len(p.chosen) > 0 {
			p.release(b, len(p.chosen)-1)
		}
	}
}

// listForks fills the forks, and the worker's keys with the hash of each one's pattern.
func (w *worker) listForks(ctx context.Context, b *windowGraph, budget int) (complete bool) {
	p := &w.paths
	p.forks = p.forks[:0]
	w.keys = w.keys[:0]
	classHash := func(class arcRange) uint64 {
		first := p.arcs[class.from]
		return mix(singleHash(b.label[first.to]), uint64(first.window))
	}
	for center := range int32(len(b.node)) {
		if ctx.Err() != nil {
			return false
		}
		classes := p.classesOf(b, center)
		if len(p.forks)+len(classes)*(len(classes)-1)/2 > budget {
			return false
		}
		for i, first := range classes {
			key := mix(singleHash(b.label[center]), classHash(first))
			for _, second := range classes[i:] {
				if first != second || first.to-first.from > 1 {
					p.forks = append(p.forks, fork{center, [2]arcRange{first, second}})
					w.keys = append(w.keys, mix(key, classHash(second)))
				}
			}
		}
	}
	return true
}

// classesOf sorts the arcs of a copy by class. The list lasts until the next call.
func (p *pathSearch) classesOf(b *windowGraph, center int32) []arcRange {
	byClass := func(x, y arc) int {
		return cmp.Or(cmp.Compare(x.window, y.window), cmp.Compare(b.label[x.to], b.label[y.to]))
	}
	arcs := p.arcsOf(center)
	slices.SortStableFunc(arcs, byClass)
	p.classes = p.classes[:0]
	for i := range arcs {
		at := p.offsets[center] + int32(i)
		if i == 0 || byClass(arcs[i-1], arcs[i]) != 0 {
			p.classes = append(p.classes, arcRange{from: at})
		}
		p.classes[len(p.classes)-1].to = at + 1
	}
	return p.classes
}

// choose takes disjoint paths greedily, from the forks with the least choice first. If they
// are too few, it swaps one for another at random, which makes room for more.
func (p *pathSearch) choose(ctx context.Context, b *windowGraph, group []int32, wanted int) {
	choice := func(i int32) int32 {
		ends := p.forks[i].ends
		return ends[0].to - ends[0].from + ends[1].to - ends[1].from
	}
	slices.SortStableFunc(group, func(i, j int32) int { return cmp.Compare(choice(i), choice(j)) })
	for _, i := range group {
		if f := p.forks[i]; p.owner[b.node[f.center]] == 0 {
			p.take(b, p.pathOf(b, f, 0), 0)
		}
	}
	// A path blocks at most three others, so a greedy choice has a third of the best.
	if len(path{})*len(p.chosen) < wanted {
		return
	}
	for turn := 0; turn < swapsPerFork*len(group) && len(p.chosen) < wanted && !cancelled(ctx, turn); turn++ {
		random := mix(uint64(turn), 0)
		f := p.forks[group[random%uint64(len(group))]]
		p.take(b, p.pathOf(b, f, mix(random, 1)), 1)
	}
}

// pathOf picks free ends where it can, looking from a place in each class that random gives.
func (p *pathSearch) pathOf(b *windowGraph, f fork, random uint64) path {
	picked := path{f.center, -1, -1}
	replaced := p.owner[b.node[f.center]] // its nodes come free with the centre
	for side, class := range f.ends {
		arcs := p.arcs[class.from:class.to]
		start := int(random % uint64(len(arcs)))
		for i := range arcs {
			end := arcs[(start+i)%len(arcs)].to
			if end == picked[1] {
				continue
			}
			picked[1+side] = end
			if owner := p.owner[b.node[end]]; owner == 0 || owner == replaced {
				break
			}
		}
		random >>= 32
	}
	return picked
}

// take chooses a path, unless it overlaps more than maxReplaced (0 or 1) chosen ones.
func (p *pathSearch) take(b *windowGraph, next path, maxReplaced int) {
	blocker := int32(0)
	for _, u := range next {
		owner := p.owner[b.node[u]]
		if owner == 0 || owner == blocker {
			continue
		}
		if blocker != 0 || maxReplaced == 0 {
			return
		}
		blocker = owner
	}
	if blocker != 0 {
		p.release(b, int(blocker)-1)
	}
	p.chosen = append(p.chosen, next)
	p.setOwner(b, next, len(p.chosen))
}

func (p *pathSearch) release(b *windowGraph, i int) {
	last := len(p.chosen) - 1
	p.setOwner(b, p.chosen[last], i+1)
	p.setOwner(b, p.chosen[i], 0)
	p.chosen[i] = p.chosen[last]
	p.chosen = p.chosen[:last]
}

func (p *pathSearch) setOwner(b *windowGraph, nodes path, owner int) {
	for _, u := range nodes {
		p.owner[b.node[u]] = int32(owner)
	}
}

// offerPaths reports the chosen paths that are like the example, which is all of them
// unless two hashes collide.
func (w *worker) offerPaths(b *windowGraph, example fork) {
	p := &w.paths
	first := p.arcs[example.ends[0].from]
	second := p.arcs[example.ends[1].from]
	edge := w.join(addition{a: w.single(b.label[example.center]), b: w.single(b.label[first.to]), window: first.window})
	whole := w.join(addition{
		a: edge.kind, from: int16(edge.position[0]), b: w.single(b.label[second.to]), window: second.window,
	})
	hasArc := func(center, end int32, like arc) bool {
		return b.label[end] == b.label[like.to] && slices.Contains(p.arcsOf(center), arc{end, like.window})
	}
	found := embeddings{kind: whole.kind}
	for _, nodes := range p.chosen {
		center := nodes[0]
		if b.label[center] != b.label[example.center] || !hasArc(center, nodes[1], first) ||
			!hasArc(center, nodes[2], second) {
			continue
		}
		var ordered path
		ordered[whole.position[edge.position[0]]] = center
		ordered[whole.position[edge.position[1]]] = nodes[1]
		ordered[whole.position[2]] = nodes[2]
		found.copies = append(found.copies, ordered[:]...)
	}
	if found.count() >= w.Frequency {
		w.offer(b, found, firstIndexes(nil, found.count()))
	}
}
