package dynamic

import (
	"context"

	"chiaro/internal/memory"
)

// link is an edge of a window graph, with the window of its existence string.
type link struct{ u, v, window int32 }

// windowGraph is the static graph that growth works on. It has a copy of a node for
// each start step at which the node has an edge, so that all edges of a
// connected subgraph share one start. A synchronous search has a window graph for
// each start, and an asynchronous one has a single window graph for all.
type windowGraph struct {
	links              []link
	node, label, start []int32 // per copy
}

// newWindowGraph has all its room at once: copying a large window graph as it grows could not be interrupted.
func newWindowGraph(links, maxCopies int) *windowGraph {
	perCopy := func() []int32 { return memory.Room[int32](min(2*links, maxCopies)) }
	return &windowGraph{memory.Room[link](links), perCopy(), perCopy(), perCopy()}
}

func (b *windowGraph) size() int { return len(b.links) + len(b.node) }

// sweep slides a window of k steps over all existence strings at once.
type sweep struct {
	labels  []int32
	length  int32
	starts  int32
	fixed   bool
	windows *windows

	start         int32
	waiting       []run // runs yet to enter the window, in the order of entering
	active, spare []run // runs in the window, by pair
	copyOf        []struct{ start, copy int32 }
	bits          []byte

	// total is the sum of the starts at which each run is seen, and seen is how
	// much of it lies behind. It is a little above the number of links.
	total, seen int
}

// newSweep takes over runs, which come by pair.
func newSweep(ctx context.Context, runs []run, steps int, labels []int32, options Options, table *windows) *sweep {
	s := &sweep{labels: labels, fixed: options.Fixed, windows: table}
	if options.Length > steps {
		return s
	}
	s.length = int32(options.Length)
	s.starts = int32(steps - options.Length + 1)
	s.copyOf = memory.Make[struct{ start, copy int32 }](len(labels))
	s.bits = make([]byte, (options.Length+7)/8)
	visible := runs[:0]
	for _, r := range runs {
		if first, last := s.enters(&r), s.leaves(&r); first <= last {
			visible = append(visible, r)
			s.total += int(last-first) + 1
		}
	}
	s.waiting = memory.Make[run](len(visible))
	bucketSort(ctx, s.waiting, visible, int(s.starts), s.enters)
	return s
}

// enters is the first start whose window shows r.
func (s *sweep) enters(r *run) int32 {
	if s.fixed {
		return r.from
	}
	return max(0, r.from-s.length+1)
}

// leaves is the last start whose window shows r.
func (s *sweep) leaves(r *run) int32 {
	if s.fixed {
		return r.to - s.length + 1
	}
	return min(r.to, s.starts-1)
}

func (s *sweep) done() bool { return s.start >= s.starts || len(s.active)+len(s.waiting) == 0 }

// addStart puts the links of the next start that has any on b.
func (s *sweep) addStart(ctx context.Context, b *windowGraph) {
	if len(s.active) == 0 {
		s.start = s.enters(&s.waiting[0])
	}
	s.admit()
	s.seen += len(s.active)
	if b.links == nil {
		*b = *newWindowGraph(len(s.active), len(s.labels))
	}
	for i, r := range s.active {
		if cancelled(ctx, i) {
			return
		}
		setBits(s.bits, int(max(r.from-s.start, 0)), int(min(r.to-s.start, s.length-1)))
		if i+1 == len(s.active) || !r.samePair(s.active[i+1]) {
			b.links = append(b.links, link{s.copyOn(b, r.u), s.copyOn(b, r.v), s.windows.id(s.bits)})
			clear(s.bits)
		}
	}
	s.start++
}

// admit merges the runs that enter into those that have not left.
func (s *sweep) admit() {
	next := s.spare[:0]
	entering := func() bool { return len(s.waiting) > 0 && s.enters(&s.waiting[0]) == s.start }
	for _, r := range s.active {
		for ; entering() && pairKey(s.waiting[0].u, s.waiting[0].v) < pairKey(r.u, r.v); s.waiting = s.waiting[1:] {
			next = append(next, s.waiting[0])
		}
		if s.leaves(&r) >= s.start {
			next = append(next, r)
		}
	}
	for ; entering(); s.waiting = s.waiting[1:] {
		next = append(next, s.waiting[0])
	}
	s.active, s.spare = next, s.active
}

func (s *sweep) copyOn(b *windowGraph, u int32) int32 {
	last := &s.copyOf[u]
	if last.start != s.start+1 { // one more, so that the zero value is no start
		last.start, last.copy = s.start+1, int32(len(b.node))
		b.node = append(b.node, u)
		b.label = append(b.label, s.labels[u])
		b.start = append(b.start, s.start)
	}
	return last.copy
}
