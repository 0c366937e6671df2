// Package timeline draws the patterns of a result that have windows as bars in time.
package timeline

import (
	"math"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/themes"
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/term/canvas"
	"chiaro/ui/internal/term/picture"
)

const (
	rankWidth = 4
	axisLines = 1
	// maxLines leaves room for the pictures of the selected pattern.
	maxLines = 12
)

// Model is the timeline of a result, with one pattern selected.
type Model struct {
	subject  picture.Subject
	selected int
	names    map[int]present.Leaders // of the leaders, by pattern
}

// New finds the pattern among the others.
func New(subject picture.Subject) *Model {
	m := &Model{subject: subject, names: map[int]present.Leaders{}}
	for i := range subject.Others {
		if &subject.Others[i] == subject.Pattern {
			m.selected = i
		}
	}
	return m
}

// Key takes none: the list of patterns moves the selection.
func (m *Model) Key(string) bool { return false }

// Member is nil, since there is no cursor on a node.
func (m *Model) Member() *miners.Member { return nil }

// Lines is the height that the bars want, out of a height that other pictures share.
func (m *Model) Lines(height int) int {
	return min(len(m.subject.Others), max(maxLines, height/3)) + axisLines
}

// Draw fills v with a bar for each pattern around the selected one, by rank.
func (m *Model) Draw(v canvas.View, _ bool) {
	all := m.subject.Others
	rows := min(len(all), v.H-axisLines)
	if rows < 1 || v.W <= rankWidth {
		return
	}
	top := max(0, min(m.selected-rows/2, len(all)-rows))
	for y := range rows {
		m.drawRow(v.Row(y), top+y)
	}
	m.drawAxis(v.Sub(rankWidth, rows, v.W-rankWidth, 1))
}

// Height is that of the first patterns, on a page.
func (m *Model) Height(int) int { return min(len(m.subject.Others), 2*maxLines) + axisLines }

// Print draws the bars with none selected.
func (m *Model) Print(v canvas.View) {
	m.selected = -1
	m.Draw(v, false)
}

func (m *Model) drawRow(v canvas.View, i int) {
	p := &m.subject.Others[i]
	bars, text := themes.Style{Fg: v.Theme.Core.Fg}, v.Theme.Muted
	glyph := '━'
	if i == m.selected {
		bars, text, glyph = themes.Style{Fg: v.Theme.Gain.Fg}, v.Theme.Strong, '█'
	}
	v.Right(rankWidth-1, 0, words.Count(i+1), text)
	v = v.Sub(rankWidth, 0, v.W-rankWidth, 1)
	bar, placed := present.BarOf(p, m.subject.Pattern.Timeline)
	if !placed {
		v.Line(0, 0, p.Window.Name+" · "+m.leaders(i)[0], text)
		return
	}
	from := min(int(bar.From*float64(v.W)), v.W-1)
	to := max(from+1, int(math.Ceil(bar.To*float64(v.W))))
	v.Sub(from, 0, to-from, 1).Fill(glyph, bars)
	before, after := from-1, v.W-to-1
	names := m.leaders(i).Fitting(func(text string) bool { return canvas.Width(text) <= max(before, after) })
	if canvas.Width(names) <= after {
		v.Text(to+1, 0, names, text)
	} else {
		v.Right(before, 0, names, text)
	}
}

func (m *Model) drawAxis(v canvas.View) {
	timeline := m.subject.Pattern.Timeline
	v.Fill('─', v.Theme.Border)
	v.Text(0, 0, timeline.First+" ", v.Theme.Muted)
	v.Right(v.W, 0, " "+timeline.Last, v.Theme.Muted)
	if bar, _ := present.BarOf(m.subject.Pattern, timeline); m.selected >= 0 {
		name := " " + m.subject.Pattern.Window.Name + " "
		x := int((bar.From+bar.To)/2*float64(v.W)) - canvas.Width(name)/2
		least, most := canvas.Width(timeline.First)+2, v.W-canvas.Width(timeline.Last+name)-2
		if least <= most {
			v.Text(max(least, min(x, most)), 0, name, v.Theme.Strong)
		}
	}
}

func (m *Model) leaders(i int) present.Leaders {
	if m.names[i] == nil {
		m.names[i] = present.LeadersOf(&m.subject.Others[i])
	}
	return m.names[i]
}
