package sample

import (
	"math"
	"math/rand/v2"
	"slices"

	"chiaro/miners/graph"
)

func init() {
	register(&Generator{
		Kind:    "quasicliques",
		Summary: "Two power-law graphs, each with its own planted quasi-cliques",
		Settings: []Setting{
			{Name: "nodes", Help: "Number of nodes.", Default: 6700, Min: 100, Max: 2e6, Whole: true},
			{Name: "degree", Help: "Mean degree of each graph before the planting.", Default: 3.8, Max: 20},
			{
				Name:    "exponent",
				Help:    "Exponent of the degree distribution; lower gives larger hubs.",
				Default: 2.5,
				Min:     2.1,
				Max:     10,
			},
			{
				Name:    "share",
				Help:    "Share of the nodes that lie in a planted group; each graph gets at least one group.",
				Default: 0.2,
				Max:     1,
			},
			{Name: "size", Help: "Nodes in each planted group.", Default: 10, Min: 4, Max: 50, Whole: true},
			{
				Name:    "density",
				Help:    "Least share of its group that each planted node is tied to.",
				Default: 0.6,
				Min:     0.5,
				Max:     1,
			},
		},
		bytes: func(settings map[string]float64) float64 {
			return settings["nodes"] * (nodeBytes + settings["degree"]*grownRowBytes)
		},
		generate: generateQuasicliques,
	})
}

// generateQuasicliques follows section 5.1 of Alonso and Günnemann (2018). The
// defaults give the size of their largest pair, about 29,500 edges in all.
func generateQuasicliques(random *rand.Rand, settings map[string]float64) (*Synthetic, error) {
	n, size := int(settings["nodes"]), int(settings["size"])
	s := &Synthetic{
		miner: "quasicliques",
		nodes: numberedNodes(n),
		Flags: []string{"--density", plain(settings["density"])},
	}
	groups := max(1, int(settings["share"]*float64(n)/float64(2*size)+1e-9))
	minDegree := int(math.Ceil(settings["density"]*float64(size-1) - 1e-9))
	free := random.Perm(n)
	for side, rows := range []*graph.Rows{&s.a, &s.b} {
		edges := quasiPowerLaw(random, n, int(settings["degree"]*float64(n)/2), settings["exponent"])
		for range groups {
			members := free[:size]
			free = free[size:]
			slices.Sort(members)
			planted := Planted{Kind: "quasiclique", DenseIn: "ab"[side : side+1]}
			for _, u := range members {
				planted.Nodes = append(planted.Nodes, s.nodes.ID(int32(u)))
			}
			s.Truth = append(s.Truth, planted)
			edges = append(edges, quasiGroup(random, members, minDegree)...)
		}
		slices.Sort(edges)
		for _, e := range slices.Compact(edges) {
			rows.Source = append(rows.Source, int32(e>>32))
			rows.Target = append(rows.Target, int32(e))
		}
	}
	return s, nil
}

// quasiEdge packs a pair into one number, lower end first.
type quasiEdge int64

func quasiEdgeOf(u, v int) quasiEdge { return quasiEdge(min(u, v))<<32 | quasiEdge(max(u, v)) }

// quasiPowerLaw draws edges by the model of Chung and Lu: each end is the i-th
// of the shuffled nodes with a chance proportional to i^(−1/(exponent−1)).
func quasiPowerLaw(random *rand.Rand, n, count int, exponent float64) []quasiEdge {
	nodes := random.Perm(n)
	cumulative := make([]float64, n)
	total := 0.0
	for i := range cumulative {
		total += math.Pow(float64(i+1), -1/(exponent-1))
		cumulative[i] = total
	}
	draw := func() int {
		i, _ := slices.BinarySearch(cumulative, random.Float64()*total)
		return nodes[i]
	}
	var edges []quasiEdge
	for len(edges) < count {
		for len(edges) < count {
			if u, v := draw(), draw(); u != v {
				edges = append(edges, quasiEdgeOf(u, v))
			}
		}
		slices.Sort(edges)
		edges = slices.Compact(edges)
	}
	return edges
}

// quasiGroup thins a clique at random until no edge can go without taking a
// member below minDegree.
func quasiGroup(random *rand.Rand, members []int, minDegree int) []quasiEdge {
	size := len(members)
	degree := slices.Repeat([]int{size - 1}, size)
	var edges []quasiEdge
	for _, pair := range random.Perm(size * size) {
		switch i, k := pair/size, pair%size; {
		case i >= k:
		case degree[i] > minDegree && degree[k] > minDegree:
			degree[i]--
			degree[k]--
		default:
			edges = append(edges, quasiEdgeOf(members[i], members[k]))
		}
	}
	return edges
}
