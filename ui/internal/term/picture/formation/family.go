package formation

import (
	"slices"

	"chiaro/miners"
	"chiaro/ui/internal/term/picture"
	"chiaro/ui/internal/term/picture/figure"
)

// family is the patterns that share a base, by kind and best first.
type family struct{ links, together, instead kin }

type kin struct {
	sets    []*miners.Pattern
	shown   int                                // the rank of the picture's own pattern, or 0
	figures map[*miners.Pattern]*figure.Figure // of those that were in sight
}

func (k *kin) add(p, shown *miners.Pattern) {
	if samePattern(p, shown) {
		k.shown = len(k.sets)
	}
	k.sets = append(k.sets, p)
}

func (k *kin) figureOf(p *miners.Pattern) *figure.Figure {
	if k.figures == nil {
		k.figures = map[*miners.Pattern]*figure.Figure{}
	}
	if k.figures[p] == nil {
		k.figures[p] = figure.New(p.Shape, p.Links)
	}
	return k.figures[p]
}

func (f *family) mostSets() int { return max(len(f.together.sets), len(f.instead.sets)) }

// familyOf relies on the patterns of one base being adjacent.
func familyOf(subject picture.Subject) (f family) {
	others, shape := subject.Others, subject.Pattern.Shape
	first := indexOf(subject.Pattern, others)
	if first < 0 {
		others, first = []miners.Pattern{*subject.Pattern}, 0
	}
	for first > 0 && sameShape(others[first-1].Shape, shape) {
		first--
	}
	for i := first; i < len(others) && sameShape(others[i].Shape, shape); i++ {
		switch p := &others[i]; p.Kind {
		case "link":
			f.links.add(p, subject.Pattern)
		case "correlation":
			f.together.add(p, subject.Pattern)
		case "contrast":
			f.instead.add(p, subject.Pattern)
		}
	}
	return f
}

// indexOf finds p among others, or else a pattern of its base. Comparing
// addresses first spares reading a long list.
func indexOf(p *miners.Pattern, others []miners.Pattern) int {
	for i := range others {
		if &others[i] == p {
			return i
		}
	}
	for i := range others {
		if sameShape(others[i].Shape, p.Shape) {
			return i
		}
	}
	return -1
}

func sameShape(a, b *miners.Shape) bool {
	return a == b || a != nil && b != nil && slices.Equal(a.Edges, b.Edges) && slices.Equal(a.Labels, b.Labels)
}

// samePattern compares two patterns of one base.
func samePattern(a, b *miners.Pattern) bool {
	return a.Score == b.Score && a.Kind == b.Kind && slices.Equal(a.Links, b.Links)
}
