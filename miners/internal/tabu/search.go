package tabu

import (
	"context"
	"slices"
)

// search looks for better sets. In a graph that is larger than a region it tries
// the most promising nodes, then the surroundings of the heaviest edges
// elsewhere, and last those of the best set.
func (s *Solver) search(ctx context.Context) {
	if len(s.free) <= regionSize {
		s.searchRegion(ctx, s.free, nil, s.best.nodes, max(minRestarts, len(s.free)))
		return
	}
	s.climb(ctx, s.free)
	promising := s.promising(ctx)
	if len(promising) >= s.Size {
		s.searchRegion(ctx, promising, nil, nil, partRestarts)
	}
	if 2*s.Size <= localSize {
		for _, u := range s.heavyEnds(promising) {
			s.follow(ctx, []int32{u}, localSize, localRestarts)
		}
	}
	s.follow(ctx, s.best.nodes, regionSize, localRestarts)
}

// searchRegion offers the best set that holds fixed and some of nodes.
func (s *Solver) searchRegion(ctx context.Context, nodes, fixed, start []int32, restarts int) candidate {
	r := s.regionOf(nodes, fixed)
	return s.offer(r.set(newWalk(r, s.random).search(ctx, r.positions(start), restarts)))
}

// promising lists the nodes that are left when those of least weight are removed again and again.
func (s *Solver) promising(ctx context.Context) []int32 {
	s.shortlist = slices.DeleteFunc(s.shortlist, func(u int32) bool { return s.taken[u] })
	if len(s.shortlist) < minShortlist {
		s.shortlist = slices.Clone(s.thin(ctx, s.free, regionSize))
	}
	return s.shortlist
}

func (s *Solver) thin(ctx context.Context, nodes []int32, size int) []int32 {
	const keepOneIn = 5
	for len(nodes) > size && ctx.Err() == nil {
		values := s.caps
		if len(nodes) < len(s.free) || s.Sum {
			values = s.gains
			s.weigh(ctx, nodes, 0.5, max(s.PairCost, 0), values)
		}
		items := s.rank(nodes, func(u int32) float64 { return s.perPenalty(values[u], u) })
		nodes = nodesOf(top(items, max(size, len(nodes)/keepOneIn)))
	}
	return nodes[:min(size, len(nodes))]
}

func (p *Problem) perPenalty(weight float64, u int32) float64 {
	if p.Sum {
		return weight
	}
	return weight / p.Penalty[u]
}

// heavyEnds lists a few nodes with the heaviest edges, apart from those that were searched.
func (s *Solver) heavyEnds(searched []int32) []int32 {
	s.mark(searched, true)
	defer s.mark(searched, false)
	return nodesOf(s.highest(s.free, s.heaviest, 0, localStarts))
}

// follow searches the region around a set, then that around the best set in it, and so on.
func (s *Solver) follow(ctx context.Context, nodes []int32, size, restarts int) {
	var last candidate
	reached := s.best.score
	for move := 0; move < maxMoves && ctx.Err() == nil; move++ {
		movable, fixed := s.around(nodes, size)
		found := s.searchRegion(ctx, movable, fixed, nodes, restarts)
		if move > 0 && found.score <= last.score || found.score <= reached && s.mostlyShortlisted(found.nodes) {
			return
		}
		last, nodes = found, found.nodes
	}
}

// mostlyShortlisted reports whether a set lies where the search has been.
func (s *Solver) mostlyShortlisted(nodes []int32) bool {
	s.mark(s.shortlist, true)
	defer s.mark(s.shortlist, false)
	count := 0
	for _, u := range nodes {
		if s.marks[u] {
			count++
		}
	}
	return 2*count > len(nodes)
}

// around chooses a region: the weakest members of a set, and the nodes that would add most to it.
func (s *Solver) around(set []int32, size int) (movable, fixed []int32) {
	s.setGains(set)
	value := func(u int32) float64 { return s.gains[u] - s.best.score*s.Penalty[u] }
	members := s.rank(set, value)
	slices.SortFunc(members, compareRanked)
	fixed = nodesOf(members[:max(0, len(set)-size/2)])
	movable = nodesOf(members[len(fixed):])

	s.mark(set, true)
	wanted := max(size-len(movable), s.Size-len(set))
	others := nodesOf(s.highest(s.free, s.gains, s.best.score, wanted))
	s.mark(set, false)
	if wanted > size { // too few to start from, so the best of the others fill the set
		return s.around(slices.Concat(set, others), size)
	}
	return append(movable, others...), fixed
}

// setGains gives each node its bonus and its weight to a set.
func (s *Solver) setGains(set []int32) {
	copy(s.gains, s.Bonus)
	for _, u := range set {
		s.addGains(u, 1)
	}
}

func (s *Solver) addGains(u int32, sign float64) {
	row := s.Rows[u]
	for i, v := range row.Targets {
		s.gains[v] += sign * row.Weights[i]
	}
}

// climb adds and drops single nodes for as long as that helps, and offers the
// outcome. Unlike a tabu search, it can afford sets of any size.
func (s *Solver) climb(ctx context.Context, start []int32) {
	if s.Size > 0 || len(start) == 0 {
		return
	}
	s.setGains(start)
	inside := make([]bool, len(s.Rows))
	weight, penalty, count := s.Base-s.PairCost*pairs(len(start)), s.BasePenalty, len(start)
	for _, u := range start {
		inside[u] = true
		weight += (s.gains[u] + s.Bonus[u]) / 2
		penalty += s.Penalty[u]
	}
	moved := true
	for sweep := 0; moved && sweep < maxSweeps && ctx.Err() == nil; sweep++ {
		moved = false
		for _, u := range s.free {
			sign, others := 1.0, count
			if inside[u] {
				sign, others = -1, count-1
			}
			gain := s.gains[u] - s.PairCost*float64(others)
			belongs := gain > 0 && gain*penalty >= weight*s.Penalty[u]*(1-tolerance)
			if belongs == inside[u] || others == 0 && s.BasePenalty == 0 {
				continue
			}
			inside[u] = belongs
			weight += sign * gain
			penalty += sign * s.Penalty[u]
			count += int(sign)
			s.addGains(u, sign)
			moved = true
		}
	}
	s.offer(slices.DeleteFunc(slices.Clone(s.free), func(u int32) bool { return !inside[u] }))
}
