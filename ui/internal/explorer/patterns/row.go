package patterns

import (
	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/themes"
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/term/canvas"
)

// The widths of the columns, each with the space before it.
const scoreWidth, sizeWidth = 6, 5

// showsChance reports whether a shape's score by chance takes the place of its size.
func showsChance(view present.View) bool { return view.Chance != nil && !view.OneGroup() }

func drawHeadings(v canvas.View, first present.View) {
	headings := present.For(first.From.Miner).Headings
	if showsChance(first) {
		headings.Size = "chance"
	}
	x := v.Right(v.W-1-scoreWidth, 0, headings.Size, v.Theme.Muted)
	if canvas.Width(headings.Label) < x-1 {
		v.Line(1, 0, headings.Label, v.Theme.Muted)
	}
	v.Right(v.W-1, 0, headings.Score, v.Theme.Muted)
}

// labelRoom is what the columns leave of a row's width.
func labelRoom(view present.View, width int) int {
	if showsChance(view) || present.For(view.From.Miner).Headings.Size != "" {
		width -= sizeWidth
	}
	return width - 1 - scoreWidth
}

// drawRow draws a pattern on one line, with its gist on a second if v has one.
func drawRow(v canvas.View, view present.View, row present.Row) {
	miner := present.For(view.From.Miner)
	sizeEnd := v.W - 1 - scoreWidth
	if showsChance(view) {
		v.Right(sizeEnd, 0, miner.ScoreWithin(view.Chance.Expected, sizeWidth-1), v.Theme.Muted)
	} else if miner.Headings.Size != "" {
		v.Right(sizeEnd, 0, words.Within(float64(row.Size), sizeWidth-1), v.Theme.Text)
	}
	v.Text(1, 0, canvas.Fit(row.Label, labelRoom(view, v.W)), styleOf(row.Tone, v.Theme))
	v.Right(v.W-1, 0, miner.ScoreWithin(view.Score, scoreWidth-1), v.Theme.Strong)
	if v.H > 1 {
		v.Text(1, 1, canvas.Fit(row.Gist, v.W-2), v.Theme.Muted)
	}
}

func styleOf(tone miners.Role, theme *themes.Theme) themes.Style {
	switch tone {
	case miners.RoleCore:
		return theme.Core
	case miners.RoleGained:
		return theme.Gain
	case miners.RoleLost:
		return theme.Loss
	}
	return theme.Text
}
