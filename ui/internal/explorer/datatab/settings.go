package datatab

import (
	"path/filepath"
	"slices"

	"chiaro/miners"
	"chiaro/ui/internal/app/query"
	"chiaro/ui/internal/explorer/controls"
	"chiaro/ui/internal/explorer/dialog"
	"chiaro/ui/internal/explorer/opener"
	"chiaro/ui/internal/term/canvas"
)

// settings is the pane of the input flags.
type settings struct{ *Tab }

func (s *settings) title() string                    { return "Input" }
func (s *settings) draw(v canvas.View, focused bool) { s.Tab.params.Draw(v, focused) }
func (s *settings) key(key string) bool              { return s.Tab.params.Key(key) }
func (s *settings) help() string                     { return s.Tab.params.Help() }

func (s *settings) hints() []dialog.Hint {
	return []dialog.Hint{{Key: "←→", Does: "adjust"}, {Key: "enter", Does: "set"}, {Key: "backspace", Does: "reset"}}
}

// params leaves out the flags that mean nothing for this data, unless they are set.
func (s *settings) params() []miners.Param {
	timed, given := s.events().Timed(), s.session.Input().Flags
	useful := map[string]bool{
		"a":     s.cuttable(),
		"b":     s.cuttable(),
		"split": timed && s.cuttable(),
		"from":  timed,
		"to":    timed,
	}
	return slices.DeleteFunc(slices.Clone(query.Params), func(p miners.Param) bool {
		is, conditional := useful[p.Name]
		return conditional && !is && given.Get(p.Name) == ""
	})
}

// chosen is the layer that is A or B now, even if by default.
func (s *settings) chosen(name string) string {
	if value := s.flags().Get(name); value != "" {
		return value
	}
	cut := s.session.Data().Report.Cut
	return map[string]string{"a": cut.A, "b": cut.B}[name]
}

// set keeps -a and -b together, since the loader wants both.
func (s *settings) set(name string, values []string) {
	changes := miners.Values{name: values}
	if other := map[string]string{"a": "b", "b": "a"}[name]; other != "" {
		changes[other] = nil
		if kept := s.chosen(other); changes.Get(name) != "" && kept != "" {
			changes[other] = []string{kept}
		}
	}
	s.session.SetFlags(changes)
}

func (s *settings) spell(p miners.Param, values []string) (string, bool) {
	switch {
	case p.Name == "nodes" && len(values) > 0:
		return filepath.Base(values[0]), true
	case (p.Name == "a" || p.Name == "b") && s.chosen(p.Name) != "":
		return s.chosen(p.Name), true
	}
	return "", false
}

func (s *settings) nudge(p miners.Param, value string, direction int) (string, bool) {
	switch p.Name {
	case "a", "b":
		taken := s.chosen(map[string]string{"a": "b", "b": "a"}[p.Name])
		free := slices.DeleteFunc(slices.Clone(s.layerNames()), func(layer string) bool { return layer == taken })
		if len(free) == 0 {
			return value, true
		}
		p.Default = free[0]
		return controls.Cycle(p, free, s.chosen(p.Name), direction), true
	case "split", "from", "to":
		return s.timeline.next(p.Name, value, direction), true
	}
	return "", false
}

func (s *settings) pick(p miners.Param) bool {
	switch p.Name {
	case "columns":
		s.assignColumns()
	case "nodes":
		opener.ChooseFile(s.desk, s.pool, "Node table", func(path string) { s.set("nodes", []string{path}) })
	default:
		return false
	}
	return true
}
