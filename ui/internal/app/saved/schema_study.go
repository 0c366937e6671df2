package saved

import (
	"math"
	"slices"

	"chiaro/miners"
)

type (
	subjects  = miners.Subjects
	setValues = miners.SetValues
	tieTests  = miners.TieTests
	tieTest   = miners.TieTest
	component = miners.Component
)

// subjectFields name the subjects or samples behind a pattern, and give a set their values.
var subjectFields = group(
	optional("subjects", func(p *pattern) **subjects { return &p.Subjects }, nullable(block(
		always("unit", func(s *subjects) *string { return &s.Unit }, text),
		always("a", func(s *subjects) *[]string { return &s.A }, row(text)),
		always("b", func(s *subjects) *[]string { return &s.B }, row(text)),
		optionalList("covariates", func(s *subjects) *[]string { return &s.Covariates }, row(text)),
	))),
	optionalPart("values", func(p *pattern) **setValues { return &p.Values }, setValuesFields),
	require(`a list of values does not have one for each of "subjects"`, valuesMatchSubjects),
)

var setValuesFields = group(
	always("values", func(v *setValues) *[]float64 { return &v.All }, valuesCodec),
	optionalList("values_gained", func(v *setValues) *[]float64 { return &v.Gained }, valuesCodec),
	optionalList("values_lost", func(v *setValues) *[]float64 { return &v.Lost }, valuesCodec),
)

// valuesCodec has null for a value that is missing.
var valuesCodec = codec[[]float64]{
	write: row(number).write,
	read: func(d *decoder, from value, values *[]float64) {
		var read []*float64
		row(nullable(number)).read(d, from, &read)
		*values = slices.Repeat([]float64{math.NaN()}, len(read))
		for i, known := range read {
			if known != nil {
				(*values)[i] = *known
			}
		}
	},
}

func valuesMatchSubjects(p *pattern) bool {
	count := 0
	if p.Subjects != nil {
		count = len(p.Subjects.A) + len(p.Subjects.B)
	}
	fits := func(values []float64) bool { return len(values) == 0 || len(values) == count }
	setFits := func(v *setValues) bool { return v == nil || fits(v.All) && fits(v.Gained) && fits(v.Lost) }
	if p.Overview == nil {
		return setFits(p.Values)
	}
	tieMisfits := func(t miners.TieChange) bool { return t.Test != nil && !fits(t.Test.Values) }
	misfits := func(c component) bool { return !setFits(c.Values) || slices.ContainsFunc(c.Ties, tieMisfits) }
	tests := p.Overview.Tests
	return !slices.ContainsFunc(p.Overview.Ties, tieMisfits) &&
		(tests == nil || !slices.ContainsFunc(tests.Components, misfits))
}

// tieTestsFields follow the ties of an overview.
var tieTestsFields = group(
	optionalPart("tie_tests", func(o *overview) **tieTests { return &o.Tests },
		always("tie_tests", func(t *tieTests) *tieTests { return t }, block(
			always("statistic", func(t *tieTests) *string { return &t.Statistic }, text),
			always("tested", func(t *tieTests) *int { return &t.Tested }, whole),
			group(
				always("gained", func(t *tieTests) *int { return &t.Gained }, whole),
				always("lost", func(t *tieTests) *int { return &t.Lost }, whole),
				always("null_largest", func(t *tieTests) *[]float64 { return &t.Null }, row(number)),
			).when(func(t *tieTests) bool { return len(t.Null) > 0 }),
			converted("threshold", func(t *tieTests) float64 { return t.Threshold }, setThreshold, number).
				when(hasThreshold),
			optionalList("null_components", func(t *tieTests) *[]float64 { return &t.ComponentNull }, row(number)),
		)),
		always("components", func(t *tieTests) *[]component { return &t.Components }, lines(componentCodec)).
			when(hasThreshold),
	),
	require(`a tie lacks its "t"`, func(o *overview) bool { return o.Tests == nil || allTested(o.Ties) }),
)

func hasThreshold(t *tieTests) bool { return t.HasThreshold }

func setThreshold(_ *decoder, t *tieTests, threshold float64) {
	t.HasThreshold = true
	t.Threshold = threshold
}

func allTested(ties []miners.TieChange) bool {
	return !slices.ContainsFunc(ties, func(t miners.TieChange) bool { return t.Test == nil })
}

var tieTestFields = optionalPart("t", func(t *miners.TieChange) **tieTest { return &t.Test },
	always("t", func(t *tieTest) *float64 { return &t.T }, number),
	optionalP(func(t *tieTest) *float64 { return &t.P }),
	optionalList("values", func(t *tieTest) *[]float64 { return &t.Values }, valuesCodec),
)

func optionalP[T any](at func(*T) *float64) field[T] {
	return group(
		optional("p_value", at, number),
		require(`"p_value" must be from 0 to 1`, func(t *T) bool { return *at(t) >= 0 && *at(t) <= 1 }),
	)
}

var componentCodec = block(
	componentMembers,
	derived("size", func(c *component) int { return len(c.Ties) }, whole),
	optionalP(func(c *component) *float64 { return &c.P }),
	optionalPart("values", func(c *component) **setValues { return &c.Values }, setValuesFields),
	always("edges", func(c *component) *[]miners.TieChange { return &c.Ties }, lines(tieChangeCodec)),
	require(`a component has no "edges", or one lacks its "t"`, func(c *component) bool {
		return len(c.Ties) > 0 && allTested(c.Ties)
	}),
	rule(func(d *decoder, c *component) {
		for _, tie := range c.Ties {
			_, hasSource := d.members[tie.Source]
			_, hasTarget := d.members[tie.Target]
			d.require(hasSource && hasTarget && tie.Source != tie.Target, "an edge does not join two of its nodes")
		}
	}),
)

// componentMembers are spelled as those of a set.
var componentMembers = field[component]{
	write: func(e *encoder, c *component) { memberFields.write(e, &pattern{Members: c.Members}) },
	read: func(d *decoder, from object, c *component) {
		var p pattern
		memberFields.read(d, from, &p)
		c.Members = p.Members
	},
}
