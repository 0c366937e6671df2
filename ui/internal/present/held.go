package present

import (
	"cmp"
	"maps"
	"slices"

	"chiaro/miners"
	"chiaro/ui/internal/present/layout"
)

// Held is what a picture keeps still while the windows slide. It is never changed once it is handed on.
type Held struct {
	ranks map[string]int // by id, of every node since the slide began

	Cursor, Across string                  // the ids under the cursor: of its row, and of its column
	Step           int                     // under the cursor
	Points         map[string]layout.Point // by id
}

// Then is h, which may be nil, with the nodes that are new among n in their order.
func (h *Held) Then(n int, id func(i int) string) *Held {
	next := &Held{ranks: map[string]int{}}
	if h != nil {
		maps.Copy(next.ranks, h.ranks)
	}
	for i := range n {
		if _, known := next.ranks[id(i)]; !known {
			next.ranks[id(i)] = len(next.ranks)
		}
	}
	return next
}

// Hold puts items in the order that their nodes had. New nodes follow, in the order that they have.
func Hold[T any](h *Held, items []T, id func(T) string) {
	if h == nil {
		return
	}
	rank := func(item T) int {
		if rank, known := h.ranks[id(item)]; known {
			return rank
		}
		return len(h.ranks)
	}
	slices.SortStableFunc(items, func(a, b T) int { return cmp.Compare(rank(a), rank(b)) })
}

// Find is the index of the item with an id, or -1.
func Find[T any](wanted string, items []T, id func(T) string) int {
	return slices.IndexFunc(items, func(item T) bool { return id(item) == wanted })
}

// Closest is the index of the pattern that shares the largest part of its nodes
// with p. It is otherwise if none shares a node.
func Closest(p *miners.Pattern, patterns []miners.Pattern, otherwise int) int {
	const maxSearched = 2000
	ids := make(map[string]bool, len(p.Members))
	for _, member := range p.Members {
		ids[member.ID] = true
	}
	closest, best := otherwise, 0.0
	for i := range patterns[:min(len(patterns), maxSearched)] {
		shared := 0
		for _, member := range patterns[i].Members {
			if ids[member.ID] {
				shared++
			}
		}
		if likeness := float64(shared) / float64(len(ids)+len(patterns[i].Members)-shared); likeness > best {
			closest, best = i, likeness
		}
	}
	return closest
}
