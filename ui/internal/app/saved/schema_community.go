package saved

import (
	"cmp"
	"maps"
	"slices"

	"chiaro/miners"
)

const (
	badSubspace = `"subspace" must give a weight above 0 to each attribute`
	badTraits   = `"traits" do not match "trait_names"`

	// likenessSlack allows for rounding.
	likenessSlack = 1e-9
)

var communityFields = group(
	always("fitness", func(p *pattern) *float64 { return &p.Fitness }, number),
	always("subspace", func(p *pattern) *[]miners.AttributeWeight { return &p.Subspace }, subspaceCodec),
	group(
		rule(func(d *decoder, _ *pattern) { d.traitCount = 0 }),
		converted("trait_names", traitNames, setTraitNames, row(text)),
		column("traits", func(m *member) *[]miners.Trait { return &m.Traits }, lines, traitsCodec),
	).when(anyMember(func(m *member) bool { return len(m.Traits) > 0 })),
)

// subspaceCodec does not rely on the order of an object's fields, which other tools change.
var subspaceCodec = codec[[]miners.AttributeWeight]{
	write: func(e *encoder, subspace *[]miners.AttributeWeight) {
		e.open('{', true)
		for _, share := range *subspace {
			e.key(share.Attribute)
			e.number(share.Weight)
		}
		e.close('}')
	},
	read: func(d *decoder, from value, subspace *[]miners.AttributeWeight) {
		var weights map[string]float64
		dictionary(number).read(d, from, &weights)
		heaviestFirst := func(a, b string) int { return cmp.Or(cmp.Compare(weights[b], weights[a]), cmp.Compare(a, b)) }
		for _, attribute := range slices.SortedFunc(maps.Keys(weights), heaviestFirst) {
			d.require(weights[attribute] > 0, badSubspace)
			*subspace = append(*subspace, miners.AttributeWeight{Attribute: attribute, Weight: weights[attribute]})
		}
	},
}

func traitNames(p *pattern) (names []string) {
	for _, share := range p.Subspace[:len(p.Members[0].Traits)] {
		names = append(names, share.Attribute)
	}
	return names
}

// setTraitNames moves the named attributes to the front of the subspace.
func setTraitNames(d *decoder, p *pattern, names []string) {
	d.traitCount = len(names)
	for k, name := range names {
		rest := p.Subspace[k:]
		at := slices.IndexFunc(rest, func(share miners.AttributeWeight) bool { return share.Attribute == name })
		if !d.require(at >= 0, badSubspace) {
			return
		}
		share := rest[at]
		copy(rest[1:], rest[:at])
		rest[0] = share
	}
}

// traitLists are a member's traits as two parallel lists.
type traitLists struct {
	values   []string
	likeness []float64
}

var traitsCodec = convert(
	inline(
		always("values", func(t *traitLists) *[]string { return &t.values }, row(text)),
		always("likeness", func(t *traitLists) *[]float64 { return &t.likeness }, row(number)),
	),
	func(traits *[]miners.Trait) (lists traitLists) {
		for _, trait := range *traits {
			lists.values = append(lists.values, trait.Text)
			lists.likeness = append(lists.likeness, trait.Likeness)
		}
		return lists
	},
	func(d *decoder, traits *[]miners.Trait, lists traitLists) {
		if !d.require(len(lists.values) == d.traitCount && len(lists.likeness) == d.traitCount, badTraits) {
			return
		}
		for k, likeness := range lists.likeness {
			d.require(likeness >= -likenessSlack && likeness <= 1+likenessSlack, "a likeness is not from 0 to 1")
			*traits = append(*traits, miners.Trait{Text: lists.values[k], Likeness: likeness})
		}
	})
