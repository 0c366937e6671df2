package dynamic

import "context"

// listExtensions fills the diver's extensions, and the worker's keys with the
// hash of each.
func (w *worker) listExtensions(ctx context.Context, b *windowGraph, here embeddings) {
	d := &w.diver
	const turnsPerEmbedding = 64 // roughly the links that it looks at
	d.extensions = d.extensions[:0]
	w.keys = w.keys[:0]
	for i := 0; i < here.count() && d.budget > 0 && !cancelled(ctx, (i+1)*turnsPerEmbedding-1); i++ {
		embedding := here.at(i)
		for position, u := range embedding {
			d.position[u] = uint8(position + 1)
		}
		for from, u := range embedding {
			arcs := d.arcsOf(u)
			if spare := len(arcs) - maxLinksSeen; spare > 0 {
				arcs = arcs[mix(uint64(i), 0)%uint64(spare+1):][:maxLinksSeen]
			}
			d.budget -= len(arcs)
			for _, a := range arcs {
				e := extension{embedding: int32(i), copy: -1, window: a.window, from: int16(from)}
				switch to := int(d.position[a.to]) - 1; {
				case to < 0:
					e.copy = a.to
					w.keys = append(w.keys, bridgeKey(here.hashes[from], singleHash(b.label[a.to]), a.window))
				case to > from && here.adjacent[from]>>to&1 == 0:
					e.to = int16(to)
					w.keys = append(w.keys, here.chordKey(from, to, a.window))
				default:
					continue
				}
				d.extensions = append(d.extensions, e)
			}
		}
		for _, u := range embedding {
			d.position[u] = 0
		}
	}
}

// moveDisjointAhead takes extensions as they come unless they overlap, moves
// them to the front of members, and returns their number. Since the disjoint
// embeddings of a dive come first, few of them are lost.
func (d *diver) moveDisjointAhead(b *windowGraph, here embeddings, members []int32) int {
	d.counts++
	taken := 0
next:
	for i, member := range members {
		e := d.extensions[member]
		if e.copy >= 0 && d.takenIn[b.node[e.copy]] == d.counts {
			continue
		}
		embedding := here.at(int(e.embedding))
		for _, u := range embedding {
			if d.takenIn[b.node[u]] == d.counts {
				continue next
			}
		}
		for _, u := range embedding {
			d.takenIn[b.node[u]] = d.counts
		}
		if e.copy >= 0 {
			d.takenIn[b.node[e.copy]] = d.counts
		}
		members[i], members[taken] = members[taken], member
		taken++
	}
	return taken
}

func (w *worker) additionOf(b *windowGraph, here embeddings, e extension) addition {
	j := addition{a: here.kind, from: e.from, to: e.to, window: e.window}
	if e.copy >= 0 {
		j.b = w.single(b.label[e.copy])
	}
	return j
}

// extended makes the embeddings of an option, each subgraph once however many
// symmetries it has. Beyond most embeddings it takes an even sample. The first
// disjoint embeddings do not overlap.
func (w *worker) extended(
	b *windowGraph, here embeddings, target *kind, o option, most int,
) (next embeddings, disjoint int) {
	d := &w.diver
	clear(d.distinct)
	stride := 1 + (len(o.members)-1)/most
	next = embeddings{target, make([]int32, 0, (o.disjoint+len(o.members)/stride+1)*target.size())}
	for i := range o.members {
		if i >= o.disjoint && i%stride != 0 {
			continue
		}
		d.budget -= target.size()
		e := d.extensions[o.members[i]]
		made := w.join(w.additionOf(b, here, e))
		if made.kind != target {
			continue
		}
		embedding := next.copies[len(next.copies):][:target.size()]
		for from, u := range here.at(int(e.embedding)) {
			embedding[made.position[from]] = u
		}
		if e.copy >= 0 {
			embedding[made.position[here.size()]] = e.copy
		}
		var edges uint64
		for _, edge := range target.Edges {
			edges += mix(0, pairKey(embedding[edge.From], embedding[edge.To]))
		}
		if !d.distinct[edges] {
			d.distinct[edges] = true
			next.copies = next.copies[:len(next.copies)+len(embedding)]
			if i < o.disjoint {
				disjoint++
			}
		}
	}
	return next, disjoint
}

func pairKey(u, v int32) uint64 { return uint64(min(u, v))<<32 | uint64(max(u, v)) }

// withFirst returns the embeddings with the chosen ones ahead of the rest.
func (p embeddings) withFirst(chosen []int32) embeddings {
	moved := embeddings{p.kind, make([]int32, 0, len(p.copies))}
	isChosen := make([]bool, p.count())
	for _, i := range chosen {
		moved.copies = append(moved.copies, p.at(int(i))...)
		isChosen[i] = true
	}
	for i, done := range isChosen {
		if !done {
			moved.copies = append(moved.copies, p.at(i)...)
		}
	}
	return moved
}
