package tabs

import (
	"slices"

	"chiaro/ui/internal/term/canvas"
)

// Label is a tab as the bar shows it.
type Label struct {
	Key, Title string
	Open       bool
	Unfed      bool
	Choose     func()
}

const (
	widestGap = 3 // between two labels
	// A title is first cut to shortTitle cells with an ellipsis, then to its first few letters.
	shortTitle   = 6
	titleLetters = 3
)

// DrawBar writes the labels on one line. Every key shows, and so does the whole title of the open tab.
func DrawBar(v canvas.View, labels []Label) {
	labels, gap := fit(labels, v.W)
	x := 1
	for _, label := range labels {
		key := v.Theme.Accent
		title := v.Theme.Text
		switch {
		case label.Open:
			key = v.Theme.Selected
			title = v.Theme.Selected
			v.Sub(x-1, 0, label.width()+2, 1).Fill(' ', v.Theme.Selected)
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

// fit narrows the gaps, and then shortens the titles of closed tabs, until the labels fit.
func fit(labels []Label, width int) (fitted []Label, gap int) {
	fits := func(gap int) bool {
		needed := 2 + gap*(len(fitted)-1)
		for _, label := range fitted {
			needed += label.width()
		}
		return needed <= width
	}
	fitted = slices.Clone(labels)
	for gap = widestGap; gap > 1; gap-- {
		if fits(gap) {
			return fitted, gap
		}
	}
	for at := longestClosed(fitted); at >= 0 && !fits(gap); at = longestClosed(fitted) {
		fitted[at].Title = canvas.Fit(fitted[at].Title, shortTitle)
	}
	for _, letters := range []int{titleLetters + 1, titleLetters, 0} {
		if fits(gap) {
			break
		}
		for i, label := range labels {
			if title := []rune(label.Title); !label.Open {
				fitted[i].Title = string(title[:min(len(title), letters)])
			}
		}
	}
	return fitted, gap
}

// longestClosed is the index of the longest title that can still be cut to shortTitle, or -1.
func longestClosed(labels []Label) int {
	at := -1
	longest := shortTitle
	for i, label := range labels {
		if width := canvas.Width(label.Title); !label.Open && width > longest {
			at = i
			longest = width
		}
	}
	return at
}
