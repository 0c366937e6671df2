package miners

import (
	"fmt"
	"slices"

	"chiaro/internal/words"
	"chiaro/miners/community"
)

func (r *communitiesRun) notes(found community.Result) []string {
	var notes []string
	if len(found.Communities) == 0 {
		notes = append(notes, r.whyEmpty(found))
	}
	if subspace := found.Subspace; subspace != nil {
		notes = append(notes, r.subspaceNote(subspace))
	} else if len(found.Communities) > 0 {
		notes = append(notes,
			"These are the groups around one seed, each with its own subspace; "+
				"add a second --seed to search the whole graph.")
	}
	if found.Untried > 0 {
		notes = append(notes, fmt.Sprintf("A seed has so many neighbours that the %s among them with the least "+
			"in common were not tried; a seed with fewer ties gives a fuller search.",
			words.Plural(found.Untried, "group")))
	}
	if found.Found > len(found.Communities) {
		notes = append(notes, fmt.Sprintf("These are the best %d of %d communities; raise --top for more.",
			len(found.Communities), found.Found))
	}
	return append(notes, r.seedNotes()...)
}

// subspaceNote says what the seeds have in common, and how far to trust that.
func (r *communitiesRun) subspaceNote(subspace *community.Subspace) string {
	source := "The seeds"
	if extra := len(subspace.Exemplars) - len(r.options.Seeds); extra > 0 {
		source = fmt.Sprintf("The seeds and %d more of their group", extra)
	}
	names := words.ListFirst(len(subspace.Weights), 6, func(i int) string {
		return r.data.Attributes[subspace.Weights[i].Attribute].Name
	})
	if subspace.SeedsApart {
		const remedy = "choose seeds from one group, or give one alone to see the groups around it"
		return fmt.Sprintf("The seeds have little in common; %s. The nodes around them are alike in %s, "+
			"so those attributes were used.", remedy, names)
	}
	if subspace.Tentative {
		return fmt.Sprintf("%s are alike in %s, but that may be chance; add a --seed from the same group.",
			source, names)
	}
	return fmt.Sprintf("%s are alike in %s.", source, names)
}

func (r *communitiesRun) whyEmpty(found community.Result) string {
	switch {
	case r.graph.EdgeCount() == 0:
		return "The graph has no edges, and so no communities; choose another --graph, or lower --min-weight."
	case found.Unlike > 0:
		return "No community is more alike than chance in what the seeds share; " +
			"--estimator paper shows them all the same, or try other seeds or --attributes."
	}
	return "No community forms around the seed; choose one that has edges, or add a second --seed."
}

func (r *communitiesRun) nothingInCommon() string {
	problem := "The seeds have nothing in common: on no attribute are they more alike than other nodes"
	if len(r.options.Seeds) == 1 {
		problem = "The seed has nothing in common with its neighbours: on no attribute are they more " +
			"alike than other nodes"
	}
	remedy := "choose seeds from one group"
	if r.options.NoExtension {
		remedy += ", or drop --no-extension"
	}
	if r.options.Attributes != nil {
		remedy += ", or allow more --attributes"
	}
	return problem + "; " + remedy + "."
}

// seedNotes names the seeds that have no edge in the graph that was searched.
func (r *communitiesRun) seedNotes() []string {
	lonely := slices.DeleteFunc(slices.Clone(r.options.Seeds), func(u int32) bool { return r.graph.Degree(u) > 0 })
	if len(lonely) == 0 {
		return nil
	}
	names := words.ListFirst(len(lonely), 3, func(i int) string { return r.data.Nodes.Label(lonely[i]) })
	if r.data.Paired() && r.values.Get("graph") != "union" {
		return []string{fmt.Sprintf("No community can hold %s, for lack of edges in this graph; try --graph union.",
			names)}
	}
	return []string{fmt.Sprintf("No community can hold %s, for lack of edges.", names)}
}
