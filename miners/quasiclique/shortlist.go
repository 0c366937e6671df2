package quasiclique

import (
	"slices"
	"sync"

	"chiaro/miners/internal/queue"
)

// shortlist is the best list so far. It is free of redundancy at every moment,
// and safe for concurrent use.
type shortlist struct {
	*problem
	lock sync.Mutex

	entries []entry   // every pattern that was ever listed, by id
	byNode  [][]int32 // the ids of the listed patterns that hold a node
	open    *queue.Queue[int32]
	proven  []*Pattern
	evicted []*Pattern // since takeEvicted
	bytes   int

	// The unproven ids as of the last snapshot, in order, and how many entries there were.
	sorted      []int32
	sortedCount int

	hits    []int32 // scratch, by id
	touched []int32
}

type entry struct {
	*Pattern // nil once evicted
	rank     rank
	proven   bool
}

func newShortlist(p *problem) *shortlist {
	s := &shortlist{problem: p, byNode: make([][]int32, p.nodeCount())}
	s.open = queue.New(func(i, j int32) bool { return s.entries[i].rank.before(s.entries[j].rank) })
	return s
}

// footprint estimates the bytes of a pattern once it has names and edges to show.
func footprint(p *Pattern) int {
	const perPattern, perNode, perEdge = 1024, 192, 48
	return perPattern + perNode*len(p.Nodes) + perEdge*max(p.EdgesA, p.EdgesB)
}

// offer lists p, unless it clashes with a pattern that ranks before it, and
// evicts those that it makes redundant. It reports whether p is new to the list.
func (s *shortlist) offer(p *Pattern) bool {
	s.lock.Lock()
	defer s.lock.Unlock()
	near, place := s.sharing(p.Nodes), p.rank()
	for _, id := range near {
		other := &s.entries[id]
		if order := other.rank.compare(place); order == 0 || order < 0 && s.clash(other.Pattern, p) {
			return false
		}
	}
	for _, id := range near {
		if other := &s.entries[id]; place.before(other.rank) && s.clash(p, other.Pattern) {
			s.evict(id)
		}
	}
	id := int32(len(s.entries))
	s.entries = append(s.entries, entry{Pattern: p, rank: place})
	s.hits = append(s.hits, 0)
	for _, u := range p.Nodes {
		s.byNode[u] = append(s.byNode[u], id)
	}
	s.open.Push(id)
	s.bytes += footprint(p)
	return true
}

func (s *shortlist) evict(id int32) {
	for _, u := range s.entries[id].Nodes {
		at, _ := slices.BinarySearch(s.byNode[u], id)
		s.byNode[u] = slices.Delete(s.byNode[u], at, at+1)
	}
	const remains = 128 // of the entry, whose rank the queue still needs
	p := s.entries[id].Pattern
	s.bytes += remains + 4*len(p.Nodes) - footprint(p)
	s.entries[id].Pattern = nil
	s.evicted = append(s.evicted, p)
}

// takeEvicted returns the patterns that were evicted since its last call.
func (s *shortlist) takeEvicted() []*Pattern {
	s.lock.Lock()
	defer s.lock.Unlock()
	evicted := s.evicted
	s.evicted = nil
	return evicted
}

// sharing lists the patterns that hold at least two of nodes, which must be in
// rising order. The next call overwrites the list.
func (s *shortlist) sharing(nodes []int32) []int32 {
	// The busiest node, a hub as a rule, is looked up instead of scanned.
	hub := slices.MaxFunc(nodes, func(u, v int32) int { return len(s.byNode[u]) - len(s.byNode[v]) })
	s.touched = s.touched[:0]
	for _, u := range nodes {
		if u == hub {
			continue
		}
		for _, id := range s.byNode[u] {
			s.hits[id]++
			if s.hits[id] == 1 {
				s.touched = append(s.touched, id)
			}
		}
	}
	s.touched = slices.DeleteFunc(s.touched, func(id int32) bool {
		hits := s.hits[id]
		s.hits[id] = 0
		return hits == 1 && !slices.Contains(s.entries[id].Nodes, hub)
	})
	return s.touched
}

// rivals appends the listed patterns that share two of nodes and pass keep.
func (s *shortlist) rivals(into []*Pattern, nodes []int32, keep func(*entry) bool) []*Pattern {
	s.lock.Lock()
	defer s.lock.Unlock()
	for _, id := range s.sharing(nodes) {
		if keep(&s.entries[id]) {
			into = append(into, s.entries[id].Pattern)
		}
	}
	return into
}

// provenWith appends the proven patterns that hold u.
func (s *shortlist) provenWith(into []*Pattern, u int32) []*Pattern {
	s.lock.Lock()
	defer s.lock.Unlock()
	for _, id := range s.byNode[u] {
		if s.entries[id].proven {
			into = append(into, s.entries[id].Pattern)
		}
	}
	return into
}

// leader is the best unproven pattern, or nil.
func (s *shortlist) leader() *Pattern {
	s.lock.Lock()
	defer s.lock.Unlock()
	return s.lockedLeader()
}

func (s *shortlist) lockedLeader() *Pattern {
	for ; s.open.Len() > 0; s.open.Pop() {
		if p := s.entries[s.open.Top()].Pattern; p != nil {
			return p
		}
	}
	return nil
}

// prove marks the leaders as proven as long as they do not rank after ceiling,
// the best place that an unlisted pattern could take. It reports whether the
// list then has all the patterns that were asked for.
func (s *shortlist) prove(ceiling rank) bool {
	s.lock.Lock()
	defer s.lock.Unlock()
	for s.Top == 0 || len(s.proven) < s.Top {
		p := s.lockedLeader()
		if p == nil || ceiling.before(p.rank()) {
			return false
		}
		s.entries[s.open.Pop()].proven = true
		s.proven = append(s.proven, p)
	}
	return true
}

func (s *shortlist) full() bool {
	s.lock.Lock()
	defer s.lock.Unlock()
	return s.bytes > s.Memory/2
}

// snapshot returns the list in order, and how many of its patterns are proven.
func (s *shortlist) snapshot() (patterns []*Pattern, proven int) {
	s.lock.Lock()
	defer s.lock.Unlock()
	var fresh []int32
	for ; s.sortedCount < len(s.entries); s.sortedCount++ {
		fresh = append(fresh, int32(s.sortedCount))
	}
	gone := func(id int32) bool { return s.entries[id].Pattern == nil || s.entries[id].proven }
	compare := func(i, j int32) int { return s.entries[i].rank.compare(s.entries[j].rank) }
	fresh = slices.DeleteFunc(fresh, gone)
	slices.SortFunc(fresh, compare)
	old := slices.DeleteFunc(s.sorted, gone)
	s.sorted = make([]int32, 0, len(old)+len(fresh))
	for _, id := range fresh {
		at, _ := slices.BinarySearchFunc(old, id, compare)
		s.sorted = append(append(s.sorted, old[:at]...), id)
		old = old[at:]
	}
	s.sorted = append(s.sorted, old...)

	patterns = slices.Clone(s.proven)
	for _, id := range s.sorted {
		if s.Top > 0 && len(patterns) == s.Top {
			break
		}
		patterns = append(patterns, s.entries[id].Pattern)
	}
	return patterns, len(s.proven)
}
