package present

import "strings"

func init() {
	register("episodes", Miner{
		Columns:  strings.Fields("from to source target weight_a weight_b difference source_name target_name"),
		Headings: Headings{Label: "from", Size: "nodes", Score: "score"},
		noun:     called("Episode"),
		facts:    func(v View) []Fact { return append([]Fact{{Text: v.Window.Name}}, groupFacts(v)...) },
		fields:   func(v View) []Field { return []Field{{"from", v.Window.From}, {"to", v.Window.To}} },
		row:      episodeRow,
	})
}

func episodeRow(v View) Row {
	row := groupRow(v)
	row.Label, _, _ = strings.Cut(v.Window.Name, "..")
	return row
}
