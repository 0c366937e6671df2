package formation

import (
	"strings"

	"chiaro/internal/words"
	"chiaro/ui/internal/term/canvas"
	"chiaro/ui/internal/term/picture/figure"
	"chiaro/ui/internal/term/picture/occurrences"
	"chiaro/ui/internal/term/picture/trim"
)

func (m *Model) examplesHeading(v canvas.View) canvas.View {
	return trim.Heading(v, "Occurrences", "a sample of "+words.Count(m.occurrences.Len()))
}

// pair names one of the pattern's links by the letters of the figure.
func (m *Model) pair(link int) string {
	return figure.Pair(m.pattern.Links[link].From, m.figure.End(link))
}

// formedOn is when a link formed at an occurrence, or "" if it did not.
func (m *Model) formedOn(row, link int) string {
	for _, formed := range m.pattern.Occurrences[row].Formed {
		if formed.Link == link {
			return formed.When
		}
	}
	return ""
}

// dates is a column for each link that says when it formed, or nothing if the
// names need the width.
func (m *Model) dates(width int) occurrences.Extra {
	column := len("then A-B")
	for _, o := range m.pattern.Occurrences {
		for _, formed := range o.Formed {
			column = max(column, canvas.Width(formed.When))
		}
	}
	column += 2
	if m.occurrences.LeastWidth()+column*len(m.pattern.Links) > width {
		return occurrences.Extra{}
	}
	total := column * len(m.pattern.Links)
	// What the names and the dates leave goes to a timeline.
	timeline := func(line canvas.View) (canvas.View, bool) {
		t := m.pattern.Timeline
		return line.Sub(total, 0, line.W-total, 1), t != nil && line.W-total >= canvas.Width(t.First+t.Last)+6
	}
	return occurrences.Extra{
		Width: total,
		Header: func(line canvas.View) {
			for link := range m.pattern.Links {
				line.Text(link*column, 0, "then "+m.pair(link), line.Theme.Gain)
			}
			if axis, fits := timeline(line); fits {
				occurrences.DrawEnds(axis, m.pattern.Timeline)
			}
		},
		Row: func(line canvas.View, row int) {
			for link := range m.pattern.Links {
				if when := m.formedOn(row, link); when != "" {
					line.Text(link*column, 0, when, line.Theme.Text)
				} else {
					line.Text(link*column, 0, "no", line.Theme.Muted)
				}
			}
			if axis, fits := timeline(line); fits {
				m.drawTimes(axis, row)
			}
		},
	}
}

// drawTimes marks when an occurrence began, and when its links formed.
func (m *Model) drawTimes(axis canvas.View, row int) {
	o := &m.pattern.Occurrences[row]
	steps := max(1, m.pattern.Timeline.Steps)
	start := o.Start * (axis.W - 1) / steps
	axis.Fill('─', axis.Theme.Border)
	axis.Set(start, 0, '○', axis.Theme.Core)
	for _, formed := range o.Formed {
		axis.Set(max(start+1, formed.Step*(axis.W-1)/steps), 0, '◆', axis.Theme.Gain)
	}
}

// drawFollowed spells out the name under the cursor, and what formed at its occurrence.
func (m *Model) drawFollowed(line canvas.View) {
	if m.occurrences.Len() == 0 {
		return
	}
	var parts []string
	last := ""
	for link := range m.pattern.Links {
		switch when := m.formedOn(m.occurrences.Row, link); when {
		case "":
		case last:
			parts[len(parts)-1] = strings.TrimSuffix(parts[len(parts)-1], " "+when) + ", " + m.pair(link) + " " + when
		default:
			parts = append(parts, m.pair(link)+" "+when)
			last = when
		}
	}
	followed := "then " + strings.Join(parts, ", ")
	x := 0
	if member := m.occurrences.Member(); member != nil {
		x = line.Text(0, 0, canvas.Fit(member.Label(), max(line.W/3, line.W-canvas.Width(followed)-2)),
			line.Theme.Strong) + 2
	}
	if len(parts) > 0 {
		line.Line(max(x, line.W-canvas.Width(followed)), 0, followed, line.Theme.Gain)
	}
}
