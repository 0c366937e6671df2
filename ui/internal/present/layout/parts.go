package layout

import (
	"cmp"
	"math"
	"slices"

	"chiaro/internal/unionfind"
	"chiaro/miners"
)

// maxTies bounds the edges that shape a layout, besides those that keep it connected.
const maxTies = 40_000

// tie is an edge with the length that it should have.
type tie struct {
	from, to int32
	length   float64
}

// network lists the ties from each node.
type network [][]tie

// part is a connected component, with its nodes numbered from 0.
type part struct {
	nodes  []int32
	net    network
	points []Point
}

// ties makes heavy edges short. Of very many edges it keeps a spanning forest
// and an even sample.
func ties(p *miners.Pattern) []tie {
	const shortest, longest = 0.6, 1.5
	stride := len(p.Edges)/maxTies + 1
	sets := unionfind.New(len(p.Members))
	out := make([]tie, 0, min(len(p.Edges), maxTies+len(p.Members)))
	low := math.Inf(1)
	high := math.Inf(-1)
	skip := 0
	for _, e := range p.Edges {
		skip--
		if sets.Join(e.Source, e.Target) || skip <= 0 {
			level := math.Log(min(max(math.Abs(e.A)+math.Abs(e.B), math.SmallestNonzeroFloat64), math.MaxFloat64))
			out = append(out, tie{e.Source, e.Target, level})
			low = min(low, level)
			high = max(high, level)
			skip = stride
		}
	}
	for i := range out {
		if high-low < 1e-9 {
			out[i].length = 1
		} else {
			out[i].length = longest - (longest-shortest)*(out[i].length-low)/max(high-low, math.Log(10))
		}
	}
	return out
}

// components splits n nodes into their connected parts, the largest first.
func components(n int, ties []tie) []part {
	sets := unionfind.New(n)
	for _, t := range ties {
		sets.Join(t.from, t.to)
	}
	var parts []part
	partOf := make([]int, n)
	local := make([]int32, n)
	for u := range int32(n) {
		root := sets.Root(u)
		if root == u {
			partOf[u] = len(parts)
			parts = append(parts, part{})
		}
		partOf[u] = partOf[root]
		home := &parts[partOf[u]]
		local[u] = int32(len(home.nodes))
		home.nodes = append(home.nodes, u)
		home.net = append(home.net, nil)
	}
	for _, t := range ties {
		net := parts[partOf[t.from]].net
		u := local[t.from]
		v := local[t.to]
		net[u], net[v] = append(net[u], tie{u, v, t.length}), append(net[v], tie{v, u, t.length})
	}
	slices.SortStableFunc(parts, func(a, b part) int { return cmp.Compare(len(b.nodes), len(a.nodes)) })
	return parts
}

// pack sets parts in columns from left to right, in a box wider than it is tall.
func pack(n int, parts []part) Layout {
	const gap, aspect = 0.8, 1.6
	boxes := make([]Layout, len(parts))
	area := 0.0
	height := 0.0
	for i := range parts {
		boxes[i] = framed(parts[i].points)
		area += (boxes[i].Width + gap) * (boxes[i].Height + gap)
		height = max(height, boxes[i].Height)
	}
	height = max(height, math.Sqrt(area/aspect)-gap)
	points := make([]Point, n)
	var corner Point
	columnWidth := 0.0
	for i, box := range boxes {
		if corner.Y > 0 && corner.Y+box.Height > height {
			corner = Point{corner.X + columnWidth + gap, 0}
			columnWidth = 0
		}
		for j, u := range parts[i].nodes {
			points[u] = corner.plus(box.Points[j])
		}
		corner.Y = corner.Y + box.Height + gap
		columnWidth = max(columnWidth, box.Width)
	}
	return framed(points)
}

// disc is the layout of a pattern too large to embed: the higher the order of
// magnitude of a node's degree, the nearer the middle.
func disc(p *miners.Pattern) []Point {
	degree := make([]float64, len(p.Members))
	for _, e := range p.Edges {
		degree[e.Source]++
		degree[e.Target]++
	}
	var rings [33][]int32
	for u, d := range degree {
		_, ring := math.Frexp(d)
		rings[ring] = append(rings[ring], int32(u))
	}
	points := make([]Point, len(p.Members))
	next := 0
	for _, ring := range slices.Backward(rings[:]) {
		for _, u := range ring {
			points[u] = sunflower(next)
			next++
		}
	}
	return points
}
