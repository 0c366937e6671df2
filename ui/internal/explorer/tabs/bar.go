package tabs

import (
	"cmp"
	"slices"

	"chiaro/ui/internal/term/canvas"
)

// Label is a tab as the bar shows it.
type Label struct {
	Key, Title string
	Short      string // the title in a narrow window, or "" if it is the same
	Open       bool
	Unfed      bool
	Choose     func()
}

const (
	widestGap = 3 // between two labels
	margin    = 1 // at each end, where there is room
)

// DrawBar writes the labels on one line. Every key shows, and so does the title of the open tab.
func DrawBar(v canvas.View, labels []Label) {
	labels, gap := fit(labels, v.W)
	x := min(margin, max(0, v.W-barWidth(labels, gap)))
	for _, label := range labels {
		key := v.Theme.Accent
		title := v.Theme.Text
		switch {
		case label.Open:
			key = v.Theme.Selected
			title = v.Theme.Selected
			padding := min(gap-1, 1) // so that it touches no other tab's key
			v.Sub(x-padding, 0, label.width()+2*padding, 1).Fill(' ', v.Theme.Selected)
		case label.Unfed:
			key = v.Theme.Muted
			title = v.Theme.Muted
		}
		v.Text(v.Text(x, 0, label.Key, key)+1, 0, label.Title, title)
		v.Sub(x-1, 0, label.width()+min(gap, 2), 1).OnClick(func(int, int) { label.Choose() })
		x += label.width() + gap
	}
}

func (l Label) width() int {
	if l.Title == "" {
		return canvas.Width(l.Key)
	}
	return canvas.Width(l.Key) + 1 + canvas.Width(l.Title)
}

// barWidth is the room that labels take, without margins.
func barWidth(labels []Label, gap int) int {
	width := gap * (len(labels) - 1)
	for _, label := range labels {
		width += label.width()
	}
	return width
}

// fit narrows the gaps, then takes the short titles, and then leaves closed tabs their
// key alone, from the right and the unfed ones first, until the labels fit. It cuts no word.
func fit(labels []Label, width int) (fitted []Label, gap int) {
	for gap = widestGap; gap > 1; gap-- {
		if barWidth(labels, gap)+2*margin <= width {
			return labels, gap
		}
	}
	fitted = slices.Clone(labels)
	for i, label := range fitted {
		fitted[i].Title = cmp.Or(label.Short, label.Title)
	}
	if barWidth(fitted, 2)+2*margin <= width {
		return fitted, 2
	}
	for _, unfed := range []bool{true, false} {
		for i, label := range slices.Backward(fitted) {
			if !label.Open && label.Unfed == unfed && barWidth(fitted, gap) > width {
				fitted[i].Title = ""
			}
		}
	}
	return fitted, gap
}
