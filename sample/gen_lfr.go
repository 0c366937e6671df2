package sample

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"chiaro/miners/graph"
)

func init() {
	register(&Generator{
		Kind: "lfr",
		Summary: "An LFR benchmark graph with attributes, " +
			"in which a few target communities are alike on the same ones.",
		Settings: []Setting{
			{Name: "nodes", Help: "Number of nodes.", Default: 5000, Min: 20, Max: 1e6, Whole: true},
			{Name: "degree", Help: "Mean degree.", Default: 30, Min: 2, Max: 1000},
			{Name: "max-degree", Help: "Largest degree.", Default: 100, Min: 2, Max: 1e4, Whole: true},
			{Name: "min-size", Help: "Nodes in the smallest community.", Default: 40, Min: 4, Max: 1e5, Whole: true},
			{Name: "max-size", Help: "Nodes in the largest community.", Default: 80, Min: 4, Max: 1e5, Whole: true},
			{
				Name:    "mixing",
				Help:    "Share of a node's edges that leave its community; higher is harder.",
				Default: 0.2,
				Max:     1,
			},
			{Name: "kind", Help: "Kind of the attributes.", Words: []string{"numeric", "categorical", "binary"}},
			{Name: "attributes", Help: "Number of attributes.", Default: 20, Min: 1, Max: 1e5, Whole: true},
			{
				Name:    "focus",
				Help:    "Attributes on which a community is alike.",
				Default: 6,
				Min:     1,
				Max:     1e5,
				Whole:   true,
			},
			{
				Name:    "targets",
				Help:    "Communities that share the target subspace.",
				Default: 5,
				Min:     1,
				Max:     1e5,
				Whole:   true,
			},
			{
				Name:    "similarity",
				Help:    "Chance that a member has its community's value on a focus attribute; lower is harder.",
				Default: 0.9,
				Max:     1,
			},
			{Name: "density", Help: "Chance that a random binary value is 1.", Default: 0.5, Max: 1},
		},
		bytes: func(settings map[string]float64) float64 {
			const endBytes, valueBytes = 40, 8 // an end of an edge while it is wired; an attribute's value
			return settings["nodes"] * (nodeBytes + settings["degree"]*endBytes + settings["attributes"]*valueBytes)
		},
		generate: lfrGenerate,
	})
}

// lfrGenerate makes the benchmark of Lancichinetti, Fortunato and Radicchi with
// the attributes that Wu and Pan add to it. Degrees follow a power law with
// exponent 2, and community sizes one with exponent 1.
func lfrGenerate(random *rand.Rand, settings map[string]float64) (*Synthetic, error) {
	if err := lfrCheck(settings); err != nil {
		return nil, err
	}
	n := int(settings["nodes"])
	sizes := lfrSizes(random, n, int(settings["min-size"]), int(settings["max-size"]))
	if targets := int(settings["targets"]); targets > len(sizes) {
		return nil, fmt.Errorf("--targets cannot be %d, since there are %d communities; lower it or raise --nodes",
			targets, len(sizes))
	}
	inner, outer := lfrDegrees(random, n, settings["degree"], settings["max-degree"], settings["mixing"])
	communities := lfrAssign(random, sizes, inner)
	s := &Synthetic{miner: "communities", nodes: numberedNodes(n), a: lfrWire(random, communities, inner, outer)}
	lfrDescribe(random, s, communities, settings)
	for _, i := range random.Perm(len(communities[0]))[:2] {
		s.Flags = append(s.Flags, "--seed", s.nodes.ID(communities[0][i]))
	}
	return s, nil
}

func lfrCheck(settings map[string]float64) error {
	n := settings["nodes"]
	low := settings["min-size"]
	high := settings["max-size"]
	degree := settings["degree"]
	most := settings["max-degree"]
	inside := 1 - settings["mixing"]
	switch {
	case low > high:
		return fmt.Errorf("--min-size is above --max-size; raise --max-size to %s or more", plain(low))
	case 2*high > n:
		return fmt.Errorf("--nodes must hold two communities; raise it to %s, or lower --max-size", plain(2*high))
	case math.Ceil(n/high)*low > n:
		return fmt.Errorf("%s nodes do not split into communities of %s to %s; raise --max-size",
			plain(n), plain(low), plain(high))
	case degree > most:
		return fmt.Errorf("--degree is above --max-degree; raise --max-degree to %s or more", plain(math.Ceil(degree)))
	case degree*inside > (low+high)/2-1:
		return fmt.Errorf("--degree %s does not fit into communities of %s to %s; lower it, "+
			"or raise --min-size and --max-size", plain(degree), plain(low), plain(high))
	case settings["focus"] > settings["attributes"]:
		return fmt.Errorf("--focus is above --attributes; lower it to %s or less", plain(settings["attributes"]))
	case n*settings["attributes"] > 2e8 || n*degree > 1e8:
		return fmt.Errorf("%s nodes of this kind would take gigabytes; lower --nodes, --degree or --attributes",
			plain(n))
	}
	return nil
}

// lfrSizes draws community sizes from low to high that add up to n.
func lfrSizes(random *rand.Rand, n, low, high int) []int {
	var sizes []int
	total := 0
	for total < n && (len(sizes)+1)*low <= n {
		size := min(high, int(float64(low)*math.Pow(float64(high+1)/float64(low), random.Float64())))
		sizes, total = append(sizes, size), total+size
	}
	for total != n {
		if i := random.IntN(len(sizes)); total > n && sizes[i] > low {
			sizes[i], total = sizes[i]-1, total-1
		} else if total < n && sizes[i] < high {
			sizes[i], total = sizes[i]+1, total+1
		}
	}
	return sizes
}

