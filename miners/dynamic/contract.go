package dynamic

import (
	"cmp"
	"context"
	"slices"
)

// part is a copy as a part of a super node. All fields but next and position
// are the same throughout a super node, which saves the main loop a look-up.
type part struct {
	mark     uint64
	super    int32 // its first copy
	next     int32 // its next copy, in the order of the kind's nodes
	kind     int32 // an index into the contraction's kinds; 0 for a lone node
	position uint8
	edges    uint8
	round    uint8 // in which it last grew
}

// contraction is the state of one pass of GREW over a board.
type contraction struct {
	parts []part
	kinds []*kind
	open  []link  // links that may yet join a pattern
	tried []int32 // per key of the round, its index into open

	free, supers []int32
	grown        places
}

// contract is GREW (Kuramochi and Karypis, ICDM 2004). In each round, links
// that would make the same shape form a candidate. Where enough of them are
// independent, each becomes one super node with its two ends.
func (w *worker) contract(ctx context.Context, b *board, pass int) {
	c := &w.contraction
	c.parts, c.kinds, c.open = resized(c.parts, len(b.node)), append(c.kinds[:0], nil), append(c.open[:0], b.links...)
	for u, node := range b.node {
		if halted(ctx, u) {
			return
		}
		c.parts[u] = part{mark: loneMark(w.labels[node]), super: int32(u)}
	}
	for round := uint8(1); int(round) <= w.MaxEdges; round++ {
		candidates := w.candidates(ctx, round)
		if len(candidates) == 0 {
			return
		}
		w.arrange(candidates, pass)
		for _, candidate := range candidates {
			if ctx.Err() != nil {
				return
			}
			w.evaluate(ctx, b, candidate, round)
		}
	}
}

// candidates groups the links that have an end which grew in the last round.
// The others have had their chance.
func (w *worker) candidates(ctx context.Context, round uint8) [][]int32 {
	c := &w.contraction
	open := c.open[:0]
	w.keys, c.tried = resized(w.keys, len(c.open))[:0], resized(c.tried, len(c.open))[:0]
	for i, l := range c.open {
		if halted(ctx, i) {
			return nil
		}
		p, q := &c.parts[l.u], &c.parts[l.v]
		inside := p.super == q.super
		if inside && (int(p.edges) >= w.MaxEdges || c.kinds[p.kind].adjacent[p.position]>>q.position&1 == 1) ||
			!inside && int(p.edges+q.edges) >= w.MaxEdges {
			continue
		}
		if max(p.round, q.round) == round-1 {
			key := bridgeKey(p.mark, q.mark, l.window)
			if inside {
				key = c.kinds[p.kind].chordKey(int(p.position), int(q.position), l.window)
			}
			w.keys, c.tried = append(w.keys, key), append(c.tried, int32(len(open)))
		}
		open = append(open, l)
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
	slices.SortFunc(candidates, func(a, b []int32) int { return cmp.Or(cmp.Compare(rank(a), rank(b)), cmp.Compare(a[0], b[0])) })
}

// evaluate reports a candidate and contracts it, if it is frequent.
func (w *worker) evaluate(ctx context.Context, b *board, candidate []int32, round uint8) {
	c := &w.contraction
	c.free, c.supers = c.free[:0], c.supers[:0]
	for turn, i := range candidate {
		if halted(ctx, turn) {
			return
		}
		l := c.open[c.tried[i]]
		if p, q := &c.parts[l.u], &c.parts[l.v]; p.round < round && q.round < round {
			c.free, c.supers = append(c.free, c.tried[i]), append(c.supers, p.super, q.super)
		}
	}
	if len(c.free) < w.Frequency {
		return
	}
	independent := w.pack(ctx, c.supers, 2, len(c.parts))
	if len(independent) < w.Frequency {
		return
	}
	slices.Sort(independent) // in the order of memory
	c.grown = places{copies: c.grown.copies[:0]}
	for turn, i := range independent {
		if halted(ctx, turn) {
			return
		}
		w.addGrown(b, c.open[c.free[i]])
	}
	// Places at different starts can all be contracted, but count only where
	// their nodes differ.
	chosen := w.disjoint(ctx, b, c.grown)
	if len(chosen) < w.Frequency {
		return
	}
	if len(c.grown.Edges) > 1 {
		w.found.offer(b, c.grown, chosen)
	}
	c.fuse(round)
}

// addGrown adds the place that a link makes of its ends' super nodes.
func (w *worker) addGrown(b *board, l link) {
	c := &w.contraction
	kindOf := func(p *part) *kind {
		if p.kind == 0 {
			return w.single(w.labels[b.node[p.super]])
		}
		return c.kinds[p.kind]
	}
	p, q := &c.parts[l.u], &c.parts[l.v]
	if p.mark > q.mark {
		p, q = q, p // so that the catalogue sees a joint one way round
	}
	j := joint{a: kindOf(p), from: int16(p.position), to: int16(q.position), window: l.window}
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
	place, u := c.grown.copies[len(c.grown.copies)-made.size():], p.super
	for i, position := range made.position {
		if i == j.a.size() {
			u = q.super
		}
		place[position], u = u, c.parts[u].next
	}
}

// fuse makes a super node of each grown place.
func (c *contraction) fuse(round uint8) {
	k := c.grown.kind
	c.kinds = append(c.kinds, k)
	for i := range c.grown.count() {
		place := c.grown.at(i)
		for position, u := range place {
			c.parts[u] = part{
				mark: k.marks[position], super: place[0], next: place[min(position+1, len(place)-1)],
				kind: int32(len(c.kinds) - 1), position: uint8(position), edges: uint8(len(k.Edges)), round: round,
			}
		}
	}
}
