package formation

import (
	"math"
	"math/bits"
	"slices"

	"chiaro/miners/internal/bitset"
)

// witness is an embedding that is kept as an example.
type witness struct {
	nodes []int32
	steps period
	links bitset.Set // its mask
}

// tally measures the support of many facts at once. It has one bit for each
// role (a pattern node), node of the network and fact, set once an embedding
// with that fact has that node in that role. Its size does not depend on the
// number of embeddings.
type tally struct {
	words   int
	weights []int32 // by node
	roles   []role  // the base's positions, then the new nodes

	// The first MaxOccurrences embeddings of each fact that differ at position 0.
	witnesses [][MaxOccurrences]*witness
	witnessed []uint8 // by fact: how many it has
}

type role struct {
	first  int32      // its lowest node
	rows   bitset.Set // by node, then by fact
	images []int32    // by fact
}

func (b *base) classes() []class {
	classes := make([]class, len(b.Labels))
	for position, label := range b.Labels {
		classes[position] = b.network.classes[label]
	}
	return classes
}

// factsThatFit is the most facts that one tally with these roles may hold.
func (g *network) factsThatFit(roles []class) int {
	bitsPerFact := 64 * MaxOccurrences
	for _, c := range roles {
		bitsPerFact += int(c.size) + 32
	}
	return max(64, 8*g.tableBytes/bitsPerFact&^63)
}

func (g *network) newTally(roles []class, facts int) *tally {
	t := &tally{
		weights:   g.weights,
		words:     bitset.Words(facts),
		witnesses: make([][MaxOccurrences]*witness, facts),
		witnessed: make([]uint8, facts),
	}
	for _, c := range roles {
		t.roles = append(t.roles, role{c.first, make(bitset.Set, int(c.size)*t.words), make([]int32, facts)})
	}
	return t
}

func (t *tally) row(role int, v int32) bitset.Set {
	r := &t.roles[role]
	return r.rows[int(v-r.first)*t.words:][:t.words]
}

// addEmbedding records facts for every node of e, whose mask is given.
func (t *tally) addEmbedding(e *embedding, mask, facts bitset.Set) (learned bool) {
	for position, v := range e.nodes {
		if within(facts, t.row(position, v)) {
			continue
		}
		learned = true
		if position == 0 {
			t.keep(e, mask, facts)
		}
		t.add(position, v, facts)
	}
	return learned
}

func (t *tally) add(role int, v int32, facts bitset.Set) (learned bool) {
	row, images := t.row(role, v), t.roles[role].images
	for i, word := range facts {
		for fresh := word &^ row[i]; fresh != 0; fresh &= fresh - 1 {
			images[i<<6+bits.TrailingZeros64(fresh)] += t.weights[v]
			learned = true
		}
		row[i] |= word
	}
	return learned
}

func (t *tally) keep(e *embedding, mask, facts bitset.Set) {
	var kept *witness
	row := t.row(0, e.nodes[0])
	for i, word := range facts {
		for fresh := word &^ row[i]; fresh != 0; fresh &= fresh - 1 {
			if fact := i<<6 + bits.TrailingZeros64(fresh); t.witnessed[fact] < MaxOccurrences {
				if kept == nil {
					kept = &witness{slices.Clone(e.nodes), e.steps, slices.Clone(mask)}
				}
				t.witnesses[fact][t.witnessed[fact]] = kept
				t.witnessed[fact]++
			}
		}
	}
}

// support is the least number of images of a fact over the first n roles.
func (t *tally) support(fact, n int) int {
	least := int32(math.MaxInt32)
	for i := range t.roles[:n] {
		least = min(least, t.roles[i].images[fact])
	}
	return int(least)
}

// evidence is a support, in nodes, with some of the embeddings behind it.
type evidence struct {
	support   int
	witnesses []*witness
}

func (t *tally) evidence(fact, support int) evidence {
	return evidence{support, slices.Clone(t.witnesses[fact][:t.witnessed[fact]])}
}

// bytes is an upper estimate: witnesses are often shared.
func (e evidence) bytes() int { return 64 + 48*len(e.witnesses) }
