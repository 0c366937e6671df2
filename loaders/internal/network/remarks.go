package network

import "fmt"

// Level says how much a remark matters. The lowest comes first.
type Level int

// The levels.
const (
	Warning Level = iota // the user probably did not get what they meant
	Doubt                // a guess or a hazard that can change the answer
	Change               // something that was merged, dropped or chosen
	Routine              // a record of what hardly matters
)

// Remark is a sentence for the user.
type Remark struct {
	Level Level
	Kind  string // the same for sentences that differ only in their values
	Text  string

	Flag, Value string // what settles it, if one flag does
}

// Remarks gathers sentences in the order in which they were made.
type Remarks []Remark

func (r *Remarks) add(level Level, format string, values []any) {
	*r = append(*r, Remark{Level: level, Kind: format, Text: fmt.Sprintf(format, values...)})
}

// Warn records a sign that the user did not get what they meant.
func (r *Remarks) Warn(format string, values ...any) { r.add(Warning, format, values) }

// Doubt records a guess or a hazard that can change the answer.
func (r *Remarks) Doubt(format string, values ...any) { r.add(Doubt, format, values) }

// Suggest records a doubt that a flag, named without its dashes, settles with a value.
func (r *Remarks) Suggest(flag, value, format string, values ...any) {
	*r = append(*r, Remark{Doubt, format, fmt.Sprintf(format, values...), flag, value})
}

// Insist is Suggest for a warning.
func (r *Remarks) Insist(flag, value, text string) {
	*r = append(*r, Remark{Warning, text, text, flag, value})
}

// Note records a merge, a drop or a choice.
func (r *Remarks) Note(format string, values ...any) { r.add(Change, format, values) }

// Aside records what hardly matters.
func (r *Remarks) Aside(format string, values ...any) { r.add(Routine, format, values) }

// At lists the sentences of one level.
func (r Remarks) At(level Level) (sentences []string) {
	for _, remark := range r {
		if remark.Level == level {
			sentences = append(sentences, remark.Text)
		}
	}
	return sentences
}
