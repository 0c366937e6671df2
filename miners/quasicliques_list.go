package miners

import (
	"fmt"
	"math"
	"slices"

	"chiaro/internal/words"
	"chiaro/miners/quasiclique"
)

// quasiList turns the search's results into patterns, describing each group once.
type quasiList struct {
	job   *job
	seeds []int32

	described map[*quasiclique.Pattern]*Pattern
	reported  quasiclique.Result
}

func (l *quasiList) update(found quasiclique.Result) {
	progress := Progress{Stage: "proving", Fraction: float64(found.Proven) / float64(len(found.Patterns)+1)}
	if found.Proven != l.reported.Proven || !slices.Equal(found.Patterns, l.reported.Patterns) {
		found.Complete = false // only the run's own result says so
		result := l.result(found)
		progress.Partial, l.reported = &result, found
	}
	l.job.report(progress)
}

func (l *quasiList) result(found quasiclique.Result) Result {
	result := Result{Patterns: make([]Pattern, len(found.Patterns)), Complete: found.Complete, Claim: quasiClaim(found)}
	if l.described == nil || len(l.described) > 2*len(found.Patterns) {
		kept := make(map[*quasiclique.Pattern]*Pattern, len(found.Patterns))
		for _, group := range found.Patterns {
			kept[group] = l.described[group]
		}
		l.described = kept
	}
	for i, group := range found.Patterns {
		p := l.described[group]
		if p == nil {
			p = l.describe(group)
			l.described[group] = p
		}
		result.Patterns[i] = *p
		result.Patterns[i].Proven = i < found.Proven
	}
	if l.job.values.number("redundancy", 0) > 0.5 && len(found.Patterns) > 0 {
		result.Notes = []string{"With --redundancy above 0.5, a group with no edge in one graph is never redundant, " +
			"so its subgroups are listed too."}
	}
	return result
}

func (l *quasiList) describe(group *quasiclique.Pattern) *Pattern {
	p := &Pattern{Kind: "quasiclique", Score: group.Score(), DenseIn: "a", Members: l.job.members(group.Nodes, l.seeds)}
	p.Edges = l.edgesWithin(group)
	tight, loose := group.Densities()
	tightIn, looseIn := "A", "B"
	if loose > tight {
		p.DenseIn, tight, loose, tightIn, looseIn = "b", loose, tight, "B", "A"
	}
	p.Summary = fmt.Sprintf("%s are %s linked in %s but %s in %s.",
		quasiNames(p), words.Percent(tight), tightIn, words.Percent(loose), looseIn)
	return p
}

// edgesWithin looks up each pair of a small group, whose members are often hubs.
func (l *quasiList) edgesWithin(group *quasiclique.Pattern) []Edge {
	const small = 64
	if len(group.Nodes) > small {
		return l.job.edgesAmong(group.Nodes)
	}
	edges := make([]Edge, 0, max(group.EdgesA, group.EdgesB))
	for i, u := range group.Nodes {
		for k := i + 1; k < len(group.Nodes); k++ {
			v := group.Nodes[k]
			if a, b := l.job.data.A.Graph.Weight(u, v), l.job.data.B.Graph.Weight(u, v); a > 0 || b > 0 {
				edges = append(edges, Edge{Source: int32(i), Target: int32(k), A: a, B: b})
			}
		}
	}
	return edges
}

// quasiNames is a phrase such as "Ann, Bo and 4 others", which names the two
// members whose ties changed most.
func quasiNames(p *Pattern) string {
	change := make([]int, len(p.Members))
	for _, e := range p.Edges {
		if (e.A > 0) != (e.B > 0) {
			sign := -1
			if (e.A > 0) == (p.DenseIn == "a") {
				sign = 1
			}
			change[e.Source] += sign
			change[e.Target] += sign
		}
	}
	names := make([]string, 2)
	for i := range names {
		most := slices.Index(change, slices.Max(change))
		names[i], change[most] = p.Members[most].Label(), math.MinInt
	}
	return words.List(append(names, words.Plural(len(p.Members)-len(names), "other")), "and")
}
