package minertab

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/miners/graph"
	"chiaro/ui/internal/app/query"
	"chiaro/ui/internal/explorer/controls"
	"chiaro/ui/internal/explorer/picker"
)

// spelledSeeds remembers the seeds' nodes, since a name is found by a scan.
type spelledSeeds struct {
	nodes *graph.Nodes
	typed []string
	items []picker.Item
}

// seeds describes the current seeds. One that names no node stays as it was typed.
func (t *Tab) seeds() []picker.Item {
	var nodes *graph.Nodes
	if data := t.Session.Data(); data != nil {
		nodes = data.Data.Nodes
	}
	param, _ := query.Seeds(t.Miner)
	typed := t.Session.Values(t.Miner)[param.Name]
	if known := t.seedNames; known.nodes == nodes && slices.Equal(known.typed, typed) {
		return known.items
	}
	t.seedNames = spelledSeeds{nodes: nodes, typed: typed}
	for _, text := range typed {
		item := picker.Item{Value: text, Name: text}
		if nodes != nil {
			if u, err := nodes.Find(text); err == nil {
				item = picker.NodeItem(nodes, u)
			}
		}
		t.seedNames.items = append(t.seedNames.items, item)
	}
	return t.seedNames.items
}

// setList sets a list parameter. An empty list is spelled out, so that a
// sample's opening value does not come back.
func (t *Tab) setList(m *miners.Miner, name string, values []string) {
	if len(values) == 0 {
		values = []string{""}
	}
	t.Session.Set(m, name, values...)
}

// pickSeeds opens the seed picker, and reports whether this miner takes seeds.
func (t *Tab) pickSeeds() bool {
	data := t.Session.Data()
	if !t.takesSeeds() || data == nil {
		return false
	}
	request := picker.Request{
		Title: "Seeds", Noun: "node", Mode: picker.Several,
		Marked: slices.DeleteFunc(slices.Clone(t.seeds()), func(item picker.Item) bool {
			_, exists := data.Data.Nodes.Lookup(item.Value)
			return !exists
		}),
		Index: func(ctx context.Context) *picker.Index { return t.Nodes.Index(ctx, data) },
		Apply: func(values []string) { t.setSeeds(t.Miner, values) },
	}
	if data.Data.Paired() {
		request.Order = "hotspots first"
	}
	picker.Open(t.Stack, t.Pool, request)
	return true
}

func (t *Tab) spell(p miners.Param, values []string) (string, bool) {
	switch {
	case p.Use.Has(miners.Reach) && slices.Contains(values, query.OwnTies):
		return "own ties", true
	case p.Kind == miners.NodeList && len(values) > 0:
		var names []string
		for _, item := range t.seeds() {
			names = append(names, item.Name)
		}
		if len(names) > 2 {
			return words.Plural(len(names), "node"), true
		}
		return strings.Join(names, ", "), true
	case p.Kind == miners.AttributeList && len(values) > 0 && t.Session.Data() != nil:
		return fmt.Sprintf("%d of %d", len(values), len(t.Session.Data().Data.Attributes)), true
	}
	return "", false
}

// attributes lists what p can name, after its words.
func (t *Tab) attributes(p miners.Param) (items []picker.Item) {
	for _, word := range p.Words {
		items = append(items, picker.Item{Value: word, Name: word})
	}
	if data := t.Session.Data(); data != nil {
		for i := range data.Data.Attributes {
			if a := &data.Data.Attributes[i]; !p.Numeric || a.Kind == graph.Numeric {
				items = append(items, picker.Item{Value: a.Name, Name: a.Name, Detail: a.Kind.String()})
			}
		}
	}
	return items
}

func (t *Tab) nudge(p miners.Param, value string, direction int) (string, bool) {
	if query.OnLadder(t.Miner, p, t.Session.Values(t.Miner)) {
		return stepLadder(p, value, direction), true
	}
	if p.Kind != miners.AttributeName {
		return "", false
	}
	var names []string
	for _, item := range t.attributes(p) {
		names = append(names, item.Value)
	}
	return controls.Cycle(p, names, value, direction), true
}

func (t *Tab) pick(p miners.Param) bool {
	if p.Kind == miners.NodeList {
		return t.pickSeeds()
	}
	if p.Kind != miners.AttributeName && p.Kind != miners.AttributeList {
		return false
	}
	items := t.attributes(p)
	if len(items) == 0 {
		t.Stack.Warn("The data has no attribute for this; name a node table under nodes in the Data tab.")
		return true
	}
	request := picker.Request{Title: p.Name, Noun: "attribute", Apply: func(values []string) {
		if p.IsList() && len(values) == len(items) {
			values = nil
		}
		t.setList(t.Miner, p.Name, values)
	}}
	on := map[string]bool{}
	for _, name := range t.Session.Values(t.Miner)[p.Name] {
		on[name] = true
	}
	if p.IsList() {
		request.Mode = picker.Switches
		t.weightiestFirst(items)
	}
	request.Marked = slices.DeleteFunc(slices.Clone(items), func(item picker.Item) bool {
		return !on[item.Value] && (len(on) > 0 || !p.IsList())
	})
	request.Index = picker.Listed(items)
	picker.Open(t.Stack, t.Pool, request)
	return true
}

// weightiestFirst brings forward the attributes of the selected community's subspace.
func (t *Tab) weightiestFirst(items []picker.Item) {
	ranks := map[string]int{}
	if p := t.list.Selected(); p != nil {
		for i, weight := range p.Subspace {
			ranks[weight.Attribute] = i - len(p.Subspace)
		}
	}
	slices.SortStableFunc(items, func(a, b picker.Item) int { return ranks[a.Value] - ranks[b.Value] })
}
