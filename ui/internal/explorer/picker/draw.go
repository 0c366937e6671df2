package picker

import (
	"strings"
	"unicode/utf8"

	"github.com/sahilm/fuzzy"

	"chiaro/internal/words"
	"chiaro/ui/internal/explorer/dialog"
	"chiaro/ui/internal/term/canvas"
	"chiaro/ui/internal/term/changes"
)

const (
	changeWidth    = 27 // holds a loss, two bars and a gain
	minNameWidth   = 16 // beside that
	boxWidth       = 72
	boxHeight      = 18  // or two thirds of a tall window
	scaleSample    = 100 // the bars are scaled to the largest change among the first items
	maxMarkedNames = 40  // more than fit on a line
)

// Draw shows the field, the matches and what is marked.
func (m *Model) Draw(v canvas.View) {
	var inside canvas.View
	if m.Mode == Switches {
		inside = dialog.BoxAt(v.Sub(0, 0, canvas.Sidebar(v.W), v.H), m.Title)
	} else {
		inside = dialog.Box(v, m.Title, min(boxWidth, v.W-6), min(max(boxHeight, v.H*2/3), v.H-2))
	}
	prompt := "type to search"
	if m.index != nil && m.index.traits != nil && len(m.index.traits.attributes) > 0 {
		prompt = "type a name or an attribute's value"
	}
	m.field.Draw(inside.Row(0), prompt)
	if m.index == nil {
		inside.Center(inside.H/2, "Ranking…", v.Theme.Muted)
		return
	}
	balances := m.index.Changes && inside.W >= changeWidth+minNameWidth
	summary := words.Plural(m.count(), m.Noun)
	if m.matched == "" && m.Order != "" {
		summary += ", " + m.Order
	}
	heading := inside.Row(1)
	if balances {
		heading.Right(inside.W-changeWidth/2-1, 0, "lost", v.Theme.Muted)
		heading.Text(inside.W-changeWidth/2+1, 0, "gained", v.Theme.Muted)
		heading = heading.Sub(0, 0, inside.W-changeWidth/2-6, 1)
	}
	heading.Line(2, 0, summary, v.Theme.Muted)
	rows := inside.Below(2)
	if m.Mode == Several {
		rows = rows.Sub(0, 0, rows.W, rows.H-1)
		m.drawMarked(inside.Row(inside.H - 1))
	}
	if m.count() == 0 {
		rows.Center(rows.H/2, "Nothing matches.", v.Theme.Muted)
	}
	m.drawRows(rows, balances)
}

func (m *Model) drawRows(v canvas.View, balances bool) {
	largest := 0.0
	for i := range min(m.index.len(), scaleSample) {
		largest = max(largest, m.index.item(i).Gain, m.index.item(i).Loss)
	}
	m.list.Draw(v, m.count(), func(line canvas.View, row int) {
		item := m.item(row)
		names := line
		if balances {
			names = line.Sub(0, 0, line.W-changeWidth-1, 1)
			changes.DrawBalance(line.Sub(line.W-changeWidth, 0, changeWidth, 1), item.Loss, item.Gain, largest)
		}
		switch marked := m.marks[item.Value]; {
		case marked && m.Mode == Several:
			line.Text(0, 0, "◆", v.Theme.Seed)
		case marked:
			line.Text(0, 0, "■", v.Theme.Accent)
		case m.Mode == Switches:
			line.Text(0, 0, "□", v.Theme.Muted)
		}
		names.Line(m.drawName(names, item.Name)+1, 0, item.Detail, v.Theme.Muted)
		current := row == m.list.Cursor
		if current {
			line.Highlight()
		}
		line.OnClick(func(x, _ int) {
			if x < 2 || m.Mode == Switches {
				m.toggle()
			} else if current {
				m.accept()
			}
		})
	})
}

// drawName underlines the letters that matched.
func (m *Model) drawName(v canvas.View, name string) (end int) {
	name = canvas.Fit(words.Clean(name), v.W-2)
	end = v.Verbatim(2, 0, name, v.Theme.Text)
	hit := v.Theme.Accent
	hit.Bold = true
	hit.Underline = true
	for _, found := range fuzzy.Find(m.matched, []string{name}) {
		for _, at := range found.MatchedIndexes {
			if at < len(name) && name[at] < utf8.RuneSelf && (at+1 == len(name) || name[at+1] < utf8.RuneSelf) {
				v.Verbatim(2+canvas.Width(name[:at]), 0, name[at:at+1], hit)
			}
		}
	}
	return end
}

func (m *Model) drawMarked(v canvas.View) {
	var names []string
	for _, item := range m.Marked[:min(len(m.Marked), maxMarkedNames)] {
		names = append(names, item.Name)
	}
	if len(names) == 0 {
		v.Line(2, 0, "No seed is chosen.", v.Theme.Muted)
		return
	}
	v.Line(v.Text(2, 0, "Seeds: ", v.Theme.Muted), 0, strings.Join(names, ", "), v.Theme.Seed)
}
