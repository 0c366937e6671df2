// Package history draws a set's members against the steps of its history.
package history

import (
	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/miners/graph"
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/term/canvas"
	"chiaro/ui/internal/term/picture"
	"chiaro/ui/internal/term/strip"
)

const (
	widestName = 22
	markWidth  = 2
	// tallFrom is the height from which the whole set's bars take three lines.
	tallFrom = 16
)

// Model is the history of one pattern.
type Model struct {
	subject picture.Subject
	history *present.History
	members []graph.MemberHistory
	longest int // name

	list   canvas.List
	step   int // under the cursor
	places int // across, in the last frame

	tallest    float64 // among the members
	tallestFor int     // places
}

// New lists the members, the heaviest first, and puts the cursor on the heaviest step.
func New(subject picture.Subject) *Model {
	m := &Model{subject: subject, history: present.HistoryOf(subject.Pattern)}
	m.members = m.history.Members()
	for _, member := range m.members {
		m.longest = max(m.longest, canvas.Width(m.member(member).Label()))
	}
	for step, weight := range m.history.Total {
		if weight > m.history.Total[m.step] {
			m.step = step
		}
	}
	if held := subject.Held; held != nil {
		present.Hold(held, m.members, func(h graph.MemberHistory) string { return m.member(h).ID })
		m.list.Cursor = max(0, present.Find(held.Cursor, m.members,
			func(h graph.MemberHistory) string { return m.member(h).ID }))
		m.step = min(held.Step, m.history.Len()-1)
	}
	return m
}

// Held is the order and the cursor, for the picture that a slide brings.
func (m *Model) Held() *present.Held {
	held := m.subject.Held.Then(len(m.members), func(i int) string { return m.member(m.members[i]).ID })
	held.Step = m.step
	if member := m.Member(); member != nil {
		held.Cursor = member.ID
	}
	return held
}

func (m *Model) member(h graph.MemberHistory) *miners.Member {
	return &m.subject.Pattern.Members[h.Member]
}

// Member is the node of the cursor's row.
func (m *Model) Member() *miners.Member {
	if len(m.members) == 0 {
		return nil
	}
	return m.member(m.members[m.list.Cursor])
}

// Key moves the cursor over the members and the steps.
func (m *Model) Key(key string) bool {
	stride := max(1, m.history.Len()/max(m.places, 1))
	switch key {
	case "left":
		m.step = max(0, m.step-stride)
	case "right":
		m.step = min(m.history.Len()-1, m.step+stride)
	default:
		return m.list.Key(key, len(m.members))
	}
	return true
}

// Draw fills v with the set's bars, the axis, a row for each member and the value under the cursor.
func (m *Model) Draw(v canvas.View, focused bool) {
	names := markWidth + min(max(m.longest, len("all")), widestName, v.W/3) + 1
	m.places = strip.Width(m.history, v.W-names)
	if m.places < 1 || v.H < 4 {
		return
	}
	top := 1
	if v.H >= tallFrom {
		top = 3
	}
	v.Text(markWidth, top-1, "all", v.Theme.Strong)
	strip.Bars(v.Sub(names, 0, m.places, top), m.history, m.history.Total)
	strip.Axis(v.Sub(names, top, m.places, 1), m.history)
	rows := v.Sub(0, top+1, v.W, v.H-top-2)
	cursor := m.cursorPlace()
	tallest := m.tallestMember()
	m.list.Draw(rows, len(m.members), func(line canvas.View, i int) {
		member := m.member(m.members[i])
		mark, style := picture.Mark(member, v.Theme)
		line.Set(0, 0, mark, style)
		line.Text(markWidth, 0, canvas.Fit(member.Label(), names-markWidth-1), v.Theme.Text)
		bars := line.Sub(names, 0, m.places, 1)
		strip.Columns(bars, m.columnsOf(i), tallest)
		bars.OnClick(func(x, _ int) { m.list.Cursor, m.step = i, x*m.history.Len()/m.places })
		if focused && i == m.list.Cursor {
			line.Sub(0, 0, names-1, 1).Highlight()
			bars.Sub(cursor, 0, 1, 1).Highlight()
		}
	})
	v.Line(0, min(v.H-1, top+2+len(m.members)), m.caption(focused, cursor, tallest), v.Theme.Muted)
}

func (m *Model) columnsOf(i int) []present.Column {
	return m.history.Columns(m.history.Weights(m.members[i].Series), m.places)
}

// tallestMember is the scale of all the rows, so that they compare.
func (m *Model) tallestMember() float64 {
	if m.tallestFor != m.places {
		m.tallest, m.tallestFor = 0, m.places
		for i := range m.members {
			m.tallest = max(m.tallest, present.Tallest(m.columnsOf(i)))
		}
	}
	return m.tallest
}

func (m *Model) cursorPlace() int {
	for x, c := range m.history.Columns(m.history.Total, m.places) {
		if m.step < c.To {
			return x
		}
	}
	return 0
}

func (m *Model) caption(focused bool, cursor int, tallest float64) string {
	if focused && len(m.members) > 0 {
		own := m.columnsOf(m.list.Cursor)[cursor]
		all := m.history.Columns(m.history.Total, m.places)[cursor]
		steps := float64(own.To - own.From)
		return m.history.Name(own) + "  " + m.Member().Label() + " " + words.Number(own.Weight*steps) +
			"  all " + words.Number(all.Weight*steps)
	}
	text := "Weight within the set, up to " + words.Number(tallest) + " a step."
	if len(m.members) < len(m.subject.Pattern.Members) {
		text += " The " + words.Count(len(m.members)) + " heaviest members."
	}
	return text + " " + m.history.LeftOut()
}
