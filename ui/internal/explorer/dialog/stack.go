// Package dialog is what lies over the explorer's tabs and takes the keys while
// it is open, and the notice line through which any part speaks to the user.
package dialog

import (
	"slices"

	tea "charm.land/bubbletea/v2"

	"chiaro/internal/words"
	"chiaro/themes"
	"chiaro/ui/internal/explorer/keymap"
	"chiaro/ui/internal/term/canvas"
)

// Key is a key press, or pasted text, which has no name.
type Key struct {
	Name    string
	Message tea.Msg
}

// Dialog is drawn over the tabs, and has the keys while it is on top.
type Dialog interface {
	Draw(v canvas.View)
	Keys() keymap.Map
}

// Typist is a dialog with a text field, which gets the keys that no record takes.
type Typist interface {
	Type(key Key)
}

// Deferrer is a dialog that may keep a key for later, and reports whether it did.
type Deferrer interface {
	Defer(key Key) bool
}

// Tone is how a notice is meant.
type Tone int

// The tones.
const (
	Plain Tone = iota
	Aside      // what a hint says too, so it gives way to a sentence that needs its line
	Warning
	Failure
)

// Notice is a sentence that stays until the next key.
type Notice struct {
	Text string
	Tone Tone
}

// Style is how the notice is drawn.
func (n Notice) Style(theme *themes.Theme) themes.Style {
	switch n.Tone {
	case Warning:
		return theme.Warning
	case Failure:
		return theme.Error
	default:
		return theme.Accent
	}
}

// Stack holds the open dialogs, the last on top.
type Stack struct {
	Notice Notice
	open   []Dialog
}

// Show opens a dialog.
func (s *Stack) Show(dialog Dialog) { s.open = append(s.open, dialog) }

// Close removes a dialog, and tells it if it wants to know.
func (s *Stack) Close(dialog Dialog) {
	s.open = slices.DeleteFunc(slices.Clone(s.open), func(other Dialog) bool { return other == dialog })
	if listener, ok := dialog.(interface{ Closed() }); ok {
		listener.Closed()
	}
}

// Top is the dialog that has the keys, or nil.
func (s *Stack) Top() Dialog {
	if len(s.open) == 0 {
		return nil
	}
	return s.open[len(s.open)-1]
}

// CloseKey is the record of esc, and of any other keys that close a dialog.
func (s *Stack) CloseKey(dialog Dialog, hint string, others ...string) keymap.Binding {
	names := append([]string{"esc"}, others...)
	return keymap.New(names...).Do(func() { s.Close(dialog) }).Hinted(keymap.Always, hint)
}

// Press passes a key to the top dialog, and reports whether there is one.
func (s *Stack) Press(key Key) bool {
	top := s.Top()
	if top == nil {
		return false
	}
	if deferrer, ok := top.(Deferrer); ok && deferrer.Defer(key) {
		return true
	}
	typist, types := top.(Typist)
	switch {
	case !types:
		s.Dispatch(top.Keys(), keymap.Arrow(key.Name))
	case !s.Dispatch(top.Keys(), key.Name):
		typist.Type(key)
	}
	return true
}

// PressNamed is Press for a click on a hint inside a dialog.
func (s *Stack) PressNamed(name string) { s.Press(Key{Name: name}) }

// Dispatch hands a key to its record, shows a refusal, and reports whether there is a record.
func (s *Stack) Dispatch(keys keymap.Map, name string) bool {
	taken, refusal := keys.Press(name)
	if refusal != nil {
		s.Refuse(refusal)
	}
	return taken
}

// Say sets the notice.
func (s *Stack) Say(text string) { s.Notice = Notice{text, Plain} }

// Mention is Say, where there is room.
func (s *Stack) Mention(text string) { s.Notice = Notice{text, Aside} }

// Warn sets a notice that needs attention.
func (s *Stack) Warn(text string) { s.Notice = Notice{text, Warning} }

// Refuse says why a key does nothing now.
func (s *Stack) Refuse(reason error) { s.Warn(words.Sentence(reason.Error())) }

// Fail shows an error as the notice.
func (s *Stack) Fail(err error) { s.Notice = Notice{words.Sentence(err.Error()), Failure} }

// Box dims v, draws a titled box of about this size in its middle, and returns the inside.
func Box(v canvas.View, title string, width, height int) canvas.View {
	v.Dim()
	width += 4
	if v.W-width <= 2 {
		width = v.W // or its frame would stand against that of a pane
	}
	return BoxAt(v.Centered(width, height+2), title)
}

// BoxAt makes all of v a titled box, and returns the inside.
func BoxAt(v canvas.View, title string) canvas.View {
	v.Shield()
	v.Fill(' ', v.Theme.Page)
	return v.Pane(title, true).Inset(1, 0)
}

// DrawHints writes as many hints as fit on one line, and always the last few.
func DrawHints(v canvas.View, hints []keymap.Hint, always int, press func(key string)) {
	const gap = 2
	width := func(hints []keymap.Hint) (total int) {
		for _, hint := range hints {
			total += canvas.Width(hint.Key) + 1 + canvas.Width(hint.Does) + gap
		}
		return total - gap
	}
	hints = slices.Clone(hints)
	for len(hints) > always && width(hints) > v.W {
		hints = slices.Delete(hints, len(hints)-always-1, len(hints)-always)
	}
	x := 0
	for _, hint := range hints {
		end := v.Text(v.Text(x, 0, hint.Key, v.Theme.Accent)+1, 0, hint.Does, v.Theme.Muted)
		if hint.Press != "" {
			v.Sub(x, 0, end-x, 1).OnClick(func(int, int) { press(hint.Press) })
		}
		x = end + gap
	}
}
