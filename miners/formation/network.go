package formation

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"chiaro/internal/memory"
	"chiaro/internal/parallel"
	"chiaro/internal/splitmix"
	"chiaro/miners/internal/bitset"
)

// network is the growing graph, indexed for the search. Its nodes are those
// with an edge, renumbered so that each label is one run, shuffled within it so
// that the first occurrences found are not those of the first ids.
type network struct {
	size     int     // |V|, nodes without an edge included
	original []int32 // the caller's number of each node
	weights  []int32 // how many nodes each stands for; see foldTwins
	classes  map[int32]class
	kinds    []kind

	// Each node's edges, at offsets[v]:offsets[v+1] in all three lists.
	offsets []int
	keys    []uint64 // kind<<32 | step, rising
	ends    []int32  // the far end of each key
	byEnd   []arc    // by far end

	maybeJoined bitset.Set // a hash of every joined pair
	hashShift   int
	tableBytes  int  // the most that one table of a search may take
	layered     bool // some pair has more than one edge
}

// class is the nodes of one label, and the kinds of edge that leave them.
type class struct{ first, size, firstKind, kinds int32 }

// kind is a type of edge as seen from one end.
type kind struct {
	near, far, label int32
	reverse          int32
	support          int // of the base that is this edge alone
}

type arc struct{ end, kind, step int32 }

func newNetwork(labels []int32, edges []Edge, twins int) *network {
	g := &network{
		size:       len(labels),
		classes:    map[int32]class{},
		tableBytes: min(maxTable, memory.Cap(allTables)/(2*parallel.Workers())),
	}
	number := g.numberNodes(labels, edges)
	kindOf := g.listKinds(labels, edges)
	g.offsets = memory.Make[int](len(g.original) + 1)
	for _, e := range edges {
		g.offsets[number[e.From]+1]++
		g.offsets[number[e.To]+1]++
	}
	for v := range g.original {
		g.offsets[v+1] += g.offsets[v]
	}
	arcs, next := memory.Make[arc](2*len(edges)), memory.Clone(g.offsets)
	for _, e := range edges {
		u := number[e.From]
		v := number[e.To]
		k := kindOf[[3]int32{labels[e.From], labels[e.To], e.Label}]
		arcs[next[u]], arcs[next[v]] = arc{v, k, e.Step}, arc{u, g.kinds[k].reverse, e.Step}
		next[u]++
		next[v]++
	}
	g.keepFirstSteps(arcs)
	g.foldTwins(twins)
	g.indexByKind()
	g.hashPairs()
	return g
}

func (g *network) numberNodes(labels []int32, edges []Edge) (number []int32) {
	linked := newBitset(len(labels))
	for _, e := range edges {
		linked.Add(int(e.From))
		linked.Add(int(e.To))
	}
	for u := range linked.All() {
		g.original = append(g.original, int32(u))
	}
	place := func(u int32) int64 { return int64(labels[u])<<32 | int64(uint32(u)*0x9e3779b1) }
	slices.SortFunc(g.original, func(u, v int32) int { return cmp.Compare(place(u), place(v)) })
	number = make([]int32, len(labels))
	for v, u := range g.original {
		number[u] = int32(v)
		c := g.classes[labels[u]]
		g.classes[labels[u]] = class{first: int32(v) - c.size, size: c.size + 1}
	}
	return number
}

func (g *network) listKinds(labels []int32, edges []Edge) (kindOf map[[3]int32]int32) {
	kindOf = map[[3]int32]int32{}
	for _, e := range edges {
		near, far := labels[e.From], labels[e.To]
		if _, known := kindOf[[3]int32{near, far, e.Label}]; !known {
			g.kinds = append(g.kinds, kind{near: near, far: far, label: e.Label},
				kind{near: far, far: near, label: e.Label})
			kindOf[[3]int32{near, far, e.Label}], kindOf[[3]int32{far, near, e.Label}] = 0, 0
		}
	}
	slices.SortFunc(g.kinds, compareKinds)
	g.kinds = slices.Compact(g.kinds)
	for i, k := range g.kinds {
		kindOf[[3]int32{k.near, k.far, k.label}] = int32(i)
		g.kinds[i].reverse = g.kindOf(k.far, k.near, k.label)
		c := g.classes[k.near]
		c.firstKind, c.kinds = int32(i)-c.kinds, c.kinds+1
		g.classes[k.near] = c
	}
	return kindOf
}

