package heatmap

import "chiaro/ui/internal/term/canvas"

// With two modes, no row names a column. So the columns get letters, and a key under the maps spells them out.

const (
	columnLetters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
	keyPadding    = len("a ") + gap // what an entry takes beside its name
	minKeyName    = 8
	keyShare      = 4 // the key takes one line in so many at most
)

// keyLines is the height of the key in a place of width × height, and the width of its longest name.
func (m *Model) keyLines(width, height int) (lines, longest int) {
	if m.square() {
		return 0, 0
	}
	columns := m.byRole.columns.Order
	columns = columns[:min(len(columns), len(columnLetters))]
	for _, u := range columns {
		longest = max(longest, min(widestName, canvas.Width(m.subject.Pattern.Members[u].Label())))
	}
	abreast := max(1, width/(longest+keyPadding))
	return min(ceilDiv(len(columns), abreast), height/keyShare), longest
}

// letterOf heads a column that is in sight. It is "" if there is no key, or no letter left.
func (m *Model) letterOf(column int, p plan) string {
	at := column - m.cells.window.Min.X
	if p.key == 0 || at >= len(columnLetters) {
		return ""
	}
	return columnLetters[at : at+1]
}

// drawKey names the columns in sight, as far as v has room.
func (m *Model) drawKey(v canvas.View, p plan, at *cursor) {
	if p.key == 0 {
		return
	}
	count := min(m.cells.window.Dx(), len(columnLetters))
	width := max(minKeyName+keyPadding, min(widestName+keyPadding, v.W/max(1, ceilDiv(count, v.H))))
	abreast := max(1, v.W/width)
	for i := range min(count, abreast*v.H) {
		column := m.cells.window.Min.X + i
		entry := v.Sub(i%abreast*width, i/abreast, width-gap, 1)
		style := v.Theme.Text
		if at != nil && column == m.column {
			style = v.Theme.Strong
		}
		x := entry.Text(0, 0, m.letterOf(column, p), v.Theme.Accent) + 1
		entry.Line(x, 0, m.names.Fit(m.subject.Pattern.Members, m.columnMember(column), entry.W-x), style)
	}
}
