// Package overview draws the whole difference between A and B, and the closer looks that it
// leads to: a node's card and a block's ties.
//
//	small window              larger window
//	totals                    totals
//	one map │ lists, of       groups │ A │ B │ B − A │ B − expected
//	        │ which one       movers │ risers  │ arrived │ and, if it is
//	        │ is open         ties   │ fallers │ left    │ wide, a card
package overview

import (
	"slices"

	"chiaro/miners"
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/term/canvas"
)

const (
	// The least room for maps above the lists, and for a card beside those.
	dashboardWidth, dashboardHeight = 100, 24
	cardFromWidth, cardWidth        = 168, 50

	gutter = 3
	// maxUnfolded is the most groups that all get a row without zoom. More are a mosaic.
	maxUnfolded = 16
)

// Model is an overview with a cursor. It is a picture.Picture.
type Model struct {
	present.Overview
	// Card, if set, draws the selected node's card where there is room.
	Card func(v canvas.View)
	// Tester names what starts a test against chance, if anything does.
	Tester string
	// Timed keeps room for a history that is still to come.
	Timed   bool
	history *present.History

	lists   lists
	maps    maps
	onMap   bool // the focus
	zoomed  bool // the part in focus has all the room
	touched bool // the user chose the focus
}

// New puts the cursor on the first mover or, with tests, on the first component or tie.
func New(o present.Overview) *Model {
	m := &Model{Overview: o, lists: newLists(o.Lists(), namesOf(o)), maps: maps{of: o, sheet: present.GroupsSurprise}}
	for _, kind := range slices.Backward(testKinds) {
		if o.Tests != nil && m.lists.all[kind].Len > 0 {
			m.lists.focus = kind
		}
	}
	m.history = present.HistoryOf(o.Pattern)
	m.onMap = m.lists.focus < 0 && len(o.Groups) > 0
	return m
}

// Inherit keeps the user's place in the model that this one replaces, which may be nil.
func (m *Model) Inherit(earlier *Model) {
	if earlier == nil {
		return
	}
	m.maps.sheet = earlier.maps.sheet
	m.zoomed = earlier.zoomed
	m.touched = earlier.touched
	if !earlier.touched {
		return
	}
	m.lists.inherit(&earlier.lists)
	m.onMap = earlier.onMap || m.lists.focus < 0
	if earlier.By == m.By && len(earlier.Groups) == len(m.Groups) {
		m.maps.cursor = earlier.maps.cursor
	}
}

// Focus gives the keys to a list, unless it is empty.
func (m *Model) Focus(kind present.ListKind) {
	if m.lists.all[kind].Len > 0 {
		m.lists.focus = int(kind)
		m.onMap = false
		m.touched = true
	}
}

// NextPart moves the focus through the lists that have rows, and the map.
func (m *Model) NextPart(direction int) {
	const theMap = -1
	parts := m.lists.filled()
	if len(m.Groups) > 0 {
		parts = append(parts, theMap)
	}
	if len(parts) == 0 {
		return
	}
	at := m.lists.focus
	if m.onMap {
		at = theMap
	}
	next := parts[(slices.Index(parts, at)+direction+len(parts))%len(parts)]
	m.onMap = next == theMap
	m.touched = true
	if !m.onMap {
		m.lists.focus = next
	}
}

// Key takes the arrows and the keys that scroll, z (zoom) and m (next map).
func (m *Model) Key(key string) bool {
	m.touched = true
	switch {
	case key == "z":
		m.zoomed = !m.zoomed
	case key == "m":
		m.maps.sheet = (m.maps.sheet + 1) % present.GroupSheets
	case m.onMap:
		return m.maps.key(key)
	default:
		return m.lists.key(key)
	}
	return true
}

// Sideways is the left (-1) or the right (1) arrow.
func (m *Model) Sideways(direction int) {
	if direction < 0 {
		m.Key("left")
	} else {
		m.Key("right")
	}
}

// OnMap reports whether the map has the focus.
func (m *Model) OnMap() bool { return m.onMap }

// Touched reports whether the user has moved in it.
func (m *Model) Touched() bool { return m.touched }

// Unzoom shows all parts again.
func (m *Model) Unzoom() { m.zoomed = false }

// HidesMaps reports whether the last frame had no room for all four maps.
func (m *Model) HidesMaps() bool { return m.maps.hidden }

// Selected is the row under the cursor of the list that has the focus, or last had it.
func (m *Model) Selected() (present.ChangeRow, bool) { return m.lists.selected() }

// Block is the map's cell under the cursor, while the map has the focus.
func (m *Model) Block() (groups *present.GroupMap, row, column int, found bool) {
	if !m.onMap || len(m.Groups) == 0 {
		return nil, 0, 0, false
	}
	groups = m.maps.current()
	row, column = m.maps.position()
	return groups, row, column, true
}

// Member is the node under the cursor, or nil.
func (m *Model) Member() *miners.Member {
	row, found := m.Selected()
	if !found || m.onMap {
		return nil
	}
	return &miners.Member{ID: row.ID, Name: row.Name}
}

