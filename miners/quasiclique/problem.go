package quasiclique

import (
	"cmp"
	"context"
	"math"
	"slices"

	"chiaro/internal/memory"
	"chiaro/internal/parallel"
	"chiaro/miners/graph"
)

// slack keeps a threshold that is met exactly from being missed by rounding.
const slack = 1e-9

// problem is the options and the prepared graphs. It never changes.
type problem struct {
	Options
	layers [2]*layer // A and B; a side is an index into it, naming the dense graph
	// largest is, by side, a size that no pattern exceeds.
	largest [2]int
	// coverLimit is the sum of the two shares at which a pattern is redundant.
	coverLimit float64
}

// newProblem returns nil if ctx ends first.
func newProblem(ctx context.Context, a, b *graph.Graph, options Options) *problem {
	p := &problem{Options: options, coverLimit: max(2*options.Redundancy-slack, slack)}
	p.MinSize = max(p.MinSize, SmallestSize)
	if p.Memory == 0 {
		p.Memory = memory.Cap(defaultMemory)
	}
	searched := make([]bool, a.Len())
	for u := range searched {
		searched[u] = options.Nodes == nil
	}
	for _, u := range options.Nodes {
		searched[u] = true
	}
	graphs := [2]*graph.Graph{a, b}
	parallel.Each(ctx, len(graphs), func(_, side int) {
		p.layers[side] = newLayer(ctx, graphs[side], searched)
		if ctx.Err() == nil {
			p.largest[side] = p.largestSize(ctx, p.layers[side], graphs[1-side], searched)
		}
	})
	if ctx.Err() != nil {
		return nil
	}
	return p
}

// largestSize bounds a pattern that is dense in l by the edges that the other graph lacks, which
// make its gap. That spares all search where the graphs differ in their weights alone.
func (p *problem) largestSize(ctx context.Context, l *layer, other *graph.Graph, searched []bool) int {
	if len(l.order) == 0 {
		return 0
	}
	size := p.maxSize(int(l.core[l.order[len(l.order)-1]]))
	own := 0
	for _, u := range l.order {
		if own >= p.minGap(size) || l.stopped(ctx, u) {
			break
		}
		graph.EachNeighbor(l.graph, other, u, func(v int32, _, inOther float64) {
			if u < v && inOther == 0 && searched[v] {
				own++
			}
		})
	}
	for size > 0 && p.minGap(size) > own {
		size--
	}
	return size
}

func (p *problem) nodeCount() int { return p.layers[0].graph.Len() }

func pairs(size int) int { return size * (size - 1) / 2 }

// minDegree is the number of neighbours that each node of a pattern needs.
func (p *problem) minDegree(size int) int {
	return int(math.Ceil(p.Density*float64(size-1) - slack))
}

// maxSize is the size of the largest pattern in which a node has this degree.
func (p *problem) maxSize(degree int) int { return int((float64(degree)+slack)/p.Density) + 1 }

// minGap is the least difference in edges that a pattern of this size needs.
func (p *problem) minGap(size int) int {
	return int(p.MinContrast*float64(pairs(size))+slack) + 1
}

// covers reports whether shared of a pattern's edges, counted in each graph,
// make it redundant.
func (p *problem) covers(shared, edges [2]int) bool {
	return share(shared[0], edges[0])+share(shared[1], edges[1]) >= p.coverLimit
}

func share(part, whole int) float64 { return float64(part) / float64(max(whole, 1)) }

// clash reports whether two patterns cannot both be in a result. first must
// rank before second.
func (p *problem) clash(first, second *Pattern) bool {
	var buffer [64]int32
	common := buffer[:0]
	for _, u := range second.Nodes {
		if _, found := slices.BinarySearch(first.Nodes, u); found {
			common = append(common, u)
		}
	}
	shared := [2]int{p.layers[0].edgesAmong(common), p.layers[1].edgesAmong(common)}
	return p.covers(shared, second.edges(0)) ||
		first.rank().compareScore(second.rank()) == 0 && p.covers(shared, first.edges(0))
}

// edges counts the pattern's edges in the graph of this side, and in the other.
func (p *Pattern) edges(side int) [2]int {
	if side == 0 {
		return [2]int{p.EdgesA, p.EdgesB}
	}
	return [2]int{p.EdgesB, p.EdgesA}
}

// rank is a place in the order of a result. Without nodes, it is the first
// place that a pattern of this gap and size could take.
type rank struct {
	gap, size int
	nodes     []int32
}

func (p *Pattern) rank() rank { return rank{p.gap(), len(p.Nodes), p.Nodes} }

func (r rank) score() float64 { return 2 * float64(r.gap) / float64(r.size-1) }

// compareScore is negative if r scores higher.
func (r rank) compareScore(other rank) int {
	return cmp.Compare(other.gap*(r.size-1), r.gap*(other.size-1))
}

func (r rank) compare(other rank) int {
	if order := cmp.Or(r.compareScore(other), other.size-r.size); order != 0 {
		return order
	}
	return slices.Compare(r.nodes, other.nodes)
}

func (r rank) before(other rank) bool { return r.compare(other) < 0 }

// gapToMatch is the least gap with which a pattern of this size could rank
// before r.
func (r rank) gapToMatch(size int) int {
	scaled := r.gap * (size - 1)
	if size >= r.size {
		scaled--
	}
	return scaled/(r.size-1) + 1
}
