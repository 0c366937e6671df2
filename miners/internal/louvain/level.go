package louvain

import (
	"context"
	"math"
	"slices"

	"chiaro/internal/memory"
	"chiaro/internal/unionfind"
	"chiaro/miners/graph"
)

// leastWeight keeps an edge above 0 in single precision, however light it is beside the others.
const leastWeight = 1e-30

// level is a graph whose nodes may stand for whole communities. Single precision halves the
// memory that is read, and hides the rounding that a change of unit leaves on the weights.
type level struct {
	offsets  []int
	targets  []int32
	weights  []float32
	strength []float64 // includes the weight inside a node
	total    float64   // of the strengths
}

func (g *level) len() int { return len(g.strength) }

func (g *level) neighbors(u int32) ([]int32, []float32) {
	from, to := g.offsets[u], g.offsets[u+1]
	return g.targets[from:to], g.weights[from:to]
}

func newLevel(nodes, maxNeighbors int) *level {
	return &level{
		offsets: memory.Make[int](nodes + 1), strength: memory.Make[float64](nodes),
		targets: memory.Room[int32](maxNeighbors), weights: memory.Room[float32](maxNeighbors),
	}
}

// pool adds a and b, each scaled to a total of 1.
func pool(ctx context.Context, a, b *graph.Graph) *level {
	totalA, totalB := a.TotalWeight(), b.TotalWeight()
	share := func(weight, total float64) float64 {
		if weight == 0 {
			return 0
		}
		return weight / total
	}
	g := newLevel(a.Len(), 2*(a.EdgeCount()+b.EdgeCount()))
	for u := range int32(a.Len()) {
		if u%checkEvery == 0 && ctx.Err() != nil {
			break
		}
		strength := 0.0
		graph.EachNeighbor(a, b, u, func(v int32, inA, inB float64) {
			weight := float32(max(share(inA, totalA)+share(inB, totalB), leastWeight))
			g.targets = append(g.targets, v)
			g.weights = append(g.weights, weight)
			strength += float64(weight)
		})
		g.offsets[u+1] = len(g.targets)
		g.strength[u] = strength
		g.total += strength
	}
	return g
}

// span is where a node's edges lie.
type span struct{ from, to int }

// byCommunity lists the spans of the members of community c at spans[starts[c]:starts[c+1]], in
// rising order. Looking them up member by member would wait for memory several times a node.
func (g *level) byCommunity(community []int32, count int) (spans []span, starts []int32) {
	starts = make([]int32, count+1)
	for _, c := range community {
		starts[c]++
	}
	for c := range count {
		starts[c+1] += starts[c]
	}
	spans = memory.Make[span](g.len())
	for u, c := range slices.Backward(community) {
		starts[c]--
		spans[starts[c]] = span{g.offsets[u], g.offsets[u+1]}
	}
	return spans, starts
}

// contract makes a node of each of count communities.
func (g *level) contract(ctx context.Context, community []int32, count int) *level {
	coarse := newLevel(count, min(len(g.targets), count*count))
	coarse.total = g.total
	for u, c := range community {
		coarse.strength[c] += g.strength[u]
	}
	spans, starts := g.byCommunity(community, count)
	sums := newSums(count)
	for c := range int32(count) {
		for i := starts[c]; i < starts[c+1]; i++ {
			if i%checkEvery == 0 && ctx.Err() != nil {
				return nil
			}
			edges := spans[i]
			sums.add(community, g.targets[edges.from:edges.to], g.weights[edges.from:edges.to])
		}
		for _, d := range sums.touched {
			if d != c {
				coarse.targets = append(coarse.targets, d)
				coarse.weights = append(coarse.weights, sums.of[d])
			}
			sums.of[d] = 0
		}
		sums.touched = sums.touched[:0]
		coarse.offsets[c+1] = len(coarse.targets)
	}
	return coarse
}

// connectedParts splits each community into its connected parts, which never lowers modularity.
func (g *level) connectedParts(ctx context.Context, community []int32) Partition {
	parent := unionfind.New(g.len())
	for u := range int32(g.len()) {
		if u%checkEvery == 0 && ctx.Err() != nil {
			return Partition{}
		}
		targets, _ := g.neighbors(u)
		for _, v := range targets {
			if v < u && community[v] == community[u] {
				parent.Join(u, v)
			}
		}
	}
	parts := Partition{Of: make([]int32, g.len())}
	for u := range int32(g.len()) {
		switch {
		case g.strength[u] == 0:
			parts.Of[u] = -1
		case parent[u] == u:
			parts.Of[u] = int32(parts.Count)
			parts.Count++
		default:
			parts.Of[u] = parts.Of[parent[u]] // a parent comes before its child
		}
	}
	return parts
}

// modularity is the share of the weight inside communities, less what chance would put there.
func (g *level) modularity(p Partition) float64 {
	volume := make([]float64, p.Count)
	inside := 0.0
	for u, c := range p.Of {
		if c < 0 {
			continue
		}
		volume[c] += g.strength[u]
		targets, weights := g.neighbors(int32(u))
		for i, v := range targets {
			if p.Of[v] == c {
				inside += float64(weights[i])
			}
		}
	}
	score := inside / g.total
	for _, v := range volume {
		score -= (v / g.total) * (v / g.total)
	}
	return score
}

// sums adds up weights by community. Its user clears what it has read.
type sums struct {
	of      []float32
	touched []int32
}

func newSums(communities int) *sums { return &sums{of: make([]float32, communities)} }

// add takes in a node's edges. On a large graph nearly every read here misses the cache, so the
// loops have no branch that depends on one, which lets the processor wait for many at once.
func (s *sums) add(community, targets []int32, weights []float32) {
	count := len(s.touched)
	touched := slices.Grow(s.touched, len(targets))[:count+len(targets)]
	reached := touched[count:]
	for i, v := range targets {
		reached[i] = community[v]
	}
	for i, c := range reached {
		before := s.of[c]
		s.of[c] = before + weights[i]
		touched[count] = c
		isNew := (math.Float32bits(before) - 1) >> 31 // 1 for a sum of 0, and 0 for one above
		count += int(isNew)
	}
	s.touched = touched[:count]
}
