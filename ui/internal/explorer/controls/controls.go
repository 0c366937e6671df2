// Package controls is a list of parameters that the user nudges, types or picks.
package controls

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"chiaro/miners"
	"chiaro/ui/internal/explorer/dialog"
	"chiaro/ui/internal/explorer/keymap"
	"chiaro/ui/internal/term/canvas"
)

// Binding ties the controls to whatever holds the values.
type Binding struct {
	Params func() []miners.Param
	Values func() miners.Values // with defaults filled in
	// Set takes checked values. None means back to the opening value.
	Set func(name string, values ...string)

	// These may be nil, or decline, for the usual way.
	Spell func(p miners.Param, values []string) (string, bool)
	Nudge func(p miners.Param, value string, direction int) (string, bool)
	Pick  func(p miners.Param) bool
}

// Model is the list and its cursor.
type Model struct {
	Binding
	stack  *dialog.Stack
	list   canvas.List
	listed []miners.Param // what the cursor is an index into
}

// New makes controls whose prompts open on stack.
func New(stack *dialog.Stack, binding Binding) *Model { return &Model{Binding: binding, stack: stack} }

// Current is the parameter under the cursor.
func (m *Model) Current() miners.Param {
	params := m.params()
	return params[m.list.Cursor]
}

// params lists the parameters, and keeps the cursor on its own while others come and go.
func (m *Model) params() []miners.Param {
	params := m.Params()
	if m.list.Cursor < len(m.listed) {
		if at := indexOf(params, m.listed[m.list.Cursor].Name); at >= 0 {
			m.list.Cursor = at
		}
	}
	m.listed = params
	m.list.Move(0, len(params))
	return params
}

func indexOf(params []miners.Param, name string) int {
	return slices.IndexFunc(params, func(p miners.Param) bool { return p.Name == name })
}

// Point moves the cursor to a parameter, and reports whether there is one of that name.
func (m *Model) Point(name string) bool {
	at := indexOf(m.params(), name)
	if at >= 0 {
		m.list.Cursor = at
	}
	return at >= 0
}

// Help says what the current parameter does.
func (m *Model) Help() string { return m.Current().Help }

// Keys move, nudge, edit and reset.
func (m *Model) Keys() keymap.Map {
	return keymap.Map{
		keymap.Rows(func(name string) bool { return m.list.Key(name, len(m.params())) }),
		keymap.Sideways(m.Step).
			Listed(keymap.Explore, "adjust the marked parameter").
			Hinted(keymap.Local, "adjust"),
		keymap.New("enter", "space").Do(m.Edit).
			Listed(keymap.Explore, "on a parameter, type or pick its value").
			Hinted(keymap.Local, "set"),
		keymap.New("backspace", "delete").Do(func() { m.Set(m.Current().Name) }).
			Listed(keymap.Explore, "reset the parameter").
			Hinted(keymap.Local, "reset"),
	}
}

// Next is the value one step from value.
func (m *Model) Next(p miners.Param, value string, direction int) string {
	if m.Nudge != nil {
		if next, own := m.Nudge(p, value, direction); own {
			return next
		}
	}
	return Nudge(p, value, direction)
}

// Step nudges the current parameter. One that has no steps is edited instead.
func (m *Model) Step(direction int) {
	p := m.Current()
	value := m.Values().Get(p.Name)
	switch next := m.Next(p, value, direction); {
	case next != value:
		m.Set(p.Name, next)
	case p.IsList() || p.Kind == miners.AttributeName || p.Kind == miners.Text && value == "":
		m.Edit()
	}
}

// Edit lets the user type or pick the current parameter's value.
func (m *Model) Edit() {
	switch p := m.Current(); {
	case m.Pick != nil && m.Pick(p):
	case p.Kind == miners.Bool || p.Kind == miners.Choice:
		m.Step(1)
	case p.Kind == miners.TextList:
		m.editTexts(p)
	default:
		m.stack.Ask(dialog.Prompt{
			Title: p.Name, Help: p.Help, Empty: p.Accepts(), Initial: m.Values().Get(p.Name),
			Submit: func(text string) error {
				if text == "" {
					text = p.Default
				}
				value, err := p.Parse(text)
				if err == nil {
					m.Set(p.Name, value)
				}
				return err
			},
		})
	}
}

