package present

import (
	"cmp"
	"slices"

	"chiaro/internal/pvalue"
	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/ui/internal/app/finding"
)

// chanceFacts say how the pattern stands against chance. No medium leaves them out.
func (v View) chanceFacts() (facts []Fact) {
	if v.Chance != nil {
		facts = append(facts, Fact{Text: v.miner.Score(v.Chance.Expected) + " by chance"})
	}
	if test := v.Significance; test != nil {
		facts = append(facts, Fact{Text: PValue(test.P) + " (" + words.Plural(len(test.Null), "shuffle") + ")"})
	}
	return facts
}

// PValue is such as "p = 0.05".
func PValue(p float64) string { return "p = " + words.Number(p) }

// chanceFields are the pattern's cells for a CSV table.
func (v View) chanceFields() (fields []Field) {
	if v.Chance != nil {
		fields = append(fields,
			Field{"expected", words.Exact(v.Chance.Expected)}, Field{"excess", words.Exact(v.Chance.Excess)})
	}
	if v.Significance != nil {
		fields = append(fields, Field{"p_value", words.Exact(v.Significance.P)})
	}
	return fields
}

// ChanceColumns are the columns of a CSV table that the pattern's test fills.
func (v View) ChanceColumns() (columns []string) {
	for _, field := range v.chanceFields() {
		columns = append(columns, field.Column)
	}
	if v.Overview != nil && v.Overview.Shuffles > 0 {
		columns = append(columns, "p_value")
	}
	return columns
}

// Doubtful reports whether a test that could have told has found the pattern no better than chance.
func (v View) Doubtful() bool {
	return v.Significance != nil && doubtful(v.Significance.P, len(v.Significance.Null))
}

func doubtful(p float64, shuffles int) bool {
	return p > pvalue.Level && shuffles >= pvalue.FewestShuffles
}

// NothingBeatsChance is the sentence to begin with, if it is true of a result, and else "".
func NothingBeatsChance(f *finding.Finding) string {
	if slices.Contains(f.Result.Notes, pvalue.NothingBeatsChance) {
		return pvalue.NothingBeatsChance
	}
	return ""
}

// Null is a pattern among the best of each shuffle.
type Null struct {
	Best     []float64
	Observed float64
	Measure  string // what those are: "score" or "excess"
	Axis     string
	Caption  string
}

// Null is for a pattern that has a Significance.
func (v View) Null() Null {
	test := v.Significance
	each := "Each of " + words.Plural(len(test.Null), "shuffle")
	if v.Chance != nil {
		return Null{
			Best: test.Null, Observed: v.Chance.Excess, Measure: "excess",
			Axis: "best excess over chance with the timelines shuffled",
			Caption: each + " deals the pairs' timelines among the pairs, and runs the whole search again. " +
				"p does not allow for other settings that were tried.",
		}
	}
	dealt := "mixes the sides"
	if test.Units > 0 {
		dealt = "deals " + words.Plural(test.Units, test.Unit) + " to A and B"
	}
	return Null{
		Best: test.Null, Observed: v.Score, Measure: "score", Axis: "best score with A and B shuffled",
		Caption: each + " " + dealt + " and runs the whole search again. " +
			"p does not allow for other seeds or settings that were tried.",
	}
}

// Doubts reports whether the overview's test has found a mover or a block with this p no better than chance.
func (o Overview) Doubts(p float64) bool { return doubtful(p, o.Shuffles) }

// againstChance ends a sentence on a mover or a block. It is "" without a p-value.
func (o Overview) againstChance(p float64) string {
	switch {
	case p == 0:
		return ""
	case o.Doubts(p):
		return ", which chance can give (" + PValue(p) + ")"
	case BeatsChance(p):
		return ", beyond chance (" + PValue(p) + ")"
	}
	return " (" + PValue(p) + ")"
}

// blockTables has a table of the blocks that beat chance, if any does.
func (o Overview) blockTables() []Table {
	blocks := slices.DeleteFunc(slices.Clone(o.Blocks), func(b miners.Block) bool { return !BeatsChance(b.P) })
	if len(blocks) == 0 {
		return nil
	}
	slices.SortStableFunc(blocks, func(a, b miners.Block) int { return cmp.Compare(a.P, b.P) })
	t := NewTable(SomeOf("Blocks that beat chance", "first", MaxRows, len(blocks)),
		"Group", "Group", o.Side("A")+" #", o.Side("B")+" #", "Expected #", "p #")
	for _, b := range blocks[:min(len(blocks), MaxRows)] {
		t.Add(o.groupPhrase(b.From), o.groupPhrase(b.To),
			words.Number(b.A), words.Number(b.B), words.Number(b.Expected), words.Number(b.P))
	}
	return []Table{t}
}
