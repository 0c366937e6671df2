package loaders

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"chiaro/internal/memory"
	"chiaro/internal/study"
	"chiaro/internal/words"
	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/value"
	"chiaro/miners/graph"
)

// cutting is one call of Dataset.
type cutting struct {
	*Source
	*Report
	ctx     context.Context
	remarks network.Remarks // on the cut
	kept    selection       // by --from and --to
	rows    *graph.Events   // those that are kept

	designed *graph.Study // the source's, with the strata and covariates
}

// plan is what one side is made of.
type plan struct {
	selection
	flag  string // what the user gave for it, for errors
	input int    // from 1; 0 for all kept rows

	members []int32 // its rows of the study, if there is one
}

// Dataset cuts the source into A and B. If the source has nothing to cut by,
// the dataset is one graph.
func (s *Source) Dataset(ctx context.Context, cut Cut) (*graph.Dataset, *Report, error) {
	c := &cutting{Source: s, ctx: ctx, Report: &Report{Files: slices.Clone(s.files), Cut: cut}}
	data, err := guarded(c.dataset)
	if err != nil {
		return nil, nil, err
	}
	c.report()
	c.Suggestions = suggestionsIn(slices.Concat(c.Source.remarks, c.remarks))
	return data, c.Report, nil
}

func (c *cutting) dataset() (*graph.Dataset, error) {
	if err := c.recallRange(); err != nil {
		return nil, err
	}
	plans, err := c.plan()
	if err != nil {
		return nil, err
	}
	if c.Cut.Swap {
		slices.Reverse(plans)
	}
	sides, err := c.sides(plans)
	if err != nil {
		return nil, err
	}
	for i, p := range plans {
		if err := checkFaint(sides[i], c.Cut.Weighting); err != nil {
			return nil, err
		}
		if p.flag != "" && sides[i].Graph.EdgeCount() == 0 && p.layers == nil {
			return nil, fmt.Errorf("%s leaves %s without rows; choose within the times%s",
				p.flag, "AB"[i:i+1], timeSpan(c.rows))
		}
	}
	if c.Cut.Common && len(plans) == 2 {
		if err := c.keepCommon(sides); err != nil {
			return nil, err
		}
		sides, err = c.sides(plans)
		if err != nil {
			return nil, err
		}
	} else if c.Cut.Common {
		c.note("The data is one graph, so --common is not used.")
	}
	data := c.blank().WithSides(sides[0], sides[1])
	c.suggestFlags(data)
	c.remark(sides[:len(plans)], data)
	if err := c.ctx.Err(); err != nil {
		return nil, err
	}
	return data, nil
}

// blank is the dataset without its sides.
func (c *cutting) blank() *graph.Dataset {
	data := &graph.Dataset{
		Nodes: c.nodes, Attributes: c.attributes, Kind: c.kind, Mode: c.mode, Weighting: c.Cut.Weighting,
		Study: c.designed,
	}
	if c.rows.Clock != graph.NoClock || c.rows.Layer != nil {
		data.Events = c.rows
	}
	return data
}

// sides builds A and B, not yet weighted. With one plan, B is empty.
func (c *cutting) sides(plans []plan) ([]graph.Side, error) {
	if err := c.design(plans); err != nil {
		return nil, err
	}
	if c.hasSamples() {
		return c.correlated(plans)
	}
	sides := make([]graph.Side, 2)
	err := onAllCores(c.ctx, len(plans), func(i int) {
		sides[i] = c.side(plans[i])
		sides[i].Name, sides[i].Range = plans[i].name, plans[i].asRange()
		sides[i].Members = plans[i].members
	})
	if err != nil {
		return nil, err
	}
	sides[0], sides[1], err = study.Adjusted(c.ctx, c.blank(), sides[0], sides[1])
	return sides, err
}

func (c *cutting) note(format string, values ...any) {
	c.remarks.Note(format, values...)
}

func (c *cutting) keepRange() (err error) {
	all := &c.Source.rows
	c.kept, err = c.rangeOf("--from", c.Cut.From, "--to", c.Cut.To)
	if err != nil {
		return err
	}
	c.rows = c.kept.pick(all, span{0, all.Len()}, true)
	if c.kept.isEverything() {
		return nil
	}
	if c.rows.Len() == 0 {
		return fmt.Errorf("--from and --to leave no rows; choose within the times%s", timeSpan(all))
	}
	c.note("Kept the %s %s, and dropped %s.",
		words.Plural(c.rows.Len(), "row"), c.kept.name, words.Count(all.Len()-c.rows.Len()))
	c.rows = c.clipped(c.rows)
	return nil
}

// clipped cuts the intervals of picked rows to the range that is kept.
func (c *cutting) clipped(rows *graph.Events) *graph.Events {
	if rows.Until == nil || c.kept.isEverything() {
		return rows
	}
	rows.Time, rows.Until = memory.Clone(rows.Time), memory.Clone(rows.Until)
	last := math.Nextafter(c.kept.to, math.Inf(-1))
	for i, t := range rows.Time {
		rows.Time[i] = max(t, c.kept.from)
		rows.Until[i] = min(rows.Until[i], last)
	}
	return rows
}

