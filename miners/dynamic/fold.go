package dynamic

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strings"

	"chiaro/miners/internal/shape"
)

// fold drops the patterns that say nothing beyond another.
// Once ctx is done, the result is of no use.
func fold(ctx context.Context, entries []entry, options Options, parts int) []entry {
	r := &rhythms{ids: map[string]int32{}}
	return foldParts(ctx, r, foldViews(ctx, foldShifts(ctx, r, entries), options), parts)
}

// rhythms numbers strings of states of any length, to serve as edge labels.
type rhythms struct {
	ids    map[string]int32
	states []string
}

// trimmed is the canonical form of s, whose edges have these states, without
// the steps at either end at which every edge is off.
func (r *rhythms) trimmed(s shape.Shape, states []string) shape.Shape {
	first, last := span(states)
	s.Edges = slices.Clone(s.Edges)
	for i, whole := range states {
		id, known := r.ids[whole[first:last+1]]
		if !known {
			id = int32(len(r.states))
			r.states = append(r.states, whole[first:last+1])
			r.ids[r.states[id]] = id
		}
		s.Edges[i].Label = id
	}
	canonical, _ := shape.Canonical(s)
	return canonical
}

// span is the first and the last step at which any edge is on.
func span(states []string) (first, last int) {
	first = math.MaxInt
	for _, whole := range states {
		first, last = min(first, strings.IndexByte(whole, '1')), max(last, strings.LastIndexByte(whole, '1'))
	}
	return first, last
}

// foldShifts keeps one of the patterns that are equal once trimmed, such as
// 110 and 011: the commonest, and of those the one nearest to the middle of its window.
func foldShifts(ctx context.Context, r *rhythms, entries []entry) (kept []entry) {
	keptAt := map[string]int{}
	for _, e := range entries {
		if ctx.Err() != nil {
			return nil
		}
		e.trimmed = r.trimmed(e.Shape, e.states)
		key := e.trimmed.Key()
		if at, known := keptAt[key]; !known {
			keptAt[key] = len(kept)
			kept = append(kept, e)
		} else if cmp.Or(kept[at].count()-e.count(), e.offCenter()-kept[at].offCenter()) < 0 {
			kept[at] = e
		}
	}
	return kept
}

// offCenter differs between the shifts of a pattern, and is least in the middle.
func (e entry) offCenter() int {
	first, last := span(e.states)
	distance := 2*(first+last+1-len(e.states[0])) + 1
	return max(distance, -distance)
}

// A shape of n edges has up to 2^n parts, so only so many are taken apart for each pattern, on average.
const partsPerPattern = 64

// foldParts drops a pattern of two or more edges that is a part of a larger one
// with at least as many occurrences, which implies it. entries come with the most edges first.
func foldParts(ctx context.Context, r *rhythms, entries []entry, parts int) (kept []entry) {
	implied, budget := map[string]int{}, 0
	var imply func(whole shape.Shape, count int)
	imply = func(whole shape.Shape, count int) {
		for drop := 0; drop < len(whole.Edges) && len(whole.Edges) > 2 && budget > 0 && ctx.Err() == nil; drop++ {
			part, connected := without(whole, drop)
			if !connected {
				continue
			}
			states := make([]string, len(part.Edges))
			for i, e := range part.Edges {
				states[i] = r.states[e.Label]
			}
			part = r.trimmed(part, states)
			if key := part.Key(); implied[key] < count {
				implied[key], budget = count, budget-1
				imply(part, count)
			}
		}
	}
	for _, e := range entries {
		if implied[e.trimmed.Key()] < e.count() {
			kept, budget = append(kept, e), budget+parts
			imply(e.trimmed, e.count())
		}
	}
	return kept
}

// without is s less one edge, and less a node that hung by it.
func without(s shape.Shape, drop int) (part shape.Shape, connected bool) {
	part.Edges = slices.Delete(slices.Clone(s.Edges), drop, drop+1)
	reached := uint64(1) << part.Edges[0].From
	for before := uint64(0); before != reached; {
		before = reached
		for _, e := range part.Edges {
			if ends := uint64(1)<<e.From | 1<<e.To; ends&reached != 0 {
				reached |= ends
			}
		}
	}
	var number [MostEdges + 1]int
	for u, label := range s.Labels {
		if reached>>u&1 == 1 {
			number[u] = len(part.Labels)
			part.Labels = append(part.Labels, label)
		}
	}
	for i, e := range part.Edges {
		if reached>>e.From&1 == 0 {
			return shape.Shape{}, false
		}
		part.Edges[i].From = number[e.From]
		part.Edges[i].To = number[e.To]
	}
	return part, true
}
