// Package content is a document as every export sees it: a list of titled
// patterns, and text that is safe to write.
package content

import (
	"slices"
	"strconv"
	"strings"

	"chiaro/miners"
	"chiaro/ui/internal/app/finding"
)

// Item is a pattern with the run that found it.
type Item struct {
	*miners.Pattern
	From   *finding.Finding
	Number int    // its place in the export, from 1
	Title  string // such as "Contrast 2", or a pin's name
	Pinned bool
	Note   string // a pin's
}

// Items lists what a document exports: its pins, or else its patterns.
func Items(doc *finding.Document) []Item {
	var items []Item
	if doc.OnlyPins {
		for i := range doc.Pins {
			pin := &doc.Pins[i]
			for k := range pin.Result.Patterns {
				items = append(items, Item{
					&pin.Result.Patterns[k], &pin.Finding, len(items) + 1, pin.Name, true, pin.Note,
				})
			}
		}
		return items
	}
	counts := map[string]int{}
	for i := range doc.Result.Patterns {
		item := Item{Pattern: &doc.Result.Patterns[i], From: &doc.Finding, Number: i + 1}
		counts[item.Kind]++
		// A pattern that is exported alone has lost its rank.
		item.Title = item.KindName()
		if item.Kind != "core" && len(doc.Result.Patterns) > 1 {
			item.Title += " " + strconv.Itoa(counts[item.Kind])
		}
		items = append(items, item)
	}
	return items
}

// KindName is the pattern's kind as a heading.
func (it Item) KindName() string {
	if len(it.Links) > 0 {
		return map[string]string{
			"link":        "New link",
			"hyperclique": "Hyperclique of links",
			"correlation": "Correlated links",
			"contrast":    "Contrasting links",
		}[it.Kind]
	}
	switch it.Kind {
	case "quasiclique":
		return "Quasi-clique"
	case "dynamic":
		return "Dynamic subgraph"
	case "":
		return "Pattern"
	}
	return strings.ToUpper(it.Kind[:1]) + it.Kind[1:]
}

// Paired reports whether the pattern's edges have weights in two graphs.
func (it Item) Paired() bool { return it.From.NameB != "" }

// Commands lists the distinct commands that reproduce a document's content.
func Commands(doc *finding.Document) []string {
	if !doc.OnlyPins {
		return []string{doc.Command()}
	}
	var commands []string
	for i := range doc.Pins {
		if command := doc.Pins[i].Command(); !slices.Contains(commands, command) {
			commands = append(commands, command)
		}
	}
	return commands
}
