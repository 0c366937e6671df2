package loaders

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"chiaro/internal/study"
	"chiaro/internal/words"
	"chiaro/loaders/internal/value"
	"chiaro/miners/graph"
)

// This file makes sides of subjects and of samples.

// planConditions divides one set of subjects or samples by --condition.
func (c *cutting) planConditions() ([]plan, error) {
	cut, noun := &c.Cut, study.Noun(c.study)
	all := plan{selection: everything(), input: 1, members: c.inputs[0].members}
	all.name = c.inputs[0].name
	switch {
	case cut.Split != "" || cut.Window != "":
		return nil, &OptionError{"--split and --window cut by time, and A and B are made of " + noun + "s; " +
			"choose them with --condition, -a and -b"}
	case c.study.Condition == "" && cut.A+cut.B != "":
		return nil, fmt.Errorf("-a and -b choose values of a column of the %ss; name it with --condition", noun)
	case c.study.Condition == "":
		c.suggestCondition()
		return []plan{all}, nil
	}
	groups := c.conditions()
	c.Conditions = valuesOf(groups)
	switch {
	case len(groups) < 2:
		return nil, fmt.Errorf("--condition %s has %s among the %ss, so there is nothing to compare; "+
			"name a column with two or more", value.Quote(c.study.Condition), words.Plural(len(groups), "value"), noun)
	case cut.A+cut.B != "":
	case len(groups) == 2:
		cut.A, cut.B = groups[0].Value, groups[1].Value
		c.note("A is %s and B is %s; choose with -a and -b.", c.describeValue(cut.A), c.describeValue(cut.B))
	default:
		c.note("The %d values of %s are taken as one graph; choose two with -a and -b: %s.",
			len(groups), value.Quote(c.study.Condition), value.List(valuesOf(groups)))
		return []plan{all}, nil
	}
	return c.planValues(groups)
}

func (c *cutting) describeValue(text string) string {
	return c.study.Condition + " " + value.Quote(text)
}

// conditions are the groups of --condition, in the order of their values.
func (c *cutting) conditions() []study.Group {
	column := c.study.Column(c.study.Condition)
	groups := study.Groups(c.study, column)
	slices.SortFunc(groups, func(a, b study.Group) int { return value.CompareNatural(a.Value, b.Value) })
	var lacking []string
	for row, id := range c.study.IDs {
		if column.Text(int32(row)) == "" {
			lacking = append(lacking, id)
		}
	}
	if len(lacking) > 0 {
		c.remarks.Doubt("Neither A nor B has the %s without a value for %s: %s.",
			words.Plural(len(lacking), study.Noun(c.study)), value.Quote(column.Name), value.List(lacking))
	}
	return groups
}

func valuesOf(groups []study.Group) (values []string) {
	for _, group := range groups {
		values = append(values, group.Value)
	}
	return values
}

// planValues reads -a and -b. A side that the user left open gets all that the other leaves.
func (c *cutting) planValues(groups []study.Group) ([]plan, error) {
	texts := []*string{&c.Cut.A, &c.Cut.B}
	sideOf := make([]int, len(groups)) // from 1
	for side, text := range texts {
		chosen, err := c.valuesNamed([]string{"-a", "-b"}[side], *text, groups)
		if err != nil {
			return nil, err
		}
		for _, i := range chosen {
			if sideOf[i] != 0 && sideOf[i] != side+1 {
				return nil, fmt.Errorf("-a and -b both have %s; give each side its own values",
					value.Quote(groups[i].Value))
			}
			sideOf[i] = side + 1
		}
	}
	plans := make([]plan, 2)
	for side, text := range texts {
		p := plan{selection: everything(), input: 1}
		var values []string
		for i, group := range groups {
			if sideOf[i] == side+1 || sideOf[i] == 0 && *text == "" {
				values = append(values, group.Value)
				p.members = append(p.members, group.Members...)
			}
		}
		if len(values) == 0 {
			return nil, errors.New("one side has all values of --condition, and leaves none for the other; " +
				"give both -a and -b")
		}
		slices.Sort(p.members)
		p.name = c.sideName(values)
		if *text == "" {
			*text = strings.Join(values, ",")
			c.note("%s is %s; choose with -%s.", "AB"[side:side+1], c.describeValue(*text), "ab"[side:side+1])
		}
		plans[side] = p
	}
	return plans, nil
}

// sideName has the column's name too where the values say nothing by themselves.
func (c *cutting) sideName(values []string) string {
	name := strings.Join(values, ",")
	bare := []string{"yes", "no", "true", "false"}
	if value.Number(values[0]).Valid() || slices.Contains(bare, strings.ToLower(values[0])) {
		return c.study.Condition + "=" + name
	}
	return name
}

// valuesNamed finds a value, or a list of them with commas.
func (c *cutting) valuesNamed(flag, text string, groups []study.Group) (chosen []int, err error) {
	if text == "" {
		return nil, nil
	}
	values := valuesOf(groups)
	list := []string{text}
	if valueNamed(values, text) < 0 {
		list = strings.Split(text, ",")
	}
	for _, name := range list {
		at := valueNamed(values, name)
		if at < 0 {
			return nil, fmt.Errorf("%s %s is no value of %s; give one of %s",
				flag, value.Quote(name), value.Quote(c.study.Condition), value.List(values))
		}
		chosen = append(chosen, at)
	}
	return chosen, nil
}