// plan decides on one side or two.
func (c *cutting) plan() ([]plan, error) {
	cut := &c.Cut
	switch {
	case cut.Split != "" && (cut.A != "" || cut.B != ""):
		return nil, &OptionError{"--split says the same as -a and -b; give one or the other"}
	case c.pooled:
		return c.planConditions()
	case cut.Window != "":
		return c.planWindows()
	case len(c.inputs) == 2:
		return c.planInputs()
	case cut.A != "" || cut.B != "":
		return c.planSelections()
	case cut.Split != "":
		return c.planSplit()
	case cut.Whole:
	case len(c.rows.Layers) == 2:
		cut.A, cut.B = c.rows.Layers[0], c.rows.Layers[1]
		c.note("A is the layer %s and B is %s; choose with -a and -b.", value.Quote(cut.A), value.Quote(cut.B))
		return c.planSelections()
	case c.rows.Timed():
		cut.Split = medianTime(c.rows)
		if cut.Split != "" {
			c.note("Split at the median time, %s; choose with --split.", cut.Split)
			return c.planSplit()
		}
		c.note("All rows have the same time, so the data is one graph.")
	case len(c.rows.Layers) > 2:
		c.note("The %d layers are taken as one graph; choose two with -a and -b: %s.",
			len(c.rows.Layers), value.List(c.rows.Layers))
	}
	whole := plan{selection: everything()}
	whole.name = c.inputs[0].name
	if len(c.inputs) > 1 {
		whole.name = "all"
	}
	return []plan{whole}, nil
}

// planInputs takes each side from its own input, within which -a and -b choose.
func (c *cutting) planInputs() (plans []plan, err error) {
	if c.Cut.Split != "" {
		return nil, &OptionError{"--split cuts one input in two, and there are two already; give one input, " +
			"or leave --split out"}
	}
	for i, text := range []string{c.Cut.A, c.Cut.B} {
		p := plan{selection: everything(), input: i + 1}
		if text != "" {
			p, err = c.planSelection(i, text)
			if err != nil {
				return nil, err
			}
			p.input, p.name = i+1, " "+p.name
		}
		p.name = c.inputs[i].name + p.name
		p.members = c.inputs[i].members
		plans = append(plans, p)
	}
	return plans, nil
}

func (c *cutting) planSelection(side int, text string) (p plan, err error) {
	flag := [...]string{"-a", "-b"}[side]
	p.flag = flag + " " + value.Quote(text)
	p.selection, err = c.selectionOf(flag, text)
	return p, err
}

// planSelections makes a side that the user left open of all that the other leaves.
func (c *cutting) planSelections() (plans []plan, err error) {
	texts := []*string{&c.Cut.A, &c.Cut.B}
	plans = make([]plan, 2)
	for i, text := range texts {
		if *text != "" {
			plans[i], err = c.planSelection(i, *text)
			if err != nil {
				return nil, err
			}
		}
	}
	for i, text := range texts {
		if *text != "" {
			continue
		}
		plans[i] = plans[1-i]
		p := &plans[i]
		p.others = true
		p.name = "the rest"
		other := slices.Index(p.layers, false)
		switch {
		case p.layers != nil && other < 0:
			return nil, errors.New(p.flag + " leaves no layer for the other side; give both -a and -b")
		case p.layers != nil && !slices.Contains(p.layers[other+1:], false):
			p.name, *text = c.rows.Layers[other], c.rows.Layers[other]
		}
		c.note("%s is %s; choose with -%s.", "AB"[i:i+1], p.name, "ab"[i:i+1])
	}
	if a, b := plans[0], plans[1]; a.layers == nil && b.layers == nil && a.to == b.from {
		c.SplitTime = a.to
		c.HasSplit = true
	}
	return plans, nil
}

func (c *cutting) planSplit() ([]plan, error) {
	before, err := c.rangeOf("--split", "", "--split", c.Cut.Split)
	if err != nil {
		return nil, err
	}
	after, err := c.rangeOf("--split", c.Cut.Split, "--split", "")
	c.SplitTime = after.from
	c.HasSplit = true
	flag := "--split " + value.Quote(c.Cut.Split)
	return []plan{{selection: before, flag: flag}, {selection: after, flag: flag}}, err
}

// side builds a graph, not yet weighted.
func (c *cutting) side(p plan) graph.Side {
	data := c.blank()
	rowsOf := func(at span) graph.Rows {
		kept := c.kept.pick(&c.Source.rows, at, !p.isEverything())
		return p.pick(kept, span{0, kept.Len()}, false).Rows
	}
	if p.input == 0 {
		return data.NewSide(p.pick(c.rows, span{0, c.rows.Len()}, false).Rows)
	}
	in := &c.inputs[p.input-1]
	if in.cohort == nil {
		return data.NewSide(rowsOf(in.span))
	}
	return c.cohort(p, rowsOf)
}
