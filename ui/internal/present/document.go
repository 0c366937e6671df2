package present

import (
	"slices"
	"strings"

	"chiaro/ui/internal/app/finding"
)

// All lists what a document exports: its pins, or else its patterns.
func All(doc *finding.Document) []View {
	if doc.OnlyPins {
		views := make([]View, len(doc.Pins))
		for i := range views {
			views[i] = OfPin(&doc.Pins[i])
			views[i].Number = i + 1
		}
		return views
	}
	views := make([]View, len(doc.Result.Patterns))
	for i := range views {
		views[i] = Of(&doc.Finding, i)
	}
	return views
}

// Heading names a whole document.
func Heading(doc *finding.Document) string {
	if doc.Figure.Title != "" {
		return doc.Figure.Title
	}
	if doc.OnlyPins {
		return "Pinned patterns"
	}
	return doc.Miner.Title + ": " + Source(&doc.Finding)
}

// Source names the data of a run, such as "flights, 2001 → 2008".
func Source(f *finding.Finding) string {
	if f.NameB == "" || !For(f.Miner).Compares {
		return f.Input.Title()
	}
	sides := f.NameA + " → " + f.NameB
	if f.Input.IsPair() {
		return sides
	}
	return f.Input.Title() + ", " + sides
}

// Side names graph "A" or "B", such as "2001 (A)".
func (v View) Side(letter string) string {
	name, b := v.Graphs()
	if letter == "B" {
		name = b
	}
	if name == "" || strings.EqualFold(name, letter) {
		return "Graph " + letter
	}
	return name + " (" + letter + ")"
}

// Commands lists the distinct commands that reproduce a document's content.
func Commands(doc *finding.Document) []string {
	if !doc.OnlyPins {
		return []string{doc.Command()}
	}
	var commands []string
	for i := range doc.Pins {
		command := doc.Pins[i].Command()
		if !slices.Contains(commands, command) {
			commands = append(commands, command)
		}
	}
	return commands
}
