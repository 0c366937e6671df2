package miners

import (
	"fmt"

	"chiaro/internal/words"
	"chiaro/miners/dynamic"
	"chiaro/miners/graph"
)

func (v *dynamicView) notes(found dynamic.Result, complete bool) []string {
	var notes []string
	if complete && len(found.Patterns) == 0 {
		notes = append(notes, v.whyEmpty(found))
	}
	if !complete && !found.Capped && len(found.Patterns) > 0 {
		notes = append(notes,
			"These are the largest patterns so far; a higher --frequency or --passes 1 finishes sooner.")
	}
	if found.Capped {
		notes = append(notes,
			"Stopped at the memory cap; raise --frequency, lower --length or --bins, "+
				"or keep a range with --from and --to.")
	}
	if len(found.Patterns) > 0 {
		notes = append(notes,
			"GREW is a heuristic: every occurrence listed is real, "+
				"but it may miss patterns of two or more edges, and occurrences.")
	}
	if found.Folded > 0 {
		notes = append(notes, fmt.Sprintf("Folded %s only a shift or a part of another; --no-fold lists all.",
			words.Counted(found.Folded, "pattern that is", "patterns that are")))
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
		return fmt.Sprintf("--length %d is more than the %s of the data; give --length %d or less, "+
			"or cut time finer with --step or --bins.",
			o.Length, words.Counted(steps, "step", "steps"), steps)
	case found.BestFrequency == 0:
		return fmt.Sprintf("No pair stays on for --length %d steps in a row, as --fixed asks; "+
			"the longest run has %d, so try --length %[2]d or longer steps.",
			o.Length, found.LongestRun)
	}
	others := "a shorter --length"
	if !o.Async {
		others = "--async or " + others
	}
	return fmt.Sprintf("No edge has --frequency %d separate occurrences; the commonest has %d, "+
		"so --frequency %[2]d gives a pattern, and %s may too.",
		o.Frequency, found.BestFrequency, others)
}
