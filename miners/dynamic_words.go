package miners

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"chiaro/miners/dynamic"
	"chiaro/miners/graph"
)

// dynamicSummary is a sentence such as "6 separate groups (a triangle of lead
// and 2 × student) switch their ties in the same rhythm over 4 steps, all from 2020-03."
func dynamicSummary(p *Pattern, otherStarts int) string {
	count, edges := len(p.Occurrences), p.Shape.Edges
	who := dynamicCount(count, "group", "separate groups") + " (" + dynamicFigure(p.Shape) + " of " + dynamicCast(p.Shape.Labels) + ")"
	if len(edges) == 1 {
		who = dynamicCount(count, "pair", "separate pairs") + " (" + strings.Join(p.Shape.Labels, " with ") + ")"
	}
	first, last := p.Occurrences[0], p.Occurrences[count-1]
	when := "from " + first.When
	if first.Start != last.Start {
		when = "starting between " + first.When + " and " + last.When
	}
	if otherStarts > 0 {
		when += "; also frequent from " + dynamicCount(otherStarts, "other step", "other steps")
	}
	return fmt.Sprintf("In %s, %s, %s.", who, dynamicRhythm(edges), when)
}

func dynamicCount(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return strconv.Itoa(n) + " " + many
}

// dynamicFigure names a connected shape of two or more edges.
func dynamicFigure(s *Shape) string {
	nodes, edges := len(s.Labels), len(s.Edges)
	degrees := make([]int, nodes)
	for _, e := range s.Edges {
		degrees[e.From]++
		degrees[e.To]++
	}
	switch widest, tree := slices.Max(degrees), edges == nodes-1; {
	case tree && widest == 2:
		return "a chain"
	case tree && widest == edges:
		return "a star"
	case tree:
		return "a tree"
	case nodes == 3:
		return "a triangle"
	case widest == 2:
		return "a ring"
	case edges == nodes*(nodes-1)/2:
		return "a clique"
	}
	return "a mesh"
}

// dynamicCast lists labels, each once with its number.
func dynamicCast(labels []string) string {
	var parts []string
	for i, label := range labels {
		if slices.Contains(labels[:i], label) {
			continue
		}
		count := 0
		for _, other := range labels {
			if other == label {
				count++
			}
		}
		if count > 1 {
			label = strconv.Itoa(count) + " x " + label
		}
		parts = append(parts, label)
	}
	if last := len(parts) - 1; last > 0 {
		return strings.Join(parts[:last], ", ") + " and " + parts[last]
	}
	return parts[0]
}

func dynamicRhythm(edges []ShapeEdge) string {
	const mostSpelled = 6
	states := edges[0].States
	steps := dynamicCount(len(states), "step", "steps")
	ties, ending, together := "the tie", "s", ""
	if len(edges) > 1 {
		ties, ending, together = fmt.Sprintf("the %d ties", len(edges)), "", " together"
	}
	switch {
	case slices.ContainsFunc(edges, func(e ShapeEdge) bool { return e.States != states }):
		return ties + " switch on and off in the same order over " + steps
	case !strings.Contains(states, "0"):
		return ties + " stay" + ending + " on for " + steps
	case len(states) > mostSpelled:
		return ties + " follow" + ending + " the same rhythm over " + steps
	}
	spelled := strings.NewReplacer("0", "-off", "1", "-on").Replace(states)[1:]
	return ties + " turn" + ending + " " + spelled + together
}

func (v *dynamicView) notes(found dynamic.Result, complete bool) []string {
	var notes []string
	if complete && len(found.Patterns) == 0 {
		notes = append(notes, v.whyEmpty(found))
	}
	if found.Capped {
		notes = append(notes, "Stopped at the memory cap; raise --frequency, lower --length or --bins, or keep a range with --from and --to.")
	}
	if len(found.Patterns) > 0 {
		notes = append(notes, "GREW is a heuristic: every occurrence listed is real, but it may miss patterns of two or more edges, and occurrences.")
	}
	if found.Folded > 0 {
		notes = append(notes, fmt.Sprintf("Folded %s only a shift or a part of another; --no-fold lists all.",
			dynamicCount(found.Folded, "pattern that is", "patterns that are")))
	}
	if events := v.data.Events; len(events.Layers) > 1 && events.Clock != graph.Snapshots {
		notes = append(notes, "A pair is on at a step if it has a row in any layer.")
	}
	return append(notes, v.timed.notes...)
}

func (v *dynamicView) whyEmpty(found dynamic.Result) string {
	o, steps := v.options, v.timed.steps.Len()
	switch {
	case found.LongestRun == 0:
		return "No pair reaches --min-weight within one step; lower it, or choose longer steps."
	case o.Length > steps:
		return fmt.Sprintf("--length %d is more than the %s of the data; give --length %d or less, or cut time finer with --step or --bins.",
			o.Length, dynamicCount(steps, "step", "steps"), steps)
	case found.BestFrequency == 0:
		return fmt.Sprintf("No pair stays on for --length %d steps in a row, as --fixed asks; the longest run has %d, so try --length %[2]d or longer steps.",
			o.Length, found.LongestRun)
	}
	others := "a shorter --length"
	if !o.Async {
		others = "--async or " + others
	}
	return fmt.Sprintf("No edge has --frequency %d separate occurrences; the commonest has %d, so --frequency %[2]d gives a pattern, and %s may too.",
		o.Frequency, found.BestFrequency, others)
}
