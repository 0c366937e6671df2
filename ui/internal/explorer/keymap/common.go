package keymap

// Pair is two keys that step back (-1) and forth (1).
func Pair(back, forth string, step func(direction int)) Binding {
	b := New(back, forth).Labelled(back+" "+forth, back+forth)
	b.Hint.Press = ""
	return b.Handle(func(name string) error {
		if name == back {
			step(-1)
		} else {
			step(1)
		}
		return nil
	})
}

// Sideways is the left (-1) and right (1) arrows.
func Sideways(step func(direction int)) Binding {
	return Pair("left", "right", step).Labelled("← →", "←→")
}

// Vertical is the up (-1) and down (1) arrows.
func Vertical(step func(direction int)) Binding {
	return Pair("up", "down", step).Labelled("↑ ↓", "↑↓")
}

// Tabs is tab (1) and shift+tab (-1).
func Tabs(step func(direction int)) Binding {
	b := Pair("shift+tab", "tab", step).Labelled("tab", "tab")
	b.Hint.Press = "tab"
	return b
}

// Panes is the keys that move the focus from pane to pane.
func Panes(step func(direction int)) Binding {
	return Tabs(step).Listed(Move, "next pane; with shift, the one before").Hinted(Common, "pane")
}

// Rows is the keys that move through a list or a text.
func Rows(move func(name string) bool) Binding {
	return passed(move, "up", "down", "pgup", "pgdown", "home", "end").Labelled("↑ ↓", "↑↓")
}

// RowsUnderField is Rows without home and end, which belong to the text field.
func RowsUnderField(move func(name string) bool) Binding {
	return passed(move, "up", "down", "pgup", "pgdown").Labelled("↑ ↓", "↑↓")
}

// Picture is the keys of a picture. Its cursor moves only while it has the focus.
func Picture(press func(name string) bool, focused bool) Map {
	cursor := passed(press, "up", "down", "left", "right", "pgup", "pgdown", "home", "end")
	return Map{
		passed(press, "z").Listed(Look, "zoom").Hinted(Local, "zoom").HintedIf(focused),
		passed(press, "m").Listed(Look, "next map: A, B, B − A, all three"),
		cursor.When(focused).Labelled("↑ ↓ ← →", "↑↓←→").
			Listed(Move, "move; also h j k l, pgup, pgdown, home, end, and the mouse"),
	}
}

// passed hands keys by name to a widget of the canvas.
func passed(press func(name string) bool, names ...string) Binding {
	b := New(names...)
	if len(names) > 1 {
		b.Hint.Press = ""
	}
	return b.Handle(func(name string) error {
		press(name)
		return nil
	})
}

var arrows = map[string]string{"h": "left", "j": "down", "k": "up", "l": "right"}

// Arrow turns h, j, k and l into the arrows that they stand for.
func Arrow(name string) string {
	if arrow, found := arrows[name]; found {
		return arrow
	}
	return name
}
