package report

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/ui/internal/export/content"
	"chiaro/ui/internal/present/seriate"
)

const mostTraits = 8

func section(m medium, it content.Item) {
	m.heading(2, anchor(it), it.Title)
	m.paragraph(it.Summary)
	facts := it.Facts()
	if it.Pinned {
		m.paragraph(it.Note)
		facts = slices.Insert(facts, 0, strings.ToLower(it.KindName()), content.Source(it.From))
	}
	m.aside(strings.Join(facts, " · "))
	m.figure(it)
	switch {
	case it.Shape != nil:
		m.table(shape(it.Pattern))
		m.table(occurrences(it.Pattern))
	case it.Kind == "community":
		m.table(subspace(it.Pattern))
		m.table(traits(it.Pattern))
	default:
		m.table(members(it))
		m.table(changes(it))
	}
	if it.Pinned {
		m.command(it.From.Command())
	}
}

func nameOf(m *miners.Member) string {
	if m.Name == m.ID {
		return m.ID
	}
	return m.Name + " (" + m.ID + ")"
}

func roleOf(m *miners.Member) string {
	if m.Seed {
		return "seed"
	}
	return content.Role(m)
}

// members lists the core first, as the heat maps do from the bottom up.
func members(it content.Item) table {
	order, _ := seriate.Order(it.Pattern)
	slices.Reverse(order)
	a, b := content.Weights(it.Pattern)
	t := columns(someOf("Members and their weight within the pattern", "first", mostRows, len(order)), "Node", "Role",
		it.Side("A")+" #", it.Side("B")+" #", "B − A #")
	for _, u := range order[:min(len(order), mostRows)] {
		t.add(nameOf(&it.Members[u]), roleOf(&it.Members[u]), words.Number(a[u]), words.Number(b[u]),
			words.Signed(b[u]-a[u]))
	}
	return t
}

func changes(it content.Item) table {
	var largest []miners.Edge
	for _, e := range it.Edges {
		place, _ := slices.BinarySearchFunc(largest, e, func(listed, e miners.Edge) int {
			return cmp.Or(cmp.Compare(math.Abs(e.B-e.A), math.Abs(listed.B-listed.A)), -1)
		})
		if place < mostEdgeRows {
			largest = slices.Insert(largest[:min(len(largest), mostEdgeRows-1)], place, e)
		}
	}
	t := columns(someOf("Edges by the size of their change", "first", mostEdgeRows, len(it.Edges)), "Node", "Node",
		it.Side("A")+" #", it.Side("B")+" #", "B − A #")
	for _, e := range largest {
		t.add(it.Members[e.Source].Name, it.Members[e.Target].Name, words.Number(e.A), words.Number(e.B),
			words.Signed(e.B-e.A))
	}
	return t
}

func subspace(p *miners.Pattern) table {
	t := columns(someOf("Attributes of the subspace", "heaviest", mostEdgeRows, len(p.Subspace)),
		"Attribute", "Weight #")
	for _, share := range p.Subspace[:min(len(p.Subspace), mostEdgeRows)] {
		t.add(share.Attribute, words.Number(share.Weight))
	}
	return t
}

func traits(p *miners.Pattern) table {
	t := columns(someOf("Members", "first", mostRows, len(p.Members)), "Node", "Role")
	shown := min(len(p.Members[0].Traits), mostTraits)
	if shown < len(p.Subspace) {
		t.caption += ", with the heaviest " + words.Plural(shown, "attribute")
	}
	for _, share := range p.Subspace[:shown] {
		t.header = append(t.header, share.Attribute)
		t.numeric = append(t.numeric, false)
	}
	for _, m := range content.ByLikeness(p)[:min(len(p.Members), mostRows)] {
		row := []string{nameOf(m), roleOf(m)}
		for _, trait := range m.Traits[:shown] {
			row = append(row, trait.Text)
		}
		t.add(row...)
	}
	return t
}

func shape(p *miners.Pattern) table {
	end := func(letter, label string) string { return strings.TrimSuffix(letter+": "+label, ": ") }
	node := func(i int) string { return end(content.Letter(i), p.Shape.Labels[i]) }
	t := columns("The base and its links", "Node", "Node", "Part", "Edge label")
	if len(p.Links) == 0 {
		t = columns("The shape", "Node", "Node", "On (1) or off (0) at each step", "Edge label")
	}
	for _, e := range p.Shape.Edges {
		t.add(node(e.From), node(e.To), cmp.Or(strings.Join(strings.Split(e.States, ""), " "), "base"), e.Label)
	}
	for _, link := range p.Links {
		far := end("new node", link.NodeLabel)
		if link.To != miners.NewNode {
			far = node(link.To)
		}
		t.add(node(link.From), far, "new link", link.Label)
	}
	if !slices.ContainsFunc(t.rows, func(row []string) bool { return row[3] != "" }) {
		t.header = t.header[:3]
	}
	return t
}

func occurrences(p *miners.Pattern) table {
	name := "Occurrences"
	if len(p.Links) > 0 {
		name = "A sample of the occurrences"
	}
	t := columns(someOf(name, "first", mostRows, len(p.Occurrences)))
	t.header, t.rows = content.Occurrences(p, mostRows)
	t.numeric = make([]bool, len(t.header))
	return t
}
