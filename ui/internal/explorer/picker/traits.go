package picker

import (
	"context"
	"slices"
	"strconv"

	"chiaro/miners/graph"
)

// traits finds nodes by their attributes: by a category, by the name of a tag, or by a number.
// It matches each distinct value once, however many nodes have it.
type traits struct {
	attributes []graph.Attribute
	values     []*Index // for each attribute its categories, or a tag's name; nil for numbers
	nodeAt     func(item int) int32
	nodes      int
}

// newTraits returns nil if ctx ends first.
func newTraits(ctx context.Context, data *graph.Dataset, nodeAt func(item int) int32) *traits {
	t := &traits{attributes: data.Attributes, nodeAt: nodeAt, nodes: data.Nodes.Len()}
	for i := range data.Attributes {
		var values *Index
		switch a := &data.Attributes[i]; a.Kind {
		case graph.Categorical:
			level := func(k int) Item { return Item{Value: a.Levels[k], Name: a.Levels[k]} }
			values = NewIndex(ctx, len(a.Levels), level)
		case graph.Binary:
			values = NewIndex(ctx, 1, func(int) Item { return Item{Value: a.Name, Name: a.Name} })
		case graph.Numeric:
		}
		if ctx.Err() != nil {
			return nil
		}
		t.values = append(t.values, values)
	}
	return t
}

// matchOf is how well value k of attribute i matches. Only whole values and starts of words count,
// or a letter or two would find nearly every node.
func (t *traits) matchOf(i, k int, folded []byte) int {
	values := t.values[i]
	if tier := match(values.text[values.starts[k]:values.starts[k+1]], folded); tier <= wordStart {
		return tier
	}
	return missed
}

// tiers says for each node how well its attributes match, or is nil if none does.
func (t *traits) tiers(ctx context.Context, folded []byte) []uint8 {
	var tiers []uint8
	mark := func(u, tier int) {
		if tiers == nil {
			tiers = slices.Repeat([]uint8{missed}, t.nodes)
		}
		tiers[u] = min(tiers[u], uint8(tier))
	}
	number, notNumber := strconv.ParseFloat(string(folded), 64)
	for i := 0; i < len(t.attributes) && ctx.Err() == nil; i++ {
		switch a := &t.attributes[i]; a.Kind {
		case graph.Categorical:
			t.markCategories(i, folded, mark)
		case graph.Binary:
			tier := t.matchOf(i, 0, folded)
			for k := 0; k < len(a.Holders) && tier != missed; k++ {
				mark(int(a.Holders[k]), tier)
			}
		case graph.Numeric:
			for u := 0; u < len(a.Numbers) && notNumber == nil; u++ {
				if a.Numbers[u] == number {
					mark(u, whole)
				}
			}
		}
	}
	return tiers
}

func (t *traits) markCategories(i int, folded []byte, mark func(u, tier int)) {
	a := &t.attributes[i]
	levels := make([]uint8, len(a.Levels))
	for k := range levels {
		levels[k] = uint8(t.matchOf(i, k, folded))
	}
	for u, code := range a.Codes {
		if code >= 0 && levels[code] != missed {
			mark(u, int(levels[code]))
		}
	}
}

// reason spells the attribute by which an item was found, or is "" if none matches.
func (t *traits) reason(item int, folded []byte) string {
	u := t.nodeAt(item)
	number, notNumber := strconv.ParseFloat(string(folded), 64)
	for i := range t.attributes {
		switch a := &t.attributes[i]; {
		case a.Kind == graph.Categorical && a.Codes[u] >= 0 && t.matchOf(i, int(a.Codes[u]), folded) != missed:
			return a.Text(u)
		case a.Kind == graph.Binary && a.Text(u) == "1" && t.matchOf(i, 0, folded) != missed:
			return a.Name
		case a.Kind == graph.Numeric && notNumber == nil && a.Numbers[u] == number:
			return a.Name + " " + a.Text(u)
		}
	}
	return ""
}
