package formation

import (
	"context"
	"slices"
)

type hypercliqueLimits struct {
	jointSupport int
	hConfidence  float64
	maxSet       int
	most         int // only so many of the best are wanted
}

// hypercliques are those of one base, best first.
type hypercliques struct {
	patterns []Pattern
	full     bool // there were too many candidates, so larger sets are missing
}

// findHypercliques grows sets a link at a time, which misses none because both
// joint support and h-confidence fall as a set grows. A pass over the embeddings
// costs more than a few thousand sets do, so it counts several sizes at once
// where it can.
func (s *setSearch) findHypercliques(ctx context.Context, limits hypercliqueLimits) (found hypercliques, ok bool) {
	var frontier [][]int
	for link, first := range s.families.first {
		if link == first {
			frontier = append(frontier, []int{link})
		}
	}
	for len(frontier) > 0 {
		sets, fits := s.largerSets(ctx, frontier, limits, s.maxPatterns-len(found.patterns))
		found.full = !fits
		if found.full {
			break
		}
		for largest := sets; len(largest) > 0; sets = append(sets, largest...) {
			largest, _ = s.largerSets(ctx, largest, limits, maxBatch/len(s.base.symmetries)-len(sets))
		}
		joint, ok := s.base.countJoint(ctx, s.found.extensions(), s.families, s.LinkWindow, sets)
		if !ok {
			return hypercliques{}, false
		}
		frontier = nil
		for i, set := range sets {
			if need, commonest := s.needs(set, limits); joint[i].support >= need {
				score := float64(joint[i].support) / float64(commonest)
				found.patterns = append(found.patterns, Pattern{
					Hyperclique, set, score, s.share(joint[i].support), joint[i].witnesses,
				})
				if len(set) == len(sets[len(sets)-1]) {
					frontier = append(frontier, set)
				}
			}
		}
		if len(found.patterns) > limits.most {
			found.patterns = best(found.patterns, limits.most)
			limits.hConfidence = found.patterns[limits.most-1].Score
		}
	}
	if ctx.Err() != nil {
		return hypercliques{}, false
	}
	found.patterns = slices.Clone(best(found.patterns, limits.most))
	return found, true
}

// needs is the joint support at which a set is a hyperclique, and the support of its commonest link.
func (s *setSearch) needs(set []int, limits hypercliqueLimits) (need, commonest int) {
	for _, link := range set {
		commonest = max(commonest, s.found.links[link].support)
	}
	return max(limits.jointSupport, atLeast(limits.hConfidence, commonest)), commonest
}

// largerSets lists the candidates with one link more than sets, or none if there are more than room.
func (s *setSearch) largerSets(
	ctx context.Context, sets [][]int, limits hypercliqueLimits, room int,
) (larger [][]int, fits bool) {
	var trial []int
	for _, set := range sets {
		if len(set) == limits.maxSet {
			continue
		}
		for link := set[len(set)-1] + 1; link < len(s.found.links) && ctx.Err() == nil; link++ {
			trial = append(append(trial[:0], set...), link)
			if s.mayBeHyperclique(trial, limits) && s.families.isFirst(trial) {
				larger = append(larger, slices.Clone(trial))
				if len(larger) > room {
					return nil, false
				}
			}
		}
	}
	return larger, true
}

// mayBeHyperclique bounds the joint support by that of each link and each pair.
func (s *setSearch) mayBeHyperclique(set []int, limits hypercliqueLimits) bool {
	need, _ := s.needs(set, limits)
	for i, x := range set {
		if s.found.links[x].support < need || slices.ContainsFunc(set[:i],
			func(y int) bool { return s.found.pairs.both[pairIndex(x, y)].support < need }) {
			return false
		}
	}
	return true
}
