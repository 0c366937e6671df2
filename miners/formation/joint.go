package formation

import (
	"context"
	"slices"

	"chiaro/miners/internal/bitset"
)

// countJoint measures the joint support of sets of links. It reports false if
// ctx ended first.
func (b *base) countJoint(
	ctx context.Context, links []extension, f families, linkWindow int, sets [][]int,
) (joint []evidence, ok bool) {
	// Link i has the role len(Labels)+i, which is empty unless it has a new node.
	roles := b.classes()
	for _, x := range links {
		var ends class
		if x.to == NewNode {
			ends = b.network.classes[b.network.kinds[x.kind].far]
		}
		roles = append(roles, ends)
	}
	for room := min(b.network.factsThatFit(roles), maxBatch); len(joint) < len(sets); {
		// The walk needs symmetric facts, so each set brings its family along.
		var batch [][]int
		var wanted []int
		for _, set := range sets[len(joint):] {
			if len(batch) >= room || ctx.Err() != nil {
				break
			}
			wanted, batch = append(wanted, len(batch)), append(batch, f.of(set)...)
		}
		c := newJointCounter(newScanner(b, links, linkWindow), roles, batch)
		if ctx.Err() != nil ||
			!b.embed(4+len(links)*c.tally.words/wordsPerEffort, func() bool { return ctx.Err() != nil }, c.visit) {
			return nil, false
		}
		for _, i := range wanted {
			support := c.tally.support(i, len(b.Labels))
			for _, link := range batch[i] {
				if links[link].to == NewNode {
					support = min(support, int(c.tally.roles[len(b.Labels)+link].images[i]))
				}
			}
			joint = append(joint, c.tally.evidence(i, support))
		}
	}
	return joint, true
}

// jointCounter has one fact for each set of links.
//
// The links of a set need distinct new nodes, which Hall's theorem settles for
// all sets at once. Let N(T) be the nodes that the links T can end at. A set
// occurs unless it holds a T with |N(T)| < |T|, and one of its links can end at
// v unless the others hold a T with |N(T)| = |T| and v in N(T).
type jointCounter struct {
	*scanner
	tally   *tally
	all     bitset.Set
	setsOf  []bitset.Set // by link
	largest int          // the size of the largest set

	// Of the embedding at hand.
	occurring bitset.Set // sets
	options   [][]int32  // by link: the new nodes that it can end at
	rivals    []int      // the links that have few options, and share one
	claims    []claim
	starved   bool // some T has too few nodes

	holding     []bitset.Set // by size of T: the sets that hold T
	facts, left bitset.Set
}

// claim is a T with as many nodes as links.
type claim struct {
	links []int
	nodes []int32
	sets  bitset.Set // that hold it
}

// maxSettled bounds the masks that a nodeGains remembers.
const maxSettled = 64

func newJointCounter(s *scanner, roles []class, sets [][]int) *jointCounter {
	n := len(sets)
	c := &jointCounter{
		scanner: s, tally: s.network.newTally(roles, n), setsOf: newBitsets(len(s.extensions), n),
		options: make([][]int32, len(s.extensions)),
		all:     newBitset(n), occurring: newBitset(n), facts: newBitset(n), left: newBitset(n),
	}
	s.maxNodeGains = s.network.tableBytes / (entryBytes + 8*(2+maxSettled)*len(s.mask))
	for i, set := range sets {
		c.all.Add(i)
		c.largest = max(c.largest, len(set))
		for _, link := range set {
			c.setsOf[link].Add(i)
		}
	}
	c.holding = newBitsets(c.largest+1, n)
	return c
}

func (c *jointCounter) visit(e *embedding) bool {
	c.scan(e)
	if c.mask.Count() < 2 {
		return false
	}
	var open uint32
	for position, o := range c.current {
		if !o.hasSettled(c.mask) {
			open |= 1 << position
		}
	}
	if open == 0 {
		return false
	}
	c.findOccurring(e)
	learned := c.tally.addEmbedding(e, c.mask, c.occurring)
	for position, o := range c.current {
		if open>>position&1 == 0 {
			continue
		}
		// Only an embedding that nothing held back stands for all with fewer links.
		free := !c.starved && c.inward>>position&1 == 0
		for _, link := range c.outward[position] {
			more, hindered := c.countEnds(link)
			learned, free = learned || more, free && !hindered
		}
		if free {
			o.settle(c.mask)
		}
	}
	return learned
}

