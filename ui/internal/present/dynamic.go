package present

import (
	"strings"

	"chiaro/internal/words"
)

func init() {
	register("dynamic", Miner{
		Columns: strings.Fields(
			"occurrence source target states step when source_name target_name source_label target_label edge_label"),
		Headings: Headings{Size: "edges", Score: "times"},
		noun:     called("Rhythm"),
		facts:    dynamicFacts,
		row:      dynamicRow,
	})
}

func dynamicFacts(v View) []Fact {
	return []Fact{
		{Text: words.Plural(len(v.Shape.Edges), "edge")},
		{Text: words.Plural(len(v.Occurrences), "occurrence")},
	}
}

func dynamicRow(v View) Row {
	return Row{Label: strings.ToLower(v.Title()), Size: len(v.Shape.Edges)}
}
