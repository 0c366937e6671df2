package formation

import (
	"math/bits"
	"slices"

	"chiaro/internal/splitmix"
	"chiaro/miners/internal/bitset"
)

// extension is one more edge on a base: a link if it comes after the base, a
// larger base if it comes with it. From is below to, unless that is NewNode.
type extension struct {
	from, to int
	kind     int32
}

// extensions lists those of b whose kind of edge has at least this support:
// first those within the base, then those to new nodes.
func (b *base) extensions(least int) []extension {
	var inner, outward []extension
	for from, label := range b.Labels {
		c := b.network.classes[label]
		for k := c.firstKind; k < c.firstKind+c.kinds; k++ {
			if b.network.kinds[k].support < least {
				continue
			}
			outward = append(outward, extension{from, NewNode, k})
			for to := from + 1; to < len(b.Labels); to++ {
				if b.Labels[to] == b.network.kinds[k].far && b.kindBetween(from, to) == noKind {
					inner = append(inner, extension{from, to, k})
				}
			}
		}
	}
	return append(inner, outward...)
}

// nodeGains is what one node, at one position, gains within one period. The many
// embeddings through a hub share it.
type nodeGains struct {
	key     nodeGainsKey
	outward bitset.Set // the extensions to new nodes for which it has an edge besides the base's

	// What the visitors remember, so as not to do it again.
	pending bitset.Set // the outward extensions whose ends are not all counted
	settled bitset.Set // a run of masks whose hypercliques are all counted here
}

type nodeGainsKey struct{ position, node, first, last uint32 }

// scanner finds which extensions an embedding has.
type scanner struct {
	*base
	extensions []extension
	linkWindow int // 0 to look within the base window instead

	firstKind []int32   // by position
	outward   [][]int   // by position
	numbers   [][]int32 // by from and to, then by kind: 1 + an index into extensions
	ownEdges  []int     // by extension: how many of its edges are the base's own

	nodeGains    map[nodeGainsKey]*nodeGains
	maxNodeGains int
	spare        []nodeGains
	recent       []*nodeGains // by a hash of the key: several times as fast as the map

	// Of the embedding that was scanned last.
	when    period
	mask    bitset.Set   // its extensions
	current []*nodeGains // by position
	inward  uint32       // the positions with an outward edge that ends inside it, and so does not count
}

func newScanner(b *base, extensions []extension, linkWindow int) *scanner {
	n := len(b.Labels)
	s := &scanner{
		base: b, extensions: extensions, linkWindow: linkWindow,
		outward: make([][]int, n), numbers: make([][]int32, n*(n+1)), ownEdges: make([]int, len(extensions)),
		nodeGains: map[nodeGainsKey]*nodeGains{}, mask: newBitset(len(extensions)), current: make([]*nodeGains, n),
	}
	s.maxNodeGains = b.network.tableBytes / (entryBytes + 16*len(s.mask))
	for position, label := range b.Labels {
		s.firstKind = append(s.firstKind, b.network.classes[label].firstKind)
		s.current[position] = &nodeGains{key: nodeGainsKey{position: uint32(n)}}
	}
	for i, x := range extensions {
		byKind := &s.numbers[x.from*(n+1)+x.to+1]
		if *byKind == nil {
			*byKind = make([]int32, b.network.classes[b.Labels[x.from]].kinds)
		}
		(*byKind)[x.kind-s.firstKind[x.from]] = int32(i + 1)
		if x.to != NewNode {
			continue
		}
		s.outward[x.from] = append(s.outward[x.from], i)
		for to := range n {
			if linkWindow == 0 && b.kindBetween(x.from, to) == x.kind {
				s.ownEdges[i]++
			}
		}
	}
	return s
}

// number is the index of x in extensions, or -1.
func (s *scanner) number(x extension) int {
	if x.to != NewNode && x.from > x.to {
		x = extension{x.to, x.from, s.network.kinds[x.kind].reverse}
	}
	byKind := s.numbers[x.from*(len(s.Labels)+1)+x.to+1]
	if byKind == nil {
		return -1
	}
	return int(byKind[x.kind-s.firstKind[x.from]]) - 1
}

func (s *scanner) scan(e *embedding) {
	s.when = (period{e.steps.last + 1, e.steps.last + s.linkWindow})
	if s.linkWindow == 0 {
		s.when = period{max(e.steps.last-s.window, 0), e.steps.first + s.window}
	}
	for position, v := range e.nodes {
		if key := (nodeGainsKey{uint32(position), uint32(v), uint32(s.when.first),
			uint32(s.when.last)}); s.current[position].key != key {
			s.current[position] = s.nodeGainsOf(key)
		}
	}
	for i := range s.mask {
		var word uint64
		for _, o := range s.current {
			word |= o.outward[i]
		}
		s.mask[i] = word
	}
	s.inward = 0
	for _, c := range e.chords {
		if step := int(c.step); step < s.when.first || step > s.when.last {
			continue
		}
		if i := s.number(extension{c.from, c.to, c.kind}); i >= 0 {
			s.mask.Add(i)
		}
		s.discount(e, extension{c.from, NewNode, c.kind})
		s.discount(e, extension{c.to, NewNode, s.network.kinds[c.kind].reverse})
	}
}

// discount drops x, one of whose edges ends inside e, unless another leads out.
func (s *scanner) discount(e *embedding, x extension) {
	i := s.number(x)
	if i < 0 {
		return
	}
	s.inward |= 1 << x.from
	if !slices.ContainsFunc(s.ends(e, i), func(v int32) bool { return !slices.Contains(e.nodes, v) }) {
		s.mask.Remove(i)
	}
}

// ends lists the far ends of an outward extension, those inside e included.
func (s *scanner) ends(e *embedding, i int) []int32 {
	x := s.extensions[i]
	from, to := s.network.reach(e.nodes[x.from], x.kind, s.when)
	return s.network.ends[from:to]
}

func (s *scanner) nodeGainsOf(key nodeGainsKey) *nodeGains {
	if s.recent == nil {
		const maxRecentBits = 15
		s.recent = make([]*nodeGains, 1<<min(bits.Len(uint(len(s.network.original)))+2, maxRecentBits))
	}
	hash := (uint64(key.node)<<32 | uint64(key.position<<24^key.first<<12^key.last)) * splitmix.Golden
	recent := &s.recent[int(hash>>40)&(len(s.recent)-1)]
	if *recent == nil || (*recent).key != key {
		*recent = s.nodeGains[key]
		if *recent == nil {
			*recent = s.newNodeGains(key)
		}
	}
	return *recent
}

func (s *scanner) newNodeGains(key nodeGainsKey) *nodeGains {
	if len(s.nodeGains) >= s.maxNodeGains {
		clear(s.nodeGains)
		clear(s.recent)
	}
	if len(s.spare) == 0 {
		s.spare = make([]nodeGains, 64)
		sets := newBitsets(2*len(s.spare), len(s.extensions))
		for i := range s.spare {
			s.spare[i].outward, s.spare[i].pending = sets[2*i], sets[2*i+1]
		}
	}
	o := &s.spare[0]
	o.key, s.spare, s.nodeGains[key] = key, s.spare[1:], o
	for _, i := range s.outward[key.position] {
		if from, to := s.network.reach(int32(key.node), s.extensions[i].kind, s.when); to-from > s.ownEdges[i] {
			o.outward.Add(i)
			o.pending.Add(i)
		}
	}
	return o
}
