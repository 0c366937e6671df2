package profile

import (
	"strconv"

	"chiaro/internal/words"
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/term/canvas"
	"chiaro/ui/internal/term/picture/trim"
)

const narrowestBar = 24 // with its name and share

// drawWeights draws the heaviest attributes as bars, in as few columns as hold
// them, and returns the lines that it used.
func (m *Model) drawWeights(v canvas.View, focused bool) int {
	weights := m.subject.Pattern.Subspace
	if v.H < 2 || len(weights) == 0 {
		return 0
	}
	lines := v.H - 1
	count := max(len(m.traits), 1)
	across := max(1, min((count+lines-1)/lines, (v.W+2)/narrowestBar))
	lines = min(lines, (count+across-1)/across)
	first := 0
	if shown := lines * across; shown < count {
		// The page with the cursor's attribute, so that its number can be looked up.
		first = m.column[traitBlock] / shown * shown
		count = min(shown, count-first)
	}
	remark := words.Plural(len(weights), "attribute") + ", by weight"
	if count < len(weights) {
		remark = strconv.Itoa(first+1) + " to " + strconv.Itoa(first+count) + " of " +
			words.Plural(len(weights), "attribute")
	}
	body := trim.Heading(v, "In common", remark)
	width := (v.W + 2) / across
	names := 0
	for _, w := range weights[first : first+count] {
		names = max(names, canvas.Width(w.Attribute))
	}
	digits := len(strconv.Itoa(first + count))
	names = min(names, (width-digits-8)*2/3)
	for i, w := range weights[first : first+count] {
		line := body.Sub(i/lines*width, i%lines, width-2, 1)
		k := first + i
		line.Right(digits, 0, strconv.Itoa(k+1), v.Theme.Muted)
		line.Text(digits+1, 0, canvas.Fit(w.Attribute, names), v.Theme.Text)
		x := digits + names + 6
		line.Right(x, 0, present.AttributeWeight(w.Weight), v.Theme.Strong)
		line.Sub(x+1, 0, line.W-x-1, 1).Meter(w.Weight/weights[0].Weight, v.Theme.Accent)
		if focused && m.block == traitBlock && k == m.column[traitBlock] {
			line.Sub(0, 0, digits+1+names, 1).Highlight()
		}
		if k < len(m.traits) {
			line.OnClick(func(int, int) { m.block, m.column[traitBlock] = traitBlock, k })
		}
	}
	return 1 + lines
}
