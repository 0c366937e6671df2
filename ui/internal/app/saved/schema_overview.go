package saved

import (
	"slices"

	"chiaro/miners"
	"chiaro/ui/internal/app/finding"
)

type overview = miners.Overview

func isOverview(d *document) bool { return d.Miner.Family == miners.Overviews }

// topLevelOverview sets the fields of a finding's one pattern at the top level, where scripts look for them.
var topLevelOverview = field[finding.Finding]{
	write: func(e *encoder, f *finding.Finding) {
		if len(f.Result.Patterns) > 0 {
			patternFields.write(e, &f.Result.Patterns[0])
		}
	},
	read: func(d *decoder, from object, f *finding.Finding) {
		if from.get("kind") != nil {
			f.Result.Patterns = make([]pattern, 1)
			patternFields.read(d, from, &f.Result.Patterns[0])
		}
	},
}

var overviewPatternFields = group(
	optionalPart("totals", func(p *pattern) **overview { return &p.Overview }, overviewFields),
	require(`it has no "totals"`, func(p *pattern) bool { return p.Overview != nil }),
)

var overviewFields = group(
	always("totals", func(o *overview) *miners.Totals { return &o.Totals }, totalsCodec),
	optional("by", func(o *overview) *string { return &o.By }, text),
	optional("shuffles", func(o *overview) *int { return &o.Shuffles }, whole),
	always("groups", func(o *overview) *[]miners.Group { return &o.Groups }, lines(groupCodec)),
	always("blocks", func(o *overview) *[]miners.Block { return &o.Blocks }, lines(blockCodec)),
	always("movers", func(o *overview) *[]miners.Mover { return &o.Movers }, lines(moverCodec)),
	require(`a "from" or a "to" is not an index into "groups"`, refersToGroups),
	always("risers", func(o *overview) *[]miners.NodeChange { return &o.Risers }, nodeChangesCodec),
	always("fallers", func(o *overview) *[]miners.NodeChange { return &o.Fallers }, nodeChangesCodec),
	always("arrived", func(o *overview) *[]miners.NodeChange { return &o.Arrived }, nodeChangesCodec),
	always("left", func(o *overview) *[]miners.NodeChange { return &o.Left }, nodeChangesCodec),
	always("ties", func(o *overview) *[]miners.TieChange { return &o.Ties }, lines(tieChangeCodec)),
	tieTestsFields,
)

func refersToGroups(o *overview) bool {
	unknown := func(from, to int) bool { return min(from, to) < 0 || max(from, to) >= len(o.Groups) }
	return !slices.ContainsFunc(o.Blocks, func(b miners.Block) bool { return unknown(b.From, b.To) }) &&
		!slices.ContainsFunc(o.Movers, func(m miners.Mover) bool { return unknown(m.From, m.To) })
}

var totalsCodec = block(
	always("nodes", func(t *miners.Totals) *miners.Overlap[int] { return &t.Nodes }, inline(overlapFields(whole))),
	always("edges", func(t *miners.Totals) *miners.Overlap[int] { return &t.Edges }, inline(overlapFields(whole))),
	always("weight", func(t *miners.Totals) *miners.Totals { return t }, inline(
		always("a", func(t *miners.Totals) *float64 { return &t.A }, number),
		always("b", func(t *miners.Totals) *float64 { return &t.B }, number),
	)),
	always("absolute_weight", func(t *miners.Totals) *miners.Overlap[float64] { return &t.Weight },
		inline(overlapFields(number))),
	always("reweighted", func(t *miners.Totals) *int { return &t.Reweighted }, whole),
	optional("flipped", func(t *miners.Totals) *int { return &t.Flipped }, whole),
)

func overlapFields[T int | float64](amount codec[T]) field[miners.Overlap[T]] {
	return group(
		always("both", func(o *miners.Overlap[T]) *T { return &o.Both }, amount),
		always("only_a", func(o *miners.Overlap[T]) *T { return &o.OnlyA }, amount),
		always("only_b", func(o *miners.Overlap[T]) *T { return &o.OnlyB }, amount),
		require("a total is below 0", func(o *miners.Overlap[T]) bool { return min(o.Both, o.OnlyA, o.OnlyB) >= 0 }),
	)
}

var groupCodec = inline(
	always("name", func(g *miners.Group) *string { return &g.Name }, text),
	nameField("label", func(g *miners.Group) (name, fallback *string) { return &g.Label, &g.Name }),
	always("a", func(g *miners.Group) *float64 { return &g.A }, number),
	always("b", func(g *miners.Group) *float64 { return &g.B }, number),
	always("nodes", func(g *miners.Group) *[]string { return &g.Nodes }, row(text)),
)

var blockCodec = inline(
	always("from", func(b *miners.Block) *int { return &b.From }, whole),
	always("to", func(b *miners.Block) *int { return &b.To }, whole),
	always("a", func(b *miners.Block) *float64 { return &b.A }, number),
	always("b", func(b *miners.Block) *float64 { return &b.B }, number),
	always("expected", func(b *miners.Block) *float64 { return &b.Expected }, number),
	optionalP(func(b *miners.Block) *float64 { return &b.P }),
)

var moverCodec = inline(
	part(func(m *miners.Mover) *miners.NodeChange { return &m.NodeChange }, nodeChangeFields),
	always("from", func(m *miners.Mover) *int { return &m.From }, whole),
	always("to", func(m *miners.Mover) *int { return &m.To }, whole),
	always("score", func(m *miners.Mover) *float64 { return &m.Score }, number),
	optionalP(func(m *miners.Mover) *float64 { return &m.P }),
	always("from_share_a", func(m *miners.Mover) *float64 { return &m.FromA }, number),
	always("from_share_b", func(m *miners.Mover) *float64 { return &m.FromB }, number),
	always("to_share_a", func(m *miners.Mover) *float64 { return &m.ToA }, number),
	always("to_share_b", func(m *miners.Mover) *float64 { return &m.ToB }, number),
)

var nodeChangesCodec = lines(inline(nodeChangeFields))

var nodeChangeFields = group(
	always("id", func(n *miners.NodeChange) *string { return &n.ID }, text),
	nameField("name", func(n *miners.NodeChange) (name, id *string) { return &n.Name, &n.ID }),
	always("a", func(n *miners.NodeChange) *float64 { return &n.A }, number),
	always("b", func(n *miners.NodeChange) *float64 { return &n.B }, number),
)

var tieChangeCodec = inline(
	always("source", func(t *miners.TieChange) *string { return &t.Source }, text),
	always("target", func(t *miners.TieChange) *string { return &t.Target }, text),
	always("a", func(t *miners.TieChange) *float64 { return &t.A }, number),
	always("b", func(t *miners.TieChange) *float64 { return &t.B }, number),
	nameField("source_name", func(t *miners.TieChange) (name, id *string) { return &t.SourceName, &t.Source }),
	nameField("target_name", func(t *miners.TieChange) (name, id *string) { return &t.TargetName, &t.Target }),
	tieTestFields,
)

// nameField is a text that is left out where it equals one above it, as a name may equal its id.
func nameField[T any](key string, at func(*T) (name, fallback *string)) field[T] {
	nameOf := func(t *T) *string {
		name, _ := at(t)
		return name
	}
	differs := func(t *T) bool {
		name, fallback := at(t)
		return *name != *fallback
	}
	fallBack := func(_ *decoder, t *T) {
		name, fallback := at(t)
		*name = *fallback
	}
	return group(rule(fallBack), always(key, nameOf, text).when(differs))
}
