// Package louvain finds communities of high modularity, by the method of Blondel,
// Guillaume, Lambiotte and Lefebvre (2008).
//
//	move       each node joins the neighbouring community that gains most
//	contract   each community becomes a node, and the same is done to that graph
//	refine     on the way back, the nodes of each level move once more
//	split      a community that has fallen apart becomes its connected parts
//
// The result depends on the graphs and the seed alone.
package louvain

import (
	"context"
	"math/rand/v2"

	"chiaro/internal/parallel"
	"chiaro/miners/graph"
)

const (
	// A small graph is searched several times, in different orders, and the best is kept.
	maxTries  = 16
	triesWork = 1 << 20 // neighbours, over all tries
	// A round of moves that gains less modularity than this ends a level. On a large graph the
	// later rounds cost as much as the first, for a gain in the third digit.
	smallGraphGain = 1e-7
	largeGraphGain = 1e-2
	maxRounds      = 32
	// checkEvery is the number of nodes between two looks at the context.
	checkEvery = 1024
)

// Partition gives each node a community, numbered from 0.
type Partition struct {
	Of    []int32 // -1 for a node without an edge
	Count int
}

// Find partitions the sum of a and b, each scaled to the same total weight.
func Find(ctx context.Context, a, b *graph.Graph, seed uint64) (Partition, error) {
	pooled := pool(ctx, a, b)
	if ctx.Err() != nil {
		return Partition{}, ctx.Err()
	}
	tries := min(max(triesWork/max(len(pooled.targets), 1), 1), maxTries)
	found := make([]Partition, tries)
	scores := make([]float64, tries)
	parallel.Each(ctx, tries, func(_, try int) {
		s := search{ctx: ctx, random: rand.New(rand.NewPCG(seed, uint64(try))), leastGain: smallGraphGain}
		if tries == 1 {
			s.leastGain = largeGraphGain
		}
		found[try] = pooled.connectedParts(ctx, s.partition(pooled))
		if tries > 1 {
			scores[try] = pooled.modularity(found[try])
		}
	})
	if ctx.Err() != nil {
		return Partition{}, ctx.Err()
	}
	best := 0
	for try, score := range scores {
		if score > scores[best] {
			best = try
		}
	}
	return found[best], nil
}

// search is one try.
type search struct {
	ctx       context.Context
	random    *rand.Rand
	leastGain float64
}

// partition returns a community for each node of g, as numbers below g.len().
func (s *search) partition(g *level) []int32 {
	community := make([]int32, g.len())
	for u := range community {
		community[u] = int32(u)
	}
	s.move(g, community)
	count := renumber(community)
	if count == g.len() || s.ctx.Err() != nil {
		return community
	}
	coarse := g.contract(s.ctx, community, count)
	if s.ctx.Err() != nil {
		return community
	}
	above := s.partition(coarse)
	for u, c := range community {
		community[u] = above[c]
	}
	s.move(g, community)
	return community
}

// move takes nodes to better communities until little is gained. After the first round, only
// the neighbours of a node that moved are looked at.
func (s *search) move(g *level, community []int32) {
	m := mover{
		level: g, community: community, sums: newSums(g.len()),
		volume: make([]float64, g.len()), settled: make([]bool, g.len()),
	}
	for u, c := range community {
		m.volume[c] += g.strength[u]
	}
	// Runs of nodes are shuffled whole, so that a large graph is still read in the order of memory.
	const maxRuns = 4096
	length := g.len()/maxRuns + 1
	runs := s.random.Perm((g.len() + length - 1) / length)
	for range maxRounds {
		gained := 0.0
		for _, run := range runs {
			for u := run * length; u < min((run+1)*length, g.len()); u++ {
				if u%checkEvery == 0 && s.ctx.Err() != nil {
					return
				}
				if !m.settled[u] {
					gained += m.improve(int32(u))
				}
			}
		}
		if 2*gained <= s.leastGain*g.total {
			return
		}
	}
}

type mover struct {
	*level
	community []int32
	volume    []float64 // by community: the strength of its nodes
	settled   []bool
	sums      *sums
}

// improve moves u to its best community, and returns the gain in units of weight.
func (m *mover) improve(u int32) float64 {
	m.settled[u] = true
	targets, weights := m.neighbors(u)
	m.sums.add(m.community, targets, weights)
	own, share := m.community[u], m.strength[u]/m.total
	staying := float64(m.sums.of[own]) - share*(m.volume[own]-m.strength[u])
	// A move must beat rounding, or two equal communities would trade a node for ever.
	const rounding = 1e-6
	best, bestGain := own, staying+rounding*m.strength[u]
	for _, c := range m.sums.touched {
		weight := float64(m.sums.of[c])
		m.sums.of[c] = 0
		if weight <= bestGain || c == own {
			continue
		}
		gain := weight - share*m.volume[c]
		if gain > bestGain {
			best, bestGain = c, gain
		}
	}
	m.sums.touched = m.sums.touched[:0]
	if best == own {
		return 0
	}
	m.volume[own] -= m.strength[u]
	m.volume[best] += m.strength[u]
	m.community[u] = best
	for _, v := range targets {
		m.settled[v] = false
	}
	return bestGain - staying
}

// renumber numbers the communities from 0 in the order of their first nodes, and counts them.
func renumber(community []int32) int {
	numbers := make([]int32, len(community))
	count := int32(0)
	for u, c := range community {
		if numbers[c] == 0 {
			count++
			numbers[c] = count
		}
		community[u] = numbers[c] - 1
	}
	return int(count)
}
