package rhythm

import (
	"chiaro/themes"
	"chiaro/ui/internal/term/canvas"
	"chiaro/ui/internal/term/picture/occurrences"
)

// timeline is a column that shows where in the data's time each occurrence
// lies, or nothing if the names need the width.
func (m *Model) timeline(width int) occurrences.Extra {
	t := m.pattern.Timeline
	if t == nil {
		return occurrences.Extra{}
	}
	least := max(22, canvas.Width(t.First)+canvas.Width(t.Last)+6)
	if m.occurrences.LeastWidth()+least > width {
		return occurrences.Extra{}
	}
	return occurrences.Extra{
		Width:  max(least, width-m.occurrences.Width()),
		Header: func(line canvas.View) { occurrences.DrawEnds(line, t) },
		Row: func(line canvas.View, row int) {
			line.Fill('─', line.Theme.Border)
			m.drawSpan(line, row, '■', line.Theme.Gain)
		},
	}
}

// drawSpan marks the steps of an occurrence on a line that stands for all steps.
func (m *Model) drawSpan(line canvas.View, row int, glyph rune, style themes.Style) {
	start := m.pattern.Occurrences[row].Start
	steps := max(1, m.pattern.Timeline.Steps)
	from, to := start*line.W/steps, (start+m.steps)*line.W/steps
	line.Sub(from, 0, max(1, to-from), 1).Fill(glyph, style)
}

// drawOneTimeline puts all occurrences on one line, and the cursor's on top.
func (m *Model) drawOneTimeline(line canvas.View) {
	const maxMarked = 2000
	t := m.pattern.Timeline
	if t == nil || m.occurrences.Len() == 0 {
		return
	}
	left := line.Text(0, 0, t.First, line.Theme.Muted) + 1
	right := line.Right(line.W, 0, t.Last, line.Theme.Muted) - 1
	axis := line.Sub(left, 0, right-left, 1)
	axis.Fill('─', line.Theme.Border)
	for row := 0; row < m.occurrences.Len(); row += 1 + m.occurrences.Len()/maxMarked {
		m.drawSpan(axis, row, '□', line.Theme.Muted)
	}
	m.drawSpan(axis, m.occurrences.Row, '■', line.Theme.Gain)
}
