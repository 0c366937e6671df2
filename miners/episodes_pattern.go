package miners

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"chiaro/internal/words"
	"chiaro/miners/graph"
	"chiaro/miners/internal/episodes"
)

func (v *episodeView) pattern(e episodes.Episode) Pattern {
	table := v.table
	p := Pattern{Kind: "episode", Score: e.Score, Members: v.members(e.Nodes, v.seeds), Network: v.data.Kind}
	p.Window, p.Timeline = v.window(e)
	p.Edges = make([]Edge, 0, table.CountAmong(e.Nodes))
	table.EachSplit(e.Nodes, e.From, e.To, func(source, target int32, outside, inside float64) {
		p.Edges = append(p.Edges, Edge{Source: source, Target: target, A: outside, B: inside})
	})
	p.Summary = v.summary(&p, e)
	return p
}

// window places an episode on a timeline that leaves out the far outliers, unless it lies among them.
func (v *episodeView) window(e episodes.Episode) (*Window, *Timeline) {
	steps, clock := v.table.Time, v.data.Events.Clock
	first, end := steps.Usual()
	if e.From < first || e.To > end {
		first, end = 0, steps.Len()
	}
	window := &Window{
		From: clock.Format(steps.Start(e.From)), To: clock.Format(steps.Start(e.To)),
		Name:  steps.Label(e.From) + ".." + steps.Label(e.To),
		Start: e.From - first, Steps: e.To - e.From,
	}
	if clock == graph.Snapshots { // the end may have no name
		window.Name = strings.Join(slices.Compact([]string{steps.Label(e.From), steps.Label(e.To - 1)}), " through ")
	}
	return window, &Timeline{Steps: end - first, First: steps.Label(first), Last: steps.Label(end - 1)}
}

// summary names the busiest members, and sets the group's share against the network's.
func (v *episodeView) summary(p *Pattern, e episodes.Episode) string {
	const named = 3
	busy := make([]float64, len(p.Members))
	for _, edge := range p.Edges {
		busy[edge.Source] += math.Abs(edge.B)
		busy[edge.Target] += math.Abs(edge.B)
	}
	order := make([]int, len(p.Members))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(busy[b], busy[a]) })
	limit := named
	if len(order) == named+1 { // a name says more than "1 more"
		limit++
	}
	names := words.ListFirst(len(order), limit, func(i int) string { return p.Members[order[i]].Label() })
	inside, all := v.timelines.Activity(e)
	return fmt.Sprintf("%s were unusually tight %s. That time has %s of their activity together, and %s of everyone's.",
		names, v.when(p.Window, e), words.Percent(float64(inside)/float64(all)), smallPercent(e.Share))
}

func (v *episodeView) when(w *Window, e episodes.Episode) string {
	steps, clock := v.table.Time, v.data.Events.Clock
	switch {
	case clock == graph.Snapshots:
		return "in " + w.Name
	case clock == graph.Dates && v.values.Get("bins") == "":
		return "for " + steps.Duration(w.Steps) + " from " + steps.Label(e.From)
	}
	return "from " + steps.Label(e.From) + " up to " + steps.Label(e.To)
}

// smallPercent keeps two digits of a share below 10%.
func smallPercent(share float64) string {
	if share >= 0.1 {
		return words.Percent(share)
	}
	scale := math.Pow10(1 - int(math.Floor(math.Log10(100*share))))
	return words.Decimal(math.Round(100*share*scale)/scale) + "%"
}
