package dynamic

import (
	"context"
	"slices"
)

// worker holds the room that one goroutine reuses from board to board.
type worker struct {
	*search
	*catalogue
	grouper
	packer

	found finds // on the board at hand
	keys  []uint64
	sets  []int32

	contraction contraction
	diver       diver
}

// places are subgraphs of a board that have one kind. They may overlap.
type places struct {
	*kind
	copies []int32 // for each place, a copy for each node of the kind
}

func (p places) count() int { return len(p.copies) / p.size() }

func (p places) at(i int) []int32 { return p.copies[i*p.size():][:p.size()] }

// disjoint picks places that share no node, at whatever start.
func (w *worker) disjoint(ctx context.Context, b *board, p places) []int32 {
	w.sets = resized(w.sets, len(p.copies))
	for i, u := range p.copies {
		w.sets[i] = b.node[u]
	}
	return w.pack(ctx, w.sets, p.size(), len(w.labels))
}

// frequentEdges reports every frequent single edge of b and takes all other
// links off it. It returns the places of each, the rarest first.
func (w *worker) frequentEdges(ctx context.Context, b *board) []places {
	w.keys = resized(w.keys, len(b.links))
	for i, l := range b.links {
		if halted(ctx, i) {
			return nil
		}
		w.keys[i] = bridgeKey(loneMark(w.labels[b.node[l.u]]), loneMark(w.labels[b.node[l.v]]), l.window)
	}
	var frequent []places
	keep, best := make([]bool, len(b.links)), int(w.bestFrequency.Load())
	for _, group := range w.gather(ctx, w.keys, min(w.Frequency, best+1)) {
		if ctx.Err() != nil {
			return nil
		}
		// A rare edge matters only as the answer to which frequency would do.
		wanted := min(w.Frequency, best+1)
		if len(group) < wanted {
			continue
		}
		edges := w.edgePlaces(b, group)
		chosen := w.disjoint(ctx, b, edges)
		// A maximal matching is at least half as large as a maximum one.
		if len(chosen) < min(w.Frequency, len(group)) && 2*len(chosen) >= wanted {
			chosen = maximumMatching(ctx, w.sets, chosen)
		}
		if best = max(best, len(chosen)); len(chosen) >= w.Frequency {
			w.found.offer(b, edges, chosen)
			frequent = append(frequent, edges)
			for _, i := range group {
				keep[i] = true
			}
		}
	}
	w.raiseBestFrequency(best)
	kept := b.links[:0]
	for i, l := range b.links {
		if keep[i] {
			kept = append(kept, l)
		}
	}
	b.links = kept
	slices.SortStableFunc(frequent, func(p, q places) int { return len(p.copies) - len(q.copies) })
	return frequent
}

// edgePlaces keeps the links that are like the first, which is all of them
// unless two hashes collide.
func (w *worker) edgePlaces(b *board, group []int32) places {
	first := b.links[group[0]]
	edge := w.join(joint{a: w.single(w.labels[b.node[first.u]]), b: w.single(w.labels[b.node[first.v]]), window: first.window})
	edges := places{edge.kind, make([]int32, 0, 2*len(group))}
	for _, i := range group {
		l := b.links[i]
		switch labels := [2]int32{w.labels[b.node[l.u]], w.labels[b.node[l.v]]}; {
		case l.window != first.window:
		case labels == [2]int32(edge.Labels):
			edges.copies = append(edges.copies, l.u, l.v)
		case labels == [2]int32{edge.Labels[1], edge.Labels[0]}:
			edges.copies = append(edges.copies, l.v, l.u)
		}
	}
	return edges
}
