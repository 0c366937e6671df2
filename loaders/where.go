package loaders

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"chiaro/internal/words"
	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/value"
	"chiaro/miners/graph"
)

// narrow applies what the readers of the files have left of --where, and then --merge-by.
func (a *assembly) narrow(s *Source) (*Source, error) {
	conditions := a.parts[0].net.Options.Where
	outcomes := make([]network.Outcome, len(conditions))
	before := s.rows.Len()
	for i := range conditions {
		var err error
		s, err = a.applyCondition(s, i, &outcomes[i])
		if err != nil {
			return nil, err
		}
	}
	if len(conditions) > 0 {
		if err := a.noteFiltering(s, conditions, outcomes, before-s.rows.Len()); err != nil {
			return nil, err
		}
	}
	if a.options.Negative == "only" && s.rows.Len() == 0 {
		return nil, errors.New("--negative only leaves no edges, since no weight is negative; leave it out")
	}
	if a.parts[0].net.Members && a.table == nil {
		s = s.withoutLoners()
	}
	if a.options.MergeBy != "" {
		return s.mergeBy(a.options.MergeBy)
	}
	return s, nil
}

// applyCondition looks for the column of condition i among those of the files,
// then among the roles, and last among the attributes of the nodes.
func (a *assembly) applyCondition(s *Source, i int, outcome *network.Outcome) (*Source, error) {
	condition := &a.parts[0].net.Options.Where[i]
	var lacking *part
	for _, p := range a.parts {
		if p.net.Outcomes[i].Applied {
			outcome.Join(&p.net.Outcomes[i])
		} else if lacking == nil {
			lacking = p
		}
	}
	if lacking == nil {
		return s, nil
	}
	var failure error
	holds := func(text string) bool {
		passes, err := outcome.Test(condition, []byte(text))
		failure = cmp.Or(failure, err)
		return passes
	}
	cellOf := s.roleValues(condition)
	valuesOf := s.nodeLists(condition.Column)
	switch {
	case cellOf != nil:
		s = s.keepRows(func(row int) bool { return holds(cellOf(row)) })
	case valuesOf != nil && !outcome.Applied:
		wanted := make([]bool, s.nodes.Len())
		for u := range wanted {
			values := valuesOf(int32(u))
			wanted[u] = slices.ContainsFunc(values, holds)
			if condition.Operator == "!=" {
				wanted[u] = !slices.ContainsFunc(values, func(text string) bool { return !holds(text) })
			}
		}
		s = s.keepNodes(s.spareOtherMode(wanted, valuesOf))
	default:
		return nil, inFile(lacking.Path, s.unknownColumn(condition, lacking.net))
	}
	return s, failure
}

// spareOtherMode keeps the nodes of a mode in which no node has a value, since the attribute is not about them.
func (s *Source) spareOtherMode(wanted []bool, valuesOf func(u int32) []string) []bool {
	var described [2]bool
	for u, mode := range s.mode {
		described[mode] = described[mode] || valuesOf(int32(u))[0] != ""
	}
	for u, mode := range s.mode {
		wanted[u] = wanted[u] || !described[mode]
	}
	return wanted
}

// roleValues spells the column of the rows that has the role which a condition names, or is nil.
func (s *Source) roleValues(condition *network.Condition) func(row int) string {
	rows := &s.rows
	switch {
	case condition.Names("source"):
		return func(row int) string { return s.nodes.ID(rows.Source[row]) }
	case condition.Names("target"):
		return func(row int) string { return s.nodes.ID(rows.Target[row]) }
	case condition.Names("weight") && (rows.Weight != nil || s.nodeValues("weight") == nil):
		return func(row int) string { return words.Decimal(rows.WeightAt(row)) }
	case condition.Names("time") && rows.Time != nil:
		return func(row int) string { return rows.Clock.Format(rows.Time[row]) }
	case condition.Names("layer") && rows.Layer != nil:
		return func(row int) string { return rows.Layers[rows.Layer[row]] }
	}
	return nil
}

