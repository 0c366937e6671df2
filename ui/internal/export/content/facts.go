package content

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/ui/internal/app/finding"
)

// Heading names a whole document.
func Heading(doc *finding.Document) string {
	if doc.OnlyPins {
		return "Pinned patterns"
	}
	return doc.Miner.Title + ": " + Source(&doc.Finding)
}

// Source names the data of a run, such as "flights, 2001 → 2008".
func Source(f *finding.Finding) string {
	switch sides := f.NameA + " → " + f.NameB; {
	case f.NameB == "" || f.Miner.Name != "contrast" && f.Miner.Name != "quasicliques":
		return f.Input.Title()
	case len(f.Input.Paths) == 2:
		return sides
	default:
		return f.Input.Title() + ", " + sides
	}
}

// Side names graph "A" or "B", such as "2001 (A)".
func (it Item) Side(letter string) string {
	name := it.From.NameA
	if letter == "B" {
		name = it.From.NameB
	}
	if name == "" || strings.EqualFold(name, letter) {
		return "Graph " + letter
	}
	return name + " (" + letter + ")"
}

// Facts are the pattern's figures, as short phrases.
func (it Item) Facts() []string {
	var facts []string
	switch {
	case it.Kind == "dynamic":
		facts = []string{words.Plural(len(it.Shape.Edges), "edge"), words.Plural(len(it.Occurrences), "occurrence")}
	case it.Shape != nil:
		facts = []string{it.scoreName() + " " + words.Number(it.Score), "support " + words.Number(it.Support)}
	default:
		facts = []string{
			words.Plural(len(it.Members), "node"), words.Plural(len(it.Edges), "edge"),
			"score " + words.Number(it.Score),
		}
	}
	if it.Kind == "community" {
		facts = append(facts, "fitness "+words.Number(it.Fitness))
	}
	if it.DenseIn != "" {
		facts = append(facts, "dense in "+strings.ToUpper(it.DenseIn),
			map[bool]string{true: "proven", false: "not proven"}[it.Proven])
	}
	if s := it.Significance; s != nil {
		facts = append(facts, fmt.Sprintf("p = %s (%s)", words.Number(s.P), words.Plural(len(s.Null), "permutation")))
	}
	if it.Pinned && !it.From.Result.Complete {
		facts = append(facts, "from a search that was cut short")
	}
	return facts
}

// scoreName says what the pattern's score measures.
func (it Item) scoreName() string {
	if len(it.Links) == 0 {
		return "score"
	}
	return map[string]string{
		"link":        "confidence",
		"hyperclique": "h-confidence",
		"correlation": "cohesion",
		"contrast":    "impact",
	}[it.Kind]
}

// Letter is what summaries call the node at a position of a shape.
func Letter(position int) string {
	const letters = 26
	letter := string(rune('A' + position%letters))
	if position >= letters {
		letter += strconv.Itoa(position/letters + 1)
	}
	return letter
}

// linkName is such as "A–C" or "B–new student".
func linkName(link miners.Link) string {
	if link.To == miners.NewNode {
		return strings.TrimSpace(Letter(link.From) + "–new " + link.NodeLabel)
	}
	return Letter(link.From) + "–" + Letter(link.To)
}

// When is the date of a step, or its number if it has none.
func When(date string, step int) string {
	if date == "" {
		return "step " + strconv.Itoa(step)
	}
	return date
}

// Occurrences is a table of the first most occurrences of a shape.
func Occurrences(p *miners.Pattern, most int) (header []string, rows [][]string) {
	header = []string{"Start"}
	for i, label := range p.Shape.Labels {
		header = append(header, strings.TrimSuffix(Letter(i)+": "+label, ": "))
	}
	for _, link := range p.Links {
		header = append(header, "Link "+linkName(link))
	}
	for _, o := range p.Occurrences[:min(len(p.Occurrences), most)] {
		row := []string{When(o.When, o.Start)}
		for _, u := range o.Nodes {
			row = append(row, p.Members[u].Name)
		}
		links := make([]string, len(p.Links))
		for _, f := range o.Formed {
			links[f.Link] = When(f.When, f.Step)
			if p.Links[f.Link].To == miners.NewNode {
				links[f.Link] += ", " + p.Members[f.To].Name
			}
		}
		rows = append(rows, append(row, links...))
	}
	return header, rows
}

// Weights is each member's total weight within the pattern, in A and in B.
func Weights(p *miners.Pattern) (a, b []float64) {
	a = make([]float64, len(p.Members))
	b = make([]float64, len(p.Members))
	for _, e := range p.Edges {
		for _, u := range [2]int32{e.Source, e.Target} {
			a[u], b[u] = a[u]+e.A, b[u]+e.B
		}
	}
	return a, b
}

// ByLikeness lists a community's seeds, then the members that are most like them.
func ByLikeness(c *miners.Pattern) []*miners.Member {
	members := make([]*miners.Member, len(c.Members))
	likeness := map[*miners.Member]float64{}
	for i := range members {
		m := &c.Members[i]
		for k, trait := range m.Traits {
			likeness[m] += c.Subspace[k].Weight * trait.Likeness
		}
		members[i] = m
		if m.Seed {
			likeness[m] = 1e300
		}
	}
	slices.SortStableFunc(members, func(a, b *miners.Member) int { return cmp.Compare(likeness[b], likeness[a]) })
	return members
}
