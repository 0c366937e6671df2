// Package query is what the user asks for, spelled as on the command line: the
// inputs, the flags that load them, and the command that says it all again.
package query

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"chiaro/loaders"
	"chiaro/miners"
	"chiaro/miners/graph"
	"chiaro/sample"
)

// SamplePrefix starts an input that names a sample.
const SamplePrefix = "sample:"

// Input is the files to load, and the input flags that the user gave.
type Input struct {
	Paths []string
	Flags miners.Values
}

// sideParams choose A and B from one input. Two inputs leave them no meaning.
var sideParams = []miners.Param{
	{
		Name: "a", Short: "a", Kind: miners.Text, Unset: "auto", Placeholder: SidePlaceholder, Applies: whenCuttable,
		Help: "Graph A: a layer, a value of --condition, or a time range FROM..TO (to is excluded).",
	},
	{
		Name: "b", Short: "b", Kind: miners.Text, Unset: "auto", Placeholder: SidePlaceholder, Applies: whenCuttable,
		Help: "Graph B: a layer, a value of --condition, or a time range FROM..TO (to is excluded).",
	},
	{
		Name: "split", Kind: miners.Text, Unset: "median", Placeholder: TimePlaceholder, Applies: whenTimed,
		Excludes: []string{"a", "b"},
		Help:     "A is before this time and B from then on; with dates, a year or a month will do.",
	},
	{
		Name: "window", Kind: miners.Text, Unset: "all", Placeholder: "W", Applies: whenTimed,
		Excludes: []string{"a", "b"},
		Help:     "A is the W before the split and B the W from it on: a number, or such as 6h, 2w, 3mo or 1y.",
	},
}

// cutParams change how rows become A and B, which needs no second reading.
var cutParams = []miners.Param{
	{
		Name: "from", Kind: miners.Text, Unset: "start", Placeholder: TimePlaceholder, Applies: whenTimed,
		Advanced: true,
		Help:     "Keeps only rows from this time on, before anything else.",
	},
	{
		Name: "to", Kind: miners.Text, Unset: "end", Placeholder: TimePlaceholder, Applies: whenTimed,
		Advanced: true,
		Help:     "Keeps only rows before this time, before anything else.",
	},
	{
		Name: "swap", Kind: miners.Bool, Default: "false", Advanced: true,
		Help: "Exchanges A and B, so that gains become losses.",
	},
	{
		Name: "common", Kind: miners.Bool, Default: "false", Applies: whenPaired, Advanced: true,
		Help: "Keeps only the nodes that have an edge in both graphs.",
	},
}

// weightParams change what the edges of A and B weigh, which needs no second reading either.
var weightParams = []miners.Param{
	{
		Name:     "merge",
		Kind:     miners.Choice,
		Default:  "sum",
		Words:    mergeNames,
		Advanced: true,
		Help:     "What the rows of a repeated pair add up to.",
	},
	{
		Name:     "min-weight",
		Kind:     miners.Float,
		Default:  "0",
		Step:     1,
		Advanced: true,
		Help:     "Drops merged edges below this weight; higher leaves a sparser graph.",
	},
	{
		Name:     "weights",
		Kind:     miners.Choice,
		Default:  "raw",
		Words:    scaleNames,
		Advanced: true,
		Help:     "log (1+ln x) tames heavy edges; binary keeps only whether there is one.",
	},
	{
		Name:    "normalize",
		Kind:    miners.Bool,
		Default: "false",
		Help:    "Scales B to the total weight of A, so that mere growth is no contrast.",
	},
}

// readParams change how files are read.
var readParams = []miners.Param{
	{
		Name: "nodes", Kind: miners.Text, Unset: "none", Placeholder: FilePlaceholder,
		Help: "Node table: a key column, a display name and attributes.",
	},
	{
		Name:        "columns",
		Placeholder: "role=COL,…",
		Kind:        miners.Text,
		Unset:       "auto",
		Help: "role=COL,… for source, target, weight, time, layer, event and members; " +
			"COL is a name or a number.",
	},
	{
		Name:     "dates",
		Kind:     miners.Choice,
		Unset:    "auto",
		Words:    []string{"dmy", "mdy"},
		Advanced: true,
		Help:     "Order of day and month, where dates such as 01/02/2024 leave it open.",
	},
	{
		Name:     "decimal",
		Kind:     miners.Choice,
		Unset:    "auto",
		Words:    []string{"point", "comma"},
		Advanced: true,
		Help:     "Decimal mark, where numbers such as 1,234 leave it open.",
	},
	{
		Name:     "header",
		Kind:     miners.Choice,
		Unset:    "auto",
		Words:    []string{"yes", "no"},
		Advanced: true,
		Help:     "Whether the first row of an edge table names its columns.",
	},
	{
		Name:        "encoding",
		Placeholder: "NAME",
		Kind:        miners.Text,
		Unset:       "auto",
		Advanced:    true,
		Help:        "Character encoding, such as windows-1252, for files that do not say.",
	},
	{
		Name: "sheet", Kind: miners.Text, Unset: "auto", Placeholder: "NAME", Advanced: true,
		Help: "The sheet of a workbook to read.",
	},
	{
		Name:     "input-format",
		Kind:     miners.Choice,
		Unset:    "auto",
		Words:    loaders.Formats(),
		Advanced: true,
		Help:     "Overrides the detection of the format.",
	},
}

