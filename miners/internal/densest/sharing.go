package densest

import (
	"context"
	"slices"

	"chiaro/internal/memory"
	"chiaro/internal/parallel"
)

// bandSize is a number of nodes whose loads stay in a core's cache. Tests lower it.
var bandSize = 1 << 14

// sharing splits each edge's weight between its two ends. It is the dual of
// the problem in floating point, and the first guess of the exact network.
//
// The nodes are cut into bands, and the edges are grouped by the bands of their
// ends into tiles, so that cores can work on tiles that share no node.
type sharing struct {
	problem *Problem
	nodes   []int32 // the problem's number for each node
	penalty []float64
	load    []float64 // a node's bonus and shares
	before  []float64 // scratch: the loads before diffusion
	offsets []uint32  // the sums of the nodes' numbers of edges

	edges []edge
	tiles [][][]edge // parts of edges, by the band of u and then of v

	heaviest   float64 // the largest degree
	meanWeight float64
}

// edge has u below v.
type edge struct {
	u, v          int32
	weight, share float64 // u carries share, and v the rest
}

// seat is a node's number in a sharing, or -1, and its band.
type seat struct{ number, band int32 }

// newSharing halves the edges among nodes, which it numbers from 0.
func newSharing(ctx context.Context, p *Problem, nodes []int32) (*sharing, error) {
	const maxBands = 32
	n, bands := len(nodes), 1
	for bands < maxBands && 2*bands*bandSize <= n {
		bands *= 2
	}
	s := &sharing{
		problem: p, nodes: nodes, penalty: memory.Make[float64](n), load: memory.Make[float64](n),
		offsets: memory.Make[uint32](n + 1), tiles: memory.Make[[][]edge](bands),
	}
	width := (n + bands - 1) / bands
	seats := slices.Repeat([]seat{{number: -1}}, len(p.Penalty))
	for i, u := range nodes {
		seats[u] = seat{int32(i), int32(i / width)}
		s.penalty[i] = p.Penalty[u]
	}
	members := func(band int) []int32 { return nodes[min(n, band*width):min(n, (band+1)*width)] }

	sizes := memory.Make[[]int](bands)
	s.eachBand(ctx, func(band int) { sizes[band] = s.measure(ctx, members(band), seats) })
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	for i, u := range nodes {
		degree := s.load[i]
		s.offsets[i+1] += s.offsets[i]
		s.load[i] = p.Bonus[u] + degree/2
		s.heaviest = max(s.heaviest, p.Bonus[u]+degree)
		s.meanWeight += degree
	}
	s.meanWeight /= float64(s.offsets[n])
	s.edges = memory.Make[edge](int(s.offsets[n] / 2))
	rest := s.edges
	for band := range bands {
		for _, size := range sizes[band] {
			s.tiles[band] = append(s.tiles[band], rest[:0:size])
			rest = rest[size:]
		}
	}
	s.eachBand(ctx, func(band int) { s.fill(ctx, s.tiles[band], members(band), seats) })
	return s, ctx.Err()
}

// eachBand calls work on all cores, unless there is only one band.
func (s *sharing) eachBand(ctx context.Context, work func(band int)) {
	if len(s.tiles) == 1 {
		work(0)
		return
	}
	parallel.Each(ctx, len(s.tiles), func(_, band int) { work(band) })
}

// measure leaves the members' degrees in load and their numbers of edges in
// offsets, and returns the sizes of their tiles.
func (s *sharing) measure(ctx context.Context, members []int32, seats []seat) []int {
	sizes := make([]int, len(s.tiles), len(s.tiles)+16) // padded, for a cache line of its own
	pace := pacer{ctx: ctx}
	for _, u := range members {
		degree, count := 0.0, uint32(0)
		targets, weights := s.problem.row(u)
		for k, v := range targets {
			if to := seats[v]; to.number >= 0 {
				degree += weights[k]
				count++
				sizes[to.band] += int(uint32(u-v) >> 31) // if v > u
			}
		}
		s.load[seats[u].number] = degree
		s.offsets[seats[u].number+1] = count
		if pace.cancelled(len(targets)) {
			break
		}
	}
	return sizes
}

// fill appends the members' edges to their tiles.
func (s *sharing) fill(ctx context.Context, tiles [][]edge, members []int32, seats []seat) {
	pace := pacer{ctx: ctx}
	for _, u := range members {
		targets, weights := s.problem.row(u)
		for k := len(targets) - 1; k >= 0 && targets[k] > u; k-- {
			if to := seats[targets[k]]; to.number >= 0 {
				tiles[to.band] = append(tiles[to.band], edge{seats[u].number, to.number, weights[k], weights[k] / 2})
			}
		}
		if pace.cancelled(len(targets)) {
			return
		}
	}
}

// eachTile passes all edges to work, in blocks, until ctx ends. Calls that
// overlap share no node, so the outcome is the same on any number of cores.
func (s *sharing) eachTile(ctx context.Context, work func(edges []edge)) {
	for stage := range s.tiles {
		s.eachBand(ctx, func(band int) {
			for edges := range slices.Chunk(s.tiles[band][band^stage], block) { // empty below the diagonal
				if ctx.Err() != nil {
					return
				}
				work(edges)
			}
		})
	}
}

// block is the number of edges between two looks at the context.
const block = 1 << 15
