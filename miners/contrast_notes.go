package miners

import (
	"context"
	"fmt"

	"chiaro/miners/contrast"
	"chiaro/miners/graph"
	"chiaro/miners/internal/densest"
	"chiaro/miners/internal/nodeset"
)

// contrastNotes explains a missing contrast set or an empty core.
func contrastNotes(ctx context.Context, j *job, options contrast.Options, found contrast.Result) []string {
	var notes []string
	if len(found.Sets) == 0 {
		notes = append(notes, contrastWhyEmpty(ctx, j.data, options, found.Core.Nodes))
	}
	switch {
	case options.NoCore || found.Core.Score > 0:
	case len(options.Seeds) == 0:
		notes = append(notes, "No edge is in both A and B, so there is no core.")
	default:
		notes = append(notes, "No edge within the radius is in both A and B, so the core is the seeds alone.")
	}
	return notes
}

func contrastWhyEmpty(ctx context.Context, data *graph.Dataset, options contrast.Options, core []int32) string {
	changed := func(radius int, direction contrast.Direction) bool {
		if ctx.Err() != nil {
			return false
		}
		return contrastDiffers(ctx, data, data.Within(core, radius), direction)
	}
	verb := [...]string{"changed", "gained weight", "lost weight"}[options.Direction]
	if options.Direction != contrast.Both && changed(options.Radius, contrast.Both) {
		opposite := contrastDirections[contrast.Gained+contrast.Lost-options.Direction]
		return fmt.Sprintf("No edge within the radius %s; --direction %s gives a contrast set.", verb, opposite)
	}
	if !changed(contrast.Everywhere, options.Direction) {
		if options.Direction != contrast.Both && changed(contrast.Everywhere, contrast.Both) {
			return fmt.Sprintf("No edge %s anywhere; --direction both with --radius all gives a contrast set.", verb)
		}
		return "A and B have the same edges and weights, so there is no contrast set; " +
			"compare other files, layers or times."
	}
	if len(core) == 0 || options.Radius == contrast.Everywhere {
		return "The changes are too small to score in floating point; use --metric relative."
	}
	const furthest = 32
	flags := "--radius all"
	for radius := options.Radius + 1; radius <= options.Radius+furthest; radius++ {
		if changed(radius, options.Direction) {
			flags = fmt.Sprint("--radius ", radius)
			break
		}
	}
	if !options.NoCore && len(options.Seeds) > 0 && options.CoreRadius != contrast.Everywhere {
		flags += fmt.Sprint(" --core-radius ", options.CoreRadius) // the same core
	}
	return fmt.Sprintf("No edge %s within --radius %d; %s gives a contrast set.", verb, options.Radius, flags)
}

// contrastDiffers reports whether any edge among nodes, which are in rising
// order, changed in this direction. It is false once ctx has ended.
func contrastDiffers(ctx context.Context, data *graph.Dataset, nodes []int32, direction contrast.Direction) bool {
	noise := 0.0
	if data.Weighting.Normalize {
		noise = densest.Tolerance
	}
	scanner := nodeset.New(data.A.Graph.Len(), nodes).Scanner(data.A.Graph, data.B.Graph)
	for i, u := range nodes {
		if i%256 == 0 && ctx.Err() != nil {
			break
		}
		for _, t := range scanner.Ties(u, u) {
			if direction != contrast.Lost && t.B-t.A > noise*t.A ||
				direction != contrast.Gained && t.A-t.B > noise*t.A {
				return true
			}
		}
	}
	return false
}
