package miners

import (
	"context"

	"chiaro/internal/words"
	"chiaro/miners/quasiclique"
)

var quasicliquesMiner = &Miner{
	Name:     "quasicliques",
	Title:    "Quasi-cliques",
	Question: "Which groups are tight in one graph and loose in the other?",
	About: "Finds groups that are nearly cliques in one graph and sparse in the other, " +
		"best first and without repeats. " +
		"Weights are ignored. A run cut by --timeout says which groups are proven.",
	Examples: `chiaro quasicliques sample:lab --top 3
chiaro quasicliques ties.csv -a work -b lunch --density 0.6 -o groups.csv`,
	Family: Sets,
	Kinds:  []string{"quasiclique"},
	Params: []Param{
		{
			Name: "density", Kind: Float, Default: "0.75", Min: 0.5, Max: 1, Step: 0.05,
			Help: "Least share of its group that each member is tied to; lower gives larger groups, more slowly.",
		},
		{
			Name: "min-contrast", Kind: Float, Default: "0", Max: 1, Step: 0.05,
			Help: "A group's two densities must differ by more than this; higher gives fewer, starker groups.",
		},
		{
			Name: "redundancy", Kind: Float, Default: "0.1", Min: 0.01, Max: 1, Step: 0.05, Advanced: true,
			Help: "Share of edges in common with a better group that drops a group; higher allows more overlap.",
		},
		{
			Name: "min-size", Kind: Int, Default: "4", Min: quasiclique.SmallestSize, Step: 1,
			Help: "Fewest nodes in a group; higher gives fewer, larger groups.",
		},
		topParam("all", "Most groups; the search ends once that many are proven, so fewer finishes sooner."),
		byParam,
		seedParam("Node to search around; with none, the whole graph is searched."),
		radiusParam("Hops from the seeds within which groups must lie; more gives more groups, more slowly."),
		timeoutParam("30s"),
		historyParam,
		historyStepParam,
		historyBinsParam,
	},
	needs: needsPair,
	mine:  mineQuasicliques,
}

func mineQuasicliques(ctx context.Context, j *job) (Result, error) {
	seeds, err := j.seeds()
	if err != nil {
		return Result{}, err
	}
	v := j.values
	options := quasiclique.Options{
		Density:     v.number("density", 0),
		MinContrast: v.number("min-contrast", 0),
		Redundancy:  v.number("redundancy", 0),
		MinSize:     v.whole("min-size", 0),
		Top:         v.whole("top", 0),
	}
	if radius := v.whole("radius", -1); len(seeds) > 0 && radius >= 0 {
		options.Nodes = j.data.Within(seeds, radius)
	}
	j.report(Progress{Stage: "searching", Fraction: -1})
	list := quasiList{job: j, seeds: seeds}
	// Even unwatched, the list keeps up, so that little is left to do when the run is stopped.
	options.Progress = list.update
	found, err := quasiclique.Mine(ctx, j.data.A.Graph, j.data.B.Graph, options)
	if err != nil {
		return Result{}, err
	}
	result := list.result(found)
	result.Notes = append(quasiNotes(ctx, j, options, found), result.Notes...)
	return result, ctx.Err()
}

func quasiClaim(found quasiclique.Result) string {
	switch {
	case found.Complete:
		return "complete"
	case len(found.Patterns) == 0:
		return "none found so far"
	case found.Proven == len(found.Patterns):
		return words.Count(found.Proven) + " proven, may be more"
	}
	return words.Count(found.Proven) + " of " + words.Count(len(found.Patterns)) + " proven"
}
