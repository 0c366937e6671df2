package ui

import (
	"fmt"
	"strconv"
	"time"

	"chiaro/internal/words"
	"chiaro/themes"
	"chiaro/ui/internal/app/session"
	"chiaro/ui/internal/explorer/dialog"
	"chiaro/ui/internal/term/canvas"
)

const leastWidth, leastHeight = 60, 16

func (m *model) draw(v canvas.View) {
	if v.W < leastWidth || v.H < leastHeight {
		text := fmt.Sprintf("The window is too small: %d×%d, and chiaro needs %d×%d. q quits.",
			v.W, v.H, leastWidth, leastHeight)
		v.Paragraph(max(0, (v.H-len(canvas.Wrap(text, v.W)))/2), text, v.Theme.Text)
		return
	}
	body := v.Sub(0, 2, v.W, v.H-5)
	m.drawHeader(v.Row(0))
	m.drawTabs(v.Row(1))
	m.drawBody(body)
	m.drawStatus(v.Sub(1, v.H-3, v.W-2, 2))
	if top := m.stack.Top(); top != nil {
		top.Draw(body)
	}
	dialog.DrawHints(v.Sub(1, v.H-1, v.W-2, 1), m.hints(), 2, m.pressNamed)
}

func (m *model) drawHeader(v canvas.View) {
	end := v.W - 1
	if n := m.pins.Len(); n > 0 {
		end = v.Right(end, 0, "★ "+strconv.Itoa(n)+" pinned", v.Theme.Seed) - 2
		v.Sub(end, 0, v.W-end, 1).OnClick(func(int, int) { m.listPins() })
	}
	v = v.Sub(0, 0, end, 1)
	x := v.Text(0, 0, " chiaro ", v.Theme.Badge)
	data, title := m.session.Data(), m.session.Input().Title()
	if data == nil {
		v.Line(x+1, 0, title, v.Theme.Strong)
		return
	}
	x = v.Text(x+1, 0, canvas.Fit(data.Input.Title(), v.W/5), v.Theme.Strong)
	share := (v.W-x)/len(data.Sides) - 5
	for i, side := range data.Sides {
		size := " · " + words.Plural(side.Edges, "edge")
		if canvas.Width(side.Name+size) > share && share < 28 {
			size = ""
		}
		x += 3
		if len(data.Sides) > 1 {
			x = v.Text(x, 0, "AB"[i:i+1], v.Theme.Accent) + 1
		}
		x = v.Text(v.Text(x, 0, canvas.Fit(side.Name, share-canvas.Width(size)), v.Theme.Text), 0, size, v.Theme.Muted)
	}
}

func (m *model) drawTabs(v canvas.View) {
	const fullWidth = 77
	x := 0
	add := func(number int, name, title string, fed bool) {
		open := name == m.session.Tab()
		if v.W < fullWidth && !open {
			title = canvas.Fit(title, 5)
		}
		key, text := v.Theme.Accent, v.Theme.Text
		if open {
			key, text = v.Theme.Selected, v.Theme.Selected
		} else if !fed {
			key, text = v.Theme.Muted, v.Theme.Muted
		}
		end := v.Text(v.Text(x, 0, " "+strconv.Itoa(number), key), 0, " "+title+" ", text)
		v.Sub(x, 0, end-x, 1).OnClick(func(int, int) { m.session.SetTab(name) })
		x = end
		if v.W >= fullWidth+10 {
			x++
		}
	}
	for i, tab := range m.tabs {
		add(i+1, tab.Miner.Name, tab.Miner.Title, tab.Unfed() == nil)
	}
	add(len(m.tabs)+1, session.DataTab, "Data", true)
}

// opening reports whether other files are being read, which hides the tabs.
func (m *model) opening() bool {
	load, loading := m.session.Loading()
	return loading && load.Title != ""
}

// blank reports whether the open tab has nothing to work on.
func (m *model) blank() bool {
	if tab := m.minerTab(); tab != nil {
		return tab.Blank()
	}
	return m.session.Data() == nil
}

func (m *model) drawBody(v canvas.View) {
	switch tab := m.minerTab(); {
	case m.opening():
		m.drawOpening(v.Pane("Opening", false))
	case tab == nil && m.blank():
		v.Pane("Data", false).Message("No data is open", v.Theme.Strong, "Press o to open a file or a sample.")
	case tab == nil:
		m.dataTab.Draw(v)
	case tab.Blank():
		tab.DrawBlank(v, m.pressNamed)
	default:
		tab.Draw(v)
	}
}

func (m *model) drawOpening(v canvas.View) {
	load, _ := m.session.Loading()
	if load.Age < 200*time.Millisecond {
		return
	}
	fraction, text := -1.0, words.Bytes(load.Done)
	switch {
	case load.Total > 0 && load.Done >= load.Total:
		text = "Building the graphs"
	case load.Total > 0:
		fraction, text = float64(load.Done)/float64(load.Total), text+" of "+words.Bytes(load.Total)
	}
	v.Message("Reading "+load.Title, v.Theme.Strong, text+" · "+words.Elapsed(load.Age)).Gauge(fraction, load.Age)
}

// drawStatus fills two lines: a sentence, and under it a notice or some help.
// An urgent second line that does not fit takes both.
func (m *model) drawStatus(v canvas.View) {
	sentence := ""
	second := ""
	urgent := false
	style := v.Theme.Muted
	switch tab := m.minerTab(); {
	case m.opening() || m.blank():
	case tab != nil:
		sentence, second, urgent = tab.Status()
	default:
		second, urgent = m.dataTab.Help(), true
	}
	if m.stack.Top() != nil {
		sentence, second = "", ""
	}
	if notice := m.stack.Notice; notice.Text != "" {
		second, urgent = notice.Text, true
		style = [...]themes.Style{v.Theme.Accent, v.Theme.Warning, v.Theme.Error}[notice.Tone]
	}
	switch {
	case sentence == "" || urgent && canvas.Width(second) > v.W:
		v.Paragraph(0, second, style)
	case urgent || canvas.Width(sentence) <= v.W:
		v.Line(0, 0, sentence, v.Theme.Text)
		v.Line(0, 1, second, style)
	default:
		v.Paragraph(0, sentence, v.Theme.Text)
	}
}

func (m *model) hints() []dialog.Hint {
	var hints []dialog.Hint
	switch tab := m.minerTab(); {
	case m.stack.Top() != nil:
		return m.stack.Top().Hints()
	case m.opening():
		hints = []dialog.Hint{{Key: "esc", Does: "stop"}}
	case m.blank():
		hints = []dialog.Hint{{Key: "o", Does: "open"}}
	case tab == nil:
		hints = m.dataTab.Hints()
	default:
		hints = tab.Hints()
	}
	return append(hints, dialog.Hint{Key: "?", Does: "help"}, dialog.Hint{Key: "q", Does: "quit"})
}
