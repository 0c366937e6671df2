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
		far := cmp.Or(link.NodeLabel, "new")
		if link.To != miners.NewNode {
			far = words.Letter(link.To)
		}
		links[i] = words.Letter(link.From) + "–" + far
	}
	row := Row{Label: " " + strings.ToLower(v.Title()), Gist: " " + strings.Join(links, ", ")}
	if len(links) == 1 {
		row.Label += row.Gist
	}
	return row
}

// Siblings are the patterns that share a base, by kind and best first.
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

// SiblingsOf finds the patterns of p's base, p included, in a result. They are adjacent there.
func SiblingsOf(p *miners.Pattern, result []miners.Pattern) Siblings {
	first := indexOfBase(p, result)
	if first < 0 {
		result = []miners.Pattern{*p}
		first = 0
	}
	for first > 0 && SameShape(result[first-1].Shape, p.Shape) {
		first--
	}
	var s Siblings
	for i := first; i < len(result) && SameShape(result[i].Shape, p.Shape); i++ {
		sibling := &result[i]
		switch sibling.Kind {
		case "link":
			s.Links.add(sibling, p)
		case "correlation":
			s.Together.add(sibling, p)
		case "contrast":
			s.Instead.add(sibling, p)
		}
	}
	return s
}

// indexOfBase finds p in a result, or else a pattern of its base, or else returns -1.
// Comparing addresses first spares reading a long list.
func indexOfBase(p *miners.Pattern, result []miners.Pattern) int {
	for i := range result {
		if &result[i] == p {
			return i
		}
	}
	for i := range result {
		if SameShape(result[i].Shape, p.Shape) {
			return i
		}
	}
	return -1
}
