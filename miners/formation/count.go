package formation

import (
	"context"
	"slices"

	"chiaro/internal/splitmix"
	"chiaro/miners/internal/bitset"
)

// counted is an extension with its support.
type counted struct {
	extension
	evidence
}

// countQuery asks which extensions of a base have a support of least or more.
type countQuery struct {
	least      int
	linkWindow int  // 0 for larger bases, which lie within the base window
	anyWillDo  bool // stop at the first that gets there; its count is then a lower bound
}

// countExtensions answers q. It reports false if ctx ended first.
func (b *base) countExtensions(ctx context.Context, q countQuery) (frequent []counted, ok bool) {
	roles := append(b.classes(), class{size: int32(len(b.network.original))})
	for batch := range slices.Chunk(b.extensions(q.least), b.network.factsThatFit(roles)) {
		c := extensionCounter{newScanner(b, batch, q.linkWindow), b.network.newTally(roles, len(batch))}
		decided := func() bool {
			for i := range batch {
				if c.support(i) >= q.least {
					return true
				}
			}
			return false
		}
		if !b.embed(1+len(batch)/wordsPerEffort, func() bool {
			return ctx.Err() != nil || q.anyWillDo && decided()
		}, c.visit) &&
			ctx.Err() != nil {
			return nil, false
		}
		for i, x := range batch {
			support := c.support(i)
			switch {
			case support < q.least:
			case q.anyWillDo:
				return []counted{{x, evidence{support: support}}}, true
			case q.linkWindow == 0:
				frequent = append(frequent, counted{x, evidence{support: support}})
			default:
				frequent = append(frequent, counted{x, c.tally.evidence(i, support)})
			}
		}
	}
	return frequent, true
}

// extensionCounter has one fact for each extension. All new nodes share the last role.
type extensionCounter struct {
	*scanner
	tally *tally
}

func (c extensionCounter) support(i int) int {
	if c.extensions[i].to == NewNode {
		return c.tally.support(i, len(c.Labels)+1)
	}
	return c.tally.support(i, len(c.Labels))
}

func (c extensionCounter) visit(e *embedding) bool {
	c.scan(e)
	learned := c.tally.addEmbedding(e, c.mask, c.mask)
	for _, o := range c.current {
		for i := range o.pending.All() {
			if c.mask.Has(i) && c.countEnds(e, o, i) {
				learned = true
			}
		}
	}
	return learned
}

// countEnds counts the new nodes of extension i. One that is inside this
// embedding stays pending, since it may be outside the next.
func (c extensionCounter) countEnds(e *embedding, o *nodeGains, i int) (learned bool) {
	role := len(c.Labels)
	o.pending.Remove(i)
	for _, v := range c.ends(e, i) {
		switch row := c.tally.row(role, v); {
		case row.Has(i):
		case slices.Contains(e.nodes, v):
			o.pending.Add(i)
		default:
			row.Add(i)
			c.tally.roles[role].images[i] += c.network.weights[v]
			learned = true
		}
	}
	return learned
}

// pairTable has, for each pair of a base's links, the embeddings that extend to
// both and those that extend to exactly one. See pairIndex.
type pairTable struct{ both, one []evidence }

func pairIndex(x, y int) int {
	x, y = min(x, y), max(x, y)
	return y*(y-1)/2 + x
}

// countPairs reports false if ctx ended first.
func (b *base) countPairs(ctx context.Context, links []extension, linkWindow int) (table pairTable, ok bool) {
	var pairs [][2]int
	for y := range links {
		for x := range y {
			pairs = append(pairs, [2]int{x, y})
		}
	}
	s := newScanner(b, links, linkWindow)
	for batch := range slices.Chunk(pairs, min(b.network.factsThatFit(b.classes())/2, maxBatch)) {
		c := newPairCounter(s, batch)
		if !b.embed(1+len(links)*c.tally.words/wordsPerEffort, func() bool { return ctx.Err() != nil }, c.visit) {
			return pairTable{}, false
		}
		for i := range batch {
			table.both = append(table.both, c.tally.evidence(2*i, c.tally.support(2*i, len(b.Labels))))
			table.one = append(table.one, c.tally.evidence(2*i+1, c.tally.support(2*i+1, len(b.Labels))))
		}
	}
	return table, true
}

// pairCounter has two facts for pair i: 2i for both links, 2i+1 for exactly one.
type pairCounter struct {
	*scanner
	tally   *tally
	pairsOf []bitset.Set // by link: bit 2i if it is first in pair i, bit 2i+1 if second

	// The facts of recent masks, by hash.
	masks, facts []bitset.Set
}

const recentMaskBits = 10

func newPairCounter(s *scanner, pairs [][2]int) *pairCounter {
	facts := 2 * len(pairs)
	c := &pairCounter{
		scanner: s, tally: s.network.newTally(s.classes(), facts), pairsOf: newBitsets(len(s.extensions), facts),
		masks: newBitsets(1<<recentMaskBits, len(s.extensions)), facts: newBitsets(1<<recentMaskBits, facts),
	}
	for i, pair := range pairs {
		c.pairsOf[pair[0]].Add(2 * i)
		c.pairsOf[pair[1]].Add(2*i + 1)
	}
	return c
}

func (c *pairCounter) visit(e *embedding) bool {
	c.scan(e)
	var hash uint64
	for _, word := range c.mask {
		hash = (hash + word) * splitmix.Golden
	}
	mask := c.masks[hash>>(64-recentMaskBits)]
	facts := c.facts[hash>>(64-recentMaskBits)]
	if !slices.Equal(mask, c.mask) {
		copy(mask, c.mask)
		clear(facts)
		for link := range mask.All() {
			facts.Either(facts, c.pairsOf[link])
		}
		const even = 0x5555555555555555
		for i, word := range facts {
			first, second := word&even, word>>1&even
			facts[i] = first&second | (first^second)<<1
		}
	}
	return c.tally.addEmbedding(e, mask, facts)
}
