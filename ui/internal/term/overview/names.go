package overview

import (
	"slices"

	"chiaro/ui/internal/present"
	"chiaro/ui/internal/term/canvas"
)

// names shortens a list's names so that they stay distinct, and remembers them for each width.
type names struct {
	all     []string
	byWidth map[int]map[string]string
}

func (n *names) add(name string) {
	if name != "" && !slices.Contains(n.all, name) {
		n.all = append(n.all, name)
	}
}

// fit is a name in at most width cells. One that was not added is shortened alone.
func (n *names) fit(name string, width int) string {
	fits := func(text string) bool { return canvas.Width(text) <= width }
	if fits(name) {
		return name
	}
	if n.byWidth[width] == nil {
		if n.byWidth == nil {
			n.byWidth = map[int]map[string]string{}
		}
		n.byWidth[width] = map[string]string{}
		for i, short := range present.Shorten(n.all, fits) {
			n.byWidth[width][n.all[i]] = short
		}
	}
	if short, known := n.byWidth[width][name]; known {
		return canvas.Fit(short, width)
	}
	return canvas.Fit(name, width)
}
