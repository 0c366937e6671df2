package formation

import (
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

func kinOf(r present.Ranking) kin { return kin{sets: r.Patterns, shown: r.Own} }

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
	siblings := present.SiblingsOf(subject.Pattern, subject.Others)
	return family{
		links:    kinOf(siblings.Links),
		together: kinOf(siblings.Together),
		instead:  kinOf(siblings.Instead),
	}
}
