// Package trim has the headings, hints and scrolling that the pictures share.
package trim

import "chiaro/ui/internal/term/canvas"

// Heading draws a title and a rule on v's first line, with a remark after the
// title if it fits. It returns the rest of v.
func Heading(v canvas.View, title, remark string) canvas.View {
	v.Heading(0, title)
	if x := canvas.Width(title); remark != "" && x+canvas.Width(remark)+1 <= v.W {
		v.Text(x, 0, " "+remark+" ", v.Theme.Muted)
	}
	return v.Below(1)
}

// Hint writes a key and what it does at the right of v's first line, and lets
// a click do the same. It returns what is left of the line.
func Hint(v canvas.View, key, action string, press func(key string) bool) canvas.View {
	if v.Aside {
		return v.Row(0)
	}
	x := v.Right(v.W, 0, " "+action, v.Theme.Muted)
	x = v.Right(x, 0, " "+key, v.Theme.Accent)
	v.Sub(x, 0, v.W-x, 1).OnClick(func(int, int) { press(key) })
	return v.Sub(0, 0, x-1, 1)
}