// These are in the order of graph.Merge and graph.Scale.
var (
	mergeNames = []string{"sum", "max", "mean"}
	scaleNames = []string{"raw", "log", "binary"}
)

// Params declares the input flags.
var Params = slices.Concat(
	Under("What are A and B?", slices.Concat(sideParams, cutParams)),
	Under("What does a tie weigh?", weightParams),
	Under("What kind of network is it, and which part counts?", networkParams),
	Under("Who are the subjects or samples?", studyParams),
	Under("How are the files read?", readParams),
)

// Under gives a topic to those of params that have none.
func Under(topic string, params []miners.Param) []miners.Param {
	params = slices.Clone(params)
	for i := range params {
		params[i].Topic = cmp.Or(params[i].Topic, topic)
	}
	return params
}

// With returns the input with some flags changed.
func (in Input) With(changes miners.Values) Input {
	in.Flags = Override(Params, in.Flags, changes)
	return in
}

// TableFlags name files that are read beside the inputs.
var TableFlags = []string{"nodes", "subjects"}

// AllPaths lists the inputs, and then the tables that flags name.
func (in Input) AllPaths() []string {
	paths := slices.Clone(in.Paths)
	for _, flag := range TableFlags {
		if path := in.Flags.Get(flag); path != "" {
			paths = append(paths, path)
		}
	}
	return paths
}

// IsPair reports whether there is an input for A and one for B.
func (in Input) IsPair() bool { return len(in.Paths) == 2 && in.Flags.Get("condition") == "" }

// Sample is the sample that the input names, or nil.
func (in Input) Sample() *sample.Sample {
	if len(in.Paths) != 1 {
		return nil
	}
	if name, prefixed := strings.CutPrefix(in.Paths[0], SamplePrefix); prefixed {
		return sample.Named(name)
	}
	return nil
}

// Effective is every input flag's value: the user's, the sample's or the default.
func (in Input) Effective() (miners.Values, error) {
	return Override(Params, in.presets(), in.Flags).Resolve(Params)
}

func (in Input) presets() miners.Values {
	if s := in.Sample(); s != nil {
		return s.Loading
	}
	return nil
}

// Opening is a miner's values before the user changes any: a sample's, or none.
func (in Input) Opening(m *miners.Miner) miners.Values {
	if s := in.Sample(); s != nil {
		return s.Opening[m.Name]
	}
	return nil
}

// CheckSamples reports an input that misuses the sample prefix.
func (in Input) CheckSamples() error {
	for _, path := range in.Paths {
		name, prefixed := strings.CutPrefix(path, SamplePrefix)
		switch {
		case prefixed && sample.Named(name) == nil:
			var known []string
			for _, s := range sample.All() {
				known = append(known, SamplePrefix+s.Name)
			}
			return fmt.Errorf("there is no sample %q; try %s", name, strings.Join(known, " or "))
		case prefixed && len(in.Paths) > 1:
			return fmt.Errorf("%s holds both graphs; give it as the only input", path)
		}
	}
	return nil
}

func readOptions(flags miners.Values) loaders.Options {
	return loaders.Options{
		Columns: flags.Get("columns"), Nodes: flags.Get("nodes"), Format: flags.Get("input-format"),
		Dates: flags.Get("dates"), Negative: flags.Get("negative"), Decimal: flags.Get("decimal"),
		Encoding: flags.Get("encoding"), Header: flags.Get("header"), Sheet: flags.Get("sheet"),
		Directed: flags.Get("directed") == "true", TwoMode: flags.Get("two-mode") == "true",
		Share: flags.Get("share") == "true", Where: flags["where"], MergeBy: flags.Get("merge-by"),
		Subjects: flags.Get("subjects"), Condition: flags.Get("condition"), Correlate: flags.Get("correlate"),
		Variables: flags.Get("variables"), Transpose: flags.Get("transpose") == "true",
		Strata: flags.Get("strata"), Covariates: flags.Get("covariates"),
	}
}

func cutOf(flags miners.Values) loaders.Cut {
	minWeight, _ := strconv.ParseFloat(flags.Get("min-weight"), 64)
	return loaders.Cut{
		A: flags.Get("a"), B: flags.Get("b"), Split: flags.Get("split"), From: flags.Get("from"), To: flags.Get("to"),
		Window: flags.Get("window"), Swap: flags.Get("swap") == "true", Common: flags.Get("common") == "true",
		Weighting: graph.Weighting{
			Merge:     graph.Merge(slices.Index(mergeNames, flags.Get("merge"))),
			MinWeight: minWeight,
			Scale:     graph.Scale(slices.Index(scaleNames, flags.Get("weights"))),
			Normalize: flags.Get("normalize") == "true",
		},
	}
}
