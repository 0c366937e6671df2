package overview

import (
	"slices"

	"chiaro/ui/internal/present"
	"chiaro/ui/internal/term/canvas"
)

// Printer takes the text of a command in blocks, each of a height and with what draws it.
type Printer func(height int, draw func(canvas.View))

// Page is where an overview is printed.
type Page struct {
	Width int
	Maps  bool // the user wants pictures
	Mono  bool
	Emit  Printer
}

// Print writes all of an overview, with every row of its lists.
func Print(o present.Overview, page Page) {
	width, emit := page.Width, page.Emit
	blank := func() { emit(1, func(canvas.View) {}) }
	paragraph := func(text string, strong bool) {
		emit(len(canvas.Wrap(text, width)), func(v canvas.View) {
			style := v.Theme.Text
			if strong {
				style = v.Theme.Strong
			}
			v.Paragraph(0, text, style)
		})
	}
	paragraph(o.Summary, true)
	for _, sentence := range o.Highlights() {
		paragraph(sentence, false)
	}
	blank()
	totals := o.TotalRows()
	emit(len(totals)+1, func(v canvas.View) { drawTotals(v, totals, true) })
	lists := o.Lists()
	if o.Tests != nil {
		printTests(o, lists, page)
	}
	if page.Maps && len(o.Groups) > 0 {
		printMaps(o, width, page.Mono, func(height int, draw func(canvas.View)) {
			blank()
			emit(height, draw)
		})
	}
	blocks := [][]present.ChangeList{
		{lists[present.Movers]},
		{lists[present.Risers], lists[present.Fallers]},
		{lists[present.Arrived], lists[present.Left]},
		{lists[present.ChangedTies]},
	}
	for _, block := range blocks {
		block = slices.DeleteFunc(block, func(list present.ChangeList) bool { return list.Len == 0 || list.Tested() })
		for side := range slices.Chunk(block, max(width/(leastColumn+gutter), 1)) {
			blank()
			printLists(o, side, emit)
		}
	}
}

// printMaps sets as many maps side by side as can hold their numbers: four, or else two.
// Without colour the numbers are all that can be read, so then it may be one.
func printMaps(o present.Overview, width int, mono bool, emit Printer) {
	m := maps{of: o}
	narrowest := leastCell
	if mono {
		narrowest = numbersFrom
	}
	m.resize(min(present.PageGroups, (width-leastLabels-sheetGap)/narrowest))
	columns := len(m.groups.Columns)
	across := len(allSheets())
	for across > 2 && leastLabels+across*(sheetGap+max(columns*numbersFrom, leastSheet)) > width {
		across /= 2
	}
	if leastLabels+across*(sheetGap+max(columns*narrowest, leastSheet)) > width {
		across = 1
	}
	height := len(m.groups.Rows) + mapLines
	if !m.groups.Square() {
		height++
	}
	for sheets := range slices.Chunk(allSheets(), across) {
		p := mapPlan{sheets: sheets, cellH: 1}
		p.fit(m.groups, width, narrowest)
		emit(height, func(v canvas.View) { m.drawPlan(v, p, false) })
	}
}

// printLists sets lists side by side, a line at a time, since they may be very long.
func printLists(o present.Overview, lists []present.ChangeList, emit Printer) {
	cell := func(v canvas.View, k int) canvas.View {
		width := (v.W+gutter)/len(lists) - gutter
		return v.Sub(k*(width+gutter), 0, width, 1)
	}
	emit(1, func(v canvas.View) {
		for k, list := range lists {
			drawHeading(cell(v, k), list.Title, list.About, false)
		}
	})
	longest := 0
	measured := make([]*columns, len(lists))
	for k, list := range lists {
		longest = max(longest, list.Len)
		measured[k] = measure(list, namesOf(o))
	}
	for i := range longest {
		emit(1, func(v canvas.View) {
			for k, list := range lists {
				if i < list.Len {
					measured[k].draw(cell(v, k), list.Row(i))
				}
			}
		})
	}
}
