package ui

import (
	"errors"
	"slices"
	"strconv"

	"chiaro/loaders"
	"chiaro/miners"
	"chiaro/themes"
	"chiaro/ui/internal/app/query"
	"chiaro/ui/internal/explorer/keymap"
	"chiaro/ui/internal/term/canvas"
)

// suggestions are the flags that the notes on the data suggest.
func (m *model) suggestions() []loaders.Suggestion {
	if _, loading := m.session.Loading(); loading || m.session.Data() == nil {
		return nil
	}
	return m.session.Data().Report.Suggestions
}

// applyKey applies the first suggestion.
func (m *model) applyKey() keymap.Binding {
	key := keymap.New("a").Listed(keymap.Explore, "apply the flag that a note suggests; n lists them all")
	suggestions := m.suggestions()
	if len(suggestions) == 0 {
		return key.Do(func() {}).Unless(m.lacksData()).Unless(errors.New("no note suggests a flag"))
	}
	rank := keymap.Common
	if m.stack.Notice.Text == announcement(suggestions[0]) {
		rank = keymap.Urgent // a small window may have no room for the notice
	}
	return key.Do(func() { m.apply(suggestions[0]) }).Hinted(rank, "apply --"+suggestions[0].Flag)
}

func (m *model) apply(s loaders.Suggestion) {
	m.session.Reread(miners.Values{s.Flag: {s.Value}})
	m.stack.Say("Applied " + query.SpellSuggestion(s) + "; u goes back.")
}

// announceSuggestion speaks of the first suggestion on the status line.
func (m *model) announceSuggestion(input query.Input, report *loaders.Report) {
	if len(report.Suggestions) > 0 && input.Sample() == nil && m.stack.Notice.Text == "" {
		m.stack.Mention(announcement(report.Suggestions[0]))
	}
}

func announcement(s loaders.Suggestion) string {
	return "A note suggests " + query.SpellSuggestion(s) + ": a applies it, and n says why."
}

// showNotes lists the notes. One that suggests a flag has a digit, which applies it.
func (m *model) showNotes() error {
	notes := m.tab().Notes()
	if len(notes) == 0 {
		return errors.New("there are no notes")
	}
	const digits = 9
	suggestions := m.suggestions()
	suggestions = suggestions[:min(len(suggestions), digits)]
	var actions keymap.Map
	for i, s := range suggestions {
		names := []string{strconv.Itoa(i + 1)}
		if i == 0 {
			names = append(names, "a")
		}
		actions = append(actions, keymap.New(names...).Do(func() { m.apply(s) }).Hinted(keymap.Local, "--"+s.Flag))
	}
	m.stack.ReadAndAct("Notes", actions, func(theme *themes.Theme) [][]canvas.Entry {
		var entries []canvas.Entry
		for _, note := range notes {
			entry := canvas.Entry{Text: note, Style: theme.Text}
			if at := slices.IndexFunc(suggestions, func(s loaders.Suggestion) bool { return s.Note == note }); at >= 0 {
				entry.Label = strconv.Itoa(at + 1)
			}
			entries = append(entries, canvas.Entry{}, entry)
		}
		return [][]canvas.Entry{entries[1:]}
	})
	return nil
}
