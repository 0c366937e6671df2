package ui

import (
	"chiaro/themes"
	"chiaro/ui/internal/explorer/keymap"
	"chiaro/ui/internal/term/canvas"
)

// groupsOnTheLeft is how many groups of keys stand in the first of the help's two columns.
const groupsOnTheLeft = 2

func (m *model) showHelp() {
	keys := m.allKeys()
	groups := keymap.Groups()
	m.stack.Read("Keys", true, func(theme *themes.Theme) [][]canvas.Entry {
		left := helpEntries(keys, groups[:groupsOnTheLeft], theme)
		right := helpEntries(keys, groups[groupsOnTheLeft:], theme)
		left = append(left,
			canvas.Entry{},
			canvas.Entry{Label: "Marks"},
			canvas.Entry{Label: "◆ ●", Text: "a seed; the core, whose ties held", Style: theme.Text},
			canvas.Entry{Label: "+ −", Text: "a node that gained or lost weight", Style: theme.Text},
		)
		return [][]canvas.Entry{left, right}
	})
}

func helpEntries(keys keymap.Map, groups []keymap.Group, theme *themes.Theme) []canvas.Entry {
	var entries []canvas.Entry
	for _, group := range groups {
		if len(entries) > 0 {
			entries = append(entries, canvas.Entry{})
		}
		entries = append(entries, canvas.Entry{Label: string(group)})
		for _, line := range keys.Lines(group) {
			entries = append(entries, canvas.Entry{Label: line.Key, Text: line.Desc, Style: theme.Text})
		}
	}
	return entries
}
