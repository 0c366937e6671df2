package miners

import (
	"context"
	"fmt"

	"chiaro/internal/memory"
	"chiaro/miners/formation"
	"chiaro/miners/graph"
)

var formationMiner = &Miner{
	Name:     "formation",
	Title:    "Formation",
	Question: "Which shapes lead to which new links, together or instead of each other?",
	About: "Finds the small shapes after which new links tend to form, " +
		"and the links that form together or instead of each other. It needs times. The result is exact.",
	Examples: `chiaro formation sample:lab --top 3
chiaro formation papers.csv --nodes authors.csv --label rank --step year`,
	Family: Formations,
	Kinds:  []string{"link", "hyperclique", "correlation", "contrast"},
	Params: []Param{
		{Name: "support", Kind: Float, Default: "0.05", Max: 1, Step: 0.01,
			Help: "Share of all nodes that must play each part in a base and its link; lower finds rarer patterns."},
		{Name: "confidence", Kind: Float, Default: "0.3", Max: 1, Step: 0.05,
			Help: "Share of a base's cases in which a link must follow; higher keeps only the surer links."},
		labelParam, stepParam, binsParam,
		{Name: "base-window", Kind: Int, Default: "3", Step: 1, Advanced: true,
			Help: "Most steps from a base's first edge to its last; more finds slower shapes, and takes longer."},
		{Name: "link-window", Kind: Int, Default: "3", Min: 1, Step: 1,
			Help: "Most steps from a base's last edge to a link; more finds more links."},
		{Name: "max-edges", Kind: Int, Default: "3", Min: 1, Max: formation.MaxEdgesLimit, Step: 1,
			Help: "Most edges of a base; each one more finds larger shapes, and takes many times as long."},
		{Name: "h-confidence", Kind: Float, Default: "0.3", Max: 1, Step: 0.05, Advanced: true,
			Help: "How often all links of a hyperclique must form when its commonest does; higher keeps fewer."},
		{Name: "cohesion", Kind: Float, Default: "0.3", Max: 1, Step: 0.05, Advanced: true,
			Help: "Share of cases in which two links of a correlation must both form; higher keeps fewer."},
		{Name: "impact", Kind: Float, Default: "0.3", Max: 1, Step: 0.05, Advanced: true,
			Help: "Share of cases in which exactly one of two links of a contrast must form; higher keeps fewer."},
		{Name: "max-set", Kind: Int, Default: "4", Min: 1, Max: formation.MaxSetLimit, Step: 1, Advanced: true,
			Help: "Most links in a set; fewer gives far fewer patterns, and 1 gives single links only."},
		{Name: "tolerance", Kind: Float, Default: "0", Max: 1, Step: 0.05, Advanced: true,
			Help: "Leaves out a base if one more edge costs at most this share of its support; higher keeps fewer."},
		{Name: "joint-support", Kind: Float, Unset: "half the support", Max: 1, Step: 0.005, Advanced: true,
			Help: "Share of all nodes that must play each part in a hyperclique; lower finds rarer ones."},
		advanced(topParam("all", "Most patterns, from the first base on; fewer is quicker.")),
		{Name: "top-sets", Kind: Int, Default: "all", Words: []string{"all"}, Min: 1, Step: 1, Advanced: true,
			Help: "Most sets of each kind for one base, the best first; fewer gives a shorter list, and is quicker."},
		timelineShufflesParam,
		rankParam,
		randomSeedParam,
		timeoutParam("30s"),
		historyParam,
	},
	Enumerates:  true,
	Opening:     formationOpeningValues,
	fewestSteps: formationFewestSteps,
	uncut:       alwaysUncut,
	needs:       needsTimes,
	mine:        mineFormation,
}

// A base and its link span up to six steps by default, which should be a small part of the time.
const formationFewestSteps = 60

// formationData keeps the miner, and so its bases, while steps and labels stay the same.
type formationData struct {
	*timedData
	miner      *formation.Miner
	edgeLabels []string
}

