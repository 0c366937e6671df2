package formation

import "slices"

// Occurrences lists up to n places where one of b's patterns shows, the same
// ones in every run. Those of a correlation have as many of its links as could
// be found, and those of a contrast take its links in turn.
func (b *Base) Occurrences(p *Pattern, n int) []Occurrence {
	pool := p.witnesses
	if p.Kind == Correlation || p.Kind == Contrast {
		pool = b.pairWitnesses(p)
	}
	chosen := make([]*witness, 0, MaxOccurrences)
	for _, w := range pool {
		if len(chosen) < min(n, MaxOccurrences) && !slices.ContainsFunc(chosen, w.sameNodes) {
			chosen = append(chosen, w)
		}
	}
	occurrences := make([]Occurrence, len(chosen))
	for i, w := range chosen {
		occurrences[i] = Occurrence{make([]int32, len(w.nodes)), w.steps.first, w.steps.last, b.formed(p, w)}
		for position, v := range w.nodes {
			occurrences[i].Nodes[position] = b.network.original[v]
		}
	}
	return occurrences
}

func (w *witness) sameNodes(other *witness) bool {
	return !slices.ContainsFunc(w.nodes, func(v int32) bool { return !slices.Contains(other.nodes, v) })
}

// pairWitnesses lists the witnesses of the pairs in p, the most typical first.
func (b *Base) pairWitnesses(p *Pattern) []*witness {
	table := b.pairs.both
	if p.Kind == Contrast {
		table = b.pairs.one
	}
	// A key holds a witness's rank above its place in all.
	all, keys := make([]*witness, 0, 64), make([]int, 0, 64)
	var turns [MaxSetLimit]int
	for i, x := range p.Links {
		for _, y := range p.Links[:i] {
			for _, w := range table[pairIndex(x, y)].witnesses {
				if slices.Contains(all, w) {
					continue
				}
				formed, last := w.countAmong(p.Links)
				rank := len(p.Links) - formed
				if p.Kind == Contrast {
					rank = formed<<keyBits + turns[last]
				}
				if formed == 1 {
					turns[last]++
				}
				keys = append(keys, rank<<keyBits|len(all))
				all = append(all, w)
			}
		}
	}
	slices.Sort(keys)
	ordered := make([]*witness, len(keys))
	for i, key := range keys {
		ordered[i] = all[key&(1<<keyBits-1)]
	}
	return ordered
}

// countAmong is how many of links w has, and the index of the last of them.
func (w *witness) countAmong(links []int) (count, last int) {
	for i, link := range links {
		if w.links.Has(link) {
			count, last = count+1, i
		}
	}
	return count, last
}

// formed finds the links of p at w, with distinct new nodes where there are enough.
func (b *Base) formed(p *Pattern, w *witness) []Formed {
	g := b.network
	when := period{w.steps.last + 1, w.steps.last + b.window}
	m := matching{options: make([][]arc, len(p.Links))}
	formed := make([]Formed, 0, len(p.Links))
	for i, link := range p.Links {
		x := b.links[link]
		from, to := g.reach(w.nodes[x.from], x.kind, when)
		for at := from; at < to && len(m.options[i]) < len(p.Links); at++ {
			v := g.ends[at]
			if x.to == NewNode && !slices.Contains(w.nodes, v) || x.to != NewNode && v == w.nodes[x.to] {
				m.options[i] = append(m.options[i], arc{end: v, step: int32(g.stepAt(at))})
			}
		}
		if x.to == NewNode {
			m.visited = 0
			m.augment(i)
		}
	}
	for i, options := range m.options {
		if len(options) > 0 {
			a := options[m.choice[i]]
			formed = append(formed, Formed{i, g.original[a.end], int(a.step)})
		}
	}
	return formed
}

// matching gives links distinct ends, by Kuhn's augmenting paths.
type matching struct {
	options          [][]arc
	choice           [MaxSetLimit]int
	matched, visited uint32
}

func (m *matching) augment(link int) bool {
	m.visited |= 1 << link
	for _, displace := range []bool{false, true} {
		for i, a := range m.options[link] {
			if holder := m.holder(a.end); holder < 0 || displace && m.visited>>holder&1 == 0 && m.augment(holder) {
				m.choice[link], m.matched = i, m.matched|1<<link
				return true
			}
		}
	}
	return false
}

func (m *matching) holder(v int32) int {
	for link, options := range m.options {
		if m.matched>>link&1 != 0 && options[m.choice[link]].end == v {
			return link
		}
	}
	return -1
}

// keyBits is the room for each part of a witness's sort key: links formed, turn and index.
const keyBits = 10
