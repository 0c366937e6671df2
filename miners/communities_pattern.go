package miners

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"chiaro/miners/community"
	"chiaro/miners/graph"
)

const (
	communitiesMostTraits = 24
	communitiesMostNamed  = 3 // attributes in a summary
)

// patterns describes what was found. Once the run is cancelled it soon leaves
// the rest out, since communities can be as large as the graph.
func (r *communitiesRun) patterns(ctx context.Context, found community.Result) []Pattern {
	const grace = 10 * time.Millisecond
	var patterns []Pattern
	var view *communitiesView
	start := time.Now()
	for _, c := range found.Communities {
		if errors.Is(ctx.Err(), context.Canceled) && time.Since(start) > grace {
			break
		}
		if view == nil || view.of != c.Subspace {
			view = r.view(c.Subspace)
		}
		pattern := Pattern{
			Kind: "community", Score: c.Score, Fitness: c.Fitness, Summary: r.summary(c), Subspace: view.weights,
			Members: r.members(c.Members, r.options.Seeds), Edges: r.edgesAmong(c.Members),
		}
		for i, u := range c.Members {
			pattern.Members[i].Traits = r.traits(view, u)
		}
		patterns = append(patterns, pattern)
	}
	return patterns
}

func (r *communitiesRun) traits(view *communitiesView, u int32) []Trait {
	traits, known := view.traits[u]
	if !known {
		traits = make([]Trait, len(view.exemplars))
		for k, profile := range view.exemplars {
			traits[k] = Trait{Text: r.data.Attributes[view.of.Weights[k].Attribute].Text(u), Likeness: profile.Likeness(u)}
		}
		view.traits[u] = traits
	}
	return traits
}

// communitiesView is what the communities of one subspace share.
type communitiesView struct {
	of        *community.Subspace
	weights   []AttributeWeight
	exemplars []community.Profile // on the heaviest attributes
	traits    map[int32][]Trait   // by node
}

func (r *communitiesRun) view(subspace *community.Subspace) *communitiesView {
	view := &communitiesView{of: subspace, traits: map[int32][]Trait{}}
	for i, w := range subspace.Weights {
		view.weights = append(view.weights, AttributeWeight{Attribute: r.data.Attributes[w.Attribute].Name, Weight: w.Weight})
		if i < communitiesMostTraits {
			view.exemplars = append(view.exemplars, r.table.Profile(w.Attribute, subspace.Exemplars))
		}
	}
	return view
}

// summary reads like "9 nodes around Honolulu share state HI (89%) and latitude near 20.9."
func (r *communitiesRun) summary(c community.Community) string {
	subject := fmt.Sprintf("%d nodes around %s", len(c.Members), r.data.Nodes.Name(r.centre(c.Members)))
	shared := r.shared(c)
	if len(shared) == 0 {
		return subject + " are closely linked, but share little of what the seeds have in common."
	}
	named := min(len(shared), communitiesMostNamed)
	return fmt.Sprintf("%s share %s.", subject, communitiesList(named, named, func(i int) string { return shared[i] }))
}

// centre is the member with the most neighbours among members.
func (r *communitiesRun) centre(members []int32) int32 {
	centre, most := members[0], 0
	for _, u := range members {
		neighbors, _ := r.graph.Neighbors(u)
		if len(neighbors) <= most {
			continue
		}
		inside := 0
		for _, v := range neighbors {
			if _, found := slices.BinarySearch(members, v); found {
				inside++
			}
		}
		if inside > most {
			centre, most = u, inside
		}
	}
	return centre
}

// shared words the values that stand out in a community, heaviest attribute first.
func (r *communitiesRun) shared(c community.Community) []string {
	var phrases []string
	for _, w := range c.Subspace.Weights[:min(len(c.Subspace.Weights), communitiesMostTraits)] {
		profile := r.table.Profile(w.Attribute, c.Members)
		lift := (profile.Share - profile.Chance) / (1 - profile.Chance)
		attribute := &r.data.Attributes[w.Attribute]
		if !(lift >= 0.25) || attribute.Kind != graph.Numeric && math.Round(profile.Share*float64(len(c.Members))) < 2 {
			continue
		}
		phrase := attribute.Name
		switch attribute.Kind {
		case graph.Numeric:
			phrase += " near " + communitiesRounded(attribute.Numbers[profile.Typical])
		case graph.Categorical:
			phrase += " " + attribute.Text(profile.Typical)
		case graph.Binary:
		}
		if attribute.Kind != graph.Numeric && profile.Share < 1 {
			phrase += fmt.Sprintf(" (%.0f%%)", min(99, 100*profile.Share))
		}
		if phrases = append(phrases, phrase); len(phrases) == communitiesMostNamed {
			break
		}
	}
	return phrases
}

// communitiesRounded keeps three digits, or all before the point, so that a year stays a year.
func communitiesRounded(x float64) string {
	if size := math.Abs(x); size >= 100 && size < 1e15 {
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	return strconv.FormatFloat(x, 'g', 3, 64)
}

// communitiesList words the first most of count items, as in "a, b and 3 more".
func communitiesList(count, most int, item func(i int) string) string {
	items := make([]string, min(count, most))
	for i := range items {
		items[i] = item(i)
	}
	if count > most {
		items = append(items, fmt.Sprintf("%d more", count-most))
	}
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:last], ", ") + " and " + items[last]
}
