package query

import (
	"strings"

	"chiaro/internal/words"
	"chiaro/loaders"
	"chiaro/miners"
	"chiaro/miners/graph"
)

// networkParams say what kind of network the files hold, and which part of it to keep.
var networkParams = []miners.Param{
	{
		Name: "directed", Kind: miners.Bool, Default: "false", Applies: whenEndsGiven,
		Help: "Takes u→v and v→u for two edges.",
	},
	{
		Name: "negative", Kind: miners.Choice, Unset: "refuse", Words: []string{"keep", "only", "drop", "abs"},
		Help: "Negative weights: keeps their sign, keeps only them (as positive), drops them, or drops the sign.",
	},
	{
		Name: "two-mode", Kind: miners.Bool, Default: "false", Applies: whenEndsGiven, Advanced: true,
		Help: "Takes sources and targets for two sets of nodes, so that customer 1 is not product 1.",
	},
	{
		Name: "share", Kind: miners.Bool, Default: "false", Applies: whenEvents, Advanced: true,
		Help: "Gives each pair of an event of k members 1/(k−1), so that one large event is no community.",
	},
	{
		Name: "where", Kind: miners.TextList, Unset: "all rows", Placeholder: "COL=V",
		Help: "Keeps rows by a column, or a node attribute at both ends; also != < <= > >=, and V,V for several.",
	},
	{
		Name: "merge-by", Kind: miners.AttributeName, Unset: "none", Applies: whenNodesDescribed, Advanced: true,
		Help: "Makes one node of all that have one value of this attribute, or one name.",
	},
}

func whenEndsGiven(_ *graph.Dataset, flags miners.Values) bool {
	return !strings.Contains(flags.Get("columns"), "members=")
}

func whenEvents(data *graph.Dataset, flags miners.Values) bool {
	return data.A.Rows.Event != nil || !whenEndsGiven(data, flags)
}

func whenNodesDescribed(data *graph.Dataset, _ miners.Values) bool {
	return len(data.Attributes) > 0 || HasNames(data.Nodes)
}

// HasNames reports whether some node has a name other than its id.
func HasNames(nodes *graph.Nodes) bool {
	const enough = 1000 // to look at while drawing
	for u := 0; u < nodes.Len(); u += 1 + nodes.Len()/enough {
		if nodes.Name(int32(u)) != nodes.ID(int32(u)) {
			return true
		}
	}
	return false
}

func whenPaired(data *graph.Dataset, _ miners.Values) bool { return data.Paired() }

// SpellSuggestion is a suggested flag as the command line has it.
func SpellSuggestion(s loaders.Suggestion) string {
	if s.Value == "true" {
		return "--" + s.Flag
	}
	return "--" + s.Flag + " " + Quote(s.Value)
}

// DescribeKind says how the data differs from a plain network, or returns "".
func DescribeKind(data *graph.Dataset) string {
	var traits []string
	if data.Kind.Directed {
		traits = append(traits, "directed, so edges are ordered pairs")
	}
	if data.Kind.Signed {
		traits = append(traits, "signed")
	}
	if data.Kind.TwoMode() {
		var sizes [2]int
		for _, mode := range data.Mode {
			sizes[mode]++
		}
		traits = append(traits, "two modes: "+data.Kind.Modes[0]+" ("+words.Plural(sizes[0], "node")+") and "+
			data.Kind.Modes[1]+" ("+words.Plural(sizes[1], "node")+")")
	}
	return strings.Join(traits, "; ")
}