// editTexts asks for several texts on one line.
func (m *Model) editTexts(p miners.Param) {
	const between = "&&"
	m.stack.Ask(dialog.Prompt{
		Title: p.Name, Help: p.Help + " Put " + between + " between several.", Empty: p.Placeholder,
		Initial: strings.Join(m.Values()[p.Name], " "+between+" "),
		Submit: func(line string) error {
			var texts []string
			for text := range strings.SplitSeq(line, between) {
				if strings.TrimSpace(text) != "" {
					texts = append(texts, strings.TrimSpace(text))
				}
			}
			m.Set(p.Name, texts...)
			return nil
		},
	})
}

// Draw lists the parameters. The current one keeps its arrows when the focus is
// elsewhere, since left and right may still reach it.
func (m *Model) Draw(v canvas.View, focused bool) {
	params := m.params()
	values := m.Values()
	m.list.Draw(v, len(params), func(line canvas.View, i int) {
		p := params[i]
		current := i == m.list.Cursor
		name := v.Theme.Muted
		if current {
			name = v.Theme.Text
		}
		x := line.Text(1, 0, p.Name, name)
		m.drawValue(line.Sub(x+1, 0, line.W-x-1, 1), p, values[p.Name], current)
		if current && focused {
			line.Highlight()
		}
	})
}

func (m *Model) drawValue(v canvas.View, p miners.Param, values []string, current bool) {
	text := m.spell(p, values)
	style := v.Theme.Text
	byDefault, _ := p.Parse(p.Default)
	switch {
	case len(values) == 0:
		style = v.Theme.Muted
	case len(values) > 1 || values[0] != byDefault:
		style = v.Theme.Strong
	}
	room := v.W - 2
	arrows := current && !p.IsList()
	if arrows && canvas.Width(text) <= room-2 {
		room -= 2
	}
	x := v.Right(v.W-2, 0, canvas.Fit(text, room), style)
	if current {
		v.Sub(x, 0, v.W-2-x, 1).OnClick(func(int, int) { m.Edit() })
	}
	if arrows {
		v.Text(v.W-1, 0, "›", v.Theme.Accent)
		v.Text(x-2, 0, "‹", v.Theme.Accent)
		v.Sub(v.W-2, 0, 2, 1).OnClick(func(int, int) { m.Step(1) })
		v.Sub(x-2, 0, 2, 1).OnClick(func(int, int) { m.Step(-1) })
	}
	if p.Kind == miners.Float && p.Max == 1 {
		drawShare(v, text)
	}
}

// drawShare draws a small meter left of a value from 0 to 1, where there is room.
func drawShare(v canvas.View, text string) {
	const (
		meterWidth = 5
		maxDigits  = 5
		valueWidth = 10 // the digits between their arrows
	)
	share, err := strconv.ParseFloat(text, 64)
	if err != nil || v.W < meterWidth+valueWidth || len(text) > maxDigits {
		return
	}
	meter := v.Sub(v.W-meterWidth-valueWidth, 0, meterWidth, 1)
	meter.Fill('─', v.Theme.Border)
	meter.Meter(share, v.Theme.Accent)
}

func (m *Model) spell(p miners.Param, values []string) string {
	if m.Spell != nil {
		if text, own := m.Spell(p, values); own {
			return text
		}
	}
	switch {
	case len(values) == 0:
		return p.Unset
	case len(values) > 2:
		return fmt.Sprintf("%d chosen", len(values))
	case p.Kind == miners.Bool && values[0] == "true":
		return "on"
	case p.Kind == miners.Bool:
		return "off"
	case p.Kind == miners.Duration && values[0] == "0s":
		return "none"
	case p.Kind == miners.Duration:
		return strings.Replace(values[0], "m0s", "m", 1)
	}
	return strings.Join(values, ", ")
}
