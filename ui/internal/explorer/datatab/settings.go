package datatab

import (
	"path/filepath"
	"slices"

	"chiaro/miners"
	"chiaro/miners/graph"
	"chiaro/ui/internal/app/query"
	"chiaro/ui/internal/explorer/controls"
	"chiaro/ui/internal/explorer/keymap"
	"chiaro/ui/internal/explorer/opener"
	"chiaro/ui/internal/explorer/picker"
	"chiaro/ui/internal/term/canvas"
)

var otherSide = map[string]string{"a": "b", "b": "a"}

// settings is the pane of the input flags.
type settings struct {
	*Tab
	shown []miners.Param // the flags that have a meaning for the data
}

func (s *settings) title() string                    { return "Input" }
func (s *settings) draw(v canvas.View, focused bool) { s.Tab.params.Draw(v, focused) }
func (s *settings) keys() keymap.Map                 { return s.Tab.params.Keys() }
func (s *settings) help() string                     { return s.Tab.params.Help() }

func (s *settings) params() []miners.Param { return s.shown }

// chosen is the layer that is A or B now, even if by default.
func (s *settings) chosen(name string) string {
	if value := s.flags().Get(name); value != "" {
		return value
	}
	cut := s.Session.Data().Report.Cut
	if name == "a" {
		return cut.A
	}
	return cut.B
}

// set keeps -a and -b together, since the loader wants both.
func (s *settings) set(name string, values []string) {
	changes := miners.Values{name: values}
	if other := otherSide[name]; other != "" {
		changes[other] = nil
		if kept := s.chosen(other); changes.Get(name) != "" && kept != "" {
			changes[other] = []string{kept}
		}
	}
	for _, dependent := range query.Dependents(s.flags(), name, changes.Get(name)) {
		changes[dependent] = nil
	}
	s.Session.SetFlags(changes)
}

func (s *settings) spell(p miners.Param, values []string) (string, bool) {
	switch {
	case p.Placeholder == query.FilePlaceholder && len(values) > 0:
		return filepath.Base(values[0]), true
	case p.Placeholder == query.SidePlaceholder && s.chosen(p.Name) != "":
		return s.chosen(p.Name), true
	}
	return "", false
}

func (s *settings) nudge(p miners.Param, value string, direction int) (string, bool) {
	if p.Kind == miners.AttributeName {
		return controls.Cycle(p, s.attributeNames(), value, direction), true
	}
	switch p.Placeholder {
	case query.SidePlaceholder:
		taken := s.chosen(otherSide[p.Name])
		free := slices.DeleteFunc(slices.Clone(s.layerNames()), func(layer string) bool { return layer == taken })
		if len(free) == 0 {
			return value, true
		}
		p.Default = free[0]
		return controls.Cycle(p, free, s.chosen(p.Name), direction), true
	case query.ColumnPlaceholder, query.ColumnsPlaceholder:
		return controls.Cycle(p, s.studyColumnNames(p.Name), value, direction), true
	case query.TimePlaceholder:
		return s.timeline.next(p.Name, value, direction), true
	}
	return "", false
}

func (s *settings) pick(p miners.Param) bool {
	switch p.Name {
	case "columns":
		s.assignColumns()
	case "merge-by":
		s.pickAttribute(p)
	case "nodes":
		opener.ChooseFile(s.Stack, s.Pool, "Node table", func(path string) { s.set("nodes", []string{path}) })
	case "subjects":
		opener.ChooseFile(s.Stack, s.Pool, "Table of subjects", func(path string) { s.set(p.Name, []string{path}) })
	case "condition", "strata", "covariates":
		s.pickColumn(p)
	default:
		return false
	}
	return true
}

// attributeNames lists what nodes can be merged by. Tags, of which there may be thousands, are left out.
func (s *settings) attributeNames() (names []string) {
	data := s.Session.Data().Data
	if data.Attribute("name") == nil && (query.HasNames(data.Nodes) || s.flags().Get("merge-by") != "") {
		names = append(names, "name")
	}
	for i := range data.Attributes {
		if data.Attributes[i].Kind != graph.Binary {
			names = append(names, data.Attributes[i].Name)
		}
	}
	return names
}

func (s *settings) pickAttribute(p miners.Param) {
	var items []picker.Item
	for _, name := range s.attributeNames() {
		items = append(items, picker.Item{Value: name, Name: name})
	}
	picker.Open(s.Stack, s.Pool, picker.Request{
		Title: p.Name, Noun: "attribute", Index: picker.Listed(items),
		Apply: func(values []string) { s.set(p.Name, values) },
	})
}
