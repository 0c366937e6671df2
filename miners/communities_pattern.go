package miners

import (
	"context"
	"errors"
	"math"
	"slices"
	"time"

	"chiaro/internal/words"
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
	weights := map[*community.Subspace][]AttributeWeight{}
	start := time.Now()
	for _, c := range found.Communities {
		if errors.Is(ctx.Err(), context.Canceled) && time.Since(start) > grace {
			break
		}
		if weights[c.Subspace] == nil {
			weights[c.Subspace] = r.namedWeights(c.Subspace)
		}
		patterns = append(patterns, r.pattern(c, weights[c.Subspace]))
	}
	return patterns
}

func (r *communitiesRun) namedWeights(subspace *community.Subspace) []AttributeWeight {
	named := make([]AttributeWeight, len(subspace.Weights))
	for i, w := range subspace.Weights {
		named[i] = AttributeWeight{Attribute: r.data.Attributes[w.Attribute].Name, Weight: w.Weight}
	}
	return named
}

// pattern compares each member with its own community, not with the seeds: a
// community is alike in the same attributes as they are, not in the same values.
func (r *communitiesRun) pattern(c community.Community, weights []AttributeWeight) Pattern {
	profiles := make([]community.Profile, min(len(weights), communitiesMostTraits))
	for k := range profiles {
		profiles[k] = r.table.Profile(c.Subspace.Weights[k].Attribute, c.Members)
	}
	pattern := Pattern{
		Kind: "community", Score: c.Score, Fitness: c.Fitness, Summary: r.summary(c, profiles), Subspace: weights,
		Members: r.members(c.Members, r.options.Seeds), Edges: r.edgesAmong(c.Members),
	}
	for i, u := range c.Members {
		traits := make([]Trait, len(profiles))
		for k, profile := range profiles {
			traits[k] = Trait{
				Text:     r.data.Attributes[c.Subspace.Weights[k].Attribute].Text(u),
				Likeness: profile.Likeness(u),
			}
		}
		pattern.Members[i].Traits = traits
	}
	return pattern
}

// summary reads like "Honolulu and 8 others share state HI (89%) and latitude near 20.9."
func (r *communitiesRun) summary(c community.Community, profiles []community.Profile) string {
	subject := r.data.Nodes.Label(r.centre(c.Members)) + " and " + words.Plural(len(c.Members)-1, "other")
	shared := r.shared(c, profiles)
	if len(shared) == 0 {
		return subject + " are a group by their ties, but hardly alike in the attributes that count."
	}
	return subject + " share " + words.List(shared, "and") + "."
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
func (r *communitiesRun) shared(c community.Community, profiles []community.Profile) []string {
	var phrases []string
	for k, profile := range profiles {
		lift := (profile.Share - profile.Chance) / (1 - profile.Chance)
		attribute := &r.data.Attributes[c.Subspace.Weights[k].Attribute]
		if !(lift >= 0.25) || attribute.Kind != graph.Numeric && math.Round(profile.Share*float64(len(c.Members))) < 2 {
			continue
		}
		phrase := attribute.Name
		switch attribute.Kind {
		case graph.Numeric:
			phrase += " near " + words.Value(attribute.Numbers[profile.Typical])
		case graph.Categorical:
			phrase += " " + attribute.Text(profile.Typical)
		case graph.Binary:
		}
		if attribute.Kind != graph.Numeric && profile.Share < 1 {
			phrase += " (" + words.Percent(profile.Share) + ")"
		}
		phrases = append(phrases, phrase)
		if len(phrases) == communitiesMostNamed {
			break
		}
	}
	return phrases
}
