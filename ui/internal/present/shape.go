package present

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"chiaro/internal/words"
	"chiaro/miners"
)

// Formation is the family of shapes after which new links form.
type Formation struct{ View }

// Rhythm is the family of shapes whose edges switch on and off.
type Rhythm struct{ View }

// The roles of the members of a Formation.
const (
	BaseRole = "base"
	NewRole  = "new"
)

// Roles says of each member whether it is in a base, or only at the end of a new link.
func (g Formation) Roles() []string {
	roles := slices.Repeat([]string{NewRole}, len(g.Members))
	for _, o := range g.Occurrences {
		for _, u := range o.Nodes {
			roles[u] = BaseRole
		}
	}
	return roles
}

// Tables are the base with its links, and the occurrences, for a report.
func (g Formation) Tables() []Table {
	return []Table{
		shapeTable(g.Pattern, "The base and its links", "Part"),
		Occurrences(g.Pattern, "A sample of the occurrences", MaxRows),
	}
}

// Tables are the shape and its occurrences, for a report.
func (r Rhythm) Tables() []Table {
	return []Table{
		shapeTable(r.Pattern, "The shape", "On (1) or off (0) at each step"),
		Occurrences(r.Pattern, "Occurrences", MaxRows),
	}
}

// SameShape reports whether two shapes are equal, or both nil.
func SameShape(a, b *miners.Shape) bool {
	if a == nil || b == nil || a == b {
		return a == b
	}
	return slices.Equal(a.Edges, b.Edges) && slices.Equal(a.Labels, b.Labels)
}

// SameLinks reports whether two patterns of one base are the same.
func SameLinks(a, b *miners.Pattern) bool {
	return a.Score == b.Score && a.Kind == b.Kind && slices.Equal(a.Links, b.Links)
}

// When is the date of a step, or its number if it has none.
func When(date string, step int) string {
	if date == "" {
		return "step " + strconv.Itoa(step)
	}
	return date
}

// States spaces out an edge's states, so that no reader takes 0110 for the number 110.
func States(states string) string { return strings.Join(strings.Split(states, ""), " ") }

// Occurrences is a table of the first occurrences of a shape.
func Occurrences(p *miners.Pattern, name string, limit int) Table {
	t := NewTable(SomeOf(name, "first", limit, len(p.Occurrences)), "Start")
	for i, label := range p.Shape.Labels {
		t.addColumn(labelled(words.Letter(i), label), false)
	}
	for _, link := range p.Links {
		t.addColumn("Link "+linkName(link), false)
	}
	for _, o := range p.Occurrences[:min(len(p.Occurrences), limit)] {
		row := []string{When(o.When, o.Start)}
		for _, u := range o.Nodes {
			row = append(row, p.Members[u].Label())
		}
		links := make([]string, len(p.Links))
		for _, f := range o.Formed {
			links[f.Link] = When(f.When, f.Step)
			if p.Links[f.Link].To == miners.NewNode {
				links[f.Link] += ", " + p.Members[f.To].Label()
			}
		}
		t.Add(append(row, links...)...)
	}
	return t
}

func shapeTable(p *miners.Pattern, caption, partHeading string) Table {
	const edgeLabelColumn = 3
	node := func(i int) string { return labelled(words.Letter(i), p.Shape.Labels[i]) }
	t := NewTable(caption, "Node", "Node", partHeading, "Edge label")
	for _, e := range p.Shape.Edges {
		t.Add(node(e.From), node(e.To), cmp.Or(States(e.States), "base"), e.Label)
	}
	for _, link := range p.Links {
		far := labelled("new node", link.NodeLabel)
		if link.To != miners.NewNode {
			far = node(link.To)
		}
		t.Add(node(link.From), far, "new link", link.Label)
	}
	if !slices.ContainsFunc(t.Rows, func(row []string) bool { return row[edgeLabelColumn] != "" }) {
		t.Header = t.Header[:edgeLabelColumn]
	}
	return t
}

// labelled is such as "A: student", or "A" without a label.
func labelled(node, label string) string {
	if label == "" {
		return node
	}
	return node + ": " + label
}

// linkName is such as "A–C" or "B–new student".
func linkName(link miners.Link) string {
	if link.To == miners.NewNode {
		return strings.TrimSpace(words.Letter(link.From) + "–new " + link.NodeLabel)
	}
	return words.Letter(link.From) + "–" + words.Letter(link.To)
}