// Status spells out what is under the cursor.
func (m *Model) Status() string {
	if groups, row, column, found := m.Block(); found {
		return groups.Sentence(row, column)
	}
	if row, found := m.Selected(); found {
		return m.Sentence(m.lists.all[m.lists.focus].Kind, row)
	}
	return ""
}

// Draw fills v.
func (m *Model) Draw(v canvas.View, focused bool) {
	m.lists.active = focused && !m.onMap
	m.lists.clicked = func() { m.onMap, m.touched = false, true }
	m.maps.active = focused && m.onMap
	m.maps.clicked = func() { m.onMap, m.touched = true, true }
	v = m.drawHistory(v)
	switch {
	case m.zoomed && m.onMap:
		m.maps.draw(v, v.H-mapLines, true)
	case m.zoomed && m.onTests():
		m.drawZoomedTests(v)
	case m.zoomed && m.lists.focus >= 0:
		m.lists.draw(v, m.lists.focus)
	case v.W >= dashboardWidth && v.H >= dashboardHeight && m.Tests != nil:
		m.drawStudy(m.drawHead(v))
	case v.W >= dashboardWidth && v.H >= dashboardHeight:
		m.drawDashboard(m.drawHead(v))
	default:
		m.drawCompact(m.drawHead(v))
	}
}

// drawHead draws the sentence and the totals, and returns the room below them.
func (m *Model) drawHead(v canvas.View) canvas.View {
	const roomy, cramped = 40, 16
	y := 0
	if v.H >= roomy {
		y++
	}
	if m.Tests != nil {
		return m.drawStudyHead(v.Below(y), v.H >= roomy)
	}
	y = v.Paragraph(y, m.Summary, v.Theme.Strong)
	y = v.Paragraph(y, m.Caveat(), v.Theme.Warning)
	if v.H >= roomy {
		y++
	}
	totals := m.TotalRows()
	if v.H < cramped {
		return v.Below(y)
	}
	drawTotals(v.Below(y), totals, true)
	return v.Below(y + len(totals) + 2)
}

// drawCompact sets one map beside the lists.
func (m *Model) drawCompact(v canvas.View) {
	left := v.Sub(0, 0, v.W/2-1, v.H)
	if m.onTests() {
		m.drawDots(left)
	} else {
		m.maps.draw(left, v.H-mapLines, false)
	}
	right := v.Sub(left.W+gutter, 0, v.W-left.W-gutter, v.H)
	if !m.drawAbsence(right) {
		m.lists.drawFolded(right)
	}
}

// drawDashboard sets the maps above the lists.
func (m *Model) drawDashboard(v canvas.View) {
	const leastForLists, tightestLists = 10, 8
	room := min(v.H-leastForLists-1, v.H*3/5)
	if !slices.ContainsFunc(m.lists.all, func(list present.ChangeList) bool { return list.Len > 0 }) {
		room = v.H - 3
	}
	if all := len(m.Groups) + mapLines + 1; all <= v.H-tightestLists {
		room = max(room, all) // a list's last row is worth less than a group's
	}
	rows := room - mapLines - 1
	if len(m.Groups) > maxUnfolded {
		rows = min(rows, present.PageGroups)
	}
	used := m.maps.draw(v.Sub(0, 0, v.W, room), rows, true)
	if m.Pending() {
		used = room // so that the lists hold still when the map comes
	}
	below := v.Below(used)
	if below.H > tightestLists {
		below = below.Below(1)
	}
	if m.drawAbsence(below) {
		return
	}
	if m.Card != nil && below.W >= cardFromWidth {
		m.Card(below.Sub(below.W-cardWidth, 0, cardWidth, below.H))
		below = below.Sub(0, 0, below.W-cardWidth-gutter, below.H)
	}
	m.lists.drawColumns(below, [][]int{
		{int(present.Movers), int(present.ChangedTies)},
		{int(present.Risers), int(present.Fallers)},
		{int(present.Arrived), int(present.Left)},
	})
}

// drawAbsence says so if all lists are empty.
func (m *Model) drawAbsence(v canvas.View) bool {
	if m.lists.focus >= 0 {
		return false
	}
	v.Center(v.H/2, "No change to list.", v.Theme.Muted)
	return true
}

// drawHeading writes a title, a remark if there is room, and a rule. A mark shows the focus
// without colour.
func drawHeading(v canvas.View, title, remark string, focused bool) {
	x, style, rule := 0, v.Theme.Strong, v.Theme.Border
	if focused {
		style, rule = v.Theme.Accent, v.Theme.Accent
		style.Bold = true
		x = v.Text(0, 0, "▸ ", style)
	}
	x = v.Line(x, 0, title, style)
	if remark != "" && x+1+canvas.Width(remark) <= v.W {
		x = v.Text(x+1, 0, remark, v.Theme.Muted)
	}
	v.Sub(x+1, 0, v.W-x-1, 1).Fill('─', rule)
}
