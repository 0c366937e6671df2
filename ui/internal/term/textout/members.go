package textout

import (
	"math"
	"slices"
	"sort"

	"chiaro/miners"
	"chiaro/ui/internal/term/picture"
)

// mostNames is the length of a list of members.
const mostNames = 60

// members names the nodes by their role, since a picture may have no room to.
func (p *Page) members(pattern *miners.Pattern) {
	const indent = 10
	changed := changeAt(pattern)
	for _, role := range []miners.Role{miners.RoleCore, miners.RoleGained, miners.RoleLost, ""} {
		name, count := leaders(pattern, changed, func(r miners.Role) bool { return r == role })
		if count == 0 {
			continue
		}
		mark, style := picture.Mark(&miners.Member{Role: role}, p.Theme)
		label := string(role)
		if role == "" {
			label = "nodes"
			if pattern.Kind == "contrast" {
				label = "shifted"
			}
		}
		p.hangingLines(span{string(mark) + " " + label, style}, indent,
			flow(listing(count, mostNames, name), p.Width-indent), p.Theme.Text)
	}
}

// memberGist has the names that fit in two lines. It leaves out the core, which every contrast set repeats.
func memberGist(pattern *miners.Pattern, width int) []string {
	name, count := leaders(pattern, changeAt(pattern), func(r miners.Role) bool {
		return r != miners.RoleCore || pattern.Kind == "core"
	})
	for most := min(count, 24); ; most-- {
		if lines := flow(listing(count, most, name), width); len(lines) <= 2 || most <= 1 {
			return lines
		}
	}
}

// changeAt is the weight that changed at each member of a contrast set, and 0 in other patterns.
func changeAt(pattern *miners.Pattern) []float64 {
	changed := make([]float64, len(pattern.Members))
	if pattern.Kind == "contrast" {
		for _, e := range pattern.Edges {
			changed[e.Source] += math.Abs(e.B - e.A)
			changed[e.Target] += math.Abs(e.B - e.A)
		}
	}
	return changed
}

// leaders counts the members with a wanted role, and names as many as a list
// can show. The most changed come first, so that a short list keeps those that matter.
func leaders(
	pattern *miners.Pattern, changed []float64, wanted func(miners.Role) bool,
) (name func(rank int) string, count int) {
	var best []int
	for i := range pattern.Members {
		if !wanted(pattern.Members[i].Role) {
			continue
		}
		count++
		if len(best) <= mostNames || changed[i] > changed[best[mostNames]] {
			rank := sort.Search(len(best), func(k int) bool { return changed[best[k]] < changed[i] })
			best = slices.Insert(best[:min(len(best), mostNames)], rank, i)
		}
	}
	return func(rank int) string { return pattern.Members[best[rank]].Name }, count
}
