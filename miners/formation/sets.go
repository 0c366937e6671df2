package formation

import (
	"cmp"
	"context"
	"slices"
)

// setSearch finds the sets of links of one base.
type setSearch struct {
	*run
	found    *Base
	base     *base
	families families
	room     room
	crowded  bool
}

// room is how many patterns one base may have.
type room struct {
	total   int
	perKind int // sets
	spare   int // sets, beyond which all bases are thinned
}

// withSets returns a copy of b with the sets that there is room for, and
// whether they are so many that all bases must be thinned. It reports false if
// ctx ended first.
func (r *run) withSets(ctx context.Context, b *Base, space room) (done *Base, crowded, ok bool) {
	found := *b
	found.lacksSets = len(b.links) > maxLinks
	if found.lacksSets || len(b.Patterns) >= space.total {
		return &found, false, true
	}
	s := &setSearch{run: r, room: space, found: &found, base: newBase(r.g, b.shape(), r.BaseWindow)}
	s.families = newFamilies(s.base, b.extensions())

	key := storeKey{
		shape:      b.Key,
		baseWindow: r.BaseWindow,
		countQuery: countQuery{linkWindow: r.LinkWindow},
		links:      len(b.links),
	}
	found.pairs, ok = r.pairs.get(r.number, key, func() (pairTable, int, bool) {
		table, ok := s.base.countPairs(ctx, b.extensions(), r.LinkWindow)
		return table, bytesOf(table.both) + bytesOf(table.one), ok
	})
	if !ok {
		return nil, false, false
	}
	joint, ok := s.hypercliquesOf(ctx, key)
	if joint.full && s.room.spare != unlimited {
		s.markThinned()
		joint, ok = s.hypercliquesOf(ctx, key)
	}
	if !ok {
		return nil, false, false
	}
	found.lacksSets, found.Patterns = joint.full, slices.Clip(found.Patterns)
	s.add(joint.patterns[:min(len(joint.patterns), s.roomForKind())])
	s.add(s.findPseudoCliques(ctx, Correlation))
	s.add(s.findPseudoCliques(ctx, Contrast))
	return &found, s.crowded, ctx.Err() == nil
}

func (s *setSearch) hypercliquesOf(ctx context.Context, key storeKey) (hypercliques, bool) {
	key.hypercliqueLimits = hypercliqueLimits{
		max(1, atLeast(s.JointSupport, s.g.size)), s.HConfidence, s.MaxSet, min(s.room.perKind, s.Top),
	}
	return s.hypercliques.get(s.number, key, func() (hypercliques, int, bool) {
		joint, ok := s.findHypercliques(ctx, key.hypercliqueLimits)
		return joint, entryBytes * len(joint.patterns), ok
	})
}

func (s *setSearch) roomForKind() int {
	return min(s.room.perKind, s.room.total-len(s.found.Patterns))
}

func (s *setSearch) add(sets []Pattern) {
	s.found.Patterns = append(s.found.Patterns, sets...)
	if s.room.spare != unlimited {
		s.room.spare -= len(sets)
	}
}

// markThinned notes that the bases will be thinned, so that only the best sets are worth finding.
func (s *setSearch) markThinned() {
	s.crowded = true
	s.room.perKind = min(s.room.perKind, KeptSets)
	s.room.spare = unlimited
}

// best orders patterns of one kind and keeps the first n. Among equal scores
// the larger set says more, and comes first.
func best(patterns []Pattern, n int) []Pattern {
	slices.SortFunc(patterns, func(a, b Pattern) int {
		switch {
		case a.Score != b.Score:
			return cmp.Compare(b.Score, a.Score)
		case len(a.Links) != len(b.Links):
			return len(b.Links) - len(a.Links)
		}
		return slices.Compare(a.Links, b.Links)
	})
	return patterns[:min(n, len(patterns))]
}
