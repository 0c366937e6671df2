package dialog

import (
	"charm.land/bubbles/v2/textinput"

	"chiaro/ui/internal/term/canvas"
)

// Field is one line of text that the user edits with the usual keys.
type Field struct {
	input textinput.Model
	// fresh text is replaced by the first thing that is typed.
	fresh bool
}

// NewField starts with the cursor after text.
func NewField(text string) *Field {
	f := &Field{input: textinput.New()}
	f.input.SetVirtualCursor(false)
	f.input.Focus()
	f.Set(text)
	return f
}

// Text is what the field holds.
func (f *Field) Text() string { return f.input.Value() }

// Set replaces the text.
func (f *Field) Set(text string) {
	f.input.SetValue(text)
	f.input.CursorEnd()
}

// Key edits, and reports whether the text changed.
func (f *Field) Key(key Key) bool {
	before := f.Text()
	if typed := key.Name == "" || len([]rune(key.Name)) == 1; f.fresh && typed {
		f.Set("")
	}
	f.fresh = false
	f.input, _ = f.input.Update(key.Message)
	return f.Text() != before
}

// ClearToStart deletes the text before the cursor.
func (f *Field) ClearToStart() {
	f.fresh = false
	f.input.SetValue(string([]rune(f.Text())[f.input.Position():]))
	f.input.CursorStart()
}

// Draw shows the part of the text around the cursor, or a hint if there is none.
func (f *Field) Draw(v canvas.View, hint string) {
	v.Text(0, 0, "›", v.Theme.Accent)
	v = v.Sub(2, 0, v.W-2, 1)
	text := append([]rune(f.Text()), ' ')
	at := f.input.Position()
	if len(text) == 1 {
		v.Line(2, 0, hint, v.Theme.Muted)
	}
	style := v.Theme.Strong
	if f.fresh {
		style = v.Theme.Selected
	}
	before := string(text[:at])
	x := v.Verbatim(min(0, v.W-2-canvas.Width(before)), 0, before, style)
	cursor := v.Theme.Text
	cursor.Reverse = true
	x = v.Verbatim(x, 0, string(text[at]), cursor)
	v.Verbatim(x, 0, string(text[at+1:]), v.Theme.Strong)
}