func (o *nodeGains) hasSettled(mask bitset.Set) bool {
	for at := len(o.settled) - len(mask); at >= 0; at -= len(mask) {
		if within(mask, o.settled[at:]) {
			return true
		}
	}
	return false
}

func (o *nodeGains) settle(mask bitset.Set) {
	kept := o.settled[:0]
	for old := range slices.Chunk(o.settled, len(mask)) {
		if !within(old, mask) {
			kept = append(kept, old...)
		}
	}
	if len(kept) == maxSettled*len(mask) {
		kept = slices.Delete(kept, 0, len(mask))
	}
	kept = append(kept, mask...)
	o.settled = kept
}

func (c *jointCounter) findOccurring(e *embedding) {
	copy(c.occurring, c.all)
	for link, x := range c.extensions {
		c.options[link] = nil
		if !c.mask.Has(link) {
			c.occurring.Without(c.occurring, c.setsOf[link])
		} else if x.to == NewNode {
			c.options[link] = c.ends(e, link)
			if c.inward>>x.from&1 != 0 {
				c.options[link] = slices.DeleteFunc(slices.Clone(c.options[link]), func(v int32) bool {
					return slices.Contains(e.nodes, v)
				})
			}
		}
	}
	c.findRivals()
	c.claims, c.starved = c.claims[:0], false
	copy(c.holding[0], c.occurring)
	var links [MaxSetLimit]int
	var nodes [2 * MaxSetLimit]int32
	c.findClaims(c.rivals, links[:0], nodes[:0])
}

// findRivals lists the links that can be in a T that matters. One whose options
// no other link has adds at least as many nodes as links, so T does without it.
func (c *jointCounter) findRivals() {
	c.rivals = c.rivals[:0]
	for link, own := range c.options {
		if len(own) == 0 || len(own) >= c.largest {
			continue
		}
		for other, theirs := range c.options {
			if other != link && c.sameEnds(link, other) &&
				slices.ContainsFunc(own, func(v int32) bool { return slices.Contains(theirs, v) }) {
				c.rivals = append(c.rivals, link)
				break
			}
		}
	}
}

func (c *jointCounter) sameEnds(x, y int) bool {
	return c.network.kinds[c.extensions[x].kind].far == c.network.kinds[c.extensions[y].kind].far
}

// findClaims goes through the T that add some of rivals to links, which can end at nodes.
func (c *jointCounter) findClaims(rivals, links []int, nodes []int32) {
	for i, link := range rivals {
		if len(links) > 0 && !c.sameEnds(link, links[0]) {
			continue
		}
		reached := nodes
		for _, v := range c.options[link] {
			if !slices.Contains(nodes, v) {
				reached = append(reached, v)
			}
		}
		size := len(links) + 1
		if len(reached) >= c.largest || !meet(c.holding[size], c.holding[size-1], c.setsOf[link]) {
			continue
		}
		if len(reached) < size {
			c.occurring.Without(c.occurring, c.holding[size])
			c.starved = true
			continue
		}
		links = append(links, link)
		if len(reached) == size {
			c.addClaim(links, reached, c.holding[size])
		}
		c.findClaims(rivals[i+1:], links, reached)
		links = links[:size-1]
	}
}

// addClaim reuses the memory of the claims of earlier embeddings.
func (c *jointCounter) addClaim(links []int, nodes []int32, sets bitset.Set) {
	c.claims = slices.Grow(c.claims, 1)[:len(c.claims)+1]
	t := &c.claims[len(c.claims)-1]
	t.links = append(t.links[:0], links...)
	t.nodes = append(t.nodes[:0], nodes...)
	t.sets = append(t.sets[:0], sets...)
}

// countEnds counts the new nodes of a link, and reports whether others claimed any.
func (c *jointCounter) countEnds(link int) (learned, hindered bool) {
	if len(c.options[link]) == 0 || !meet(c.facts, c.occurring, c.setsOf[link]) {
		return false, false
	}
	role := len(c.Labels) + link
	for _, v := range c.options[link] {
		facts := c.facts
		if within(facts, c.tally.row(role, v)) {
			continue
		}
		for i := range c.claims {
			if t := &c.claims[i]; slices.Contains(t.nodes, v) && !slices.Contains(t.links, link) {
				facts = append(c.left[:0], facts...)
				facts.Without(facts, t.sets)
			}
		}
		learned = c.tally.add(role, v, facts) || learned
		hindered = hindered || !within(c.facts, c.tally.row(role, v))
	}
	return learned, hindered
}
