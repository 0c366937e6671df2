package loaders

import (
	"math"
	"slices"
	"strings"

	"chiaro/internal/memory"
	"chiaro/miners/graph"
)

// gone is what becomes of a node that is left out.
const gone = -1

// keepRows is a copy of the source with some of its rows.
func (s *Source) keepRows(wanted func(row int) bool) *Source {
	chosen := []int32{}
	for i := range s.rows.Len() {
		if wanted(i) {
			chosen = append(chosen, int32(i))
		}
	}
	moved := func(at span) span {
		from, _ := slices.BinarySearch(chosen, int32(at.from))
		to, _ := slices.BinarySearch(chosen, int32(at.to))
		return span{from, to}
	}
	out := *s
	out.rows = *gatherRows(&s.rows, span{}, chosen, true)
	out.loopTimes = nil
	out.lastRange = new(rangeMemo)
	out.remarks = slices.Clip(s.remarks)
	out.inputs = slices.Clone(s.inputs)
	for i := range out.inputs {
		in := &out.inputs[i]
		in.span = moved(in.span)
		in.cohort = slices.Clone(in.cohort)
		for k, subject := range in.cohort {
			in.cohort[k] = moved(subject)
		}
	}
	return &out
}

// regroup is a copy of the source in which node u has become became[u], or is
// gone. Rows that lose an end or become loops are dropped.
func (s *Source) regroup(nodes *graph.Nodes, became []int32) *Source {
	out := s.keepRows(func(row int) bool {
		u, v := became[s.rows.Source[row]], became[s.rows.Target[row]]
		return u != gone && v != gone && u != v
	})
	for i, u := range out.rows.Source {
		out.rows.Source[i], out.rows.Target[i] = became[u], became[out.rows.Target[i]]
	}
	out.nodes = nodes
	out.study = regroupStudy(s.study, became, nodes.Len())
	groups := grouping{became: became, sizes: memory.Make[int32](nodes.Len())}
	if s.mode != nil {
		out.mode = memory.Make[uint8](nodes.Len())
	}
	for u, group := range became {
		if group == gone {
			continue
		}
		groups.sizes[group]++
		if s.mode != nil {
			out.mode[group] = s.mode[u]
		}
	}
	out.attributes = memory.Make[graph.Attribute](len(s.attributes))
	for i := range s.attributes {
		out.attributes[i] = groups.attribute(&s.attributes[i])
	}
	return out
}

// keepNodes is a copy of the source with some of its nodes, and the rows among them.
func (s *Source) keepNodes(wanted []bool) *Source {
	var ids, names []string
	became := memory.Make[int32](len(wanted))
	named := false
	for u := range int32(len(wanted)) {
		became[u] = gone
		if wanted[u] {
			became[u] = int32(len(ids))
			ids = append(ids, s.nodes.ID(u))
			names = append(names, s.nodes.Name(u))
			named = named || s.nodes.Name(u) != s.nodes.ID(u)
		}
	}
	if !named {
		names = nil
	}
	nodes, _ := graph.NewNodes(ids, names) // which are in order still
	return s.regroup(nodes, became)
}

// grouping says which nodes have become one.
type grouping struct {
	became []int32
	sizes  []int32 // of the new nodes
}

// attribute gives a group the value that all its members have, and else none. Its place is their middle.
func (g grouping) attribute(old *graph.Attribute) graph.Attribute {
	out := graph.Attribute{Name: old.Name, Kind: old.Kind}
	switch {
	case old.Kind == graph.Binary:
		out.Holders = g.holders(old.Holders)
	case old.Kind == graph.Categorical:
		out.Codes = agreed(g, old.Codes, -1)
		out.Levels = keepUsed(old.Levels, out.Codes)
	case slices.Contains([]string{"latitude", "lat", "longitude", "lon", "lng", "long", "x", "y"},
		strings.ToLower(old.Name)):
		out.Numbers = g.means(old.Numbers)
	default:
		out.Numbers = agreed(g, old.Numbers, math.NaN())
	}
	return out
}

func agreed[T comparable](g grouping, values []T, missing T) []T {
	out := memory.Make[T](len(g.sizes))
	seen := memory.Make[bool](len(g.sizes))
	for u, group := range g.became {
		switch {
		case group == gone:
		case !seen[group]:
			out[group] = values[u]
			seen[group] = true
		case out[group] != values[u]:
			out[group] = missing
		}
	}
	return out
}

func (g grouping) means(values []float64) []float64 {
	sums, counts := memory.Make[float64](len(g.sizes)), memory.Make[float64](len(g.sizes))
	for u, group := range g.became {
		if group != gone && !math.IsNaN(values[u]) {
			sums[group] += values[u]
			counts[group]++
		}
	}
	for group := range sums {
		sums[group] /= counts[group] // NaN where there is no value
	}
	return sums
}

func (g grouping) holders(old []int32) (holders []int32) {
	counts := map[int32]int32{}
	for _, u := range old {
		group := g.became[u]
		counts[group]++
		if group != gone && counts[group] == g.sizes[group] {
			holders = append(holders, group)
		}
	}
	slices.Sort(holders)
	return holders
}

// keepUsed leaves out the texts that no code refers to, and renumbers the codes.
func keepUsed(texts []string, codes []int32) (kept []string) {
	used := memory.Make[bool](len(texts))
	for _, code := range codes {
		if code >= 0 {
			used[code] = true
		}
	}
	number := memory.Make[int32](len(texts))
	for i, text := range texts {
		if used[i] {
			number[i] = int32(len(kept))
			kept = append(kept, text)
		}
	}
	for i, code := range codes {
		if code >= 0 {
			codes[i] = number[code]
		}
	}
	return kept
}
