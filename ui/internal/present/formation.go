package present

import (
	"cmp"
	"slices"
	"strings"

	"chiaro/internal/words"
	"chiaro/miners"
)

func init() {
	register("formation", Miner{
		Columns: strings.Fields("support occurrence part source target step when " +
			"source_name target_name source_label target_label edge_label"),
		Headings:     Headings{Label: "base, then links", Score: "score"},
		ScoreIsShare: true,
		noun:         func(p *miners.Pattern) string { return formationKinds[p.Kind].noun },
		facts:        formationFacts,
		fields:       func(v View) []Field { return []Field{{"support", words.Exact(v.Support)}} },
		row:          formationRow,
	})
}

// formationKinds has what each kind is called, and what its score measures.
var formationKinds = map[string]struct{ noun, score string }{
	"link":        {"Link", "confidence"},
	"hyperclique": {"Hyperclique", "h-confidence"},
	"correlation": {"Correlation", "cohesion"},
	"contrast":    {"Link contrast", "impact"},
}

func formationFacts(v View) []Fact {
	return []Fact{
		{Text: formationKinds[v.Kind].score + " " + v.ScoreText()},
		{Text: "support " + words.Number(v.Support)},
	}
}

// formationRow is indented, since it stands under its base. It names the base's
// nodes by their letters in the picture, and new nodes by their labels.
func formationRow(v View) Row {
	links := make([]string, len(v.Links))
	for i, link := range v.Links {
		far := "new"
		if link.To != miners.NewNode {
			far = words.Letter(link.To)
		} else if link.NodeLabel != unlabelled {
			far = cmp.Or(link.NodeLabel, far)
		}
		links[i] = words.Letter(link.From) + "–" + far
		if link.Label != "" {
			links[i] += " (" + link.Label + ")"
		}
	}
	return Row{Label: " " + strings.ToLower(v.Title()), Gist: " " + strings.Join(links, ", ")}
}

// Siblings are the patterns that share a base, by kind and in the order of their result.
type Siblings struct{ Links, Together, Instead Ranking }

// Ranking is the siblings of one kind.
type Ranking struct {
	Patterns []*miners.Pattern
	Own      int // the index of the pattern whose siblings they are, or 0 if it is of another kind
	hasOwn   bool
}

func (r *Ranking) add(sibling, own *miners.Pattern) {
	if !r.hasOwn && SameLinks(sibling, own) {
		r.Own = len(r.Patterns)
		r.hasOwn = true
	}
	if len(r.Patterns) == cap(r.Patterns) {
		r.Patterns = slices.Grow(r.Patterns, len(r.Patterns)) // append alone would copy a long list far more often
	}
	r.Patterns = append(r.Patterns, sibling)
}

// SiblingsOf finds the patterns of p's base in a result, or else p alone.
func SiblingsOf(p *miners.Pattern, result []miners.Pattern) Siblings {
	var s Siblings
	found := false
	for i := range result {
		if SameShape(result[i].Shape, p.Shape) {
			s.add(&result[i], p)
			found = true
		}
	}
	if !found {
		s.add(p, p)
	}
	return s
}

func (s *Siblings) add(sibling, own *miners.Pattern) {
	switch sibling.Kind {
	case "link":
		s.Links.add(sibling, own)
	case "correlation":
		s.Together.add(sibling, own)
	case "contrast":
		s.Instead.add(sibling, own)
	}
}