// lfrDegrees draws how many edges each node has inside and outside its community.
func lfrDegrees(random *rand.Rand, n int, mean, most, mixing float64) (inner, outer []int) {
	low, high := 0.0, most // bisect for the least degree that gives this mean
	for range 60 {
		if least := (low + high) / 2; math.Log(most/least)/(1/least-1/most) < mean {
			low = least
		} else {
			high = least
		}
	}
	inner, outer = make([]int, n), make([]int, n)
	for u, stratum := range random.Perm(n) {
		quantile := (float64(stratum) + random.Float64()) / float64(n)
		degree := max(1, int(min(most, 1/(1/low-quantile*(1/low-1/most))+random.Float64())))
		outer[u] = int(mixing*float64(degree) + random.Float64())
		inner[u] = degree - outer[u]
	}
	return inner, outer
}

// lfrAssign gives each node, by falling inner degree, a random free place in a
// community large enough for it, or else in the largest that has one.
func lfrAssign(random *rand.Rand, sizes, inner []int) [][]int32 {
	nodes := random.Perm(len(inner))
	bySize := random.Perm(len(sizes))
	slices.SortStableFunc(nodes, func(u, v int) int { return inner[v] - inner[u] })
	slices.SortStableFunc(bySize, func(a, b int) int { return sizes[b] - sizes[a] })
	communities := make([][]int32, len(sizes))
	var places []int
	for _, u := range nodes {
		for len(bySize) > 0 && (sizes[bySize[0]] > inner[u] || len(places) == 0) {
			places = append(places, slices.Repeat(bySize[:1], sizes[bySize[0]])...)
			bySize = bySize[1:]
		}
		i := random.IntN(len(places))
		communities[places[i]] = append(communities[places[i]], int32(u))
		places[i] = places[len(places)-1]
		places = places[:len(places)-1]
	}
	for _, members := range communities {
		slices.Sort(members)
	}
	return communities
}

// lfrWire draws a simple graph with nearly these degrees.
func lfrWire(random *rand.Rand, communities [][]int32, inner, outer []int) graph.Rows {
	var rows graph.Rows
	home := make([]int, len(inner))
	var stubs []int32
	for c, members := range communities {
		edges := lfrRealise(random, members, inner)
		lfrShuffle(random, edges)
		for _, edge := range edges {
			rows.Source = append(rows.Source, edge[0])
			rows.Target = append(rows.Target, edge[1])
		}
		for _, u := range members {
			home[u] = c
			stubs = append(stubs, slices.Repeat([]int32{u}, outer[u])...)
		}
	}
	// Stubs that make a repeated or an inner edge are paired again, a few times.
	taken := make(map[[2]int32]bool, len(stubs)/2)
	for range 20 {
		random.Shuffle(len(stubs), func(i, j int) { stubs[i], stubs[j] = stubs[j], stubs[i] })
		var left []int32
		for pair := range slices.Chunk(stubs[:len(stubs)&^1], 2) {
			if edge := lfrEdge(pair[0], pair[1]); home[edge[0]] == home[edge[1]] || taken[edge] {
				left = append(left, pair...)
			} else {
				taken[edge] = true
				rows.Source = append(rows.Source, edge[0])
				rows.Target = append(rows.Target, edge[1])
			}
		}
		stubs = left
	}
	return rows
}

func lfrEdge(u, v int32) [2]int32 { return [2]int32{min(u, v), max(u, v)} }

// lfrRealise joins members by Havel and Hakimi's rule, which meets the wanted
// degrees if any simple graph does. It uses wanted up.
func lfrRealise(random *rand.Rand, members []int32, wanted []int) [][2]int32 {
	var edges [][2]int32
	open := slices.Clone(members)
	random.Shuffle(len(open), func(i, j int) { open[i], open[j] = open[j], open[i] })
	for len(open) > 1 {
		slices.SortStableFunc(open, func(u, v int32) int { return wanted[v] - wanted[u] })
		u := open[0]
		open = open[1:]
		for _, v := range open[:min(wanted[u], len(open))] {
			if wanted[v] > 0 {
				wanted[v]--
				edges = append(edges, lfrEdge(u, v))
			}
		}
	}
	return edges
}

// lfrShuffle swaps the ends of random pairs of edges, which keeps all degrees.
func lfrShuffle(random *rand.Rand, edges [][2]int32) {
	const swapsPerEdge = 5
	taken := make(map[[2]int32]bool, len(edges))
	for _, edge := range edges {
		taken[edge] = true
	}
	for range swapsPerEdge * len(edges) {
		i := random.IntN(len(edges))
		j := random.IntN(len(edges))
		end := random.IntN(2)
		a := lfrEdge(edges[i][0], edges[j][end])
		b := lfrEdge(edges[i][1], edges[j][1-end])
		if a[0] != a[1] && b[0] != b[1] && !taken[a] && !taken[b] {
			delete(taken, edges[i])
			delete(taken, edges[j])
			edges[i], edges[j], taken[a], taken[b] = a, b, true, true
		}
	}
}
