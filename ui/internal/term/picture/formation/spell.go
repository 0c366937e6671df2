package formation

import (
	"strings"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/ui/internal/term/canvas"
	"chiaro/ui/internal/term/picture/figure"
)

// farEnd names where a link leads, such as "C" or "new student (cc)".
func farEnd(link miners.Link, brief bool) string {
	text := figure.Label(link.NodeLabel)
	switch {
	case link.To != miners.NewNode:
		text = words.Letter(link.To)
	case !brief || len(text) < 3: // a short label would read as a node's letter
		text = strings.TrimSpace("new " + text)
	}
	if link.Label != "" {
		text += " (" + link.Label + ")"
	}
	return text
}

// spell names a link, such as "B–C", as fully as a width allows.
func spell(link miners.Link, width int) string {
	return words.Letter(link.From) + "–" + farEnd(link, canvas.Width(farEnd(link, false))+2 > width)
}

// spellSet puts the links of a set on as few lines as it can without breaking one.
func spellSet(links []miners.Link, joint string, width int) (lines []string) {
	for i, link := range links {
		text := words.Letter(link.From) + "–" + farEnd(link, true)
		if i > 0 {
			text = joint + " " + text
		}
		if last := len(lines) - 1; i > 0 && canvas.Width(lines[last])+1+canvas.Width(text) <= width {
			lines[last] += " " + text
		} else {
			lines = append(lines, text)
		}
	}
	return lines
}
