package query

import (
	"strings"

	"chiaro/internal/words"
	"chiaro/miners/graph"
)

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
