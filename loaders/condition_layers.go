package loaders

import (
	"context"
	"errors"
	"fmt"

	"chiaro/internal/memory"
	"chiaro/internal/study"
	"chiaro/internal/words"
	"chiaro/miners/graph"
)

// ConditionLayers has the graph of each of Report.Conditions as a layer of its Events, so that all pairs
// can be compared as layers are. It has no sides.
func (s *Source) ConditionLayers(ctx context.Context, weighting graph.Weighting) (*graph.Dataset, error) {
	const maxValues = 100
	if s.study == nil || s.study.Condition == "" {
		return nil, errors.New("this needs a column of subjects or samples; name it with --condition")
	}
	c := &cutting{Source: s, ctx: ctx, Report: &Report{Cut: Cut{Weighting: weighting}}, designed: s.study}
	c.kept, c.rows = everything(), &s.rows
	groups := c.conditions()
	if len(groups) > maxValues {
		return nil, fmt.Errorf("%s are too many to compare, and %d is the most; name another column with --condition",
			words.Plural(len(groups), "value"), maxValues)
	}
	return guarded(func() (*graph.Dataset, error) { return c.layersOf(groups) })
}

func (c *cutting) layersOf(groups []study.Group) (*graph.Dataset, error) {
	events := &graph.Events{Layers: valuesOf(groups)}
	for layer, group := range groups {
		side, err := c.sideOfMembers(plan{selection: everything(), input: 1, members: group.Members})
		if err != nil {
			return nil, err
		}
		for u := range int32(side.Graph.Len()) {
			targets, _ := side.Graph.Neighbors(u)
			for i, v := range targets {
				if weight, _ := side.TieAt(u, i); weight != 0 && (c.kind.Directed || u < v) {
					events.Source = memory.Append(events.Source, u)
					events.Target = memory.Append(events.Target, v)
					events.Weight = memory.Append(events.Weight, weight)
					events.Layer = memory.Append(events.Layer, int32(layer))
				}
			}
		}
	}
	data := c.blank()
	data.Events = events
	return data, nil
}

func (c *cutting) sideOfMembers(p plan) (graph.Side, error) {
	if c.hasSamples() {
		return study.Correlated(c.ctx, c.blank(), p.members)
	}
	return c.side(p), c.ctx.Err()
}
