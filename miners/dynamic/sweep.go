package dynamic

import "context"

// link is an edge of a board, with the window of its existence string.
type link struct{ u, v, window int32 }

// board is the static graph that growth works on. It has a copy of a node for
// each start step at which the node has an edge, so that all edges of a
// connected subgraph share one start. A synchronous search has a board for
// each start, and an asynchronous one has a single board for all.
type board struct {
	links []link
	node  []int32 // per copy
	start []int32 // per copy
}

// sweep slides a window of k steps over all existence strings at once.
type sweep struct {
	runs    []run
	length  int32
	starts  int32
	fixed   bool
	windows *windows

	start         int32
	waiting       []int32 // runs yet to enter the window, in the order of entering
	active, spare []int32 // runs in the window, in rising order
	copyOf        []struct{ start, copy int32 }
	bits          []byte

	// total is the sum of the starts at which each run is seen, and seen is how
	// much of it lies behind. It is a little above the number of links.
	total, seen int
}

func newSweep(ctx context.Context, runs []run, steps, nodes int, options Options, table *windows) *sweep {
	s := &sweep{runs: runs, fixed: options.Fixed, windows: table}
	if options.Length > steps {
		return s
	}
	s.length, s.starts = int32(options.Length), int32(steps-options.Length+1)
	s.copyOf, s.bits = make([]struct{ start, copy int32 }, nodes), make([]byte, (options.Length+7)/8)
	var visible []int32
	for i := range runs {
		if first, last := s.enters(int32(i)), s.leaves(int32(i)); first <= last {
			visible = append(visible, int32(i))
			s.total += int(last-first) + 1
		}
	}
	s.waiting = make([]int32, len(visible))
	bucketSort(ctx, s.waiting, visible, int(s.starts), func(i *int32) int32 { return s.enters(*i) })
	return s
}

// enters is the first start whose window shows run i.
func (s *sweep) enters(i int32) int32 {
	if s.fixed {
		return s.runs[i].from
	}
	return max(0, s.runs[i].from-s.length+1)
}

// leaves is the last start whose window shows run i.
func (s *sweep) leaves(i int32) int32 {
	if s.fixed {
		return s.runs[i].to - s.length + 1
	}
	return min(s.runs[i].to, s.starts-1)
}

func (s *sweep) done() bool { return s.start >= s.starts || len(s.active)+len(s.waiting) == 0 }

// addStart puts the links of the next start that has any on b.
func (s *sweep) addStart(ctx context.Context, b *board) {
	if len(s.active) == 0 {
		s.start = s.enters(s.waiting[0])
	}
	s.admit()
	s.seen += len(s.active)
	for i, first := range s.active {
		if halted(ctx, i) {
			return
		}
		r := s.runs[first]
		setBits(s.bits, int(max(r.from-s.start, 0)), int(min(r.to-s.start, s.length-1)))
		if i+1 == len(s.active) || !r.samePair(s.runs[s.active[i+1]]) {
			b.links = append(b.links, link{s.copyOn(b, r.u), s.copyOn(b, r.v), s.windows.id(s.bits)})
			clear(s.bits)
		}
	}
	s.start++
}

// admit merges the runs that enter into those that have not left.
func (s *sweep) admit() {
	next := s.spare[:0]
	entering := func() bool { return len(s.waiting) > 0 && s.enters(s.waiting[0]) == s.start }
	for _, i := range s.active {
		for ; len(s.waiting) > 0 && s.waiting[0] < i && entering(); s.waiting = s.waiting[1:] {
			next = append(next, s.waiting[0])
		}
		if s.leaves(i) >= s.start {
			next = append(next, i)
		}
	}
	for ; entering(); s.waiting = s.waiting[1:] {
		next = append(next, s.waiting[0])
	}
	s.active, s.spare = next, s.active
}

func (s *sweep) copyOn(b *board, u int32) int32 {
	last := &s.copyOf[u]
	if last.start != s.start+1 { // one more, so that the zero value is no start
		last.start, last.copy = s.start+1, int32(len(b.node))
		b.node, b.start = append(b.node, u), append(b.start, s.start)
	}
	return last.copy
}
