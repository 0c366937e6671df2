package dynamic

import "context"

const unmatched = -1

// matcher is Edmonds' blossom algorithm ("Paths, Trees, and Flowers", 1965).
type matcher struct {
	neighbours         [][]int32
	mate, parent, base []int32
	outer, spent       []bool
	tree, queue        []int32
	stamps             []int
	stamp              int
}

// maximumMatching enlarges a matching until no larger one exists. ends holds
// two nodes for each edge, and matchings are indexes of edges.
func maximumMatching(ctx context.Context, ends, matching []int32) []int32 {
	number, local := make(map[int32]int32), make([]int32, len(ends))
	for i, u := range ends {
		if cancelled(ctx, i) {
			return matching
		}
		if _, known := number[u]; !known {
			number[u] = int32(len(number))
		}
		local[i] = number[u]
	}
	m := newMatcher(len(number), local)
	for _, i := range matching {
		m.mate[local[2*i]], m.mate[local[2*i+1]] = local[2*i+1], local[2*i]
	}
	for root := range int32(len(number)) {
		if m.mate[root] == unmatched && ctx.Err() == nil {
			m.augmentFrom(root)
		}
	}
	var larger []int32
	for i := range int32(len(ends) / 2) {
		if u, v := local[2*i], local[2*i+1]; m.mate[u] == v {
			larger = append(larger, i)
			m.mate[u], m.mate[v] = unmatched, unmatched // a pair may be listed again
		}
	}
	return larger
}

func newMatcher(n int, ends []int32) *matcher {
	m := &matcher{
		neighbours: make([][]int32, n), mate: make([]int32, n), parent: make([]int32, n), base: make([]int32, n),
		outer: make([]bool, n), spent: make([]bool, n), stamps: make([]int, n),
	}
	for u := range int32(n) {
		m.mate[u] = unmatched
		m.parent[u] = unmatched
		m.base[u] = u
	}
	for i, u := range ends {
		m.neighbours[u] = append(m.neighbours[u], ends[i^1])
	}
	return m
}

func (m *matcher) augmentFrom(root int32) {
	end := m.growTree(root)
	for v := end; v != unmatched; {
		u := m.parent[v]
		next := m.mate[u]
		m.mate[u], m.mate[v] = v, u
		v = next
	}
	for _, u := range m.tree {
		// No later augmenting path can cross a tree that found none.
		m.parent[u] = unmatched
		m.base[u] = u
		m.outer[u] = false
		m.spent[u] = end == unmatched
	}
}

// growTree returns the free end of an augmenting path, or unmatched.
func (m *matcher) growTree(root int32) int32 {
	m.tree = append(m.tree[:0], root)
	m.queue = append(m.queue[:0], root)
	m.outer[root] = true
	for i := 0; i < len(m.queue); i++ {
		u := m.queue[i]
		for _, v := range m.neighbours[u] {
			switch {
			case m.spent[v] || m.base[u] == m.base[v] || m.mate[u] == v:
			case m.outer[v]:
				m.shrink(u, v)
			case m.parent[v] == unmatched:
				m.parent[v], m.tree = u, append(m.tree, v)
				w := m.mate[v]
				if w == unmatched {
					return v
				}
				m.outer[w] = true
				m.tree = append(m.tree, w)
				m.queue = append(m.queue, w)
			}
		}
	}
	return unmatched
}

// shrink makes one outer node of the odd cycle that the edge u-v closes.
func (m *matcher) shrink(u, v int32) {
	base := m.commonBase(u, v)
	m.stamp++
	for _, side := range [2][2]int32{{u, v}, {v, u}} {
		for at, from := side[0], side[1]; m.base[at] != base; at = m.parent[from] {
			m.stamps[m.base[at]], m.stamps[m.base[m.mate[at]]] = m.stamp, m.stamp
			m.parent[at], from = from, m.mate[at]
		}
	}
	for _, w := range m.tree {
		if m.stamps[m.base[w]] == m.stamp {
			m.base[w] = base
			if !m.outer[w] {
				m.outer[w], m.queue = true, append(m.queue, w)
			}
		}
	}
}

func (m *matcher) commonBase(u, v int32) int32 {
	m.stamp++
	for u = m.base[u]; ; u = m.base[m.parent[m.mate[u]]] {
		m.stamps[u] = m.stamp
		if m.mate[u] == unmatched {
			break
		}
	}
	for v = m.base[v]; m.stamps[v] != m.stamp; {
		v = m.base[m.parent[m.mate[v]]]
	}
	return v
}
