package miners

import (
	"context"
	"fmt"
	"slices"

	"chiaro/internal/words"
	"chiaro/miners/graph"
	"chiaro/miners/internal/contrastset"
	"chiaro/miners/internal/nodeset"
)

const (
	// A set is hard to read from this many nodes, or from
	// contrastCrowd nodes if they are most of the graph.
	contrastLarge = 32
	contrastCrowd = 20
	// contrastReadable is the --size to suggest then.
	contrastReadable = 12
	// contrastStray is the seeds' share of the change below which a set is hardly about them.
	contrastStray = 0.25
)

// notes explains a missing contrast set or an empty core, says how far a search is
// proven, and suggests the flag for a set that says little.
func (c *contrastCollector) notes(ctx context.Context, found contrastset.Result) []string {
	o := &c.options
	var notes []string
	if len(found.Sets) == 0 {
		notes = append(notes, c.whyEmpty(ctx, found))
	}
	switch {
	case o.NoCore || found.Core.Score > 0:
	case len(o.Seeds) == 0:
		notes = append(notes, "No edge "+c.keptPhrase()+", so there is no core.")
	case o.OwnTies:
		notes = append(notes,
			"No edge of the seeds within the radius "+c.keptPhrase()+", so the core is the seeds alone.")
	default:
		notes = append(notes, "No edge within the radius "+c.keptPhrase()+", so the core is the seeds alone.")
	}
	if len(o.Seeds) > 1 {
		notes = append(notes, c.absentSeeds()...)
	}
	if len(found.Sets) > 0 {
		notes = append(notes, c.advice(found)...)
	}
	if o.Alpha != nil && o.Alpha.Percentile {
		notes = append(notes, c.alphaNote(found.Alpha))
	}
	if o.Alpha != nil && (o.Focus > 0 || o.Penalty != nil) {
		notes = append(notes, "The score of --alpha has no penalties, so --focus and --penalty shape only the core.")
	}
	if o.OwnTies && !o.Hard() && (o.Radius > 1 || o.Radius == contrastset.Everywhere) {
		notes = append(notes, "Own ties reach one hop, so a larger --radius changes nothing.")
	}
	return notes
}

func (c *contrastCollector) keptPhrase() string {
	if c.job.data.Kind.Signed {
		return "has the same sign in A and B"
	}
	return "is in both A and B"
}

func (c *contrastCollector) absentSeeds() (notes []string) {
	data := c.job.data
	for i, side := range []*graph.Graph{data.A.Graph, data.B.Graph} {
		absent := slices.DeleteFunc(slices.Clone(c.options.Seeds), func(u int32) bool { return side.Degree(u) > 0 })
		verb := "have"
		if len(absent) == 1 {
			verb = "has"
		}
		if len(absent) > 0 {
			notes = append(notes, fmt.Sprintf("%s %s no ties in %s.", c.names(absent, "and"), verb, words.Letter(i)))
		}
	}
	return notes
}

// advice is about the first contrast set.
func (c *contrastCollector) advice(found contrastset.Result) (notes []string) {
	o, first := &c.options, found.Sets[0]
	if first.Bound > 0 {
		notes = append(notes, fmt.Sprintf("The first set is the best found, at %s; no set scores above %s.",
			words.Number(first.Score), words.AtLeast(first.Bound)))
	}
	if len(o.Seeds) > 0 && !o.OwnTies && c.first.seedShare < contrastStray && c.seedsChanged() {
		notes = append(notes, "The first set is mostly about other nodes than the seeds; --own-ties keeps to theirs.")
	}
	crowded := len(first.Nodes) >= contrastCrowd && 2*len(first.Nodes) > c.job.data.Nodes.Len()
	if o.Size == 0 && (len(first.Nodes) >= contrastLarge || crowded) {
		flags := fmt.Sprint("--size ", contrastReadable)
		if len(found.Core.Nodes) >= contrastReadable && !o.NoCore {
			flags += " --no-core"
		}
		if o.Alpha != nil {
			flags = "a higher --alpha"
		}
		notes = append(notes, fmt.Sprintf("The first set has %s of the %s; %s gives a smaller one.",
			words.Count(len(first.Nodes)), words.Plural(c.job.data.Nodes.Len(), "node"), flags))
	}
	if c.first.contrary && !o.Net {
		notes = append(notes, "On balance the first set changed the other way; --net counts that against a set.")
	}
	return notes
}

func (c *contrastCollector) alphaNote(alpha float64) string {
	note := fmt.Sprintf("--alpha %s is %s", c.job.values.Get("alpha"), words.Number(alpha))
	if alpha <= 0 {
		return note + ", so no pair has a cost; give a higher percentile or a number."
	}
	return note + "."
}

