package query

import (
	"chiaro/miners"
	"chiaro/miners/graph"
)

// studyParams say who the subjects or samples are, and what a test has to allow for.
var studyParams = []miners.Param{
	{
		Name: "subjects", Kind: miners.Text, Unset: "none", Placeholder: FilePlaceholder, Applies: whenManyGraphs,
		Help: "Table with a row for each subject: matched to files by the id in their names, or to layers in order.",
	},
	{
		Name: "condition", Kind: miners.Text, Unset: "none", Placeholder: ColumnPlaceholder,
		Applies: whenSubjectsDescribed,
		Help:    "The column of the subjects or samples whose values are A and B.",
	},
	{
		Name: "correlate", Kind: miners.Choice, Unset: "no", Words: []string{"pearson", "spearman"},
		Applies: whenSuggested,
		Help:    "Reads tables of samples × variables, or time series, as the graph of their columns' correlations.",
	},
	{
		Name: "variables", Kind: miners.Text, Unset: "all numeric", Placeholder: "PATTERNS", Applies: whenCorrelated,
		Help: "The columns to correlate, such as 'lh_*,rh_*' or FIRST..LAST; ! before a pattern leaves it out.",
	},
	{
		Name: "transpose", Kind: miners.Bool, Default: "false", Applies: whenCorrelated,
		Help: "The variables to correlate are in rows, and the samples in columns.",
	},
	{
		Name: "strata", Kind: miners.Text, Unset: "none", Placeholder: ColumnPlaceholder, Applies: whenSubjectsDescribed,
		Help: "Shuffles stay within the values of this column: a site, or the person in a paired design.",
	},
	{
		Name: "covariates", Kind: miners.Text, Unset: "none", Placeholder: "COL,…", Applies: whenSubjectsDescribed,
		Help: "Columns of the subjects or samples, such as age, that are regressed out of each tie.",
	},
}

// whenManyGraphs also holds for snapshots, which is how a folder of subjects is read without their table.
func whenManyGraphs(data *graph.Dataset, _ miners.Values) bool {
	return data.Study != nil || data.Events != nil && data.Events.Clock == graph.Snapshots
}

// whenSuggested hides a control until it is set, which the loader's note offers where it fits.
func whenSuggested(*graph.Dataset, miners.Values) bool { return false }

func whenCorrelated(_ *graph.Dataset, flags miners.Values) bool { return flags.Get("correlate") != "" }

func whenSubjectsDescribed(data *graph.Dataset, _ miners.Values) bool {
	return data.Study != nil && len(data.Study.Columns) > 0
}
