package layout

import (
	"math"

	"gonum.org/v1/gonum/graph/layout"
	"gonum.org/v1/gonum/graph/simple"
)

const (
	largestEmbedded = 10_000 // nodes
	maxLandmarks    = 16     // Isomap is cubic in these

	// The budgets count visits to a node or a tie, and are shared among the parts.
	searchBudget = 1_500_000
	stressBudget = 1_500_000
	maxRounds    = 30
)

// metric has the distances from some nodes, the pivots, to all.
type metric struct {
	net      network
	pivots   []int32
	distance [][]float64
}

// embed lays out a connected network with a share of the budgets. gonum's
// Isomap places a few landmarks, the other nodes start between them, and
// stress majorization then parts the nodes that Isomap would put in one spot.
func embed(net network, share float64) []Point {
	n := len(net)
	size := len(net)
	if n <= 2 {
		return []Point{{0, 0}, {1, 0}}[:n]
	}
	for _, ties := range net {
		size += len(ties)
	}
	const fewestPivots, maxPivots = 4, 160
	pivots := min(int(share*searchBudget)/size, int(share*stressBudget)/(10*n), maxPivots)
	m := measure(net, min(n, max(fewestPivots, pivots)))
	points := m.isomap()
	m.relax(points, min(maxRounds, 1+int(share*stressBudget)/(n*len(m.pivots)+size)))
	return turned(points, longAxis(points))
}

// measure picks each pivot as far as possible from those before it.
func measure(net network, pivots int) metric {
	m := metric{net: net}
	nearest := make([]float64, len(net))
	next := int32(0)
	for len(m.pivots) < pivots {
		distance := net.distances(next)
		m.pivots = append(m.pivots, next)
		m.distance = append(m.distance, distance)
		for u, d := range distance {
			if len(m.pivots) == 1 || d < nearest[u] {
				nearest[u] = d
			}
		}
		for u, d := range nearest {
			if d > nearest[next] {
				next = int32(u)
			}
		}
	}
	return m
}

// distances are the lengths of the shortest among the paths with the fewest ties.
func (net network) distances(from int32) []float64 {
	distance := make([]float64, len(net))
	hops := make([]int32, len(net))
	queue := append(make([]int32, 0, len(net)), from)
	hops[from] = 1
	for i := 0; i < len(queue); i++ {
		u := queue[i]
		for _, t := range net[u] {
			switch d := distance[u] + t.length; {
			case hops[t.to] == 0:
				hops[t.to] = hops[u] + 1
				distance[t.to] = d
				queue = append(queue, t.to)
			case hops[t.to] > hops[u] && d < distance[t.to]:
				distance[t.to] = d
			}
		}
	}
	return distance
}

// isomap gives first positions, no two the same.
func (m metric) isomap() []Point {
	k := min(len(m.pivots), maxLandmarks, 2+len(m.net)/3)
	landmarks := simple.NewUndirectedMatrix(k, 0, 0, math.Inf(1))
	for i := range k {
		for j := range i {
			landmarks.SetWeightedEdge(simple.WeightedEdge{
				F: simple.Node(i),
				T: simple.Node(j),
				W: m.distance[i][m.pivots[j]],
			})
		}
	}
	placed := layout.NewOptimizerR2(landmarks, layout.IsomapR2{}.Update)
	placed.Update()
	points := make([]Point, len(m.net))
	total := make([]float64, len(m.net))
	for i := range k {
		at := placed.Coord2(int64(i))
		if at.X == 0 && at.Y == 0 { // Isomap gives up on landmarks that lie on a line
			at.X = m.distance[min(1, k-1)][m.pivots[i]]
		}
		for u, d := range m.distance[i] {
			weight := 1 / (0.01 + d*d*d)
			points[u] = points[u].plus(Point{at.X, at.Y}.times(weight))
			total[u] += weight
		}
	}
	for u := range points {
		jitter := sunflower(u + 1).times(0.3 / math.Sqrt(float64(len(points))))
		points[u] = points[u].times(1 / total[u]).plus(jitter)
	}
	return points
}

// relax lowers the stress Σ (|pᵤ − pᵥ| − dᵤᵥ)² / dᵤᵥ² by moving one node at a
// time (Gansner, Koren and North 2004). v ranges over the pivots, each standing
// for its share of the nodes, and over u's neighbours.
func (m metric) relax(points []Point, rounds int) {
	standsFor := float64(len(points)) / float64(len(m.pivots))
	for range rounds {
		for u, at := range points {
			var sum Point
			total := 0.0
			pull := func(other Point, d, weight float64) {
				away := at.minus(other)
				sum = sum.plus(other.plus(away.times(d / (away.length() + 1e-12))).times(weight))
				total += weight
			}
			for i, pivot := range m.pivots {
				if d := m.distance[i][u]; d > 0 {
					pull(points[pivot], d, max(1, min(standsFor, d*d))/(d*d))
				}
			}
			if standsFor > 1 {
				for _, t := range m.net[u] {
					pull(points[t.to], t.length, 1/(t.length*t.length))
				}
			}
			points[u] = sum.times(1 / total)
		}
	}
}
