// Package seriate orders a pattern's members for a heat map, so that screens
// and exported figures agree.
package seriate

import (
	"cmp"
	"math"
	"slices"

	"chiaro/miners"
)

// largestClustered bounds the quadratic ordering; larger sets go by strength.
const largestClustered = 800

// Order lists indexes into p.Members: the lost, the gained, the rest, then the
// core with the seeds last. Within a block, nodes that are tied to each other
// sit together. Members with groups go by those first, inside and outside the core.
// core is the position at which the core begins.
func Order(p *miners.Pattern) (order []int32, core int) {
	n := len(p.Members)
	strength := make([]float64, n)
	for _, e := range p.Edges {
		strength[e.Source] += heft(e)
		strength[e.Target] += heft(e)
	}
	var blocks [5][]int32
	for i := range p.Members {
		block := blockOf(&p.Members[i])
		blocks[block] = append(blocks[block], int32(i))
	}
	var ties []float64
	if n <= largestClustered {
		ties = make([]float64, n*n)
		for _, e := range p.Edges {
			ties[int(e.Source)*n+int(e.Target)] += heft(e)
			ties[int(e.Target)*n+int(e.Source)] += heft(e)
		}
	}
	for i, block := range blocks {
		strongestFirst(block, strength)
		if ties != nil {
			chain(block, ties, strength)
		}
		slices.Reverse(block) // the strongest end up nearest the core
		order = append(order, block...)
		if i < coreBlock {
			core = len(order)
		}
	}
	Gather(p, order[:core])
	Gather(p, order[core:])
	return order, core
}

func heft(e miners.Edge) float64 { return math.Abs(e.A) + math.Abs(e.B) }

// strongestFirst sorts the keys themselves: a set can be most of a large graph.
func strongestFirst(block []int32, strength []float64) {
	type keyed struct {
		strength uint64 // the bits of numbers from 0 up sort as the numbers do
		member   int32
	}
	keys := make([]keyed, len(block))
	for i, u := range block {
		keys[i] = keyed{math.Float64bits(strength[u]), u}
	}
	slices.SortFunc(keys, func(a, b keyed) int {
		if a.strength == b.strength {
			return int(a.member - b.member)
		}
		return cmp.Compare(b.strength, a.strength)
	})
	for i, key := range keys {
		block[i] = key.member
	}
}

const coreBlock = 3

func blockOf(m *miners.Member) int {
	switch {
	case m.Role == miners.RoleLost:
		return 0
	case m.Role == miners.RoleGained:
		return 1
	case m.Role != miners.RoleCore:
		return 2
	case !m.Seed:
		return coreBlock
	}
	return coreBlock + 1
}

// chain reorders block so that each next node is the one with the largest
// share of its weight going to those just before it.
func chain(block []int32, ties, strength []float64) {
	const memory = 0.8
	n := len(strength)
	pull := make([]float64, n)
	for placed := 1; placed < len(block); placed++ {
		best := placed
		for i := placed; i < len(block); i++ {
			u := block[i]
			pull[u] *= memory
			if tie := ties[int(block[placed-1])*n+int(u)]; tie > 0 {
				pull[u] += tie / strength[u]
			}
			if pull[u] > pull[block[best]] {
				best = i
			}
		}
		next := block[best]
		copy(block[placed+1:best+1], block[placed:best])
		block[placed] = next
	}
}
