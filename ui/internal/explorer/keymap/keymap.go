// Package keymap has the record of one key: its names, its help, its handler and
// why it is disabled. What a key does, the hints on the bottom line, the help
// screen and docs/keys.md all come from these records.
//
// A part makes its records anew whenever it is asked, so they may depend on its state:
//
//	keymap.New("x").Do(t.swap).
//		Unless(t.whyNoSwap()).
//		Listed(keymap.Explore, "swap A and B").
//		Hinted(keymap.Rare, "swap")
package keymap

import (
	"cmp"
	"slices"

	"charm.land/bubbles/v2/key"
)

// Group is a heading of the help screen.
type Group string

// The groups.
const (
	Explore  Group = "Explore"
	Look     Group = "Look"
	Move     Group = "Move"
	Keep     Group = "Keep"
	Overview Group = "Overview"
	DataTab  Group = "Data tab"
	Anywhere Group = "Anywhere"
)

// Groups lists the groups in the order of the help screen.
func Groups() []Group { return []Group{Explore, Look, Move, Keep, Overview, DataTab, Anywhere} }

// Rank orders the hints. Where the line is too short, the later ranks go first.
type Rank int

// The ranks.
const (
	Hidden     Rank = iota // no hint
	Urgent                 // what the user is likely to want next
	Local                  // the keys of the pane or the dialog in focus
	Common                 // pane, pin, export
	Occasional             // the other keys of a tab
	Rare                   // the other keys that work in any tab
	Always                 // help and quit, which stay at any width
)

// Binding is the record of a key, or of a few that belong together.
type Binding struct {
	// Binding has the keys' names and their line in the help. It is enabled while the keys come here.
	key.Binding
	Group Group // "" leaves it out of the help screen
	Hint  Hint
	// Reason says why the key cannot act now. It is shown when the key is pressed.
	Reason error

	handle func(name string) error
}

// Hint is a key with a word or two on what it does here.
type Hint struct {
	Key, Does string
	Rank      Rank
	// Press is the key that a click on the hint presses, or "" if it stands for several.
	Press string
}

// Advice is a hint in a message, on a key whose record is elsewhere.
func Advice(name, does string) Hint { return Hint{Key: name, Does: does, Press: name} }

// New starts the record of keys that do the same, named as Bubble Tea names them.
// The help and the hint show the first.
func New(names ...string) Binding {
	return Binding{
		Binding: key.NewBinding(key.WithKeys(names...), key.WithHelp(names[0], "")),
		Hint:    Hint{Key: names[0], Press: names[0]},
	}
}

// Do sets a handler that cannot fail.
func (b Binding) Do(act func()) Binding {
	return b.Handle(func(string) error {
		act()
		return nil
	})
}

// Try sets a handler that may find that it cannot act, and returns why.
func (b Binding) Try(act func() error) Binding {
	return b.Handle(func(string) error { return act() })
}

// Handle sets a handler that is told which of the keys was pressed.
func (b Binding) Handle(act func(name string) error) Binding {
	b.handle = act
	return b
}

// Labelled sets how the help and the hint spell the keys.
func (b Binding) Labelled(inHelp, inHint string) Binding {
	b.SetHelp(inHelp, b.Help().Desc)
	b.Hint.Key = inHint
	return b
}

// Listed gives the key a line in the help screen.
func (b Binding) Listed(group Group, does string) Binding {
	b.Group = group
	b.SetHelp(b.Help().Key, does)
	return b
}

// Hinted gives the key a hint on the bottom line.
func (b Binding) Hinted(rank Rank, does string) Binding {
	b.Hint.Rank = rank
	b.Hint.Does = does
	return b
}

// HintedIf hides the hint unless shown holds. The key still works.
func (b Binding) HintedIf(shown bool) Binding {
	if !shown {
		b.Hint.Rank = Hidden
	}
	return b
}

// When lets the key pass on to later records unless active holds.
func (b Binding) When(active bool) Binding {
	b.SetEnabled(b.Enabled() && active)
	return b
}

// Unless refuses the key, and hides its hint, if there is a reason. The first reason stays.
func (b Binding) Unless(reason error) Binding {
	if b.Reason == nil {
		b.Reason = reason
	}
	return b
}

// Does is the line in the help, or else the hint.
func (b Binding) Does() string { return cmp.Or(b.Help().Desc, b.Hint.Does) }

// Map is a list of records. Of those that have a key, the first enabled one takes it.
type Map []Binding

// keyName lets key.Matches compare a name.
type keyName string

func (n keyName) String() string { return string(n) }

// Find is the record that takes a key now.
func (m Map) Find(name string) (Binding, bool) {
	for _, b := range m {
		if key.Matches(keyName(name), b.Binding) {
			return b, true
		}
	}
	return Binding{}, false
}

// Knows reports whether a record has the key, enabled or not.
func (m Map) Knows(name string) bool {
	return slices.ContainsFunc(m, func(b Binding) bool { return slices.Contains(b.Keys(), name) })
}

// Press hands a key to its record. It reports whether there is one, and why that refused.
func (m Map) Press(name string) (taken bool, refusal error) {
	b, found := m.Find(name)
	switch {
	case !found:
		return false, nil
	case b.Reason != nil:
		return true, b.Reason
	}
	return true, b.handle(name)
}

// When is Binding.When for every record. It changes m, and returns it.
func (m Map) When(active bool) Map {
	return m.each(func(b Binding) Binding { return b.When(active) })
}

// HintedIf is Binding.HintedIf for every record. It changes m, and returns it.
func (m Map) HintedIf(shown bool) Map {
	return m.each(func(b Binding) Binding { return b.HintedIf(shown) })
}

func (m Map) each(change func(Binding) Binding) Map {
	for i, b := range m {
		m[i] = change(b)
	}
	return m
}

// Hints lists the hints of the keys that can act now, by rank.
func (m Map) Hints() []Hint {
	var hints []Hint
	for _, b := range m {
		if b.Hint.Rank != Hidden && b.Enabled() && b.Reason == nil {
			hints = append(hints, b.Hint)
		}
	}
	slices.SortStableFunc(hints, func(a, b Hint) int { return cmp.Compare(a.Rank, b.Rank) })
	return hints
}

// Lines lists a group's lines of help, each once.
func (m Map) Lines(group Group) []key.Help {
	var lines []key.Help
	for _, b := range m {
		if b.Group == group && !slices.Contains(lines, b.Help()) {
			lines = append(lines, b.Help())
		}
	}
	return lines
}
