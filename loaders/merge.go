package loaders

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"chiaro/internal/memory"
	"chiaro/internal/words"
	"chiaro/loaders/internal/value"
	"chiaro/miners/graph"
)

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
