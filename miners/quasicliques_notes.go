package miners

import (
	"context"
	"fmt"
	"math"
	"sort"
	"strings"

	"chiaro/miners/quasiclique"
)

// quasiNotes explains an empty result, and what an incomplete one leaves open.
func quasiNotes(ctx context.Context, j *job, options quasiclique.Options, found quasiclique.Result) []string {
	var notes []string
	switch {
	case found.Complete && len(found.Patterns) == 0:
		return []string{quasiWhyEmpty(ctx, j, options)}
	case found.Complete:
		return nil
	case len(found.Patterns) == 0:
		notes = append(notes,
			"No group was found before the search stopped; a lower --min-contrast or --min-size finds one sooner.")
	default:
		open := "The groups that are not proven may give way to others"
		if found.Proven == len(found.Patterns) {
			open = "More groups may follow"
		}
		const remedy = "a higher --density or --min-contrast, a --top or a --seed finishes sooner"
		notes = append(notes,
			fmt.Sprintf("%s, which score at most %.1f; %s.", open, math.Ceil(found.Ceiling*10)/10, remedy))
	}
	if found.OutOfMemory {
		notes = append(notes, "Stopped at the memory cap; set --top, lower --redundancy or raise --density.")
	}
	return notes
}

// quasiThreshold is a flag with its values from the user's own (step 0) to the loosest.
type quasiThreshold struct {
	flag   string
	steps  int
	loosen func(options *quasiclique.Options, step int) (value string)
}

func quasiThresholds(j *job, given quasiclique.Options) []quasiThreshold {
	const perUnit = 20 // steps of 0.05
	above := func(x float64) int { return int(math.Ceil(x*perUnit - 1e-9)) }
	thresholds := []quasiThreshold{
		{"min-contrast", above(given.MinContrast), func(o *quasiclique.Options, step int) string {
			o.MinContrast = float64(above(given.MinContrast)-step) / perUnit
			return fmt.Sprint(o.MinContrast)
		}},
		{"min-size", given.MinSize - quasiclique.SmallestSize, func(o *quasiclique.Options, step int) string {
			o.MinSize = given.MinSize - step
			return fmt.Sprint(o.MinSize)
		}},
		{"density", above(given.Density) - perUnit/2, func(o *quasiclique.Options, step int) string {
			o.Density = float64(above(given.Density)-step) / perUnit
			return fmt.Sprint(o.Density)
		}},
	}
	if given.Nodes == nil {
		return thresholds
	}
	const everywhere = 4
	seeds, _ := j.seeds()
	return append(thresholds, quasiThreshold{"radius", everywhere, func(o *quasiclique.Options, step int) string {
		if step == everywhere {
			o.Nodes = nil
			return "all"
		}
		radius := j.values.whole("radius", 0) + step
		o.Nodes = j.data.Within(seeds, radius)
		return fmt.Sprint(radius)
	}})
}

// quasiWhyEmpty names one threshold, or failing that all, with a value at which
// a group was in fact found.
func quasiWhyEmpty(ctx context.Context, j *job, given quasiclique.Options) string {
	finds := func(options quasiclique.Options) bool {
		found, _ := quasiclique.Probe(ctx, j.data.A.Graph, j.data.B.Graph, options)
		return found
	}
	loosest := given
	var flags []string
	for _, t := range quasiThresholds(j, given) {
		if t.steps == 0 {
			continue
		}
		flags = append(flags, fmt.Sprintf("--%s %s", t.flag, t.loosen(&loosest, t.steps)))
		options := given
		t.loosen(&options, t.steps)
		if !finds(options) {
			continue
		}
		step := 1 + sort.Search(t.steps-1, func(i int) bool {
			t.loosen(&options, i+1)
			return finds(options)
		})
		return fmt.Sprintf("No group passes --%s %s; --%s %s gives some.",
			t.flag, j.values.Get(t.flag), t.flag, t.loosen(&options, step))
	}
	switch {
	case len(flags) > 1 && finds(loosest):
		return fmt.Sprintf("No group passes these thresholds together; %s gives some.", strings.Join(flags, " "))
	case ctx.Err() != nil && len(flags) > 0:
		return fmt.Sprintf("No group passes these thresholds; try %s.", strings.Join(flags, " "))
	}
	return "No group was found, even at --density 0.5: A and B link nearly the same pairs, or too few. " +
		"Weights are ignored here, so try --min-weight, or the contrast miner."
}
