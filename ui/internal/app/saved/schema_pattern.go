package saved

import (
	"fmt"
	"math"
	"slices"

	"chiaro/miners"
)

type (
	pattern = miners.Pattern
	member  = miners.Member
)

var patternFields = group(
	always("kind", func(p *pattern) *string { return &p.Kind }, text),
	rule(func(d *decoder, p *pattern) {
		if !slices.Contains(d.miner.Kinds, p.Kind) {
			d.fail(fmt.Errorf("%s has no kind %q", d.miner.Name, p.Kind))
		}
	}),
	always("score", func(p *pattern) *float64 { return &p.Score }, number),
	optional("upper_bound", func(p *pattern) *float64 { return &p.UpperBound }, number),
	optional("summary", func(p *pattern) *string { return &p.Summary }, text),
	memberFields.except(miners.Overviews),
	networkFields,
	chanceFields,
	optional("dense_in", func(p *pattern) *string { return &p.DenseIn }, text),
	require(`"dense_in" must be "a" or "b"`, func(p *pattern) bool {
		return p.DenseIn == "a" || p.DenseIn == "b" || p.DenseIn == "" && p.Kind != "quasiclique"
	}),
	always("proven", func(p *pattern) *bool { return &p.Proven }, truth).
		when(func(p *pattern) bool { return p.DenseIn != "" }),

	windowFields.only(miners.Sets),
	communityFields.only(miners.Communities),
	always("edges", func(p *pattern) *[]miners.Edge { return &p.Edges }, lines(edgeCodec)).
		only(miners.Sets, miners.Communities),
	rule(checkEdges),
	shapeFields.only(miners.Formations, miners.Rhythms),
	overviewPatternFields.only(miners.Overviews),
	subjectFields.only(miners.Sets, miners.Overviews),
	historyFields,
)

var edgeCodec = inline(
	always("source", func(e *miners.Edge) *int32 { return &e.Source }, memberID),
	always("target", func(e *miners.Edge) *int32 { return &e.Target }, memberID),
	always("a", func(e *miners.Edge) *float64 { return &e.A }, number),
	always("b", func(e *miners.Edge) *float64 { return &e.B }, number),
)

// checkEdges also puts the ends of each edge in order, unless it has a direction.
func checkEdges(d *decoder, p *pattern) {
	for i := range p.Edges {
		e := &p.Edges[i]
		d.require(e.Source != e.Target, "an edge joins a node to itself")
		d.require(p.Network.Signed || e.A >= 0 && e.B >= 0, "an edge has a negative weight")
		if !p.Network.Directed {
			e.Source, e.Target = min(e.Source, e.Target), max(e.Source, e.Target)
		}
	}
}

// memberFields are the ids, then lists that run parallel to them or pick from them.
var memberFields = group(
	always("nodes", func(p *pattern) *[]member { return &p.Members }, membersCodec),
	require("it has no nodes", func(p *pattern) bool { return len(p.Members) > 0 }),
	column("names", func(m *member) *string { return &m.Name }, row, text).
		when(anyMember(func(m *member) bool { return m.Name != m.ID })),
	subset("seeds", isSeed, func(m *member) { m.Seed = true }).when(anyMember(isSeed)),
	roleField(miners.RoleCore),
	roleField(miners.RoleGained),
	roleField(miners.RoleLost),
	group(
		column("groups", func(m *member) *string { return &m.Group.Name }, row, text),
		column("group_keys", func(m *member) *int { return &m.Group.Key }, row, whole),
	).when(anyMember(func(m *member) bool { return m.Group.Name != "" })),
	column("places", func(m *member) **miners.Place { return &m.Place }, row, nullable(placeCodec)).
		when(anyMember(func(m *member) bool { return m.Place != nil })),
	column("positions", func(m *member) **miners.Position { return &m.Position }, row, nullable(positionCodec)).
		when(anyMember(func(m *member) bool { return m.Position != nil })),
)

func isSeed(m *member) bool { return m.Seed }

// roleField is in every set that has no dense side and no window, even if no member has the role.
func roleField(role miners.Role) field[pattern] {
	has := func(m *member) bool { return m.Role == role }
	someHave := anyMember(has)
	return subset(string(role), has, func(m *member) { m.Role = role }).
		when(func(p *pattern) bool { return p.DenseIn == "" && p.Window == nil || someHave(p) }).
		only(miners.Sets)
}

const (
	maxLatitude  = 90
	maxLongitude = 360 // some data counts from 0 to 360
)

var positionCodec = convert(row(number),
	func(p *miners.Position) []float64 { return []float64{p.X, p.Y} },
	func(d *decoder, p *miners.Position, at []float64) {
		if d.require(len(at) == 2, "a position is not an x and a y") {
			*p = miners.Position{X: at[0], Y: at[1]}
		}
	})

var placeCodec = convert(row(number),
	func(p *miners.Place) []float64 { return []float64{p.Latitude, p.Longitude} },
	func(d *decoder, p *miners.Place, at []float64) {
		valid := len(at) == 2 && math.Abs(at[0]) <= maxLatitude && math.Abs(at[1]) <= maxLongitude
		if d.require(valid, "a place is not a latitude and a longitude") {
			*p = miners.Place{Latitude: at[0], Longitude: at[1]}
		}
	})
