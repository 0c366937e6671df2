package formation

import (
	"slices"

	"chiaro/miners"
	"chiaro/ui/internal/picture"
	"chiaro/ui/internal/picture/figure"
)

// family is the patterns that share a base, by kind and best first.
type family struct{ links, together, instead kin }

type kin struct {
	sets    []*miners.Pattern
	figures map[*miners.Pattern]*figure.Figure // of those that were in sight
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
			f.links.sets = append(f.links.sets, p)
		case "correlation":
			f.together.sets = append(f.together.sets, p)
		case "contrast":
			f.instead.sets = append(f.instead.sets, p)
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

func (m *Model) isShown(p *miners.Pattern) bool {
	return p.Kind == m.pattern.Kind && slices.Equal(p.Links, m.pattern.Links)
}
