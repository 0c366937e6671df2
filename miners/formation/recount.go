package formation

import (
	"context"
	"slices"

	"chiaro/miners/internal/bitset"
	"chiaro/miners/internal/shape"
)

// Ratio is a score before its division: Hits of Cases, both in nodes.
type Ratio struct{ Hits, Cases float64 }

// Ratio is the score of one of b's patterns.
func (b *Base) Ratio(p *Pattern) Ratio {
	hits := p.Support * float64(b.network.size)
	if p.Kind == Hyperclique {
		return Ratio{hits, hits / p.Score}
	}
	return Ratio{hits, float64(b.support)}
}

// Recount scores patterns of b, which another Miner found with these options, in m's
// graph. It must have the same labels. No threshold applies. When ctx ends, Recount
// returns its error.
func (m *Miner) Recount(ctx context.Context, b *Base, patterns []*Pattern, options Options) ([]Ratio, error) {
	ratios := make([]Ratio, len(patterns))
	form := b.shape()
	for _, e := range b.Edges {
		if !m.network.hasKind(b.Labels[e.From], b.Labels[e.To], e.Label) {
			return ratios, nil
		}
	}
	r := &recount{base: newBase(m.network, form, options.BaseWindow), linkWindow: options.LinkWindow}
	r.chooseLinks(b, patterns)
	if !r.countLinks(ctx) {
		return nil, ctx.Err()
	}
	if r.cases == 0 {
		return ratios, nil
	}
	if !r.countSets(ctx, patterns) {
		return nil, ctx.Err()
	}
	for i, p := range patterns {
		ratios[i] = r.ratio(p)
	}
	return ratios, nil
}

func (b *Base) shape() shape.Shape {
	form := shape.Shape{Labels: b.Labels}
	for _, e := range b.Edges {
		form.Edges = append(form.Edges, shape.Edge(e))
	}
	return form
}

func (g *network) hasKind(near, far, label int32) bool {
	_, found := slices.BinarySearchFunc(g.kinds, kind{near: near, far: far, label: label}, compareKinds)
	return found
}

// recount is one call of Recount.
type recount struct {
	*base
	linkWindow int

	links  []extension
	number []int // by link of the Base: an index into links, or noLink

	cases    int
	supports []int // by link
	ofBase   []int // the same without regard to the link's new node
	pairs    pairTable
	joint    map[*Pattern]int
}

// noLink stands for a link that is not needed, or whose kind of edge the graph lacks.
const noLink = -1

// chooseLinks takes the patterns' links with those symmetric to them, which the walk needs.
func (r *recount) chooseLinks(b *Base, patterns []*Pattern) {
	first := newFamilies(newBase(b.network, r.Shape, r.window), b.extensions()).first
	wanted := make([]bool, len(b.Links))
	for _, p := range patterns {
		for _, link := range p.Links {
			wanted[first[link]] = true
		}
	}
	r.number = slices.Repeat([]int{noLink}, len(b.Links))
	for i, l := range b.Links {
		near := b.Labels[l.From]
		if wanted[first[i]] && r.network.hasKind(near, l.NodeLabel, l.Label) {
			r.number[i] = len(r.links)
			r.links = append(r.links, extension{l.From, l.To, r.network.kindOf(near, l.NodeLabel, l.Label)})
		}
	}
}

func (r *recount) countLinks(ctx context.Context) (ok bool) {
	stop := func() bool { return ctx.Err() != nil }
	positions := len(r.Labels)
	all := r.network.newTally(r.classes(), 1)
	always := bitset.Set{1}
	countCase := func(e *embedding) bool { return all.addEmbedding(e, always, always) }
	if len(r.links) == 0 {
		ok = r.embed(1, stop, countCase)
	} else {
		roles := append(r.classes(), class{size: int32(len(r.network.original))})
		c := extensionCounter{newScanner(r.base, r.links, r.linkWindow), r.network.newTally(roles, len(r.links))}
		ok = r.embed(1+len(r.links)/wordsPerEffort, stop, func(e *embedding) bool {
			isNewCase := countCase(e)
			return c.visit(e) || isNewCase
		})
		for i := range r.links {
			r.supports = append(r.supports, c.support(i))
			r.ofBase = append(r.ofBase, c.tally.support(i, positions))
		}
	}
	r.cases = all.support(0, positions)
	return ok
}

func (r *recount) countSets(ctx context.Context, patterns []*Pattern) (ok bool) {
	var hypercliques []*Pattern
	var sets [][]int
	needsPairs := false
	for _, p := range patterns {
		needsPairs = needsPairs || p.Kind == Correlation || p.Kind == Contrast
		if p.Kind != Hyperclique {
			continue
		}
		set := make([]int, len(p.Links))
		for i, link := range p.Links {
			set[i] = r.number[link]
		}
		if !slices.ContainsFunc(set, func(link int) bool { return link == noLink || r.supports[link] == 0 }) {
			hypercliques = append(hypercliques, p)
			sets = append(sets, set)
		}
	}
	if needsPairs {
		r.pairs, ok = r.countPairs(ctx, r.links, r.linkWindow)
		if !ok {
			return false
		}
	}
	joint, ok := r.countJoint(ctx, r.links, newFamilies(r.base, r.links), r.linkWindow, sets)
	r.joint = map[*Pattern]int{}
	for i, found := range joint {
		r.joint[hypercliques[i]] = found.support
	}
	return ok
}

func (r *recount) ratio(p *Pattern) Ratio {
	commonest := 0
	for _, link := range p.Links {
		if x := r.number[link]; x != noLink {
			commonest = max(commonest, r.supports[x])
		}
	}
	switch p.Kind {
	case Single:
		return Ratio{float64(commonest), float64(r.cases)}
	case Hyperclique:
		return Ratio{float64(r.joint[p]), float64(commonest)}
	default:
	}
	total := 0
	for i, link := range p.Links {
		for _, other := range p.Links[:i] {
			total += r.pairSupport(p.Kind, r.number[link], r.number[other])
		}
	}
	pairs := len(p.Links) * (len(p.Links) - 1) / 2
	return Ratio{float64(total) / float64(pairs), float64(r.cases)}
}

func (r *recount) pairSupport(kind Kind, x, y int) int {
	switch {
	case x != noLink && y != noLink && kind == Correlation:
		return r.pairs.both[pairIndex(x, y)].support
	case x != noLink && y != noLink:
		return r.pairs.one[pairIndex(x, y)].support
	case kind == Contrast && max(x, y) != noLink:
		return r.ofBase[max(x, y)]
	}
	return 0
}
