package contrastset

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"chiaro/miners/graph"
)

// bisection is the paper's method, and the benchmarks' baseline: it halves an
// interval of scores, with a maximum flow on Goldberg's network for each guess.
// It shares nothing with Mine but the neighbourhood, and takes unit penalties.
func bisection(data *graph.Dataset, anchor []int32, radius int, rate func(a, b float64) float64) Set {
	nodes := data.Within(anchor, radius)
	var edges []scoredEdge
	degree, total := make([]float64, len(nodes)), 0.0
	for i, u := range nodes {
		graph.EachNeighbor(data.A.Graph, data.B.Graph, u, func(v int32, a, b float64) {
			if k, inside := slices.BinarySearch(nodes, v); inside && v > u && rate(a, b) > 0 {
				edges = append(edges, scoredEdge{i, k, rate(a, b)})
				degree[i], degree[k], total = degree[i]+rate(a, b), degree[k]+rate(a, b), total+rate(a, b)
			}
		})
	}
	best := Set{Nodes: anchor}
	for low, high := 0.0, slices.Max(degree); high-low > 1e-10*high; {
		guess := (low + high) / 2
		net := newDinic(len(nodes))
		for i, u := range nodes {
			switch surplus := degree[i] - 2*guess; {
			case slices.Contains(anchor, u):
				net.join(net.source, i, 4*total, 0)
			case surplus > 0:
				net.join(net.source, i, surplus, 0)
			default:
				net.join(i, net.sink, -surplus, 0)
			}
		}
		for _, e := range edges {
			net.join(e.u, e.v, e.score, e.score)
		}
		if found := setOf(nodes, edges, net.sourceSide()); found.Score > guess {
			low, best = guess, found
		} else {
			high = guess
		}
	}
	return best
}

type scoredEdge struct {
	u, v  int
	score float64
}

func setOf(nodes []int32, edges []scoredEdge, inside func(int) bool) (set Set) {
	for i, u := range nodes {
		if inside(i) {
			set.Nodes = append(set.Nodes, u)
		}
	}
	for _, e := range edges {
		if inside(e.u) && inside(e.v) {
			set.Score += e.score / float64(len(set.Nodes))
		}
	}
	return set
}

// bisect finds the core, unless it is not wanted, and the first contrast set.
func bisect(data *graph.Dataset, o Options) Result {
	core := Set{Nodes: o.Seeds}
	if !o.NoCore {
		core = bisection(data, o.Seeds, o.CoreRadius, math.Min)
	}
	return Result{
		Core: core,
		Sets: []Set{bisection(data, core.Nodes, o.Radius, func(a, b float64) float64 { return math.Abs(b - a) })},
	}
}

// dinic is a flow network in which arc i^1 is the reverse of arc i.
type dinic struct {
	source, sink       int
	first, level, turn []int32
	to, next           []int32
	room               []float64
}

const noRoom = 1e-11

func newDinic(n int) *dinic {
	return &dinic{source: n, sink: n + 1, first: slices.Repeat([]int32{-1}, n+2)}
}

func (d *dinic) join(u, v int, forward, back float64) {
	d.to = append(d.to, int32(v), int32(u))
	d.room = append(d.room, forward, back)
	d.next = append(d.next, d.first[u], d.first[v])
	d.first[u], d.first[v] = int32(len(d.to)-2), int32(len(d.to)-1)
}

func (d *dinic) sourceSide() func(int) bool {
	for {
		d.level = make([]int32, len(d.first))
		d.level[d.source] = 1
		for queue := []int32{int32(d.source)}; len(queue) > 0; queue = queue[1:] {
			for i := d.first[queue[0]]; i >= 0; i = d.next[i] {
				if v := d.to[i]; d.level[v] == 0 && d.room[i] > noRoom {
					d.level[v], queue = d.level[queue[0]]+1, append(queue, v)
				}
			}
		}
		if d.level[d.sink] == 0 {
			return func(u int) bool { return d.level[u] > 0 }
		}
		d.turn = slices.Clone(d.first)
		d.push(int32(d.source), math.MaxFloat64)
	}
}

func (d *dinic) push(u int32, limit float64) (sent float64) {
	if int(u) == d.sink {
		return limit
	}
	for ; d.turn[u] >= 0; d.turn[u] = d.next[d.turn[u]] {
		if i := d.turn[u]; d.room[i] > noRoom && d.level[d.to[i]] == d.level[u]+1 {
			amount := d.push(d.to[i], min(limit-sent, d.room[i]))
			d.room[i], d.room[i^1] = d.room[i]-amount, d.room[i^1]+amount
			sent += amount
			if limit-sent <= noRoom {
				break
			}
		}
	}
	return sent
}

// Graphs this large reach the relabelling and the repeated cuts that exhaustive search cannot.
func TestMineEqualsBisection(t *testing.T) {
	runs := uint64(12)
	if testing.Short() {
		runs = 3
	}
	for _, kind := range []string{"powerlaw", "uniform", "grid"} {
		for seed := range runs {
			random := rand.New(rand.NewPCG(seed, 0))
			data := generated(t, kind, seed, map[string]float64{"rows": pick(random, 500.0, 2000, 4000)})
			radius := pick(random, 2, 3, Everywhere)
			o := Options{Top: 1, Radius: radius, CoreRadius: radius, NoCore: seed%2 == 0}
			if seed%4 > 0 {
				o.Seeds = seedsOf(data, 1+int(seed%3))
			}
			want := bisect(data, o)
			if got, err := Mine(t.Context(), data, o); err != nil || !sameResult(got, want) {
				t.Errorf("%s %d, %+v:\n got %v, %v\nwant %v", kind, seed, o, got, err, want)
			}
		}
	}
}
