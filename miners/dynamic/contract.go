package dynamic

import (
	"cmp"
	"context"
	"slices"

	"chiaro/miners/internal/bitset"
)

// part is a copy as a part of a super node. All fields but next and position
// are the same throughout a super node, which saves the main loop a look-up.
type part struct {
	hash     uint64
	super    int32 // its first copy
	next     int32 // its next copy, in the order of the kind's nodes
	kind     int32 // an index into the contraction's kinds; for a lone node, its label inverted
	position uint8
	edges    uint8
	round    uint8 // in which it last grew
}

// contraction is the state of one pass of GREW over a window graph.
type contraction struct {
	parts []part
	kinds []*kind
	open  []link // links that may yet join a pattern; first those of the round, one for each key
	// The copies that have grown in this round. Most links of most candidates
	// touch one, and unlike parts, this fits the processor's cache.
	grew bitset.Set

	// Of the candidate at hand.
	free   []link
	ends   [][2]part // of each free link: fetched in one loop, so that the loads overlap
	supers []int32
	taken  bitset.Set
	grown  embeddings
}

// contract is GREW (Kuramochi and Karypis, ICDM 2004). In each round, links
// that would make the same shape form a candidate. Where enough of them are
// independent, each becomes one super node with its two ends.
func (w *worker) contract(ctx context.Context, b *windowGraph, pass int) {
	c := &w.contraction
	c.parts = resized(c.parts, len(b.node))
	c.kinds = c.kinds[:0]
	c.open = append(c.open[:0], b.links...)
	for u, label := range b.label {
		if cancelled(ctx, u) {
			return
		}
		c.parts[u] = part{hash: singleHash(label), super: int32(u), kind: ^label}
	}
	for round := uint8(1); int(round) <= w.MaxEdges; round++ {
		candidates := w.candidates(ctx, round)
		if len(candidates) == 0 {
			return
		}
		w.arrange(candidates, pass)
		c.grew = c.grew.Emptied(len(c.parts))
		for _, candidate := range candidates {
			if w.stopped(ctx) {
				return
			}
			w.evaluate(ctx, b, candidate, round)
		}
	}
}

// candidates groups the links that have an end which grew in the last round.
// The others were tried in an earlier round.
func (w *worker) candidates(ctx context.Context, round uint8) [][]int32 {
	c := &w.contraction
	open := c.open[:0]
	w.keys = resized(w.keys, len(c.open))[:0]
	for i, l := range c.open {
		if cancelled(ctx, i) {
			return nil
		}
		p, q := &c.parts[l.u], &c.parts[l.v]
		inside := p.super == q.super
		if inside && (int(p.edges) >= w.MaxEdges || c.kinds[p.kind].adjacent[p.position]>>q.position&1 == 1) ||
			!inside && int(p.edges+q.edges) >= w.MaxEdges {
			continue
		}
		open = append(open, l)
		if max(p.round, q.round) == round-1 {
			key := bridgeKey(p.hash, q.hash, l.window)
			if inside {
				key = c.kinds[p.kind].chordKey(int(p.position), int(q.position), l.window)
			}
			last := len(open) - 1
			open[len(w.keys)], open[last] = l, open[len(w.keys)]
			w.keys = append(w.keys, key)
		}
	}
	c.open = open
	return w.gather(ctx, w.keys, w.Frequency)
}

// arrange puts candidates in the order of a pass: the commonest first as in
// the paper, then the rarest first, then at random.
func (w *worker) arrange(candidates [][]int32, pass int) {
	rank := func(candidate []int32) uint64 {
		switch pass {
		case 0:
			return ^uint64(len(candidate))
		case 1:
			return uint64(len(candidate))
		}
		return mix(w.keys[candidate[0]], uint64(pass))
	}
	slices.SortFunc(candidates, func(a, b []int32) int {
		return cmp.Or(cmp.Compare(rank(a), rank(b)), cmp.Compare(a[0], b[0]))
	})
}

// evaluate reports a candidate and contracts it, if it is frequent.
func (w *worker) evaluate(ctx context.Context, b *windowGraph, candidate []int32, round uint8) {
	c := &w.contraction
	c.free = resized(c.free, len(candidate))
	for turn, i := range candidate {
		if cancelled(ctx, turn) {
			return
		}
		c.free[turn] = c.open[i] // a loop without branches, so that the loads overlap
	}
	c.free = slices.DeleteFunc(c.free, func(l link) bool { return c.grew.Has(int(l.u)) || c.grew.Has(int(l.v)) })
	if len(c.free) < w.Frequency {
		return
	}
	c.ends, c.supers = resized(c.ends, len(c.free)), resized(c.supers, 2*len(c.free))
	for i, l := range c.free {
		c.ends[i] = [2]part{c.parts[l.u], c.parts[l.v]}
		c.supers[2*i], c.supers[2*i+1] = c.ends[i][0].super, c.ends[i][1].super
	}
	independent := w.pack(ctx, c.supers, 2, len(c.parts))
	if len(independent) < w.Frequency {
		return
	}
	c.taken = c.taken.Emptied(len(c.free))
	c.grown = embeddings{copies: c.grown.copies[:0]}
	for _, i := range independent {
		c.taken.Add(int(i))
	}
	turn := 0
	for i := range c.taken.All() { // in the order of memory
		turn++
		if cancelled(ctx, turn) {
			return
		}
		w.addGrown(&c.ends[i][0], &c.ends[i][1], c.free[i].window)
	}
	// Embeddings at different starts can all be contracted, but count only where
	// their nodes differ.
	chosen := firstIndexes(independent, c.grown.count())
	if w.Async {
		chosen = w.disjoint(ctx, b, c.grown)
	}
	if len(chosen) < w.Frequency {
		return
	}
	if len(c.grown.Edges) > 1 {
		w.offer(b, c.grown, chosen)
	}
	c.fuse(round)
}

// addGrown adds the embedding that a link makes of its ends' super nodes.
func (w *worker) addGrown(p, q *part, window int32) {
	c := &w.contraction
	kindOf := func(p *part) *kind {
		if p.kind < 0 {
			return w.single(^p.kind)
		}
		return c.kinds[p.kind]
	}
	if p.hash > q.hash {
		p, q = q, p // so that the shapeCache sees an addition one way round
	}
	j := addition{a: kindOf(p), from: int16(p.position), to: int16(q.position), window: window}
	if p.super != q.super {
		j.b = kindOf(q)
	}
	made := w.join(j)
	if c.grown.kind == nil {
		c.grown.kind = made.kind
	} else if c.grown.kind != made.kind {
		return // equal keys are a near proof of equal shapes, not a proof
	}
	c.grown.copies = append(c.grown.copies, make([]int32, made.size())...)
	embedding := c.grown.copies[len(c.grown.copies)-made.size():]
	u := p.super
	for i, position := range made.position {
		if i == j.a.size() {
			u = q.super
		} else if i > 0 {
			u = c.parts[u].next
		}
		embedding[position] = u
	}
}

// fuse makes a super node of each grown embedding.
func (c *contraction) fuse(round uint8) {
	k := c.grown.kind
	c.kinds = append(c.kinds, k)
	for i := range c.grown.count() {
		embedding := c.grown.at(i)
		for position, u := range embedding {
			c.grew.Add(int(u))
			c.parts[u] = part{
				hash: k.hashes[position], super: embedding[0], next: embedding[min(position+1, len(embedding)-1)],
				kind: int32(len(c.kinds) - 1), position: uint8(position), edges: uint8(len(k.Edges)), round: round,
			}
		}
	}
}
