package miners

import (
	"slices"
	"strings"

	"chiaro/internal/words"
	"chiaro/miners/formation"
)

// formationWords writes summaries. They call a base's nodes A, B, C and so on, by position.
type formationWords struct {
	nodeLabels, edgeLabels bool   // false if all have the same label, which then says nothing
	within                 string // the link window, such as " within 3 weeks"
}

// formationOpening is such as "After A (prof) links to B (student) and C (student), ".
type formationOpening struct {
	text string
	// If all edges have one label, plain leaves it out.
	plain, label string
}

func (w formationWords) opening(s *Shape) formationOpening {
	spell := func(w formationWords) string {
		introduced := make([]bool, len(s.Labels))
		edges := make([]Link, len(s.Edges))
		for i, e := range s.Edges {
			edges[i] = Link{From: e.From, To: e.To, Label: e.Label}
		}
		return "After " + w.clauses(edges, func(position int) string {
			if introduced[position] || !w.nodeLabels {
				return words.Letter(position)
			}
			introduced[position] = true
			return words.Letter(position) + " (" + s.Labels[position] + ")"
		}) + ", "
	}
	o := formationOpening{text: spell(w), label: s.Edges[0].Label}
	if w.edgeLabels && !slices.ContainsFunc(s.Edges, func(e ShapeEdge) bool { return e.Label != o.label }) {
		w.edgeLabels = false
		o.plain = spell(w)
	}
	return o
}

// clauses is such as "A links to B and C, and B to a new node".
func (w formationWords) clauses(links []Link, name func(position int) string) string {
	var clauses []string
	for i, first := range links {
		if slices.ContainsFunc(links[:i], func(l Link) bool { return l.From == first.From }) {
			continue
		}
		subject, ends := name(first.From)+" to ", []string(nil)
		if i == 0 {
			subject = strings.TrimSuffix(subject, "to ") + "links to "
		}
		for _, l := range links[i:] {
			if l.From == first.From {
				ends = append(ends, w.end(l, name))
			}
		}
		clauses = append(clauses, subject+words.List(ends, "and"))
	}
	return strings.Join(clauses, ", and ")
}

// end is such as "B" or "a new node (student) by “cc”".
func (w formationWords) end(l Link, name func(position int) string) string {
	far := "a new node"
	switch {
	case l.To != NewNode:
		far = name(l.To)
	case w.nodeLabels:
		far += " (" + l.NodeLabel + ")"
	}
	if w.edgeLabels {
		far += " by “" + l.Label + "”"
	}
	return far
}

func (w formationWords) summary(opening formationOpening, kind formation.Kind, links []Link, score float64) string {
	if opening.plain != "" && !slices.ContainsFunc(links, func(l Link) bool { return l.Label != opening.label }) {
		w.edgeLabels = false
		return opening.plain + w.outcome(kind, links, score) + formationAllBy(opening.label) + "."
	}
	return opening.text + w.outcome(kind, links, score) + "."
}

func formationAllBy(label string) string { return " (all by “" + label + "”)" }

func (w formationWords) outcome(kind formation.Kind, links []Link, score float64) string {
	share := w.within + " in " + words.Percent(score) + " of "
	switch {
	case kind == formation.Hyperclique:
		return w.clauses(links, words.Letter) + share + "the cases in which the commonest of these links forms"
	case kind == formation.Contrast && len(links) == 2:
		subject := words.Letter(links[0].From)
		one := w.end(links[0], words.Letter)
		other := w.end(links[1], words.Letter)
		if links[0].From == links[1].From {
			return subject + " links to either " + one + " or " + other + ", but not both," + share + "cases"
		}
		return "either " + subject + " links to " + one + " or " + words.Letter(links[1].From) + " to " + other +
			", but not both," + share + "cases"
	case len(links) <= 2:
		return w.clauses(links, words.Letter) + share + "cases"
	}
	parts := make([]string, len(links))
	for i, l := range links {
		parts[i] = words.Letter(l.From) + " to " + w.end(l, words.Letter)
	}
	outcome := "both form"
	if kind == formation.Contrast {
		outcome = "just one forms"
	}
	return "take any two of the links " + words.List(parts, "and") + ": on average, " + outcome + share + "cases"
}
