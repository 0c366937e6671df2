package present

import (
	"strings"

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
		reading:    func(v View) Reading { return Reading{ByChange: !v.Backdrop()} },
	})
}

func isCore(p *miners.Pattern) bool { return p.Kind == "core" }

func contrastNoun(p *miners.Pattern) string {
	if isCore(p) {
		return "Core"
	}
	return "Contrast"
}
