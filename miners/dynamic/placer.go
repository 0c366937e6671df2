package dynamic

import (
	"context"

	"chiaro/internal/memory"
)

// A count lists a few embeddings at each link of the pattern's rarest edge, takes disjoint
// ones as the search does, and repeats that on the nodes that are left.
const (
	embeddingsPerLink = 4
	triesPerLink      = 512
)

// placer is the room of one call of Count.
type placer struct {
	packer
	plan  []plannedEdge
	used  []bool  // by node: in a counted occurrence, or in the embedding at hand
	nodes []int32 // the embedding at hand
	found []int32 // embeddings, end to end

	wanted, tries int // left for the link at hand
}

func (m *placer) count(ctx context.Context, size int) int {
	m.nodes = resized(m.nodes, size)
	first := m.plan[0]
	var taken []int32
	for ctx.Err() == nil {
		m.found = m.found[:0]
		for turn, l := range first.links {
			if turn%triesPerLink == 0 && ctx.Err() != nil {
				break
			}
			if m.used[l.near] || m.used[l.far] {
				continue
			}
			m.nodes[first.from], m.nodes[first.to] = l.near, l.far
			m.used[l.near], m.used[l.far] = true, true
			m.wanted, m.tries = embeddingsPerLink, triesPerLink
			m.extend(1, l.start)
			m.used[l.near], m.used[l.far] = false, false
		}
		if len(m.found) == 0 {
			break
		}
		for _, i := range m.pack(ctx, m.found, size, len(m.used)) {
			for _, u := range m.found[int(i)*size:][:size] {
				m.used[u] = true
				taken = append(taken, u)
			}
		}
	}
	for _, u := range taken {
		m.used[u] = false
	}
	return len(taken) / size
}

// extend places the edges of the plan from depth on.
func (m *placer) extend(depth int, start int32) {
	if depth == len(m.plan) {
		m.found = memory.Append(m.found, m.nodes...)
		m.wanted--
		return
	}
	e := &m.plan[depth]
	near := m.nodes[e.from]
	for _, l := range e.links[seek(e.links, start, near):] {
		if l.start != start || l.near != near || m.wanted == 0 || m.tries == 0 {
			return
		}
		switch {
		case e.closes && l.far == m.nodes[e.to]:
			m.extend(depth+1, start)
		case !e.closes && !m.used[l.far]:
			m.tries--
			m.nodes[e.to] = l.far
			m.used[l.far] = true
			m.extend(depth+1, start)
			m.used[l.far] = false
		}
	}
}
