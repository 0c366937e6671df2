// Package picture is the contract between a drawing of a pattern and whatever
// shows it: the explorer, or the text output of a command.
package picture

import (
	"chiaro/miners"
	"chiaro/themes"
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/term/canvas"
)

// Subject is what a picture draws.
type Subject struct {
	Pattern *miners.Pattern
	// Others are all the patterns of its result, for pictures that compare.
	Others       []miners.Pattern
	NameA, NameB string // NameB is "" when the data is one graph
	present.Reading
	// Held is what the same picture had before the windows slid, or nil.
	Held *present.Held
}

// SubjectOf is the subject of a view.
func SubjectOf(v present.View) Subject {
	subject := Subject{Pattern: v.Pattern, Others: v.From.Result.Patterns}
	subject.NameA, subject.NameB = v.Graphs()
	return subject
}

// Paired reports whether the pattern's edges have weights in two graphs.
func (s Subject) Paired() bool { return s.NameB != "" }

// Picture draws one pattern at any size, and keeps its own cursor. Making one
// must be cheap, and so must drawing it again.
type Picture interface {
	// Draw fills v. focused says whether the arrow keys come here.
	Draw(v canvas.View, focused bool)
	// Key takes up, down, left, right, pgup, pgdown, home, end, z (zoom) or m
	// (next map), and reports whether the key means something here.
	Key(key string) bool
	// Member is the node under the cursor, or nil.
	Member() *miners.Member
}

// Holder is a picture that keeps its order and its cursor while the windows slide.
type Holder interface {
	// Held is for the Subject of the picture that follows.
	Held() *present.Held
}

// Printable is a picture that text output can show.
type Printable interface {
	// Height is the number of lines that it needs on a page of this width.
	Height(width int) int
	// Print draws it without a cursor or hints about keys.
	Print(v canvas.View)
}

// Mark is the symbol and the style that show a member's part in its pattern. A member that has a
// group takes its colour.
func Mark(m *miners.Member, theme *themes.Theme) (rune, themes.Style) {
	mark, style := roleMark(m, theme)
	if m.Group.Name != "" {
		style.Fg = canvas.Look{Theme: theme}.Group(m.Group.Key).Fg
	}
	return mark, style
}

func roleMark(m *miners.Member, theme *themes.Theme) (rune, themes.Style) {
	switch {
	case m.Seed:
		return '◆', theme.Seed
	case m.Role == miners.RoleCore:
		return '●', theme.Core
	case m.Role == miners.RoleGained:
		return '+', theme.Gain
	case m.Role == miners.RoleLost:
		return '−', theme.Loss
	}
	return '○', theme.Muted
}
