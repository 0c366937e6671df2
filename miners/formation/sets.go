package formation

import (
	"cmp"
	"context"
	"slices"

	"chiaro/miners/internal/shape"
)

// setSearch finds the sets of links of one base.
type setSearch struct {
	*run
	found    *Base
	base     *base
	families families
}

// withSets returns a copy of b with all kinds of pattern, or at least the first
// room of them. It reports false if ctx ended first.
func (r *run) withSets(ctx context.Context, b *Base, room int) (done outcome, ok bool) {
	found := *b
	if r.MaxSet == 1 || len(b.links) == 1 || len(b.Patterns) >= room {
		return outcome{Base: &found}, true
	}
	if len(b.links) > maxLinks {
		return outcome{&found, true}, true
	}
	form := shape.Shape{Labels: b.Labels}
	for _, e := range b.Edges {
		form.Edges = append(form.Edges, shape.Edge(e))
	}
	s := setSearch{run: r, found: &found, base: newBase(r.g, form, r.BaseWindow)}
	s.families = newFamilies(s.base, b.extensions())

	key := storeKey{shape: b.key, baseWindow: r.BaseWindow, question: question{linkWindow: r.LinkWindow}, links: len(b.links)}
	if found.pairs, ok = r.pairs.get(key, func() (pairTable, int, bool) {
		table, ok := s.base.countPairs(ctx, b.extensions(), r.LinkWindow)
		return table, bytesOf(table.both) + bytesOf(table.one), ok
	}); !ok {
		return outcome{}, false
	}
	key.hypercliqueLimits = hypercliqueLimits{max(1, atLeast(r.JointSupport, r.g.size)), r.HConfidence, r.MaxSet}
	joint, ok := r.hypercliques.get(key, func() (hypercliques, int, bool) {
		joint, ok := s.findHypercliques(ctx, key.hypercliqueLimits)
		return joint, 256 * len(joint.patterns), ok
	})
	if !ok {
		return outcome{}, false
	}
	found.Patterns = slices.Concat(b.Patterns, joint.patterns[:min(len(joint.patterns), room-len(b.Patterns))])
	found.Patterns = append(found.Patterns, s.findPseudoCliques(ctx, Correlation, room-len(found.Patterns))...)
	found.Patterns = append(found.Patterns, s.findPseudoCliques(ctx, Contrast, room-len(found.Patterns))...)
	return outcome{&found, joint.full}, ctx.Err() == nil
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
