package query

import (
	"context"

	"chiaro/internal/study"
	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/miners/graph"
)

// studyParams say who the subjects or samples are, and what a test has to allow for.
var studyParams = []miners.Param{
	{
		Name: "subjects", Kind: miners.Text, Unset: "none", Placeholder: FilePlaceholder, Applies: whenManyGraphs,
		Help: "Table with a row for each subject: matched to files by the id in their names, " +
			"or to a .npy stack in order.",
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
		Advanced: true,
		Help:     "The columns to correlate, such as 'lh_*,rh_*' or FIRST..LAST; ! before a pattern leaves it out.",
	},
	{
		Name: "transpose", Kind: miners.Bool, Default: "false", Applies: whenCorrelated, Advanced: true,
		Help: "The variables to correlate are in rows, and the samples in columns.",
	},
	{
		Name: "strata", Kind: miners.Text, Unset: "none", Placeholder: ColumnPlaceholder,
		Applies:  whenSubjectsDescribed,
		Advanced: true,
		Help:     "Shuffles stay within the values of this column: a site, or the person in a paired design.",
	},
	{
		Name: "covariates", Kind: miners.Text, Unset: "none", Placeholder: ColumnsPlaceholder,
		Applies:  whenSubjectsDescribed,
		Advanced: true,
		Help:     "Columns of the subjects or samples, such as age, that are regressed out of each tie.",
	},
}

// Dependents lists the flags that lose their meaning when one flag changes to a value, which may be "".
func Dependents(flags miners.Values, name, value string) []string {
	sides := []string{"a", "b", "split", "window"}
	design := append([]string{"condition", "strata", "covariates"}, sides...)
	switch {
	case name == "condition" && value != "" && value == flags.Get("strata"):
		return append(sides, "strata")
	case name == "condition", name == "subjects" && value != "" && flags.Get("condition") == "":
		return sides
	case name == "subjects" && value == "":
		return design
	case name == "correlate" && value == "" && flags.Get("subjects") == "":
		return append(design, "variables", "transpose")
	case name == "correlate" && value == "":
		return []string{"variables", "transpose"}
	}
	return nil
}

// Layers names what A and B can be chosen among: the values of the condition, or else the layers.
func (l *Loaded) Layers() []string {
	if l.Report.Conditions != nil || l.Data.Events == nil {
		return l.Report.Conditions
	}
	return l.Data.Events.Layers
}

// LayerDifferences compares every two of Layers.
func (l *Loaded) LayerDifferences(ctx context.Context, progress func(done float64)) (_ [][]float64, err error) {
	data := l.Data
	if l.Report.Conditions != nil {
		data, err = l.source.ConditionLayers(ctx, data.Weighting)
		if err != nil {
			return nil, err
		}
	}
	return miners.WatchLayerDifferences(ctx, data, progress)
}

// DescribeStudy counts the subjects or samples, by their condition if they have one. It is "" without a study.
func (l *Loaded) DescribeStudy() string {
	const maxValues = 12
	s := l.Data.Study
	if s == nil {
		return ""
	}
	text := words.Plural(len(s.IDs), study.Noun(s))
	if values := l.Report.Conditions; values != nil {
		sizes := l.ConditionSizes()
		text += ", by " + s.Condition + ": " + words.ListFirst(len(values), maxValues, func(i int) string {
			return values[i] + " (" + words.Count(sizes[i]) + ")"
		})
	}
	if s.Strata != "" {
		text += "; shuffled within " + s.Strata
	}
	if len(s.Covariates) > 0 {
		text += "; with " + words.List(s.Covariates, "and") + " regressed out"
	}
	return text
}

// ConditionSizes counts the subjects or samples that have each of Report.Conditions.
func (l *Loaded) ConditionSizes() (sizes []int) {
	if l.Report.Conditions == nil {
		return nil
	}
	s := l.Data.Study
	counts := map[string]int{}
	for _, group := range study.Groups(s, s.Column(s.Condition)) {
		counts[group.Value] = len(group.Members)
	}
	for _, value := range l.Report.Conditions {
		sizes = append(sizes, counts[value])
	}
	return sizes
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
