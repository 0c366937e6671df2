package picture

import (
	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/ui/internal/term/canvas"
)

// DrawGroupLegend names as many groups as fit on a line, each in its colour, so that they end at its right.
func DrawGroupLegend(v canvas.View, groups []miners.Membership) {
	const maxName = 24
	entry := func(i int) string { return " ■ " + canvas.Fit(groups[i].Name, maxName) }
	rest := func(shown int) string {
		if shown == len(groups) {
			return " "
		}
		return " +" + words.Count(len(groups)-shown) + " "
	}
	shown, width := 0, 0
	for shown < len(groups) && width+canvas.Width(entry(shown)+rest(shown+1)) <= v.W {
		width += canvas.Width(entry(shown))
		shown++
	}
	if shown == 0 {
		return
	}
	x := v.W - width - canvas.Width(rest(shown))
	for i := range shown {
		x = v.Text(x, 0, entry(i), v.Group(groups[i].Key))
	}
	v.Text(x, 0, rest(shown), v.Theme.Muted)
}
