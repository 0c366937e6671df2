package dynamic

import "context"

// listExtensions fills the diver's extensions, and the worker's keys with the
// hash of each.
func (w *worker) listExtensions(ctx context.Context, b *board, here places) {
	d := &w.diver
	d.extensions, w.keys = d.extensions[:0], w.keys[:0]
	for i := 0; i < here.count() && d.budget > 0 && !halted(ctx, i<<6|0x3f); i++ {
		place := here.at(i)
		for position, u := range place {
			d.position[u] = uint8(position + 1)
		}
		for from, u := range place {
			arcs := d.arcs[d.offsets[u]:d.offsets[u+1]]
			if spare := len(arcs) - mostLinksSeen; spare > 0 {
				arcs = arcs[mix(uint64(i), 0)%uint64(spare+1):][:mostLinksSeen]
			}
			d.budget -= len(arcs)
			for _, a := range arcs {
				e := extension{place: int32(i), copy: -1, window: a.window, from: int16(from)}
				switch to := int(d.position[a.to]) - 1; {
				case to < 0:
					e.copy = a.to
					w.keys = append(w.keys, bridgeKey(here.marks[from], loneMark(b.label[a.to]), a.window))
				case to > from && here.adjacent[from]>>to&1 == 0:
					e.to = int16(to)
					w.keys = append(w.keys, here.chordKey(from, to, a.window))
				default:
					continue
				}
				d.extensions = append(d.extensions, e)
			}
		}
		for _, u := range place {
			d.position[u] = 0
		}
	}
}

// moveDisjointAhead takes extensions as they come unless they overlap, moves
// them to the front of members, and returns their number. Since the disjoint
// places of a dive come first, few of them are lost.
func (d *diver) moveDisjointAhead(b *board, here places, members []int32) int {
	d.counts++
	taken := 0
next:
	for i, member := range members {
		e := d.extensions[member]
		if e.copy >= 0 && d.takenIn[b.node[e.copy]] == d.counts {
			continue
		}
		place := here.at(int(e.place))
		for _, u := range place {
			if d.takenIn[b.node[u]] == d.counts {
				continue next
			}
		}
		for _, u := range place {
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

func (w *worker) jointOf(b *board, here places, e extension) joint {
	j := joint{a: here.kind, from: e.from, to: e.to, window: e.window}
	if e.copy >= 0 {
		j.b = w.single(b.label[e.copy])
	}
	return j
}

// extended makes the places of an option, each subgraph once however many
// symmetries it has. Beyond most places it takes an even sample. The first
// disjoint places do not overlap.
func (w *worker) extended(b *board, here places, target *kind, o option, most int) (next places, disjoint int) {
	d := &w.diver
	clear(d.distinct)
	stride := 1 + (len(o.members)-1)/most
	next = places{target, make([]int32, 0, (o.disjoint+len(o.members)/stride+1)*target.size())}
	for i := range o.members {
		if i >= o.disjoint && i%stride != 0 {
			continue
		}
		d.budget -= target.size()
		e := d.extensions[o.members[i]]
		made := w.join(w.jointOf(b, here, e))
		if made.kind != target {
			continue
		}
		place := next.copies[len(next.copies):][:target.size()]
		for from, u := range here.at(int(e.place)) {
			place[made.position[from]] = u
		}
		if e.copy >= 0 {
			place[made.position[here.size()]] = e.copy
		}
		var edges uint64
		for _, edge := range target.Edges {
			edges += mix(0, pairKey(place[edge.From], place[edge.To]))
		}
		if !d.distinct[edges] {
			d.distinct[edges] = true
			next.copies = next.copies[:len(next.copies)+len(place)]
			if i < o.disjoint {
				disjoint++
			}
		}
	}
	return next, disjoint
}

func pairKey(u, v int32) uint64 { return uint64(min(u, v))<<32 | uint64(max(u, v)) }

// withFirst returns the places with the chosen ones ahead of the rest.
func (p places) withFirst(chosen []int32) places {
	moved := places{p.kind, make([]int32, 0, len(p.copies))}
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