// nodeLists is nodeValues, and also finds the tags of a column of lists. A node has at least the value "".
func (s *Source) nodeLists(name string) func(u int32) []string {
	if valueOf := s.nodeValues(name); valueOf != nil {
		return func(u int32) []string { return []string{valueOf(u)} }
	}
	tags := map[int32][]string{}
	for i := range s.attributes {
		column, tag, found := strings.Cut(s.attributes[i].Name, "=")
		if found && strings.EqualFold(column, name) {
			for _, u := range s.attributes[i].Holders {
				tags[u] = append(tags[u], tag)
			}
		}
	}
	if len(tags) == 0 {
		return nil
	}
	return func(u int32) []string {
		if tags[u] == nil {
			return []string{""}
		}
		return tags[u]
	}
}

func (s *Source) unknownColumn(condition *network.Condition, net *network.Network) error {
	columns := slices.Clone(net.Columns)
	for _, role := range []string{"source", "target", "weight", "time", "layer"} {
		if len(net.Columns) < 2 && !slices.Contains(columns, role) &&
			s.roleValues(&network.Condition{Column: role}) != nil {
			columns = append(columns, role)
		}
	}
	text := fmt.Sprintf("it has no column %s for --where; give one of %s",
		value.Quote(condition.Column), listed(columns))
	if attributes := s.attributeNames(); len(attributes) > 0 {
		text += "; or an attribute of the nodes: " + listed(attributes)
	}
	return errors.New(text)
}

// noteFiltering says what --where did. late counts the rows that were dropped after the files were read.
func (a *assembly) noteFiltering(
	s *Source, conditions []network.Condition, outcomes []network.Outcome, late int,
) error {
	var texts, found []string
	for i := range conditions {
		texts = append(texts, value.Quote(conditions[i].Text))
		found = append(found, value.Quote(conditions[i].Column)+" has "+outcomes[i].Examples())
		if unmatched := outcomes[i].Unmatched(&conditions[i]); len(unmatched) > 0 {
			s.remarks.Warn("--where found no %s: %s.", value.List(unmatched), found[i])
		}
	}
	all := "--where " + words.List(texts, "and")
	if s.isEmpty() {
		return fmt.Errorf("%s leaves no edges; %s", all, strings.Join(found, "; "))
	}
	if s.hasSamples() {
		s.remarks.Note("Kept %s by %s.", words.Plural(s.nodes.Len(), "variable"), all)
		return nil
	}
	dropped := late
	for _, p := range a.parts {
		dropped += p.net.Filtered
	}
	s.remarks.Note("Dropped %s by %s.", words.Plural(dropped, "row"), all)
	if s.rows.Layer != nil && s.rows.Clock != graph.Snapshots {
		s.rows.Layers = keepUsed(s.rows.Layers, s.rows.Layer)
	}
	return nil
}

// keepCommon narrows the cutting to the nodes that have an edge in both of the merged sides.
func (c *cutting) keepCommon(sides []graph.Side) error {
	data := c.blank().WithSides(sides[0], sides[1])
	wanted := make([]bool, c.nodes.Len())
	dropped := 0
	for u := range int32(len(wanted)) {
		inA, inB := data.A.Graph.Degree(u) > 0, data.B.Graph.Degree(u) > 0
		wanted[u] = inA && inB
		if inA != inB {
			dropped++
		}
	}
	c.Source = c.keepNodes(wanted)
	c.rows = c.clipped(c.kept.pick(&c.Source.rows, span{0, c.Source.rows.Len()}, true))
	if c.hasSamples() && c.isEmpty() || !c.hasSamples() && c.rows.Len() == 0 {
		return fmt.Errorf("--common leaves no edges, since A and B share %s; "+
			"check that both name their nodes alike, or leave it out", words.Plural(c.nodes.Len(), "node"))
	}
	c.note("Kept the %s with an edge in both graphs, and dropped %s with edges in one only.",
		words.Plural(c.nodes.Len(), "node"), words.Count(dropped))
	return nil
}
