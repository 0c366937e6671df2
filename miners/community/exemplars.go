package community

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"chiaro/internal/parallel"
)

// neighborhoods returns a subspace for each community among the neighbours of
// seed, with the seed added to its exemplars. A seed without any stands for itself.
func (s *search) neighborhoods(seed int32) []*Subspace {
	var parts [][]int32
	neighbors, _ := s.graph.Neighbors(seed)
	if !s.NoExtension {
		parts = propagate(s.ctx, s.induced(neighbors), s.random(uint64(seed)))
	}
	if len(parts) == 0 {
		return []*Subspace{s.subspaceOf([]int32{seed})}
	}
	var subspaces []*Subspace
	for _, part := range parts {
		if len(subspaces) > 0 && s.stopped() {
			break
		}
		for i, place := range part {
			part[i] = neighbors[place]
		}
		subspaces = append(subspaces, s.subspaceOf(union(part, []int32{seed})))
	}
	return s.strongest(subspaces, max(minStarts, startBudget/len(neighbors)))
}

// A climb through a seed looks at all its neighbours, so a climb from each of their communities
// would take the square of a hub's degree. Starts times neighbours stay within startBudget.
const (
	startBudget = 1 << 21
	minStarts   = 64
)

// strongest keeps at most limit subspaces, and counts the others as untried.
func (s *search) strongest(subspaces []*Subspace, limit int) []*Subspace {
	if len(subspaces) <= limit {
		return subspaces
	}
	s.untried += len(subspaces) - limit
	slices.SortStableFunc(subspaces, func(a, b *Subspace) int { return cmp.Compare(b.strength, a.strength) })
	return subspaces[:limit]
}

// induced is the graph among nodes, each renamed to its place in that list.
func (s *search) induced(nodes []int32) lists {
	among := lists{starts: make([]int, 1, len(nodes)+1)}
	for _, u := range nodes {
		if s.stopped() {
			return lists{starts: []int{0}}
		}
		neighbors, _ := s.graph.Neighbors(u)
		for _, v := range neighbors {
			if place, found := slices.BinarySearch(nodes, v); found {
				among.items = append(among.items, int32(place))
			}
		}
		among.starts = append(among.starts, len(among.items))
	}
	return among
}

// targetSubspace is the subspace of two or more seeds.
func (s *search) targetSubspace() *Subspace {
	if s.NoExtension {
		return s.subspaceOf(s.Seeds)
	}
	extended := s.subspaceOf(s.extend())
	if s.Estimator == Paper {
		return extended
	}
	// Neighbourhood communities fail around hubs, where they run together, and
	// in sparse graphs, where there are few. So two other guesses compete.
	around := [][]int32{s.Seeds}
	for _, seed := range s.Seeds {
		neighbors, _ := s.graph.Neighbors(seed)
		around = append(around, neighbors)
	}
	guesses := []*Subspace{extended, s.subspaceOf(s.Seeds), s.subspaceOf(union(around...))}
	parallel.Each(s.ctx, len(guesses), func(worker, i int) {
		guesses[i] = s.refine(s.localClimber(worker), guesses[i])
	})
	best := guesses[0]
	for _, guess := range guesses[1:] {
		if guess.strength > best.strength || len(best.Weights) == 0 {
			best = guess
		}
	}
	return best
}

// extend is the paper's Procedure 3 with section 3.4: of two seeds it takes the
// neighbourhood communities with the most similar subspaces, and of each other
// seed the one most similar to those two.
func (s *search) extend() []int32 {
	seeds := slices.Clone(s.Seeds)
	s.random(seedOrderStream).Shuffle(len(seeds), func(i, j int) { seeds[i], seeds[j] = seeds[j], seeds[i] })
	left := s.neighborhoods(seeds[0])
	right := s.neighborhoods(seeds[1])
	first := left[0]
	second := right[0]
	highest := -1.0
	for _, a := range left {
		for _, b := range right {
			if s.stopped() {
				return s.Seeds
			}
			if similarity := cosine(a, b); similarity > highest+slack {
				first = a
				second = b
				highest = similarity
			}
		}
	}
	chosen := [][]int32{first.Exemplars, second.Exemplars}
	for _, seed := range seeds[2:] {
		if s.stopped() {
			return s.Seeds
		}
		var best []int32
		highest = -1
		for _, own := range s.neighborhoods(seed) {
			if similarity := cosine(own, first) + cosine(own, second); similarity > highest+slack {
				best, highest = own.Exemplars, similarity
			}
		}
		chosen = append(chosen, best)
	}
	return union(chosen...)
}

// refine grows the exemplars into their community and estimates the subspace
// again from that, for as long as this makes it stronger.
func (s *search) refine(c *climber, subspace *Subspace) *Subspace {
	const maxRounds = 3
	for range maxRounds {
		if len(subspace.Weights) == 0 {
			break
		}
		c.network.use(newMetric(s.table, subspace))
		members := c.climb(s.ctx, subspace.Exemplars)
		if !slices.ContainsFunc(s.Seeds, func(seed int32) bool { return contains(members, seed) }) {
			break
		}
		grown := s.subspaceOf(union(members, s.Seeds))
		if grown.strength <= subspace.strength {
			break
		}
		subspace = grown
	}
	return subspace
}

// localClimber is a worker's climber on a network of its own.
func (s *search) localClimber(worker int) *climber {
	if s.climbers[worker] == nil {
		s.climbers[worker] = newClimber(newNetwork(s.graph, s.Estimator))
	}
	return s.climbers[worker]
}

// Each use of randomness has its own stream. A seed's number is that of its neighbourhood.
const (
	seedOrderStream = 1<<32 + iota
	backboneStream
)

func (s *search) random(stream uint64) *rand.Rand { return rand.New(rand.NewPCG(s.RandomSeed, stream)) }

// union is the distinct nodes of sets, in rising order.
func union(sets ...[]int32) []int32 {
	all := slices.Concat(sets...)
	slices.Sort(all)
	return slices.Compact(all)
}