// valueNamed finds a value as it is, and else in another case or as the same number.
func valueNamed(values []string, name string) int {
	name = value.Clean(name)
	if at := slices.Index(values, name); at >= 0 {
		return at
	}
	return slices.IndexFunc(values, func(text string) bool {
		return strings.EqualFold(text, name) || value.Number(text)[0] == value.Number(name)[0]
	})
}

// conditionWords head a column that is meant to be compared.
var conditionWords = []string{
	"condition", "group", "diagnosis", "dx", "dxgroup", "status", "genotype", "treatment", "class", "disease", "arm",
}

// suggestCondition names the columns that divide the members into a few groups.
func (c *cutting) suggestCondition() {
	const maxGroups, minMembers = 12, 2
	var fitting []string
	for i := range c.study.Columns {
		groups := study.Groups(c.study, &c.study.Columns[i])
		if len(groups) >= 2 && len(groups) <= min(maxGroups, (len(c.study.IDs)+1)/minMembers) {
			fitting = append(fitting, c.study.Columns[i].Name)
		}
	}
	noun := study.Noun(c.study)
	if len(fitting) == 0 {
		c.note("All %ss make one graph; to compare, give two inputs, or --condition and a column of their groups.",
			noun)
		return
	}
	best := max(0, slices.IndexFunc(fitting, func(name string) bool {
		return slices.Contains(conditionWords, value.Word(name))
	}))
	c.remarks.Suggest("condition", fitting[best], "All %ss make one graph; --condition %s compares its groups. "+
		"The columns with a few values are %s.", noun, fitting[best], value.List(fitting))
}

// design sets the study of this cut, once the members of the sides are known.
func (c *cutting) design(plans []plan) (err error) {
	var members [][]int32
	for _, p := range plans {
		members = append(members, p.members)
		if c.hasSamples() && len(p.members) < study.MinSamples {
			return fmt.Errorf("%s has %s, and a correlation needs %d; choose larger groups or, "+
				"if the samples are in columns, add --transpose",
				value.Quote(p.name), words.Plural(len(p.members), "sample"), study.MinSamples)
		}
	}
	c.designed, err = study.Design(c.study, c.strata, c.covariates, members...)
	if err == nil && c.covariates != "" && len(c.designed.Covariates) > 0 && (len(plans) == 2 || c.hasSamples()) {
		c.note("The weights are adjusted for %s.", value.List(c.designed.Covariates))
	}
	return err
}

// correlated builds the sides of samples, one after the other since each takes all cores.
func (c *cutting) correlated(plans []plan) ([]graph.Side, error) {
	sides := make([]graph.Side, 2)
	for i, p := range plans {
		side, err := study.Correlated(c.ctx, c.blank(), p.members)
		if err != nil {
			return nil, err
		}
		sides[i] = side
		sides[i].Name = p.name
	}
	return sides, nil
}

// cohort builds a side of subjects, given the rows of a span.
func (c *cutting) cohort(p plan, rowsOf func(span) graph.Rows) graph.Side {
	data := c.blank()
	in := &c.inputs[p.input-1]
	subjects := make([]graph.Side, len(p.members))
	err := onAllCores(c.ctx, len(subjects), func(i int) {
		subjects[i] = data.NewSide(rowsOf(in.cohort[p.members[i]-in.members[0]]))
	})
	if err != nil {
		return graph.Side{}
	}
	return study.Cohort(data, p.members, subjects)
}

// noteMembers says what a side of subjects or samples is made of.
func (c *cutting) noteMembers(side graph.Side, title string) {
	if !c.hasSamples() {
		c.note("%s is the mean of the %s in %s.",
			title, words.Plural(len(side.Cohort), "graph"), value.Quote(side.Name))
		return
	}
	method := "Pearson"
	if c.study.Samples.Spearman {
		method = "Spearman"
	}
	least := ""
	if weight := c.Cut.Weighting.MinWeight; weight > 0 {
		least = ", from a size of " + words.Decimal(weight)
	}
	c.note("%s is the %s correlations over the %s in %s%s.",
		title, method, words.Plural(len(side.Members), "sample"), value.Quote(side.Name), least)
	var flat []string
	for _, u := range flatVariables(c.study.Samples.Values, side.Members) {
		if slices.ContainsFunc(c.study.Samples.Values[u], func(x float64) bool { return !math.IsNaN(x) }) {
			flat = append(flat, c.nodes.Label(u))
		}
	}
	if len(flat) > 0 {
		c.remarks.Doubt("%s has no correlation for what is constant or empty in it: %s.", title, value.List(flat))
	}
	if side.Graph.EdgeCount() == 0 && least != "" {
		c.remarks.Warn("--min-weight leaves no edge in %s; correlations are at most 1, so lower it.", title)
	}
}
