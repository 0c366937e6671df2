package formation

import (
	"slices"

	"chiaro/miners"
	"chiaro/ui/internal/present"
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

func kinOf(sets []*miners.Pattern, shown *miners.Pattern) kin {
	rank := slices.IndexFunc(sets, func(p *miners.Pattern) bool { return present.SameLinks(p, shown) })
	return kin{sets: sets, shown: max(0, rank)}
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

func (f *family) maxSets() int { return max(len(f.together.sets), len(f.instead.sets)) }

func familyOf(subject picture.Subject) family {
	p := subject.Pattern
	siblings := present.SiblingsOf(p, subject.Others)
	return family{
		links:    kinOf(siblings.Links, p),
		together: kinOf(siblings.Together, p),
		instead:  kinOf(siblings.Instead, p),
	}
}
