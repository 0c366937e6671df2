package picture

import (
	"chiaro/miners"
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/term/canvas"
)

// Names shortens the labels of a pattern's members so that they stay distinct,
// and remembers them for each width. Its zero value is ready.
type Names struct {
	byWidth map[int]map[*miners.Member]string
}

// maxCompared is the size of a pattern beyond which each name is shortened alone.
const maxCompared = 2000

// Fit is the label of m, which points into members, in at most width cells.
func (n *Names) Fit(members []miners.Member, m *miners.Member, width int) string {
	fits := func(text string) bool { return canvas.Width(text) <= width }
	if fits(m.Label()) {
		return m.Label()
	}
	if n.byWidth[width] == nil && len(members) <= maxCompared {
		if n.byWidth == nil {
			n.byWidth = map[int]map[*miners.Member]string{}
		}
		n.byWidth[width] = map[*miners.Member]string{}
		for i, text := range present.Shorten(present.Labels(members), fits) {
			n.byWidth[width][&members[i]] = text
		}
	}
	if text, known := n.byWidth[width][m]; known {
		return text
	}
	return present.Shorten([]string{m.Label()}, fits)[0]
}
