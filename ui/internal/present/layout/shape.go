package layout

import (
	"math"
	"math/rand/v2"
	"slices"

	"chiaro/miners"
)

// largestTidied bounds the shapes for which several drawings are compared.
const largestTidied = 14

// Shape places the nodes of s, and then the new node of each link that leads to
// one. Up to 14 nodes, no edge or link passes through a node.
func Shape(s *miners.Shape, links []miners.Link) Layout {
	n := len(s.Labels)
	var ties []tie
	for _, e := range s.Edges {
		ties = append(ties, tie{int32(e.From), int32(e.To), 1})
	}
	for _, link := range links {
		to := link.To
		if to == miners.NewNode {
			to = n
			n++
		}
		ties = append(ties, tie{int32(link.From), int32(to), 1})
	}
	parts := components(n, ties)
	for i := range parts {
		if net := parts[i].net; len(net) > 2 && len(net) <= largestTidied {
			parts[i].points = tidy(net)
		} else {
			parts[i].points = embed(net, float64(len(net))/float64(n))
		}
	}
	return pack(n, parts)
}

// tidy picks the clearest of a circle and of the drawings of least stress from several starts.
func tidy(net network) []Point {
	const starts, roughRounds, fineRounds = 12, 40, 300
	if order := net.walk(); net.isPath() {
		points := make([]Point, len(net))
		for i, u := range order {
			points[u].X = float64(i)
		}
		return net.upright(points)
	}
	m := measure(net, len(net))
	circle := make([]Point, len(net))
	for i, u := range net.walk() {
		circle[u] = polar(0.5/math.Sin(math.Pi/float64(len(net))), 2*math.Pi*float64(i)/float64(len(net)))
	}
	random := rand.New(rand.NewPCG(1, 1))
	best := circle
	least := math.Inf(1)
	for start := range starts {
		points := slices.Clone(circle)
		for u := range min(start, 1) * len(points) {
			points[u] = Point{2 * random.Float64(), 2 * random.Float64()}
		}
		m.relax(points, roughRounds)
		if cost := m.clutter(points); cost < least-1e-3 {
			best = points
			least = cost
		}
	}
	m.relax(best, fineRounds)
	if m.clutter(circle) < m.clutter(best)-1e-3 {
		best = circle
	}
	return net.upright(best)
}

func (net network) isPath() bool {
	ends := 0
	for _, ties := range net {
		if len(ties) > 2 {
			return false
		}
		if len(ties) == 1 {
			ends++
		}
	}
	return ends == 2
}

// walk lists the nodes depth first, from one with the fewest ties.
func (net network) walk() []int32 {
	var order []int32
	var visit func(u int32)
	visit = func(u int32) {
		if !slices.Contains(order, u) {
			order = append(order, u)
			for _, t := range net[u] {
				visit(t.to)
			}
		}
	}
	first := 0
	for u := range net {
		if len(net[u]) < len(net[first]) {
			first = u
		}
	}
	visit(int32(first))
	return order
}

// edges lists each tie once.
func (net network) edges() []tie {
	return slices.DeleteFunc(slices.Concat(net...), func(t tie) bool { return t.from > t.to })
}

// clutter is a drawing's stress, with a fine for each crossing and a heavy one
// for each node that an edge comes near.
func (m metric) clutter(points []Point) float64 {
	const clearance, crossingFine, nearFine = 0.2, 1, 1000
	cost := 0.0
	for i, pivot := range m.pivots {
		for u, d := range m.distance[i] {
			if d > 0 {
				strain := points[u].minus(points[pivot]).length()/d - 1
				cost += strain * strain / 2
			}
		}
	}
	edges := m.net.edges()
	for i, e := range edges {
		a, b := points[e.from], points[e.to]
		for u, p := range points {
			if int32(u) != e.from && int32(u) != e.to && distanceToSegment(p, a, b) < clearance {
				cost += nearFine
			}
		}
		for _, other := range edges[:i] {
			if c, d := points[other.from], points[other.to]; straddles(a, b, c, d) && straddles(c, d, a, b) {
				cost += crossingFine
			}
		}
	}
	return cost
}

func distanceToSegment(p, a, b Point) float64 {
	along := b.minus(a)
	share := min(1, max(0, p.minus(a).dot(along)/(along.dot(along)+1e-12)))
	return p.minus(a.plus(along.times(share))).length()
}

// straddles reports whether c and d lie on different sides of the line through a and b.
func straddles(a, b, c, d Point) bool {
	along := b.minus(a)
	return along.cross(c.minus(a))*along.cross(d.minus(a)) < -1e-9
}

// upright turns a drawing to be flat with many level edges, and mirrors it so
// that it reads from the first node at the top left to the new nodes at the right.
func (net network) upright(points []Point) []Point {
	edges := net.edges()
	angles := []float64{longAxis(points)}
	for u, p := range points {
		for _, q := range points[:u] {
			angles = append(angles, math.Atan2(p.Y-q.Y, p.X-q.X))
		}
	}
	var best Layout
	least := math.Inf(1)
	for _, angle := range angles {
		l := framed(turned(points, angle))
		cost := l.Height
		for _, e := range edges {
			if d := l.Points[e.from].minus(l.Points[e.to]); math.Abs(d.Y) < 0.01 {
				cost -= 0.1
			}
		}
		if cost < least-1e-3 {
			best = l
			least = cost
		}
	}
	var lean Point
	for u, p := range best.Points {
		lean = lean.plus(p.times(float64(2*u + 1 - len(points))))
	}
	for u, p := range best.Points {
		best.Points[u] = Point{p.X * math.Copysign(1, lean.X), p.Y * math.Copysign(1, lean.Y)}
	}
	return best.Points
}
