package overview

import (
	"slices"
	"strings"

	"chiaro/ui/internal/present"
	"chiaro/ui/internal/term/canvas"
)

// lists are several lists, of which one has the cursor.
type lists struct {
	all     []present.ChangeList
	groups  *groupNames // that the movers refer to
	cursors []canvas.List
	columns []*columns // of each list, once it is measured
	focus   int        // -1 if all are empty

	active  bool // the keys come here
	clicked func()
}

func newLists(all []present.ChangeList, groups *groupNames) lists {
	return lists{
		all: all, groups: groups, cursors: make([]canvas.List, len(all)), columns: make([]*columns, len(all)),
		focus: slices.IndexFunc(all, func(list present.ChangeList) bool { return list.Len > 0 }),
	}
}

// inherit keeps each cursor on its row where that is still listed, and else at its rank.
func (l *lists) inherit(earlier *lists) {
	const searched = 1000
	for i, list := range l.all {
		before := earlier.all[i]
		if before.Len == 0 {
			continue
		}
		l.cursors[i] = earlier.cursors[i]
		l.cursors[i].Move(0, list.Len)
		was := before.Row(earlier.cursors[i].Cursor)
		for k := range min(list.Len, searched) {
			if row := list.Row(k); row.ID == was.ID && row.OtherID == was.OtherID {
				l.cursors[i].Cursor = k
			}
		}
	}
	if earlier.focus >= 0 && l.all[earlier.focus].Len > 0 {
		l.focus = earlier.focus
	}
}

// filled are the indexes of the lists that have rows.
func (l *lists) filled() (indexes []int) {
	for i, list := range l.all {
		if list.Len > 0 {
			indexes = append(indexes, i)
		}
	}
	return indexes
}

func (l *lists) step(direction int) {
	if filled := l.filled(); len(filled) > 0 {
		l.focus = filled[(slices.Index(filled, l.focus)+direction+len(filled))%len(filled)]
	}
}

func (l *lists) key(key string) bool {
	switch {
	case l.focus < 0:
		return false
	case key == "left":
		l.step(-1)
	case key == "right":
		l.step(1)
	default:
		return l.cursors[l.focus].Key(key, l.all[l.focus].Len)
	}
	return true
}

func (l *lists) selected() (present.ChangeRow, bool) {
	if l.focus < 0 {
		return present.ChangeRow{}, false
	}
	return l.all[l.focus].Row(l.cursors[l.focus].Cursor), true
}

func (l *lists) takesFocus(v canvas.View, i int) {
	v.OnClick(func(int, int) {
		l.focus = i
		if l.clicked != nil {
			l.clicked()
		}
	})
}

func (l *lists) measured(i int) *columns {
	if l.columns[i] == nil {
		l.columns[i] = measure(l.all[i], l.groups)
	}
	return l.columns[i]
}

// draw fills v with one list and its heading.
func (l *lists) draw(v canvas.View, i int) {
	list, focused := l.all[i], l.active && i == l.focus
	l.takesFocus(v, i)
	drawHeading(v, list.Title, list.About, focused)
	rows := v.Below(1)
	if !focused {
		// Only the list in focus has a scroll bar, which is drawn beside the view.
		rows = v.Sub(0, 1, v.W, min(v.H-1, list.Len))
		l.drawStill(rows, i)
		return
	}
	l.cursors[i].Draw(rows, list.Len, func(line canvas.View, k int) {
		l.measured(i).draw(line, list.Row(k))
		if k == l.cursors[i].Cursor {
			line.Highlight()
		}
	})
}

// drawStill draws the first rows of a list that lacks the focus.
func (l *lists) drawStill(v canvas.View, i int) {
	for k := range v.H {
		l.measured(i).draw(v.Row(k), l.all[i].Row(k))
	}
	v.OnClick(func(_, y int) { l.cursors[i].Cursor = y })
}

// drawFolded opens the list that has the cursor, and gives each other one a line of names.
func (l *lists) drawFolded(v canvas.View) {
	filled := l.filled()
	if v.H < len(filled)+2 {
		l.draw(v, l.focus)
		return
	}
	margin := 0
	for _, i := range filled {
		margin = max(margin, canvas.Width(l.all[i].Title)+1)
	}
	y := 0
	for _, i := range filled {
		list := l.all[i]
		if i == l.focus {
			height := min(v.H-len(filled)+1, list.Len+1)
			l.draw(v.Sub(0, y, v.W, height), i)
			y += height
			continue
		}
		var names []string
		for k := 0; k < list.Len && k*len("a, ") < v.W; k++ {
			names = append(names, list.Row(k).Label())
		}
		l.takesFocus(v.Row(y), i)
		v.Text(0, y, list.Title, v.Theme.Strong)
		v.Line(margin, y, strings.Join(names, ", "), v.Theme.Muted)
		y++
	}
}

// drawColumns stacks the lists of each column. Empty lists give their room to the others.
func (l *lists) drawColumns(v canvas.View, columns [][]int) {
	var stacks [][]int
	var shares []int
	total := 0
	for _, column := range columns {
		stack := slices.DeleteFunc(slices.Clone(column), func(i int) bool { return l.all[i].Len == 0 })
		if len(stack) == 0 {
			continue
		}
		share := widthShare(l.all[stack[0]].Kind)
		l.align(stack)
		stacks = append(stacks, stack)
		shares = append(shares, share)
		total += share
	}
	x := 0
	for k, stack := range stacks {
		width := (v.W - x - gutter*(len(stacks)-1-k)) * shares[k] / total
		l.drawStack(v.Sub(x, 0, width, v.H), stack)
		x += width + gutter
		total -= shares[k]
	}
}

// widthShare is the width of a kind of list, against the others.
func widthShare(kind present.ListKind) int {
	switch kind {
	case present.Movers, present.Components, present.ChangedTies:
		return 20
	case present.Arrived, present.Left:
		return 10
	default:
		return 14
	}
}

// align gives the lists of nodes in one stack the same columns.
func (l *lists) align(stack []int) {
	stack = slices.DeleteFunc(slices.Clone(stack), func(i int) bool { return l.all[i].Kind <= present.ChangedTies })
	for _, i := range stack {
		for _, other := range stack {
			l.measured(i).widen(l.measured(other))
		}
	}
}

// drawStack shares the height evenly, but for what a short list cannot use.
func (l *lists) drawStack(v canvas.View, stack []int) {
	const linesForGap = 6
	gap := 0
	if v.H >= linesForGap*len(stack) {
		gap = 1
	}
	heights := make([]int, len(stack))
	spare := v.H - gap*(len(stack)-1)
	for before := 0; spare != before; {
		before = spare
		for k, i := range stack {
			if spare > 0 && heights[k] <= l.all[i].Len {
				heights[k]++
				spare--
			}
		}
	}
	if slices.Min(heights) < 2 && slices.Contains(stack, l.focus) {
		l.draw(v, l.focus)
		return
	}
	y := 0
	for k, i := range stack {
		l.draw(v.Sub(0, y, v.W, heights[k]), i)
		y += heights[k] + gap
	}
}
