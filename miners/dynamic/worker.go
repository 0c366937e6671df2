package dynamic

import (
	"context"
	"slices"

	"chiaro/internal/parallel"
)

// worker holds the room that one goroutine reuses from window graph to window graph.
type worker struct {
	*search
	*shapeCache
	grouper
	packer

	found    frequentSet // in the task at hand
	ownBytes int         // of found
	keys     []uint64
	sets     []int32

	contraction contraction
	diver       diver
	paths       pathSearch
}

func (w *worker) offer(b *windowGraph, p embeddings, chosen []int32) {
	w.ownBytes += w.found.offer(b, p, chosen)
}

func (w *worker) overMemory() bool { return w.ownBytes > w.foundBytes/4 }

func (w *worker) stopped(ctx context.Context) bool { return ctx.Err() != nil || w.overMemory() }

// embeddings are subgraphs of a window graph that have one kind. They may overlap.
type embeddings struct {
	*kind
	copies []int32 // for each embedding, a copy for each node of the kind
}

func (p embeddings) count() int { return len(p.copies) / p.size() }

func (p embeddings) at(i int) []int32 { return p.copies[i*p.size():][:p.size()] }

// disjoint picks embeddings that share no node, at whatever start.
func (w *worker) disjoint(ctx context.Context, b *windowGraph, p embeddings) []int32 {
	w.sets = resized(w.sets, len(p.copies))
	for i, u := range p.copies {
		w.sets[i] = b.node[u]
	}
	return w.pack(ctx, w.sets, p.size(), len(w.labels))
}

// frequentEdges reports every frequent single edge of b and takes all other
// links off it. It returns the embeddings of each, the rarest first. It uses
// all workers if they are idle.
func (w *worker) frequentEdges(ctx context.Context, b *windowGraph, idle bool) []embeddings {
	w.keys = resized(w.keys, len(b.links))
	for i, l := range b.links {
		if cancelled(ctx, i) {
			return nil
		}
		w.keys[i] = bridgeKey(singleHash(b.label[l.u]), singleHash(b.label[l.v]), l.window)
	}
	groups := w.gather(ctx, w.keys, w.minUsefulCount())
	edges := make([]embeddings, len(groups))
	chosen := make([][]int32, len(groups))
	keep := make([]bool, len(b.links))
	try := func(by *worker, i int) {
		edges[i], chosen[i] = by.frequentEdge(ctx, b, groups[i])
		if edges[i].kind != nil {
			for _, link := range groups[i] {
				keep[link] = true
			}
		}
	}
	if idle {
		parallel.Each(ctx, len(groups), func(worker, i int) { try(w.workers[worker], i) })
	}
	var seeds []embeddings
	for i := 0; i < len(groups) && !w.stopped(ctx); i++ {
		if !idle {
			try(w, i)
		}
		if edges[i].kind != nil {
			w.offer(b, edges[i], chosen[i])
			seeds = append(seeds, edges[i])
		}
	}
	kept := b.links[:0]
	for i, l := range b.links {
		if keep[i] {
			kept = append(kept, l)
		}
	}
	b.links = kept
	slices.SortStableFunc(seeds, func(p, q embeddings) int { return len(p.copies) - len(q.copies) })
	return seeds
}

// minUsefulCount is the fewest occurrences that matter: a rare edge does only as
// the answer to which frequency would give a pattern.
func (s *search) minUsefulCount() int { return min(s.Frequency, int(s.bestFrequency.Load())+1) }

// frequentEdge gives the embeddings of a group of like links and a disjoint choice
// of them, or nothing if no choice is frequent.
func (w *worker) frequentEdge(ctx context.Context, b *windowGraph, group []int32) (embeddings, []int32) {
	wanted := w.minUsefulCount()
	if len(group) < wanted {
		return embeddings{}, nil
	}
	edges := w.edgeEmbeddings(b, group)
	chosen := w.disjoint(ctx, b, edges)
	// A maximal matching is at least half as large as a maximum one.
	if len(chosen) < min(w.Frequency, len(group)) && 2*len(chosen) >= wanted {
		chosen = maximumMatching(ctx, w.sets, chosen)
	}
	w.raiseBestFrequency(len(chosen))
	if len(chosen) < w.Frequency {
		return embeddings{}, nil
	}
	return edges, slices.Clone(chosen)
}

// edgeEmbeddings keeps the links that are like the first, which is all of them
// unless two hashes collide.
func (w *worker) edgeEmbeddings(b *windowGraph, group []int32) embeddings {
	first := b.links[group[0]]
	edge := w.join(addition{a: w.single(b.label[first.u]), b: w.single(b.label[first.v]), window: first.window})
	edges := embeddings{edge.kind, make([]int32, 0, 2*len(group))}
	for _, i := range group {
		l := b.links[i]
		switch labels := [2]int32{b.label[l.u], b.label[l.v]}; {
		case l.window != first.window:
		case labels == [2]int32(edge.Labels):
			edges.copies = append(edges.copies, l.u, l.v)
		case labels == [2]int32{edge.Labels[1], edge.Labels[0]}:
			edges.copies = append(edges.copies, l.v, l.u)
		}
	}
	return edges
}

// firstIndexes is 0 to n-1, in room if they fit.
func firstIndexes(room []int32, n int) []int32 {
	room = resized(room, n)
	for i := range room {
		room[i] = int32(i)
	}
	return room
}
