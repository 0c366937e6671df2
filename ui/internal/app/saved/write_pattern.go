package saved

import (
	"slices"

	"chiaro/miners"
)

func (e *encoder) pattern(miner *miners.Miner, p *miners.Pattern) {
	e.key("kind").text(p.Kind)
	e.key("score").number(p.Score)
	e.optional("summary", p.Summary)
	e.members(p.Members, miner.Name == "contrast")
	if s := p.Significance; s != nil {
		e.key("p_value").number(s.P)
		e.key("null_scores").row(len(s.Null), func(i int) { e.number(s.Null[i]) })
	}
	if p.DenseIn != "" {
		e.key("dense_in").text(p.DenseIn)
		e.key("proven").truth(p.Proven)
	}
	if miner.Name == "communities" {
		e.community(p)
	}
	if p.Shape == nil {
		e.edges(p)
		return
	}
	e.shape(p.Shape)
	if miner.Name == "formation" {
		e.key("links").lines(len(p.Links), func(i int) { e.link(p.Links[i]) })
		e.key("support").number(p.Support)
	}
	if t := p.Timeline; t != nil {
		e.key("timeline").then(`{"steps": `).whole(t.Steps).then(`, "first": `).text(t.First).then(
			`, "last": `).text(t.Last).raw("}")
	}
	e.key("occurrences").lines(len(p.Occurrences), func(i int) { e.occurrence(p.Members, &p.Occurrences[i]) })
}

// members writes the ids, then lists that run parallel to them or pick from them.
func (e *encoder) members(members []miners.Member, withRoles bool) {
	e.key("nodes").row(len(members), func(i int) { e.text(members[i].ID) })
	if slices.ContainsFunc(members, func(m miners.Member) bool { return m.Name != m.ID }) {
		e.key("names").row(len(members), func(i int) { e.text(members[i].Name) })
	}
	pick := func(name string, always bool, has func(*miners.Member) bool) {
		var ids []string
		for i := range members {
			if has(&members[i]) {
				ids = append(ids, members[i].ID)
			}
		}
		if always || len(ids) > 0 {
			e.key(name).texts(ids)
		}
	}
	pick("seeds", false, func(m *miners.Member) bool { return m.Seed })
	for _, role := range []miners.Role{miners.RoleCore, miners.RoleGained, miners.RoleLost} {
		pick(string(role), withRoles, func(m *miners.Member) bool { return m.Role == role })
	}
	if slices.ContainsFunc(members, func(m miners.Member) bool { return m.Place != nil }) {
		e.key("places").row(len(members), func(i int) {
			if place := members[i].Place; place != nil {
				e.then("[").number(place.Latitude).then(", ").number(place.Longitude).raw("]")
			} else {
				e.raw("null")
			}
		})
	}
}

func (e *encoder) edges(p *miners.Pattern) {
	quoted := make([][]byte, len(p.Members))
	for i := range quoted {
		quoted[i] = appendQuoted(nil, p.Members[i].ID)
	}
	e.key("edges").lines(len(p.Edges), func(i int) {
		edge := &p.Edges[i]
		line := append(append(e.AvailableBuffer(), `{"source": `...), quoted[edge.Source]...)
		line = append(append(line, `, "target": `...), quoted[edge.Target]...)
		line = appendNumber(append(line, `, "a": `...), edge.A)
		line = appendNumber(append(line, `, "b": `...), edge.B)
		e.bytes(append(line, '}'))
	})
}

func (e *encoder) community(p *miners.Pattern) {
	e.key("fitness").number(p.Fitness)
	e.key("subspace").raw("{")
	for i, share := range p.Subspace {
		if i > 0 {
			e.raw(", ")
		}
		e.text(share.Attribute).then(": ").number(share.Weight)
	}
	e.raw("}")
	if slices.ContainsFunc(p.Members, func(m miners.Member) bool { return len(m.Traits) > 0 }) {
		e.key("trait_names").row(len(p.Members[0].Traits), func(k int) { e.text(p.Subspace[k].Attribute) })
		e.key("traits").lines(len(p.Members), func(i int) {
			traits := p.Members[i].Traits
			e.then(`{"values": `).row(len(traits), func(k int) { e.text(traits[k].Text) })
			e.then(`, "likeness": `).row(len(traits), func(k int) { e.number(traits[k].Likeness) })
			e.raw("}")
		})
	}
}

func (e *encoder) shape(s *miners.Shape) {
	e.key("shape").open("{")
	e.key("labels").texts(s.Labels)
	e.key("edges").lines(len(s.Edges), func(i int) {
		edge := s.Edges[i]
		e.then(`{"from": `).whole(edge.From).then(`, "to": `).whole(edge.To).then(`, "label": `).text(edge.Label)
		if edge.States != "" {
			e.then(`, "states": `).text(edge.States)
		}
		e.raw("}")
	})
	e.close("}")
}

func (e *encoder) link(link miners.Link) {
	e.then(`{"from": `).whole(link.From).raw(`, "to": `)
	if link.To == miners.NewNode {
		e.raw("null")
	} else {
		e.whole(link.To)
	}
	e.then(`, "label": `).text(link.Label).then(`, "node_label": `).text(link.NodeLabel).raw("}")
}

func (e *encoder) occurrence(members []miners.Member, o *miners.Occurrence) {
	e.then(`{"nodes": `).row(len(o.Nodes), func(i int) { e.text(members[o.Nodes[i]].ID) })
	e.then(`, "start": `).whole(o.Start).then(`, "when": `).text(o.When)
	if len(o.Formed) > 0 {
		e.then(`, "formed": `).row(len(o.Formed), func(i int) {
			f := o.Formed[i]
			e.then(`{"link": `).whole(f.Link).then(`, "to": `).text(members[f.To].ID)
			e.then(`, "step": `).whole(f.Step).then(`, "when": `).text(f.When).raw("}")
		})
	}
	e.raw("}")
}
