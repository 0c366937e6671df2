package formation

import (
	"context"
	"slices"
)

// pseudoCliques lists the sets of links whose mean weight over pairs reaches a
// threshold, by Uno's reverse search: dropping a set's lightest member never
// lowers its mean, so each set is reached once, from the set without that member.
type pseudoCliques struct {
	*setSearch
	kind      Kind
	weights   []evidence // by pairIndex
	threshold float64    // rises once the most are found
	most      int

	set      []int
	degrees  []int // by link: its total weight to the set
	patterns []Pattern
}

// findPseudoCliques returns the best sets of kind Correlation or Contrast that there is room for.
func (s *setSearch) findPseudoCliques(ctx context.Context, kind Kind) []Pattern {
	if s.roomForKind() <= 0 {
		return nil
	}
	p := pseudoCliques{
		setSearch: s,
		kind:      kind,
		weights:   s.found.pairs.both,
		threshold: s.Cohesion,
		most:      s.roomForKind(),
		degrees:   make([]int, len(s.found.links)),
	}
	if kind == Contrast {
		p.weights, p.threshold = s.found.pairs.one, s.Impact
	}
	p.extend(ctx, 0)
	if ctx.Err() != nil {
		return nil
	}
	return best(p.patterns, p.most)
}

// extend tries each link on the set, whose pairs weigh total.
func (p *pseudoCliques) extend(ctx context.Context, total int) {
	pairs := len(p.set) * (len(p.set) + 1) / 2
	whole := pairs * p.found.support
	for link, degree := range p.degrees {
		if total+degree < atLeast(p.threshold, whole) || !p.isLightest(link) {
			continue
		}
		if ctx.Err() != nil {
			return
		}
		p.set = append(p.set, link)
		if pairs > 0 {
			p.offer(float64(total+degree)/float64(whole), float64(total+degree)/float64(pairs*p.g.size))
		}
		if len(p.set) < p.MaxSet {
			p.addWeights(link, 1)
			p.extend(ctx, total+degree)
			p.addWeights(link, -1)
		}
		p.set = p.set[:len(p.set)-1]
	}
}

// isLightest reports whether link may join the set, and would be its lightest
// member; among equals that is the highest.
func (p *pseudoCliques) isLightest(link int) bool {
	for _, member := range p.set {
		if member == link || p.kind == Contrast && p.families.first[member] == p.families.first[link] {
			return false
		}
		degree := p.degrees[member] + p.weights[pairIndex(member, link)].support
		if degree < p.degrees[link] || degree == p.degrees[link] && member > link {
			return false
		}
	}
	return true
}

func (p *pseudoCliques) addWeights(link, sign int) {
	for other := range p.degrees {
		if other != link {
			p.degrees[other] += sign * p.weights[pairIndex(link, other)].support
		}
	}
}

func (p *pseudoCliques) offer(score, support float64) {
	var room [MaxSetLimit]int
	links := append(room[:0], p.set...)
	slices.Sort(links)
	if !p.families.isFirst(links) {
		return
	}
	p.patterns = append(p.patterns, Pattern{
		Kind:    p.kind,
		Links:   append([]int(nil), links...),
		Score:   score,
		Support: support,
	})
	if min(len(p.patterns), p.most) > p.room.spare {
		p.markThinned()
		p.most = p.roomForKind()
	}
	if len(p.patterns)-p.most > p.most/4+64 {
		p.patterns = best(p.patterns, p.most)
		p.threshold = p.patterns[p.most-1].Score
	}
}
