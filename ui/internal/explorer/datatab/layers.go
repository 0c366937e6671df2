package datatab

import (
	"slices"
	"strconv"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/themes"
	"chiaro/ui/internal/explorer/keymap"
	"chiaro/ui/internal/term/canvas"
)

// layerMap is the layer × layer map of difference.
type layerMap struct {
	*Tab
	differences [][]float64
	problem     error
	done        float64 // the share of the comparisons, while they are made

	rows         canvas.List
	column, left int
}

func (l *layerMap) title() string {
	if l.condition() != "" {
		return "Values of " + l.condition()
	}
	return "Layers"
}

// noun is what a row of the map is.
func (l *layerMap) noun() string {
	if l.condition() != "" {
		return "group"
	}
	return "layer"
}

func (l *layerMap) help() string {
	return "How much two " + l.noun() +
		"s differ, from 0 (the same edges in the same proportions) to 100 (none in common)."
}

func (l *layerMap) keys() keymap.Map {
	moveRow := func(name string) bool { return l.rows.Key(name, len(l.differences)) }
	moveColumn := func(by int) { l.column = max(0, min(l.column+by, len(l.differences)-1)) }
	return keymap.Map{
		keymap.Rows(moveRow).Hinted(keymap.Local, "A"),
		keymap.Sideways(moveColumn).Hinted(keymap.Local, "B"),
		keymap.New("enter").Do(l.open).
			Listed(keymap.DataTab, "open a pair of layers").
			Hinted(keymap.Local, "open this pair"),
	}
}

// maxRowsSearched bounds the search for the pair that differs most, which runs between two frames.
const maxRowsSearched = 200

// show takes the differences, and starts on the pair that differs most.
func (l *layerMap) show(differences [][]float64, problem error) {
	l.differences = differences
	l.problem = problem
	l.done = 0
	l.rows.Cursor = 0
	l.column = 0
	for row := range differences[:min(len(differences), maxRowsSearched)] {
		if most := slices.Max(differences[row]); most > differences[l.rows.Cursor][l.column] {
			l.rows.Cursor = row
			l.column = slices.Index(differences[row], most)
		}
	}
}

func (l *layerMap) open() {
	names := l.layerNames()
	switch {
	case len(l.differences) != len(names):
	case !l.cuttable():
		l.Stack.Warn("The two inputs are A and B; open one of them alone to compare its layers.")
	case l.rows.Cursor == l.column:
		l.Stack.Warn("That is a " + l.noun() + " against itself; move to another cell.")
	default:
		l.Session.SetFlags(miners.Values{"a": {names[l.rows.Cursor]}, "b": {names[l.column]}})
		l.Session.SetTab(l.Session.TabForPair())
	}
}

func (l *layerMap) draw(v canvas.View, focused bool) {
	names := l.layerNames()
	v = v.Inset(1, 0)
	if l.problem != nil {
		v.Paragraph(0, words.Sentence(l.problem.Error()), v.Theme.Muted)
	} else if len(l.differences) != len(names) {
		v.Paragraph(0, "Comparing "+words.Plural(len(names), l.noun())+": "+words.Percent(l.done), v.Theme.Muted)
	}
	if len(l.differences) != len(names) || v.W < 16 {
		return
	}
	longest := 0
	for _, name := range names {
		longest = max(longest, canvas.Width(name))
	}
	numbers := len(strconv.Itoa(len(names)))
	margin := min(longest+numbers+4, v.W/3)
	cell := max(4, min((v.W-margin)/len(names), 10))
	shown := max(1, (v.W-margin)/cell)
	l.left = max(0, min(max(l.left, l.column-shown+1), l.column, len(names)-shown))
	columns := min(shown, len(names)-l.left)
	cut := l.Session.Data().Report.Cut
	for i := range columns {
		label := strconv.Itoa(l.left + i + 1)
		style := v.Theme.Muted
		if cell > 5 {
			label = canvas.Fit(names[l.left+i], cell-1)
		}
		if l.left+i == l.column {
			style = v.Theme.Strong
		}
		v.Sub(margin+i*cell, 0, cell, 1).Center(0, label, style)
	}
	l.rows.Draw(v.Sub(0, 1, v.W+1, v.H-2), len(names), func(line canvas.View, row int) {
		style := v.Theme.Text
		if row == l.rows.Cursor {
			style = v.Theme.Strong
		}
		switch names[row] {
		case cut.B:
			line.Text(0, 0, "B", v.Theme.Accent)
		case cut.A:
			line.Text(0, 0, "A", v.Theme.Accent)
		}
		line.Right(2+numbers, 0, strconv.Itoa(row+1), v.Theme.Muted)
		line.Text(3+numbers, 0, canvas.Fit(names[row], margin-numbers-4), style)
		for i := range columns {
			box := line.Sub(margin+i*cell, 0, cell, 1)
			column := l.left + i
			box.OnClick(func(int, int) { l.column = column })
			drawDifference(box, l.differences[row][column], row == column, focused && row == l.rows.Cursor &&
				column == l.column)
		}
	})
	x := v.Text(0, v.H-1, canvas.Fit("A "+names[l.rows.Cursor]+" – B "+names[l.column], v.W-16), v.Theme.Strong)
	v.Text(x+2, v.H-1, words.Percent(l.differences[l.rows.Cursor][l.column])+" different", v.Theme.Text)
}

func drawDifference(v canvas.View, difference float64, diagonal, current bool) {
	var style themes.Style
	if !diagonal {
		style = canvas.On(v.Theme.Sequential(difference))
		v.Fill(' ', style)
		v.Center(0, strconv.Itoa(int(100*difference+0.5)), style)
	}
	if current {
		style.Bold = true
		v.Set(v.W-1, 0, ']', style)
		if v.W > 4 || difference < 0.995 {
			v.Set(0, 0, '[', style)
		}
	}
}
