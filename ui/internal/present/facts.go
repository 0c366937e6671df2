package present

import (
	"strings"
	"unicode/utf8"

	"chiaro/internal/words"
)

// ChanceSplit is a score that the best split of mere noise seldom reaches.
const ChanceSplit = 6

// separator stands between the facts of a heading.
const separator = " · "

// Fact is one of a pattern's figures, as a short phrase such as "12 nodes".
type Fact struct {
	Text   string
	Detail bool // left out of a heading of one line
}

// Facts are the pattern's figures: its miner's, then those that any pattern may have.
func (v View) Facts() []Fact { return append(v.miner.facts(v), v.chanceFacts()...) }

// Brief is the facts for a heading of one line, such as "12 nodes · score 3.5".
func (v View) Brief() string { return strings.Join(v.BriefFacts(), separator) }

// BriefFacts are the parts of Brief.
func (v View) BriefFacts() []string {
	var texts []string
	for _, fact := range v.Facts() {
		if !fact.Detail {
			texts = append(texts, fact.Text)
		}
	}
	return texts
}

// Heading is the title with the brief facts.
func (v View) Heading() string { return v.Title() + separator + v.Brief() }

// HeadingWithin is Heading, with the p-value first if width would cut off all word of the test.
// A pattern that has a score by chance gives that in its sentence.
func (v View) HeadingWithin(width int) string {
	heading := v.Heading()
	if v.Significance == nil || v.Chance != nil || utf8.RuneCountInString(heading) <= width {
		return heading
	}
	facts := v.BriefFacts()
	others := facts[:len(facts)-1] // the test is the last fact
	return strings.Join(append([]string{v.Title(), PValue(v.Significance.P)}, others...), separator)
}

// Caption has all the facts, for a figure or a report. A pin's first says what
// the pattern is, which its name may not, and then whatever the caller adds.
func (v View) Caption(ofPin ...string) string {
	var texts []string
	if v.Pin != nil {
		texts = append([]string{strings.ToLower(v.Noun())}, ofPin...)
	}
	for _, fact := range v.Facts() {
		texts = append(texts, fact.Text)
	}
	if v.Pin != nil && !v.From.Result.Complete {
		texts = append(texts, "from a search that was cut short")
	}
	return strings.Join(texts, separator)
}

// ScoreText spells the pattern's score.
func (v View) ScoreText() string { return v.miner.Score(v.Score) }

func groupFacts(v View) []Fact {
	return []Fact{
		{Text: words.Plural(len(v.Members), "node")},
		{Text: words.Plural(len(v.Edges), "edge"), Detail: true},
		{Text: "score " + v.ScoreText()},
	}
}