func compareKinds(a, b kind) int {
	return cmp.Or(cmp.Compare(a.near, b.near), cmp.Compare(a.far, b.far), cmp.Compare(a.label, b.label))
}

// kindOf numbers a kind of edge that exists.
func (g *network) kindOf(near, far, label int32) int32 {
	i, _ := slices.BinarySearchFunc(g.kinds, kind{near: near, far: far, label: label}, compareKinds)
	return int32(i)
}

func (g *network) keepFirstSteps(arcs []arc) {
	kept := 0
	for v := range g.original {
		own := arcs[g.offsets[v]:g.offsets[v+1]]
		slices.SortFunc(own, func(a, b arc) int {
			if a.end != b.end {
				return int(a.end - b.end)
			}
			return cmp.Compare(edgeKey(a.kind, int(a.step)), edgeKey(b.kind, int(b.step)))
		})
		g.offsets[v] = kept
		kept += copy(arcs[kept:], slices.CompactFunc(own, func(a, b arc) bool {
			return a.end == b.end && a.kind == b.kind
		}))
	}
	g.offsets[len(g.original)], g.byEnd = kept, memory.Clone(arcs[:kept])
}

func (g *network) indexByKind() {
	g.keys = memory.Room[uint64](len(g.byEnd))
	g.ends = memory.Room[int32](len(g.byEnd))
	holders := make([]int, len(g.kinds))
	var own []arc
	for v := range int32(len(g.original)) {
		own = append(own[:0], g.arcs(v)...)
		slices.SortFunc(own, func(a, b arc) int {
			return cmp.Or(cmp.Compare(edgeKey(a.kind, int(a.step)), edgeKey(b.kind, int(b.step))), int(a.end-b.end))
		})
		for i, a := range own {
			g.keys = append(g.keys, edgeKey(a.kind, int(a.step)))
			g.ends = append(g.ends, a.end)
			if i == 0 || own[i-1].kind != a.kind {
				holders[a.kind] += int(g.weights[v])
			}
		}
	}
	for i, k := range g.kinds {
		g.kinds[i].support = min(holders[i], holders[k.reverse])
	}
}

func (g *network) hashPairs() {
	width := bits.Len(uint(len(g.byEnd))) + 4
	g.maybeJoined, g.hashShift = newBitset(1<<width), 64-width
	for v := range int32(len(g.original)) {
		own := g.arcs(v)
		for i, a := range own {
			g.maybeJoined.Add(g.pairHash(v, a.end))
			g.layered = g.layered || i > 0 && own[i-1].end == a.end
		}
	}
}

func (g *network) pairHash(u, v int32) int {
	return int(uint64(u+1) * splitmix.Golden * (uint64(v)<<1 | 1<<33 | 1) >> (g.hashShift & 63))
}

func edgeKey(kind int32, step int) uint64 { return uint64(kind)<<32 | uint64(step) }

func (g *network) arcs(v int32) []arc { return g.byEnd[g.offsets[v]:g.offsets[v+1]] }

// period is a run of steps, both ends included.
type period struct{ first, last int }

// reach is the range of keys and ends that holds v's edges of one kind within a period.
func (g *network) reach(v, kind int32, when period) (from, to int) {
	from, to = g.offsets[v], g.offsets[v+1]
	skip, _ := slices.BinarySearch(g.keys[from:to], edgeKey(kind, max(when.first, 0)))
	from += skip
	count, _ := slices.BinarySearch(g.keys[from:to], edgeKey(kind, min(when.last, math.MaxInt32))+1)
	return from, from + count
}

// stepAt is the step of an index into keys.
func (g *network) stepAt(i int) int { return int(uint32(g.keys[i])) }

// between lists the edges from u to v.
func (g *network) between(u, v int32) []arc {
	own := g.arcs(u)
	low, high := 0, len(own)
	for low < high {
		if middle := (low + high) / 2; own[middle].end < v {
			low = middle + 1
		} else {
			high = middle
		}
	}
	for high < len(own) && own[high].end == v {
		high++
	}
	return own[low:high]
}

func (g *network) shortestWait() (shortest int) {
	var steps []int32
	for v := range int32(len(g.original)) {
		steps = steps[:0]
		for _, a := range g.arcs(v) {
			steps = append(steps, a.step)
		}
		slices.Sort(steps)
		for i := 1; i < len(steps); i++ {
			if wait := int(steps[i] - steps[i-1]); wait > 0 && (shortest == 0 || wait < shortest) {
				shortest = wait
			}
		}
	}
	return shortest
}
