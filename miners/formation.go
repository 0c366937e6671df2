package miners

import (
	"context"
	"fmt"
	"sync"

	"chiaro/miners/formation"
	"chiaro/miners/graph"
)

var formationMiner = &Miner{
	Name:     "formation",
	Title:    "Formation",
	Question: "Which shapes lead to which new links, together or instead of each other?",
	Params: []Param{
		{Name: "support", Kind: Float, Default: "0.05", Max: 1, Step: 0.01,
			Help: "Share of all nodes that must play each part in a base and its link; lower finds rarer patterns."},
		{Name: "confidence", Kind: Float, Default: "0.3", Max: 1, Step: 0.05,
			Help: "Share of a base's cases in which a link must follow; higher keeps only the surer links."},
		labelParam, stepParam, binsParam,
		{Name: "base-window", Kind: Int, Default: "3", Step: 1,
			Help: "Most steps from a base's first edge to its last; more finds slower shapes, and takes longer."},
		{Name: "link-window", Kind: Int, Default: "3", Min: 1, Step: 1,
			Help: "Most steps from a base's last edge to a link; more finds more links."},
		{Name: "max-edges", Kind: Int, Default: "3", Min: 1, Max: formation.MaxEdgesLimit, Step: 1,
			Help: "Most edges of a base; each one more finds larger shapes, and takes many times as long."},
		{Name: "h-confidence", Kind: Float, Default: "0.3", Max: 1, Step: 0.05,
			Help: "How often all links of a hyperclique must form when its commonest does; higher keeps fewer."},
		{Name: "cohesion", Kind: Float, Default: "0.3", Max: 1, Step: 0.05,
			Help: "Share of cases in which two links of a correlation must both form; higher keeps fewer."},
		{Name: "impact", Kind: Float, Default: "0.3", Max: 1, Step: 0.05,
			Help: "Share of cases in which exactly one of two links of a contrast must form; higher keeps fewer."},
		{Name: "max-set", Kind: Int, Default: "4", Min: 1, Max: formation.MaxSetLimit, Step: 1,
			Help: "Most links in a set; fewer gives far fewer patterns, and 1 gives single links only."},
		{Name: "tolerance", Kind: Float, Default: "0", Max: 1, Step: 0.05, Advanced: true,
			Help: "Leaves out a base if one more edge costs at most this share of its support; higher keeps fewer."},
		{Name: "joint-support", Kind: Float, Unset: "half the support", Max: 1, Step: 0.005, Advanced: true,
			Help: "Share of all nodes that must play each part in a hyperclique; lower finds rarer ones."},
		topParam("all", "Most patterns, from the first base on; fewer is quicker."),
		timeoutParam("30s"),
	},
	needs: needsTimes,
	mine:  mineFormation,
}

// formationCap is the most patterns that a result holds, which keeps it near 200 MB.
const formationCap = 150_000

func mineFormation(ctx context.Context, j *job) (Result, error) {
	timed, err := j.timed()
	if err != nil {
		return Result{}, err
	}
	miner, err := memoOf[formationMemo](j).minerFor(j.data.Events, timed)
	if err != nil {
		return Result{}, err
	}
	options, list := formationOptions(j.values), newFormationList(j, timed)
	found, err := miner.Mine(ctx, options, func(p formation.Progress) { list.follow(ctx, p) })
	if err != nil {
		return Result{}, err
	}
	list.settle(ctx, found)
	result := list.result(found, formationLeftovers)
	capped := len(result.Patterns) > formationCap
	result.Patterns = result.Patterns[:min(len(result.Patterns), formationCap)]
	result.Complete = found.Complete && list.settled == len(found.Bases) && !capped
	if result.Complete {
		result.Claim = "exact"
	}
	var notes []string
	switch {
	case result.Complete && len(result.Patterns) == 0:
		notes = append(notes, formationEmptyNote(ctx, miner, options, found))
	case capped:
		notes = append(notes, fmt.Sprintf("Stopped at the memory cap, after the first %d patterns; raise --confidence or --support, or lower --max-set, to see every base.", formationCap))
	case found.Full:
		notes = append(notes, "Some bases or sets are left out at the memory cap; raise --support or --confidence, or lower --max-edges or --max-set.")
	}
	result.Notes = append(notes, timed.notes...)
	return result, nil
}

func formationOptions(v Values) formation.Options {
	support := v.number("support", 0)
	return formation.Options{
		Support: support, Tolerance: v.number("tolerance", 0), BaseWindow: v.whole("base-window", 0), MaxEdges: v.whole("max-edges", 0),
		LinkWindow: v.whole("link-window", 0), Confidence: v.number("confidence", 0),
		JointSupport: v.number("joint-support", support/2), HConfidence: v.number("h-confidence", 0),
		Cohesion: v.number("cohesion", 0), Impact: v.number("impact", 0), MaxSet: v.whole("max-set", 0),
		Top: min(v.whole("top", formationCap+1), formationCap+1), // one more than fits shows that there are more
	}
}

// formationMemo keeps the miner, and so its bases, while steps and labels stay the same.
type formationMemo struct {
	sync.Mutex
	timed *timedData
	miner *formation.Miner
}

func (m *formationMemo) minerFor(events *graph.Events, timed *timedData) (*formation.Miner, error) {
	m.Lock()
	defer m.Unlock()
	if m.timed == timed {
		return m.miner, nil
	}
	edges, labelled := make([]formation.Edge, events.Len()), formationEdgeLabels(events) != nil
	for i := range edges {
		edges[i] = formation.Edge{From: events.Source[i], To: events.Target[i], Step: int32(timed.steps.Of(events.Time[i]))}
		if labelled {
			edges[i].Label = events.Layer[i]
		}
	}
	miner, err := formation.New(timed.labels.Of, edges)
	if err == nil {
		m.timed, m.miner = timed, miner
	}
	return miner, err
}

// formationEdgeLabels is nil if edges have no labels. The layers of snapshots are times.
func formationEdgeLabels(events *graph.Events) []string {
	if events.Layer == nil || events.Clock == graph.Snapshots {
		return nil
	}
	return events.Layers
}