// seedsChanged reports whether any edge of a seed changed in the direction that counts.
func (c *contrastCollector) seedsChanged() (changed bool) {
	data := c.job.data
	score := c.options.EdgeScore(data, false)
	for _, u := range c.options.Seeds {
		data.EachTie(u, func(t graph.Tie) {
			changed = changed || score(u, t.To, t.A, t.B) > 0 || data.Kind.Directed && score(t.To, u, t.InA, t.InB) > 0
		})
	}
	return changed
}

// whyEmpty names what stands between the options and a contrast set.
func (c *contrastCollector) whyEmpty(ctx context.Context, found contrastset.Result) string {
	data, o, core := c.job.data, c.options, found.Core.Nodes
	reach := data.Within(core, o.Radius)
	switch {
	case o.OwnTies && !c.seedsChanged():
		return fmt.Sprintf("No edge of %s %s; without --own-ties the search looks around them.",
			c.names(o.Seeds, "or"), contrastVerbs[o.Direction])
	case o.OwnTies && o.Radius == 0:
		return "With --radius 0 no node can join the core; leave --radius out."
	case !o.Hard() || !contrastDiffers(ctx, data, reach, o.Direction):
		return contrastWhyUnchanged(ctx, data, o, core)
	case o.Size > len(reach)-len(core):
		return contrastWhyTooFew(o.Size, len(reach)-len(core), len(reach) == data.Nodes.Len())
	}
	none := "No set"
	if found.Unproven {
		none = "No set that was tried"
	}
	remedy := ""
	if !o.NoCore && len(core) > len(o.Seeds) {
		remedy = ", or leave the core out with --no-core"
	}
	switch {
	case o.Alpha != nil:
		return fmt.Sprintf("%s scores above 0 when each pair costs %s; lower --alpha%s.",
			none, words.Number(found.Alpha), remedy)
	case o.Net:
		return fmt.Sprintf("%s %s on balance; try the other --direction%s.", none, contrastVerbs[o.Direction], remedy)
	}
	return fmt.Sprintf("%s with --size %d has an edge that %s; raise --size.", none, o.Size, contrastVerbs[o.Direction])
}

func contrastWhyTooFew(size, available int, everywhere bool) string {
	var remedies []string
	if available > 0 {
		remedies = append(remedies, fmt.Sprint("give --size ", available))
	}
	if !everywhere {
		remedies = append(remedies, "raise --radius")
	} else {
		remedies = append(remedies, "leave --size out")
	}
	return fmt.Sprintf("--size %d is more than the %s in reach beyond the core; %s.",
		size, words.Plural(available, "node"), words.List(remedies, "or"))
}

// contrastVerbs are in the order of the directions.
var contrastVerbs = [...]string{"changed", "gained weight", "lost weight"}

// contrastWhyUnchanged is for a search in whose reach no edge changed.
func contrastWhyUnchanged(ctx context.Context, data *graph.Dataset, options contrastset.Options, core []int32) string {
	changed := func(radius int, direction contrastset.Direction) bool {
		if ctx.Err() != nil {
			return false
		}
		return contrastDiffers(ctx, data, data.Within(core, radius), direction)
	}
	verb := contrastVerbs[options.Direction]
	if options.Direction != contrastset.Both && changed(options.Radius, contrastset.Both) {
		opposite := contrastDirections[contrastset.Gained+contrastset.Lost-options.Direction]
		return fmt.Sprintf("No edge within the radius %s; --direction %s gives a contrast set.", verb, opposite)
	}
	if !changed(contrastset.Everywhere, options.Direction) {
		if options.Direction != contrastset.Both && changed(contrastset.Everywhere, contrastset.Both) {
			return fmt.Sprintf("No edge %s anywhere; --direction both with --radius all gives a contrast set.", verb)
		}
		return "A and B have the same edges and weights, so there is no contrast set; " +
			"compare other files, layers or times."
	}
	if len(core) == 0 || options.Radius == contrastset.Everywhere {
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
	if !options.NoCore && len(options.Seeds) > 0 && options.CoreRadius != contrastset.Everywhere {
		flags += fmt.Sprint(" --core-radius ", options.CoreRadius) // the same core
	}
	return fmt.Sprintf("No edge %s within --radius %d; %s gives a contrast set.", verb, options.Radius, flags)
}

// contrastDiffers reports whether any edge among nodes, which are in rising
// order, changed in this direction. It is false once ctx has ended.
func contrastDiffers(ctx context.Context, data *graph.Dataset, nodes []int32, direction contrastset.Direction) bool {
	score := (&contrastset.Options{Direction: direction}).EdgeScore(data, false)
	scanner := nodeset.New(data.A.Graph.Len(), nodes).Scanner(data)
	for i, u := range nodes {
		if i%contrastCheckEvery == 0 && ctx.Err() != nil {
			break
		}
		out, in := scanner.Ties(u, u)
		changed := func(t nodeset.Tie) bool { return score(u, nodes[t.To], t.A, t.B) > 0 }
		if slices.ContainsFunc(out, changed) || slices.ContainsFunc(in, changed) {
			return true
		}
	}
	return false
}
