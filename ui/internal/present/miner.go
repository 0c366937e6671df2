package present

import (
	"strings"

	"chiaro/internal/words"
	"chiaro/miners"
)

// Miner is how one miner is presented. A field that it leaves out gets the
// value for a plain set of nodes.
type Miner struct {
	Columns  []string // of its CSV table, after pattern, kind and score
	Headings Headings // of its list of patterns

	// ShortTitle is one word for the miner, where its title does not fit. It may be "".
	ShortTitle string
	// Compares says that the names of A and B belong in the heading of a result.
	Compares bool
	// KeepsRank says that the selection stays at its rank when the parameters change.
	KeepsRank bool
	// ScoreIsShare says that scores run from 0 to 1 and are spelled as percentages.
	ScoreIsShare bool
	// SizeParam names the parameter that View.Fitted sets, or is "" if the miner's patterns cannot be fitted.
	SizeParam string

	noun       func(*miners.Pattern) string
	isBackdrop func(*miners.Pattern) bool
	facts      func(View) []Fact
	fields     func(View) []Field
	row        func(View) Row
	reading    func(View) Reading // for the family of sets
	fitted     func(v View, nodes int) (changes miners.Values, said string)
}

var (
	registered = map[string]*Miner{}
	plainMiner = withDefaults(Miner{})
)

func register(name string, m Miner) { registered[name] = withDefaults(m) }

// For is the presentation of a miner.
func For(m *miners.Miner) *Miner {
	if m == nil || registered[m.Name] == nil {
		return plainMiner
	}
	return registered[m.Name]
}

func withDefaults(m Miner) *Miner {
	if m.Columns == nil {
		m.Columns = strings.Fields("source target weight_a weight_b difference source_name target_name")
	}
	if m.Headings == (Headings{}) {
		m.Headings = Headings{Size: "nodes", Score: "score"}
	}
	if m.noun == nil {
		m.noun = called("Pattern")
	}
	if m.isBackdrop == nil {
		m.isBackdrop = func(*miners.Pattern) bool { return false }
	}
	if m.facts == nil {
		m.facts = groupFacts
	}
	if m.fields == nil {
		m.fields = func(View) []Field { return nil }
	}
	if m.row == nil {
		m.row = groupRow
	}
	if m.reading == nil {
		m.reading = func(View) Reading { return Reading{} }
	}
	return &m
}

// called is the noun of a miner with one kind of pattern.
func called(noun string) func(*miners.Pattern) string {
	return func(*miners.Pattern) string { return noun }
}

// Score spells a score of this miner.
func (m *Miner) Score(score float64) string {
	if m.ScoreIsShare {
		return words.Percent(score)
	}
	return words.Number(score)
}

// ScoreWithin is Score, rounded further if it is wider than width. It is "" if nothing fits.
func (m *Miner) ScoreWithin(score float64, width int) string {
	if !m.ScoreIsShare {
		return words.Within(score, width)
	}
	text := words.Percent(score)
	if len(text) > width {
		return ""
	}
	return text
}

// Outcome sums up a result in two figures: its best score, and as its size the
// nodes of that pattern, or the number of patterns if the miner enumerates them.
func Outcome(m *miners.Miner, result miners.Result) (size int, score float64) {
	for i := range result.Patterns {
		p := &result.Patterns[i]
		if !For(m).isBackdrop(p) {
			size = len(p.Members)
			score = p.Score
			break
		}
	}
	if m.Enumerates {
		size = len(result.Patterns)
		for i := range result.Patterns { // their order may be by something else
			score = max(score, result.Patterns[i].Score)
		}
	}
	return size, score
}
