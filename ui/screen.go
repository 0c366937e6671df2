package ui

import (
	"fmt"
	"strconv"
	"time"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/themes"
	"chiaro/ui/internal/app/session"
	"chiaro/ui/internal/explorer/dialog"
	"chiaro/ui/internal/explorer/keymap"
	"chiaro/ui/internal/explorer/tabs"
	"chiaro/ui/internal/term/canvas"
)

const (
	minWidth  = 60
	minHeight = 16

	linesAbove  = 2 // the header and the tab bar
	statusLines = 2
	linesBelow  = statusLines + 1 // and the hints
	// lastHints stay at any width: help and quit, or a dialog's ways out.
	lastHints = 2

	sideMargin = 5 // before a side's name in the header: a gap and its letter
	// roomForSize is the width from which a side's name is cut, rather than its size left out.
	roomForSize = 28

	// openingDelay keeps quick loads from flashing a progress bar.
	openingDelay = 200 * time.Millisecond
)

func tooSmall(width, height int) bool { return width < minWidth || height < minHeight }

func (m *model) draw(v canvas.View) {
	if tooSmall(v.W, v.H) {
		text := fmt.Sprintf("The window is too small: %d×%d, and chiaro needs %d×%d. q quits.",
			v.W, v.H, minWidth, minHeight)
		if m.pins.Unsaved() > 0 {
			text = "Pins are unsaved. Enlarge the window to export them, or press ctrl+c twice."
		}
		v.Paragraph(max(0, (v.H-len(canvas.Wrap(text, v.W)))/2), text, v.Theme.Text)
		return
	}
	body := v.Sub(0, linesAbove, v.W, v.H-linesAbove-linesBelow)
	m.drawHeader(v.Row(0))
	tabs.DrawBar(v.Row(1), m.tabLabels())
	m.drawBody(body)
	m.drawStatus(v.Sub(1, v.H-linesBelow, v.W-2, statusLines))
	if top := m.stack.Top(); top != nil {
		top.Draw(body)
	}
	dialog.DrawHints(v.Sub(1, v.H-1, v.W-2, 1), m.hints(), lastHints, m.pressNamed)
}

func (m *model) drawHeader(v canvas.View) {
	end := v.W - 1
	if m.pins.Len() > 0 {
		text, style := m.pinMark(v.Theme)
		end = v.Right(end, 0, text, style) - 2
		v.Sub(end, 0, v.W-end, 1).OnClick(func(int, int) { m.listPins() })
	}
	v = v.Sub(0, 0, end, 1)
	x := v.Text(0, 0, " chiaro ", v.Theme.Badge)
	data := m.session.Data()
	title := m.session.Input().Title()
	if data == nil {
		v.Line(x+1, 0, title, v.Theme.Strong)
		return
	}
	x = v.Text(x+1, 0, canvas.Fit(data.Input.Title(), v.W/5), v.Theme.Strong)
	m.drawSides(v.Sub(x, 0, v.W-x, 1), data)
}

// drawSides names what the open tab reads: A and B, or all of the data if it ignores the cut.
func (m *model) drawSides(v canvas.View, data *session.Data) {
	miner := miners.Named(m.session.Tab())
	if miner != nil && data.Data.Events.Timed() && !miner.UsesCut(m.session.Values(miner)) {
		x := v.Text(3, 0, "all "+words.Plural(data.Data.Events.Len(), "row"), v.Theme.Text)
		v.Line(x, 0, " · not cut into A and B", v.Theme.Muted)
		return
	}
	share := v.W/len(data.Sides) - sideMargin
	sizes := make([]string, len(data.Sides))
	spare := 0 // what short names leave to a long one
	for i, side := range data.Sides {
		size := " · " + words.Plural(side.Edges, "edge")
		if canvas.Width(side.Name+size) <= share || share >= roomForSize {
			sizes[i] = size
		}
		spare += max(0, share-canvas.Width(side.Name+sizes[i]))
	}
	x := 0
	for i, side := range data.Sides {
		x += 3
		if len(data.Sides) > 1 {
			x = v.Text(x, 0, "AB"[i:i+1], v.Theme.Accent) + 1
		}
		x = v.Text(x, 0, canvas.Fit(side.Name, share+spare-canvas.Width(sizes[i])), v.Theme.Text)
		x = v.Text(x, 0, sizes[i], v.Theme.Muted)
	}
}

// pinMark says "pinned" only of pins that are on disk.
func (m *model) pinMark(theme *themes.Theme) (string, themes.Style) {
	unsaved := m.pins.Unsaved()
	switch {
	case unsaved == 0:
		return "★ " + strconv.Itoa(m.pins.Len()) + " pinned", theme.Seed
	case m.pins.Saving() && !m.pins.Failed():
		return "★ " + strconv.Itoa(unsaved) + " saving", theme.Muted
	default:
		return "★ " + strconv.Itoa(unsaved) + " unsaved", theme.Error
	}
}

// opening reports whether other files are being read, which hides the tabs.
func (m *model) opening() bool {
	load, loading := m.session.Loading()
	return loading && load.Title != ""
}

func (m *model) drawBody(v canvas.View) {
	if m.opening() {
		m.drawOpening(v.Pane("Opening", false))
		return
	}
	m.tab().Draw(v)
}

func (m *model) drawOpening(v canvas.View) {
	load, _ := m.session.Loading()
	if load.Age < openingDelay {
		return
	}
	fraction := -1.0
	text := words.Bytes(load.Done)
	switch {
	case load.Total > 0 && load.Done >= load.Total:
		text = "Building the graphs"
	case load.Total > 0:
		fraction = float64(load.Done) / float64(load.Total)
		text += " of " + words.Bytes(load.Total)
	}
	v.Message("Reading "+load.Title, v.Theme.Strong, text+" · "+words.Elapsed(load.Age)).Gauge(fraction, load.Age)
}

// drawStatus fills two lines: a sentence, and under it a notice or some help.
// An urgent second line that does not fit takes both.
func (m *model) drawStatus(v canvas.View) {
	var status tabs.Status
	if !m.opening() && !m.tab().Blank() && m.stack.Top() == nil {
		status = m.tab().Status()
	}
	style := v.Theme.Muted
	notice := m.stack.Notice
	givesWay := notice.Tone == dialog.Aside && canvas.Width(status.Sentence) > v.W
	if notice.Text != "" && !givesWay {
		status.Detail = notice.Text
		status.Urgent = true
		style = notice.Style(v.Theme)
	}
	switch {
	case status.Sentence == "" || status.Urgent && canvas.Width(status.Detail) > v.W:
		v.Paragraph(0, status.Detail, style)
	case status.Urgent || canvas.Width(status.Sentence) <= v.W:
		v.Line(0, 0, status.Sentence, v.Theme.Text)
		v.Line(0, 1, status.Detail, style)
	default:
		v.Paragraph(0, status.Sentence, v.Theme.Text)
	}
}

func (m *model) hints() []keymap.Hint {
	if top := m.stack.Top(); top != nil {
		return top.Keys().Hints()
	}
	return m.activeKeys().Hints()
}
