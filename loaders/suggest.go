package loaders

import (
	"maps"
	"slices"
	"strings"

	"chiaro/internal/words"
	"chiaro/loaders/internal/network"
	"chiaro/loaders/internal/value"
	"chiaro/miners/graph"
)

// This file says when a flag that is off would change the answer.

const (
	// minOneSided is the share of the nodes that must be in one graph only.
	minOneSided = 0.1
	// fewRows is the number of rows below which their ends say little about the kind of network.
	fewRows = 20
)

// suggestionsIn lists the first suggestion of each flag. That of --condition leads,
// since there is nothing to compare without it.
func suggestionsIn(remarks network.Remarks) (found []Suggestion) {
	for _, remark := range remarks {
		if remark.Flag != "" && !slices.ContainsFunc(found, func(s Suggestion) bool { return s.Flag == remark.Flag }) {
			at := len(found)
			if remark.Flag == "condition" {
				at = 0
			}
			found = slices.Insert(found, at, Suggestion{remark.Text, remark.Flag, remark.Value})
		}
	}
	return found
}

// suggestKind goes by what the files say, and by the ids at their two ends.
func (a *assembly) suggestKind() {
	net := a.parts[0].net
	if a.options.TwoMode || net.Members || a.rows.Len() == 0 {
		return
	}
	ends := "The sources and the targets"
	if net.EndNames[0] != net.EndNames[1] && net.EndNames[0] != "row" && !net.EndsPaired {
		ends = "The columns " + value.Quote(net.EndNames[0]) + " and " + value.Quote(net.EndNames[1])
	}
	named := net.EndNames[0] != "" && !net.EndsPaired
	switch shared := a.idAtBothEnds(named); {
	case shared < 0 && (named || a.rows.Len() >= fewRows):
		a.remarks.Suggest("two-mode", "true", "%s share no id, so they look like two kinds of node; "+
			"--two-mode draws the one against the other.", ends)
		return
	case shared >= 0 && named && value.IsDigits(a.nodes.ID(shared)):
		a.remarks.Suggest("two-mode", "true",
			"%s look like two kinds of node, yet an id in both, such as %s, is one node; "+
				"--two-mode keeps them apart.", ends, value.Quote(a.nodes.ID(shared)))
	}
	declared := slices.IndexFunc(a.parts, func(p *part) bool { return p.net.Direction == network.OneWay })
	switch {
	case a.options.Directed:
	case declared >= 0:
		a.remarks.Suggest("directed", "true",
			"%s declares direction, yet u→v and v→u count as one edge; --directed keeps them apart.",
			a.someFiles([]int{declared}))
	default:
		a.mayPoint = slices.ContainsFunc(a.parts, func(p *part) bool { return p.net.Direction == network.Unstated })
		word := value.Word(net.EndNames[0])
		a.endsPoint = slices.Contains(senders, word) || word == "from" && a.rows.Len() >= fewRows
	}
}

// senders are names for a source that speak of a direction.
var senders = []string{
	"sender", "payer", "caller", "citing", "exporter", "follower", "origin", "rater", "lender", "winner",
}

// idAtBothEnds finds a node that is a source and a target, or returns -1. With lowest, it is the first such node.
func (a *assembly) idAtBothEnds(lowest bool) int32 {
	const isSource, isTarget = 1, 2
	ends := make([]uint8, a.nodes.Len())
	for i, u := range a.rows.Source {
		v := a.rows.Target[i]
		ends[u] |= isSource
		ends[v] |= isTarget
		if !lowest && (ends[u]&isTarget != 0 || ends[v]&isSource != 0) {
			break
		}
	}
	return int32(slices.Index(ends, isSource|isTarget))
}

// suggestFlags makes the suggestions that depend on the cut. They go before its other remarks.
func (c *cutting) suggestFlags(data *graph.Dataset) {
	others := c.remarks
	c.remarks = nil
	if c.mayPoint {
		c.suggestDirected(data)
	}
	if c.nameColumn != "" {
		c.suggestMerging(data)
	}
	if data.Paired() && !c.Cut.Common {
		c.suggestCommon(data.A.Graph, data.B.Graph)
	}
	c.remarks = append(c.remarks, others...)
}

func (c *cutting) suggestMerging(data *graph.Dataset) {
	linked := func(u int32) bool { return data.A.Graph.Degree(u) > 0 || data.Paired() && data.B.Graph.Degree(u) > 0 }
	uses := map[string]int{}
	for u := range int32(c.nodes.Len()) {
		if c.nodes.SharesName(u) && linked(u) && c.nodes.Name(u) != c.nodes.ID(u) {
			key := c.nodes.Name(u)
			if c.mode != nil {
				key += "\x00" + c.kind.Modes[c.mode[u]]
			}
			uses[key]++
		}
	}
	maps.DeleteFunc(uses, func(_ string, count int) bool { return count < 2 })
	if len(uses) == 0 {
		return
	}
	example, _, _ := strings.Cut(slices.Min(slices.Collect(maps.Keys(uses))), "\x00")
	attribute := "name"
	if data.Attribute(attribute) != nil {
		attribute = "label"
	}
	c.remarks.Suggest("merge-by", attribute,
		"Several nodes have one name (%s, such as %s), so a move from one id to another "+
			"counts as change; if they are the same, --merge-by %s joins them.",
		words.Plural(len(uses), "name"), value.Quote(example), attribute)
}

func (c *cutting) suggestCommon(a, b *graph.Graph) {
	var onlyA, onlyB, both int
	for u := range int32(a.Len()) {
		switch inA, inB := a.Degree(u) > 0, b.Degree(u) > 0; {
		case inA && inB:
			both++
		case inA:
			onlyA++
		case inB:
			onlyB++
		}
	}
	const few = 2
	all := onlyA + onlyB + both
	if both < few || onlyA+onlyB < few || float64(onlyA+onlyB) < minOneSided*float64(all) {
		return
	}
	c.remarks.Suggest("common", "true", "%s of the %s are in one graph only (%s in A, %s in B), "+
		"so all their ties count as change; --common leaves them out.",
		words.Count(onlyA+onlyB), words.Plural(all, "node"), words.Count(onlyA), words.Count(onlyB))
}
