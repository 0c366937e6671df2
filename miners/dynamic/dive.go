package dynamic

import (
	"cmp"
	"context"
	"slices"
)

const (
	// A dive keeps this many embeddings, or twice as many as it began with.
	minKeptEmbeddings = 512
	// At a hub, each embedding looks at this many of the links.
	maxLinksSeen = 128
	// What a shape costs to name, in links looked at.
	costOfShape = 200
)

// diver grows patterns one edge at a time, keeping overlapping embeddings.
//
// Contraction commits to one independent set. Where a pattern has several like
// edges, or noise touches it, that set takes different edges at each
// occurrence, and the occurrences never again look alike. A dive commits to
// nothing, which costs more, so dives share a budget and rare edges go first.
type diver struct {
	adjacency

	budget     int
	visited    map[*kind]bool
	extensions []extension
	options    []option
	position   []uint8 // per copy, one more than its position in the embedding at hand
	takenIn    []int32 // per node, the last count that took it
	counts     int32
	distinct   map[uint64]bool
}

// adjacency is a window graph's links by copy.
type adjacency struct {
	offsets []int32
	arcs    []arc
}

type arc struct{ to, window int32 }

func (d *adjacency) arcsOf(u int32) []arc { return d.arcs[d.offsets[u]:d.offsets[u+1]] }

// extension is one more edge at one embedding: to a new copy, or, if that is
// negative, to position to.
type extension struct {
	embedding, copy, window int32
	from, to                int16
}

// option is the extensions that make one shape.
type option struct {
	members  []int32
	disjoint int // the first so many members do not overlap
}

// diveFrom dives from each seed in turn, and then again by other ways.
func (w *worker) diveFrom(ctx context.Context, b *windowGraph, seeds []embeddings, rounds, budget int) {
	d := &w.diver
	d.prepare(ctx, b, len(w.labels))
	d.budget = budget
	seeds = slices.Clone(seeds)
	for range rounds {
		seeds = slices.DeleteFunc(seeds, func(seed embeddings) bool {
			const costOfEmbedding = 16
			return w.stopped(ctx) || seed.count()*costOfEmbedding > d.budget || !w.dive(ctx, b, seed)
		})
	}
}

func (d *diver) prepare(ctx context.Context, b *windowGraph, nodes int) {
	if d.visited == nil {
		d.visited = map[*kind]bool{}
		d.distinct = map[uint64]bool{}
		d.takenIn = make([]int32, nodes)
	}
	clear(d.visited)
	d.position = resized(d.position, len(b.node))
	clear(d.position)
	d.index(ctx, b)
}

// index lists the links of b by copy.
func (d *adjacency) index(ctx context.Context, b *windowGraph) {
	d.offsets = resized(d.offsets, len(b.node)+2)
	d.arcs = resized(d.arcs, 2*len(b.links))
	clear(d.offsets)
	for _, l := range b.links {
		d.offsets[l.u+2]++
		d.offsets[l.v+2]++
	}
	for u := 2; u < len(d.offsets); u++ {
		d.offsets[u] += d.offsets[u-1]
	}
	next := d.offsets[1:]
	for i, l := range b.links {
		if cancelled(ctx, i) {
			return
		}
		d.arcs[next[l.u]], d.arcs[next[l.v]] = arc{l.v, l.window}, arc{l.u, l.window}
		next[l.u]++
		next[l.v]++
	}
}

// dive takes the commonest extension that no dive has taken, until there is
// none. It reports a pattern unless the next has as many occurrences, and
// returns whether it got anywhere.
func (w *worker) dive(ctx context.Context, b *windowGraph, seed embeddings) bool {
	here, chosen := seed, []int32(nil)
	for {
		var next embeddings
		var nextChosen []int32
		if len(here.Edges) < w.MaxEdges && w.diver.budget > 0 && ctx.Err() == nil {
			next, nextChosen = w.bestExtension(ctx, b, here, max(minKeptEmbeddings, 2*seed.count()))
		}
		if len(chosen) >= w.Frequency && len(nextChosen) < len(chosen) {
			w.offer(b, here, chosen)
		}
		if next.kind == nil {
			return here.kind != seed.kind
		}
		here, chosen = next, nextChosen
	}
}

// bestExtension returns the embeddings of a larger kind, and which are disjoint.
func (w *worker) bestExtension(
	ctx context.Context, b *windowGraph, here embeddings, maxEmbeddings int,
) (embeddings, []int32) {
	d := &w.diver
	w.listExtensions(ctx, b, here)
	d.options = d.options[:0]
	for _, members := range w.gather(ctx, w.keys, w.Frequency) {
		// A greedy count can be short, so a dive may pass through a near miss.
		if disjoint := d.moveDisjointAhead(b, here, members); disjoint >= w.Frequency-w.Frequency/4 {
			d.options = append(d.options, option{members, disjoint})
		}
	}
	slices.SortFunc(d.options, func(p, q option) int {
		return cmp.Or(q.disjoint-p.disjoint, len(p.members)-len(q.members), cmp.Compare(p.members[0], q.members[0]))
	})
	for _, o := range d.options {
		d.budget -= costOfShape
		made := w.join(w.additionOf(b, here, d.extensions[o.members[0]]))
		if d.visited[made.kind] {
			continue
		}
		d.visited[made.kind] = true
		next, disjoint := w.extended(b, here, made.kind, o, maxEmbeddings)
		if chosen := w.disjoint(ctx, b, next); len(chosen) > disjoint {
			next, disjoint = next.withFirst(chosen), len(chosen)
		}
		return next, firstIndexes(nil, disjoint)
	}
	return embeddings{}, nil
}
