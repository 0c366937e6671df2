package overview

import (
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/term/canvas"
)

// leastColumn is the width at which a list has names, numbers and bars.
const leastColumn = 34

// Detail is a node's card or a block's ties, with a cursor.
type Detail struct {
	present.Detail
	lists lists

	Timed       bool // keeps room for Histories
	Histories   *Histories
	strippedRow present.ChangeRow
	rowStrip    present.Strip
}

// NewDetail puts the cursor on the first row.
func NewDetail(detail present.Detail) *Detail {
	return &Detail{Detail: detail, lists: newLists(detail.Lists, nil)}
}

// Key takes the arrows and the keys that scroll.
func (d *Detail) Key(key string) bool { return d.lists.key(key) }

// NextList moves the cursor to another list.
func (d *Detail) NextList(direction int) { d.lists.step(direction) }

// Selected is the row under the cursor.
func (d *Detail) Selected() (present.ChangeRow, bool) { return d.lists.selected() }

// Height is the number of lines that would show all of it at this width.
func (d *Detail) Height(width int) int {
	tallest := 1
	for _, column := range d.columns(width) {
		height := -1
		for _, i := range column {
			height += d.Lists[i].Len + 2
		}
		tallest = max(tallest, height)
	}
	if d.Timed {
		tallest = max(tallest+historyLines, leastForHistory)
	}
	return len(canvas.Wrap(d.About, width)) + len(d.Totals) + 2 + tallest
}

// columns deals the lists, in their order, to as many columns as fit.
func (d *Detail) columns(width int) [][]int {
	n := len(d.Lists)
	count := min(max((width+gutter)/(leastColumn+gutter), 1), n)
	if n%2 == 0 && count > n/2 && n > 2 {
		count = n / 2 // out above in
	}
	columns := make([][]int, count)
	for k := range columns {
		for i := k * n / len(columns); i < (k+1)*n/len(columns); i++ {
			columns[k] = append(columns[k], i)
		}
	}
	// Ties have two names, so they get a column of their own.
	if len(columns) == 2 && n == 3 && d.Lists[2].Kind == present.ChangedTies {
		return [][]int{{0, 1}, {2}}
	}
	return columns
}

// Draw fills v with all but the title.
func (d *Detail) Draw(v canvas.View, focused bool) {
	const linesPerAboutLine, roomy = 7, 20
	v = d.drawHistory(v)
	about := v.Sub(0, 0, v.W, max(v.H/linesPerAboutLine, 1))
	y := min(about.Paragraph(0, d.About, v.Theme.Text), about.H)
	drawTotals(v.Below(y), d.Totals, d.Paired)
	y += len(d.Totals) + 1
	if v.H >= roomy || v.H >= d.Height(v.W) {
		y++
	}
	if len(d.Lists) == 0 {
		v.Line(0, y, "No ties.", v.Theme.Muted)
	}
	d.lists.active = focused
	d.lists.drawColumns(v.Below(y), d.columns(v.W))
}