func mineFormation(ctx context.Context, j *job) (Result, error) {
	data, err := preparedOnce(ctx, j, j.formationData)
	if err != nil {
		return Result{}, err
	}
	options := formationOptions(j.values)
	list := newFormationList(j, data, options)
	tested := j.timelineShuffles() > 0
	if tested {
		options.Top = 0 // the test needs every pattern, and keeps the top itself
	}
	found, err := data.miner.Mine(ctx, options, func(p formation.Progress) { list.follow(ctx, p) })
	if err != nil {
		return Result{}, err
	}
	patterns, whole := list.finish(ctx, found.Bases)
	result := Result{Patterns: patterns, Complete: found.Complete && whole}
	switch {
	case result.Complete:
		result.Claim = "exact"
		if len(patterns) == 0 {
			j.report(Progress{
				Stage:    "looking for settings that give a pattern",
				Fraction: -1,
				Partial:  &Result{Claim: "exact"},
			})
			result.Notes = []string{formationEmptyNote(ctx, data.miner, options, found)}
		} else if note := formationLongNote(options, found); note != "" {
			result.Notes = []string{note}
		}
	case !whole:
		if len(patterns) > 0 {
			result.Notes = []string{fmt.Sprintf("These are the strongest bases so far, with up to %d sets of "+
				"each kind; a lower --max-edges or a higher --support finishes sooner.", formation.KeptSets)}
		}
	case found.Full:
		result.Notes = []string{"Some bases or sets are left out at the memory cap; " +
			"raise --support or --confidence, or lower --max-edges or --max-set."}
	default:
		result.Notes = []string{fmt.Sprintf("There are more sets than fit the memory cap, so each base has only "+
			"its best %d of each kind; raise --confidence, or lower --max-set or --top-sets.", formation.KeptSets)}
	}
	result.Notes = append(result.Notes, data.notes...)
	if len(result.Patterns) > 0 {
		result.Notes = append(result.Notes, "A case is a node, not an occurrence: it counts once if the link follows "+
			"in any occurrence that it is in. So a share of occurrences would often be lower, "+
			"and the shares of one base may add up to more than 100%.")
	}
	if tested {
		return j.formationTest(data, options).run(ctx, result, formationRules(found.Bases))
	}
	return result, nil
}

func formationOptions(v Values) formation.Options {
	support := v.number("support", 0)
	return formation.Options{
		Support: support, Tolerance: v.number("tolerance", 0), BaseWindow: v.whole("base-window", 0),
		MaxEdges:   v.whole("max-edges", 0),
		LinkWindow: v.whole("link-window", 0), Confidence: v.number("confidence", 0),
		JointSupport: v.number("joint-support", support/2), HConfidence: v.number("h-confidence", 0),
		Cohesion: v.number("cohesion", 0), Impact: v.number("impact", 0), MaxSet: v.whole("max-set", 0),
		Top: v.whole("top", 0), TopSets: v.whole("top-sets", 0),
	}
}

func (j *job) formationData() (*formationData, error) {
	timed, err := j.timed(formationFewestSteps)
	if err != nil {
		return nil, err
	}
	data := &formationData{timedData: timed, edgeLabels: []string{""}}
	if hasEdgeLabels(j.data.Events) {
		data.edgeLabels = j.data.Events.Layers
	}
	data.miner, err = data.minerOf(j.data.Events, j.data.Weighting)
	return data, err
}

// hasEdgeLabels is false for the layers of snapshots, which are times.
func hasEdgeLabels(events *graph.Events) bool {
	return events.Layer != nil && events.Clock != graph.Snapshots
}

// minerOf prepares to mine the data's rows, or a shuffle of them.
func (d *formationData) minerOf(events *graph.Events, weighting graph.Weighting) (*formation.Miner, error) {
	var heavy *graph.Graph
	if weighting.MinWeight > 0 {
		heavy, _ = graph.Weighting{MinWeight: weighting.MinWeight}.Apply(
			graph.Build(len(d.labels.Of), events.Rows, weighting.Merge), nil)
	}
	edges := memory.Room[formation.Edge](events.Len())
	for i, u := range events.Source {
		edge := formation.Edge{From: u, To: events.Target[i], Step: int32(d.steps.Of(events.Time[i]))}
		if hasEdgeLabels(events) {
			edge.Label = events.Layer[i]
		}
		if heavy == nil || heavy.Weight(edge.From, edge.To) > 0 {
			edges = append(edges, edge)
		}
	}
	return formation.New(d.labels.Of, edges)
}
