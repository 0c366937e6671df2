package dynamic

import (
	"math/bits"
	"slices"

	"chiaro/miners/internal/shape"
)

// kind is a canonical shape whose edge labels are windows.
type kind struct {
	shape.Shape
	key string

	// hashes describe the shape as each node sees it. Nodes that a symmetry exchanges
	// have the same hash, so equal additions can be counted before any is made.
	hashes   []uint64
	adjacent []uint64 // per node, its neighbours as bits
}

func newKind(canonical shape.Shape, key string) *kind {
	n := len(canonical.Labels)
	room := make([]uint64, 3*n)
	k := &kind{Shape: canonical, key: key, hashes: room[:n], adjacent: room[n : 2*n]}
	var whole uint64
	for _, label := range k.Labels {
		whole = mix(whole, uint64(label))
	}
	for _, e := range k.Edges {
		whole = mix(whole, uint64(e.From)<<48|uint64(e.To)<<32|uint64(e.Label))
		k.adjacent[e.From] |= 1 << e.To
		k.adjacent[e.To] |= 1 << e.From
	}
	for i, label := range k.Labels {
		k.hashes[i] = mix(whole, uint64(label))
	}
	around := room[2*n:]
	for range n - 1 {
		for _, e := range k.Edges {
			around[e.From] += mix(k.hashes[e.To], uint64(e.Label))
			around[e.To] += mix(k.hashes[e.From], uint64(e.Label))
		}
		for i := range k.hashes {
			k.hashes[i] = mix(k.hashes[i], around[i])
		}
	}
	return k
}

func (k *kind) size() int { return len(k.Labels) }

// singleHash is the hash of a node that is part of no shape yet.
func singleHash(label int32) uint64 { return mix(0, uint64(label)) }

// bridgeKey hashes an edge between two shapes, given the hashes of its ends.
func bridgeKey(a, b uint64, window int32) uint64 { return mix(a+b, uint64(window)) }

// chordKey hashes an edge between two nodes of k.
func (k *kind) chordKey(from, to int, window int32) uint64 {
	hops := uint64(1)
	for reached := k.adjacent[from]; reached>>to&1 == 0; hops++ {
		for rest := reached; rest != 0; rest &= rest - 1 {
			reached |= k.adjacent[bits.TrailingZeros64(rest)]
		}
	}
	return mix(bridgeKey(k.hashes[from], k.hashes[to], window), hops)
}

// addition is one more edge: from a node of a to a node of b, or, if b is nil, to
// another node of a.
type addition struct {
	a, b     *kind
	from, to int16
	window   int32
}

// outcome is what an addition makes. The nodes of a, then those of b, go to position.
type outcome struct {
	*kind
	position []int
}

// shapeCache makes each kind once, so that kinds can be compared as pointers.
// It belongs to one goroutine.
type shapeCache struct {
	lone     []*kind // by label
	kinds    map[string]*kind
	outcomes map[addition]outcome

	// Most calls repeat the one before.
	lastAddition addition
	last         outcome
}

func newShapeCache() *shapeCache {
	return &shapeCache{kinds: map[string]*kind{}, outcomes: map[addition]outcome{}}
}

// single is the kind of one node.
func (c *shapeCache) single(label int32) *kind {
	if missing := int(label) + 1 - len(c.lone); missing > 0 {
		c.lone = append(c.lone, make([]*kind, missing)...)
	}
	k := c.lone[label]
	if k == nil {
		k = &kind{Shape: shape.Shape{Labels: []int32{label}}}
		c.lone[label] = k
	}
	return k
}

func (c *shapeCache) join(j addition) outcome {
	if j != c.lastAddition {
		c.lastAddition, c.last = j, c.outcomeOf(j)
	}
	return c.last
}

func (c *shapeCache) outcomeOf(j addition) outcome {
	if known, found := c.outcomes[j]; found {
		return known
	}
	whole := shape.Shape{Labels: j.a.Labels, Edges: slices.Clip(j.a.Edges)}
	to := int(j.to)
	if j.b != nil {
		offset := j.a.size()
		whole.Labels = slices.Concat(j.a.Labels, j.b.Labels)
		to += offset
		whole.Edges = slices.Grow(whole.Edges, len(j.b.Edges)+1)
		for _, e := range j.b.Edges {
			whole.Edges = append(whole.Edges, shape.Edge{From: e.From + offset, To: e.To + offset, Label: e.Label})
		}
	}
	whole.Edges = append(whole.Edges, shape.Edge{From: int(j.from), To: to, Label: j.window})
	canonical, position := shape.Canonical(whole)
	key := canonical.Key()
	k := c.kinds[key]
	if k == nil {
		k = newKind(canonical, key)
		c.kinds[key] = k
	}
	c.outcomes[j] = outcome{k, position}
	return outcome{k, position}
}
