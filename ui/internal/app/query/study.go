package query

import (
	"chiaro/miners"
	"chiaro/miners/graph"
)

// studyParams say who the subjects or samples are, and what a test has to allow for.
var studyParams = []miners.Param{
	{
		Name: "strata", Kind: miners.Text, Unset: "none", Placeholder: "COL", Applies: whenSubjectsDescribed,
		Help: "Shuffles stay within the values of this column: a site, or the person in a paired design.",
	},
	{
		Name: "covariates", Kind: miners.Text, Unset: "none", Placeholder: "COL,…", Applies: whenSubjectsDescribed,
		Help: "Columns of the subjects or samples, such as age, that are regressed out of each tie.",
	},
}

func whenSubjectsDescribed(data *graph.Dataset, _ miners.Values) bool {
	return data.Study != nil && len(data.Study.Columns) > 0
}
