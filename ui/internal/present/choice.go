package present

import (
	"cmp"
	"math"
	"slices"

	"chiaro/miners"
)

const (
	// keptInterest is what a unit of weight that stayed counts for, beside one that changed.
	keptInterest = 0.2
	// maxSeedEdges is how many edges of the seeds lead, however light.
	maxSeedEdges = 24
	// candidatesPerEdge bounds the edges that are held between two sorts, for each one wanted.
	candidatesPerEdge = 4
)

// Interest ranks edges for a picture that cannot draw all: by their change, and a little by their weight.
func Interest(e miners.Edge) float64 {
	return ChangeSize(e) + keptInterest*min(math.Abs(e.A), math.Abs(e.B))
}

// TellingEdges chooses edges for a screen: ofSeeds edges of the seeds, since the
// user asked about those, and then at most limit others, by their Interest.
func TellingEdges(p *miners.Pattern, limit int) (edges []miners.Edge, ofSeeds int) {
	touchesSeed := func(e miners.Edge) bool { return p.Members[e.Source].Seed || p.Members[e.Target].Seed }
	first := bestEdges(p.Edges, maxSeedEdges, touchesSeed)
	rest := bestEdges(p.Edges, limit, func(e miners.Edge) bool {
		return !touchesSeed(e) || !slices.Contains(first, e)
	})
	return append(first, rest...), len(first)
}

// bestEdges takes one pass, and sorts only the edges that can still be among the first n.
func bestEdges(all []miners.Edge, n int, wanted func(miners.Edge) bool) []miners.Edge {
	room := candidatesPerEdge * n
	best := make([]miners.Edge, 0, min(len(all), room))
	least := math.Inf(-1)
	// A stride spreads the first edges taken, which win all ties, over the pattern.
	stride := len(all)/room + 1
	for start := range stride {
		for i := start; i < len(all); i += stride {
			if Interest(all[i]) <= least || !wanted(all[i]) {
				continue
			}
			best = append(best, all[i])
			if len(best) == room {
				sortByInterest(best)
				best = best[:n]
				least = Interest(best[n-1])
			}
		}
	}
	sortByInterest(best)
	return best[:min(len(best), n)]
}

func sortByInterest(edges []miners.Edge) {
	// The hash spreads a choice among equal edges over the whole drawing.
	hash := func(e miners.Edge) uint32 { return (uint32(e.Source)*0x9e3779b1 ^ uint32(e.Target)) * 0x85ebca6b }
	slices.SortFunc(edges, func(a, b miners.Edge) int {
		return cmp.Or(cmp.Compare(Interest(b), Interest(a)), cmp.Compare(hash(a), hash(b)))
	})
}

// Excerpt chooses a part of a pattern for print: the seeds and the members with the
// most weight, and their heaviest edges. rank lists its members, the most important first.
func Excerpt(whole *miners.Pattern, maxNodes, maxEdges int) (part miners.Pattern, rank []int32) {
	a, b := make([]float64, len(whole.Members)), make([]float64, len(whole.Members))
	for _, e := range whole.Edges {
		for _, u := range [2]int32{e.Source, e.Target} {
			a[u] += math.Abs(e.A)
			b[u] += math.Abs(e.B)
		}
	}
	part.Network = whole.Network
	importance := func(u int32) float64 {
		if whole.Members[u].Seed {
			return math.Inf(1)
		}
		return a[u] + b[u] + math.Abs(b[u]-a[u])
	}
	ranked := make([]int32, len(a))
	for u := range ranked {
		ranked[u] = int32(u)
	}
	slices.SortStableFunc(ranked, func(u, v int32) int { return cmp.Compare(importance(v), importance(u)) })
	ranked = ranked[:min(len(ranked), maxNodes)]
	indexInPart := slices.Repeat([]int32{-1}, len(a))
	for i, u := range slices.Sorted(slices.Values(ranked)) {
		indexInPart[u] = int32(i)
		part.Members = append(part.Members, whole.Members[u])
	}
	for _, u := range ranked {
		rank = append(rank, indexInPart[u])
	}
	for _, e := range whole.Edges {
		e.Source, e.Target = indexInPart[e.Source], indexInPart[e.Target]
		if e.Source >= 0 && e.Target >= 0 {
			part.Edges = append(part.Edges, e)
		}
	}
	if len(part.Edges) > maxEdges {
		slices.SortStableFunc(part.Edges, func(e, f miners.Edge) int {
			return cmp.Compare(max(math.Abs(f.A), math.Abs(f.B)), max(math.Abs(e.A), math.Abs(e.B)))
		})
		part.Edges = part.Edges[:maxEdges]
	}
	return part, rank
}
