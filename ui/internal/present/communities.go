package present

import (
	"strings"

	"chiaro/internal/words"
)

func init() {
	register("communities", Miner{
		Columns:    strings.Fields("fitness node name seed"),
		ShortTitle: "Groups",
		noun:       called("Community"),
		facts:      communityFacts,
		fields:     func(v View) []Field { return []Field{{"fitness", words.Exact(v.Fitness)}} },
	})
}

func communityFacts(v View) []Fact {
	return append(groupFacts(v), Fact{Text: "fitness " + words.Number(v.Fitness), Detail: true})
}
