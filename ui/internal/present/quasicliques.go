package present

import (
	"strings"

	"chiaro/miners"
)

func init() {
	register("quasicliques", Miner{
		Columns: strings.Fields(
			"dense_in proven source target weight_a weight_b difference source_name target_name"),
		Headings:   Headings{Label: "group", Size: "nodes", Score: "score"},
		Compares:   true,
		ShortTitle: "Cliques",
		noun:       called("Quasi-clique"),
		facts:      quasicliqueFacts,
		fields:     quasicliqueFields,
		row:        quasicliqueRow,
		reading:    func(View) Reading { return Reading{Unweighted: true} },
	})
}

func quasicliqueFacts(v View) []Fact {
	proof := Fact{Text: "unproven"}
	if v.Proven {
		proof = Fact{Text: "proven", Detail: true}
	}
	return append(groupFacts(v), proof, Fact{Text: quasicliqueFate(v) + ", dense in " + strings.ToUpper(v.DenseIn)})
}

func quasicliqueFate(v View) string {
	if v.DenseIn == "a" {
		return "dissolved"
	}
	return "emerged"
}

func quasicliqueFields(v View) []Field {
	return []Field{
		{"dense_in", v.DenseIn},
		{"proven", Truth(v.Proven)},
	}
}

func quasicliqueRow(v View) Row {
	row := groupRow(v)
	row.Label, row.Tone = quasicliqueFate(v), miners.RoleGained
	if v.DenseIn == "a" {
		row.Tone = miners.RoleLost
	}
	if !v.Proven {
		row.Label += "?"
	}
	return row
}
