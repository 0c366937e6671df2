// Package dialog is what lies over the explorer's tabs and takes the keys while
// it is open, and the notice line through which any part speaks to the user.
package dialog

import (
	"slices"

	tea "charm.land/bubbletea/v2"

	"chiaro/internal/words"
	"chiaro/ui/internal/term/canvas"
)

// Key is a key press, or pasted text, which has no name.
type Key struct {
	Name    string
	Message tea.Msg
}

// Hint is a key with a word on what it does here.
type Hint struct{ Key, Does string }

// Dialog is drawn over the tabs. The stack closes it on a key that it does not take, if that is esc.
type Dialog interface {
	Draw(v canvas.View)
	Key(key Key) (taken bool)
	Hints() []Hint
}

// Tone is how a notice is meant.
type Tone int

// The tones.
const (
	Plain Tone = iota
	Warning
	Failure
)

// Notice is a sentence that stays until the next key.
type Notice struct {
	Text string
	Tone Tone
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

// Key passes a key to the top dialog, and reports whether there is one.
func (s *Stack) Key(key Key) bool {
	top := s.Top()
	if top != nil && !top.Key(key) && key.Name == "esc" {
		s.Close(top)
	}
	return top != nil
}

// Say sets the notice.
func (s *Stack) Say(text string) { s.Notice = Notice{text, Plain} }

// Warn sets a notice that needs attention.
func (s *Stack) Warn(text string) { s.Notice = Notice{text, Warning} }

// Refuse says why a key does nothing now.
func (s *Stack) Refuse(reason error) { s.Warn(words.Sentence(reason.Error())) }

// Fail shows an error as the notice.
func (s *Stack) Fail(err error) { s.Notice = Notice{words.Sentence(err.Error()), Failure} }

// Box dims v, draws a titled box of about this size in its middle, and returns the inside.
func Box(v canvas.View, title string, width, height int) canvas.View {
	v.Dim()
	return BoxAt(v.Centered(width+4, height+2), title)
}

// BoxAt makes all of v a titled box, and returns the inside.
func BoxAt(v canvas.View, title string) canvas.View {
	v.Shield()
	v.Fill(' ', v.Theme.Page)
	return v.Pane(title, true).Inset(1, 0)
}

// DrawHints writes as many hints as fit on one line, and always the last few.
func DrawHints(v canvas.View, hints []Hint, always int, press func(key string)) {
	width := func(hints []Hint) (total int) {
		for _, hint := range hints {
			total += canvas.Width(hint.Key) + canvas.Width(hint.Does) + 3
		}
		return total - 2
	}
	for hints = slices.Clone(hints); len(hints) > always && width(hints) > v.W; {
		hints = slices.Delete(hints, len(hints)-always-1, len(hints)-always)
	}
	x := 0
	for _, hint := range hints {
		end := v.Text(v.Text(x, 0, hint.Key, v.Theme.Accent)+1, 0, hint.Does, v.Theme.Muted)
		v.Sub(x, 0, end-x, 1).OnClick(func(int, int) { press(hint.Key) })
		x = end + 2
	}
}
