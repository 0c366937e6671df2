package present

import (
	"strconv"
	"strings"

	"chiaro/internal/words"
	"chiaro/miners"
)

func init() {
	register("contrast", Miner{
		Columns: strings.Fields(
			"source target weight_a weight_b difference source_name target_name source_role target_role"),
		Compares:   true,
		KeepsRank:  true,
		noun:       contrastNoun,
		isBackdrop: isCore,
		SizeParam:  "size",
		facts:      contrastFacts,
		reading:    contrastReading,
		fitted:     contrastFitted,
	})
}

func isCore(p *miners.Pattern) bool { return p.Kind == "core" }

func contrastNoun(p *miners.Pattern) string {
	if isCore(p) {
		return "Core"
	}
	return "Contrast"
}

func contrastFacts(v View) []Fact {
	facts := groupFacts(v)
	if contrastReading(v).OwnTies {
		facts = append(facts, Fact{Text: "own ties"})
	}
	if v.UpperBound > 0 {
		facts = append(facts, Fact{Text: "best found, at most " + words.AtLeast(v.UpperBound)})
	}
	return facts
}

func contrastReading(v View) Reading {
	r := Reading{ByChange: !v.Backdrop(), ByKept: v.Backdrop(), OwnTies: v.From.Values.Get("own-ties") == "true"}
	switch v.From.Values.Get("direction") {
	case "gained":
		r.Only = miners.RoleGained
	case "lost":
		r.Only = miners.RoleLost
	}
	return r
}

// contrastFitted keeps the core unless it would take more than half of the room.
func contrastFitted(v View, nodes int) (changes miners.Values, said string) {
	core, seeds := 0, 0
	for i := range v.Members {
		if v.Members[i].Role == miners.RoleCore {
			core++
		}
		if v.Members[i].Seed {
			seeds++
		}
	}
	changes = miners.Values{}
	said = "The best set of this size."
	if 2*core > nodes && core > seeds {
		core = seeds
		changes["no-core"] = []string{"true"}
		said = "The best set of this size, without the core."
	}
	changes["size"] = []string{strconv.Itoa(max(2, nodes-core))}
	return changes, said
}
