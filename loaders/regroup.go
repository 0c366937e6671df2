package loaders

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"chiaro/internal/memory"
	"chiaro/internal/words"
	"chiaro/loaders/internal/value"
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

// mergeBy makes one node of all that have one value of an attribute, and one mode.
func (s *Source) mergeBy(attribute string) (*Source, error) {
	valueOf := s.nodeValues(attribute)
	if valueOf == nil {
		return nil, fmt.Errorf("--merge-by %s is no attribute of the nodes; %s",
			value.Quote(attribute), s.attributesOnOffer())
	}
	type key struct {
		text   string
		mode   uint8
		single bool // text is the id of a node without a value
	}
	var keys []key
	var names []string
	index, uses := map[key]int32{}, map[string]int{}
	became := memory.Make[int32](s.nodes.Len())
	for u := range int32(len(became)) {
		k := key{text: valueOf(u)}
		name := ""
		if s.mode != nil {
			k.mode = s.mode[u]
		}
		if k.text == "" {
			k.text = s.nodes.ID(u)
			k.single = true
			name = s.nodes.Name(u)
		}
		if _, known := index[k]; !known {
			index[k] = int32(len(keys))
			keys = append(keys, k)
			names = append(names, name)
			uses[k.text]++
		}
		became[u] = index[k]
	}
	ids := memory.Make[string](len(keys))
	singles := 0
	for i, k := range keys {
		ids[i] = k.text
		if k.single {
			singles++
			continue
		}
		for clashes := uses[k.text] > 1; clashes; clashes = uses[ids[i]] > 1 {
			ids[i] = cmp.Or(s.kind.Modes[k.mode], attribute) + ":" + ids[i]
			uses[ids[i]]++
		}
	}
	nodes, number := graph.NewNodes(ids, names)
	for u, i := range became {
		became[u] = number[i]
	}
	merged := s.regroup(nodes, became)
	merged.noteMerging(s, attribute, singles)
	return merged, nil
}

func (s *Source) noteMerging(before *Source, attribute string, singles int) {
	s.remarks.Note("Merged %s into %s by %s.", words.Plural(before.nodes.Len()-singles, "node"),
		words.Count(s.nodes.Len()-singles), value.Quote(attribute))
	if singles > 0 {
		s.remarks.Note("Kept apart %s without a value for %s.", words.Plural(singles, "node"), value.Quote(attribute))
	}
	within := before.rows.Len() - s.rows.Len()
	switch {
	case within > 0 && s.rows.Len() == 0:
		s.remarks.Warn("Dropped all rows, since each lies within a merged node; merge by a finer attribute.")
	case within > 0:
		s.remarks.Doubt("Dropped the ties within merged nodes: %s of the %s.",
			words.Count(within), words.Plural(before.rows.Len(), "row"))
	}
}

// nodeValues gives each node's value of an attribute, of "name" or of "id"; it is "" where there is none.
// It is nil if there is no such attribute.
func (s *Source) nodeValues(name string) func(u int32) string {
	data := graph.Dataset{Attributes: s.attributes}
	word := value.Word(name)
	switch attribute := data.Attribute(value.Clean(name)); {
	case attribute != nil:
		return attribute.Text
	case word == "id":
		return s.nodes.ID
	case s.nameColumn != "" && (word == "name" || word == "label" || word == value.Word(s.nameColumn)):
		return func(u int32) string {
			if s.nodes.Name(u) == s.nodes.ID(u) {
				return ""
			}
			return s.nodes.Name(u)
		}
	}
	return nil
}

// attributeNames lists the attributes, with a column of tags as one.
func (s *Source) attributeNames() (names []string) {
	if s.nameColumn != "" {
		names = append(names, s.nameColumn)
	}
	for i := range s.attributes {
		name := s.attributes[i].Name
		if s.attributes[i].Kind == graph.Binary {
			name, _, _ = strings.Cut(name, "=")
		}
		names = append(names, name)
	}
	return slices.Compact(names)
}

func (s *Source) attributesOnOffer() string {
	names := s.attributeNames()
	if len(names) == 0 {
		return "they have none, so give a node table with --nodes"
	}
	return "give one of " + listed(names)
}

// listed spells the names among which the user is to choose.
func listed(names []string) string {
	const most = 40
	return words.ListFirst(len(names), most, func(i int) string { return value.Quote(names[i]) })
}
