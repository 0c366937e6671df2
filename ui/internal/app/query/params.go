package query

import (
	"maps"
	"slices"

	"chiaro/loaders"
	"chiaro/miners"
	"chiaro/miners/graph"
)

// Placeholders that also tell completion and the controls what a Text value is.
const (
	FilePlaceholder    = "FILE"
	FolderPlaceholder  = "FOLDER"
	SidePlaceholder    = "SEL" // a layer, or a range of times
	ColumnPlaceholder  = "COL" // of the subjects or samples
	ColumnsPlaceholder = "COL,…"
	TimePlaceholder    = "TIME"
)

func whenTimed(data *graph.Dataset, _ miners.Values) bool { return data.Events.Timed() }

func whenCuttable(data *graph.Dataset, _ miners.Values) bool {
	return data.Events != nil || data.Study != nil && data.Study.Condition != ""
}

// Override lays changes over base. A change drops from base the parameters that
// it excludes, so that a sample's --split does not clash with the user's -a.
func Override(params []miners.Param, base, changes miners.Values) miners.Values {
	merged := miners.Values{}
	maps.Copy(merged, base)
	for _, p := range params {
		for _, name := range p.Excludes {
			if turnsOn(params, changes, p.Name) {
				delete(merged, name)
			}
			if turnsOn(params, changes, name) {
				delete(merged, p.Name)
			}
		}
	}
	maps.Copy(merged, changes)
	return merged
}

// turnsOn reports whether changes give a parameter a value, other than switching it off.
func turnsOn(params []miners.Param, changes miners.Values, name string) bool {
	value := changes.Get(name)
	if value != "false" {
		return value != ""
	}
	return !slices.ContainsFunc(params, func(p miners.Param) bool { return p.Name == name && p.Kind == miners.Bool })
}

// Meaningful leaves out the parameters and words that mean nothing for this data and these
// resolved values, unless they are set. Without data it leaves out none.
func Meaningful(params []miners.Param, data *graph.Dataset, values miners.Values) []miners.Param {
	params = slices.DeleteFunc(slices.Clone(params), func(p miners.Param) bool {
		return data != nil && p.Applies != nil && !p.Applies(data, values) && !p.IsSet(values)
	})
	for i, p := range params {
		if data != nil && p.Offers != nil {
			params[i].Words = slices.DeleteFunc(slices.Clone(p.Words), func(word string) bool {
				return !p.Offers(data, word) && word != values.Get(p.Name)
			})
		}
	}
	return params
}

// Controls lists the input flags that have a meaning for the data of this input, or that its notes suggest.
func (in Input) Controls(data *graph.Dataset, suggestions ...loaders.Suggestion) []miners.Param {
	flags, _ := in.Effective()
	meaningful := Meaningful(Params, data, flags)
	return slices.DeleteFunc(slices.Clone(Params), func(p miners.Param) bool {
		isIt := func(other miners.Param) bool { return other.Name == p.Name }
		suggestsIt := func(s loaders.Suggestion) bool { return s.Flag == p.Name }
		switch {
		case p.IsSet(flags), slices.ContainsFunc(suggestions, suggestsIt):
			return false
		case slices.ContainsFunc(sideParams, isIt) && in.IsPair():
			return true
		case flags.Get("correlate") != "" && slices.Contains(edgeFlags, p.Name):
			return true
		}
		return !slices.ContainsFunc(meaningful, isIt)
	})
}

// edgeFlags describe a file of edges, which a table of samples is not.
var edgeFlags = []string{"directed", "two-mode", "negative", "merge", "columns", "dates", "input-format"}

// Used finds a miner's parameter that has this use.
func Used(m *miners.Miner, use miners.ParamUse) (miners.Param, bool) {
	return find(m, func(p miners.Param) bool { return p.Use.Has(use) })
}

// Seeds finds the parameter that takes a miner's seeds.
func Seeds(m *miners.Miner) (miners.Param, bool) {
	return find(m, func(p miners.Param) bool { return p.Kind == miners.NodeList })
}

// Lacking finds a parameter that a miner requires, and that has no value.
func Lacking(m *miners.Miner, values miners.Values) (miners.Param, bool) {
	return find(m, func(p miners.Param) bool { return p.Required != "" && values.Get(p.Name) == "" })
}

func find(m *miners.Miner, wanted func(miners.Param) bool) (miners.Param, bool) {
	at := slices.IndexFunc(m.Params, wanted)
	if at < 0 {
		return miners.Param{}, false
	}
	return m.Params[at], true
}

// Miners lists all that has parameters and a result: the diff, and then the miners that search.
func Miners() []*miners.Miner { return append([]*miners.Miner{miners.Diff()}, miners.All()...) }

// CutFlags lists the flags that the user gave to choose A and B.
func (in Input) CutFlags() (flags []string) {
	for _, p := range sideParams {
		if p.IsSet(in.Flags) {
			flags = append(flags, Flag(p))
		}
	}
	return flags
}

// Untested is values without the test against chance.
func Untested(m *miners.Miner, values miners.Values) miners.Values {
	for _, p := range m.Params {
		if p.Use.Has(miners.Shuffles | miners.NeedsShuffles) {
			values = values.With(p.Name, p.Default)
		}
	}
	return values
}
