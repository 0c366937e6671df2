package session

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"chiaro/miners"
	"chiaro/ui/internal/app/finding"
	"chiaro/ui/internal/app/query"
	"chiaro/ui/internal/app/saved"
)

// Open loads other inputs, or reopens a JSON export. params and tab are what
// the user asked for; they may be empty.
func (s *Session) Open(input query.Input, params map[string]miners.Values, tab string) {
	if tab == OverviewTab {
		tab = miners.Diff().Name
	}
	s.origin = origin{}
	before := s.checkpoint()
	s.begin(before, input.Title(), func(context.Context, func(func())) func() {
		if len(input.Paths) != 1 || !saved.Sniff(input.Paths[0]) {
			return func() { s.replace(state{input, params, tab}, before) }
		}
		opened, err := saved.Open(input.Paths[0])
		return func() {
			if err != nil {
				s.fail(state{input, params, tab}, false, err)
				return
			}
			s.reopen(opened, state{input, params, tab}, before)
		}
	})
}

// replace reads next's input afresh, even if it is the one that is open.
func (s *Session) replace(next state, before checkpoint) {
	s.remember(before)
	s.chooseTab = next.tab == ""
	if s.chooseTab {
		next.tab = s.state.tab
	}
	s.state = next
	s.load(before, false)
}

// reopen restores an export. asked has what was given beside it, which wins.
func (s *Session) reopen(opened *saved.Opened, asked state, before checkpoint) {
	doc := opened.Document
	next := state{
		input:  doc.Input.With(asked.input.Flags),
		values: withValues(doc.Tabs, doc.Miner, pinned(doc.Finding)),
		tab:    doc.Miner.Name,
	}
	for _, m := range query.Miners() {
		next.values[m.Name] = query.Override(m.Params, next.values[m.Name], asked.values[m.Name])
	}
	for _, tab := range []string{doc.Tab, asked.tab} {
		if tab != "" {
			next.tab = tab
		}
	}
	run := s.runs[doc.Miner.Name]
	patterns := doc.Result.Patterns
	seek := func() {
		if len(patterns) > 0 {
			run.Seek = &patterns[min(doc.Selected, len(patterns)-1)]
		}
	}
	gone := slices.ContainsFunc(opened.Missing, func(path string) bool {
		return slices.Contains(doc.Input.AllPaths(), path)
	})
	if !gone {
		s.replace(next, before)
		s.onLoad = func() {
			seek()
			if run.Finding == nil && len(patterns) > 0 {
				run.Finding = &doc.Finding
			}
			s.compare(doc.Files, "this export was made", opened.Choices...)
		}
	} else {
		// There is nothing to mine, but what was found can still be seen.
		s.remember(before)
		s.data = nil
		s.spare = nil
		s.state = next
		s.state.tab = doc.Miner.Name
		for _, other := range s.runs {
			other.Finding = nil
			other.Err = nil
		}
		run.Finding = &doc.Finding
		seek()
	}
	s.events.Reopened(doc, opened.Missing)
}

// pinned spells out what is unset too, so that no opening value creeps in.
func pinned(f finding.Finding) miners.Values {
	values := f.Values
	for _, p := range f.Miner.Params {
		if len(values[p.Name]) == 0 {
			values = values.With(p.Name, p.Default)
		}
	}
	return values
}

// Restore goes back to the inputs and parameters of a pin, and to its pattern.
func (s *Session) Restore(f finding.Finding) {
	next := state{input: f.Input, values: s.state.values, tab: f.Miner.Name}
	switch {
	case s.data != nil && sameInput(f.Input, s.data.Settled()):
		next.input = s.data.Input
	case !slices.Equal(f.Input.Paths, s.state.input.Paths):
		next.values = nil
	}
	next.values = withValues(next.values, f.Miner, pinned(f))
	s.chooseTab = false
	s.change(next)
	arrive := func() {
		s.runs[f.Miner.Name].Seek = &f.Result.Patterns[0]
		s.compare(f.Files, "this was pinned")
	}
	s.onLoad = nil
	if s.slot.Busy() {
		s.onLoad = arrive
	} else {
		arrive()
	}
}

// compare warns of files that are not as they were, followed by any further warnings.
func (s *Session) compare(then []finding.File, occasion string, warnings ...string) {
	if changed := saved.Changed(then, s.data.Files); len(changed) > 0 {
		warning := fmt.Sprintf("%s changed since %s, so results may differ; pins are as they were.",
			strings.Join(changed, ", "), occasion)
		warnings = append([]string{warning}, warnings...)
	}
	if len(warnings) > 0 {
		s.events.Warn(strings.Join(warnings, " "))
	}
}

// Document is the state as an export holds it, around a finding.
func (s *Session) Document(f finding.Finding, selected int) finding.Document {
	doc := finding.Document{Finding: f, Tab: s.state.tab, Selected: selected, Tabs: map[string]miners.Values{}}
	for name, values := range s.state.values {
		if len(values) > 0 {
			doc.Tabs[name] = values
		}
	}
	return doc
}
