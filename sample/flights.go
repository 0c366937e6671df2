package sample

import _ "embed"

var (
	//go:embed flights/2001.csv
	flights2001 []byte
	//go:embed flights/2008.csv
	flights2008 []byte
	//go:embed flights/airports.csv
	flightsAirports []byte
)

func init() {
	samples["flights"] = &Sample{
		Name:    "flights",
		Summary: "US air routes, the first half of 2001 against 2008",
		Notes: []string{
			"Weights are flights per week, both directions together. " +
				"A is January to June 2001 and B is 2008 (US Bureau of Transportation Statistics).",
			"More airlines reported in 2008, regional ones above all, so some gains are gains in reporting.",
		},
		Files: func() map[string][]byte {
			return map[string][]byte{"2001.csv": flights2001, "2008.csv": flights2008, "airports.csv": flightsAirports}
		},
		Inputs:  []string{"2001.csv", "2008.csv"},
		Loading: map[string][]string{"nodes": {"airports.csv"}},
		Opening: map[string]map[string][]string{
			"contrast":     {"seed": {"BUR"}, "focus": {"1"}},
			"quasicliques": {"min-contrast": {"0.5"}, "min-size": {"6"}},
			"communities":  {"seed": {"HNL", "OGG"}},
		},
	}
}
