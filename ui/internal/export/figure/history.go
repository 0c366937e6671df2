package figure

import (
	"cmp"
	"math"
	"strings"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/miners/graph"
	"chiaro/ui/internal/export/drawing"
	"chiaro/ui/internal/export/palette"
	"chiaro/ui/internal/present"
)

const (
	maxHistoryColumns = 200
	maxHistoryRows    = 15
	maxTimelineRows   = 20
	widestHistoryStep = 24.0
	longestRowName    = 130.0
)

func sideColor(side byte) palette.Color {
	switch side {
	case graph.InA:
		return palette.Loss
	case graph.InB:
		return palette.Gain
	case graph.InBoth:
		return palette.Bar
	}
	return palette.Kept
}

// history draws a set's weight in each step, and under it that of its heaviest members.
func (p *page) history(it present.View) {
	h := present.HistoryOf(it.Pattern)
	if h == nil || !p.wants(panelHistory) {
		return
	}
	members := h.Members()
	var strips []present.Strip
	for _, member := range members[:min(len(members), maxHistoryRows)] {
		strips = append(strips, present.Strip{
			Name:    it.Members[member.Member].Label(),
			Weights: h.Weights(member.Series),
		})
	}
	top := 0.0
	for _, strip := range strips {
		top = max(top, present.Tallest(h.Columns(strip.Weights, min(h.Len(), maxHistoryColumns))))
	}
	rows := "Each row is a member's weight within the set, and the darkest is " + words.Number(top) + "."
	if len(strips) < len(it.Members) {
		rows += " Only the " + words.Count(len(strips)) + " heaviest of " +
			words.Count(len(it.Members)) + " have a row."
	}
	p.historyPanel(it, h, strips, top, rows)
}

// overviewHistory draws the whole network's weight in each step, and that of what changed most.
func (p *page) overviewHistory(o present.Overview) {
	if h := present.HistoryOf(o.Pattern); h != nil && p.wants(panelHistory) {
		p.historyPanel(o.View, h, o.Strips(h), 0,
			"The rows are the blocks furthest from what was expected, and the first of each list, "+
				"each on its own scale.")
	}
}

// historyPanel draws bars above a row of cells for each strip. With a top of 0, each row has its own scale.
func (p *page) historyPanel(it present.View, h *present.History, strips []present.Strip, top float64, about string) {
	const barsHeight, rowHeight = 40.0, 8.5
	name := func(i int) string { return strips[i].Name }
	x := left + max(26, widest(label, longestRowName, len(strips), name)+5)
	columns := h.Columns(h.Total, min(h.Len(), maxHistoryColumns))
	plot := rect(x, p.y+titleRoom, min(right-x, widestHistoryStep*float64(len(columns))), barsHeight)
	p.panel(left, span, it.HistoryTitle())
	p.historyBars(plot, columns)

	pitch := plot.W / float64(len(columns))
	p.y = plot.Bottom() + 7
	for i, strip := range strips {
		row := h.Columns(strip.Weights, len(columns))
		scale := present.ScreenScale(cmp.Or(top, present.Tallest(row)))
		p.Text(x-5, p.y+rowHeight/2, label.Fit(name(i), x-5-left), label.Aligned(drawing.End))
		p.Fill(palette.Blank, rect(x, p.y, plot.W, rowHeight-1))
		p.fillCells(len(row), func(k int) box { return rect(x+pitch*float64(k), p.y, pitch, rowHeight-1) },
			func(k int) palette.Color { return historyColor(row[k].Weight, scale, it.Network.Signed) })
		p.y += rowHeight
	}
	p.historyTicks(rect(x, p.y, plot.W, 0), h, columns)
	p.y += 13
	p.legend(p.sideKeys(it, h.Sides))
	p.caption(historyCaption(h, len(columns), about, it.Network.Signed))
}

func historyColor(weight float64, scale present.Scale, signed bool) palette.Color {
	switch {
	case weight == 0:
		return palette.Color{}
	case signed:
		return palette.Change(math.Copysign(scale.Level(math.Abs(weight)), weight))
	}
	return palette.Weight(scale.Level(weight))
}

// historyBars draws the bars from a line at 0, and under them a band along A and B.
func (p *page) historyBars(plot box, columns []present.Column) {
	low, high := 0.0, 0.0
	for _, c := range columns {
		low, high = min(low, c.Weight), max(high, c.Weight)
	}
	if low == high {
		high = 1
	}
	yOf := func(weight float64) float64 { return plot.Y + plot.H*(high-weight)/(high-low) }
	pitch := plot.W / float64(len(columns))
	gap := min(1, float64(int(pitch/3)))
	p.fillCells(len(columns), func(k int) box {
		from, to := yOf(max(columns[k].Weight, 0)), yOf(min(columns[k].Weight, 0))
		return rect(plot.X+pitch*float64(k), from, pitch-gap, to-from)
	}, func(k int) palette.Color {
		if columns[k].Weight == 0 {
			return palette.Color{}
		}
		return sideColor(columns[k].Side)
	})
	p.fillCells(len(columns), func(k int) box { return rect(plot.X+pitch*float64(k), plot.Bottom()+2, pitch, 2.5) },
		func(k int) palette.Color {
			if columns[k].Side == graph.InNeither {
				return palette.Color{}
			}
			return sideColor(columns[k].Side)
		})
	p.Line(plot.X, yOf(0), plot.Right(), yOf(0), axis)
	p.Text(plot.X-5, yOf(high), words.Number(high), small.Aligned(drawing.End))
	p.Text(plot.X-5, yOf(low), words.Number(low), small.Aligned(drawing.End))
}

// historyTicks names as many steps as have room.
func (p *page) historyTicks(plot box, h *present.History, columns []present.Column) {
	const longest = 70
	pitch := plot.W / float64(len(columns))
	name := func(k int) string { return h.Labels[columns[k].From] }
	room := widest(small, longest, len(columns), name)
	for k, every := 0, int(math.Ceil((room+10)/pitch)); k < len(columns); k += every {
		if x := plot.X + pitch*(float64(k)+0.5); x+room/2 <= width {
			p.tickBelow(plot, x, small.Fit(name(k), longest))
		}
	}
}

func (p *page) sideKeys(it present.View, sides string) (keys []key) {
	for _, side := range []struct {
		letter byte
		name   string
	}{{graph.InA, it.Side("A")}, {graph.InB, it.Side("B")}, {graph.InBoth, "partly in both"}} {
		if strings.IndexByte(sides, side.letter) >= 0 {
			keys = append(keys, p.swatchKey(label.Fit(side.name, span/3), sideColor(side.letter)))
		}
	}
	return keys
}

func historyCaption(h *present.History, columns int, about string, signed bool) string {
	var sentences []string
	if columns < h.Len() {
		sentences = append(sentences, "A column is the mean of about "+words.Number(float64(h.Len())/float64(columns))+
			" steps.")
	}
	sentences = append(sentences, about)
	if signed {
		sentences = append(sentences, "Orange cells are below 0.")
	}
	return strings.TrimSpace(strings.Join(append(sentences, h.LeftOut()), " "))
}

// Windows draws the patterns that have windows as bars on their timeline. It is nil unless several have.
func Windows(items []present.View) *drawing.Drawing {
	p := newPage(&present.LabelKey{})
	if !p.windows(items) {
		return nil
	}
	p.Title = "When each pattern is"
	return p.finish()
}

func (p *page) windows(items []present.View) (drawn bool) {
	const rowHeight, names = 10.0, 48.0
	if len(items) < 2 || items[0].Window == nil || items[0].Pin != nil || !p.wants(panelTimeline) {
		return false
	}
	timeline := items[0].Timeline
	plot := rect(left+names, p.y, span-names, rowHeight*float64(min(len(items), maxTimelineRows)))
	for i, it := range items[:min(len(items), maxTimelineRows)] {
		y := plot.Y + rowHeight*(float64(i)+0.5)
		p.Text(plot.X-5, y, it.Title(), label.Aligned(drawing.End))
		p.Line(plot.X, y, plot.Right(), y, drawing.Pen{Color: palette.Blank, Width: 0.5})
		p.windowBar(plot, y, it.Pattern, timeline)
	}
	p.Line(plot.X, plot.Bottom(), plot.Right(), plot.Bottom(), axis)
	p.Text(plot.X, plot.Bottom()+6, timeline.First, small)
	p.Text(plot.Right(), plot.Bottom()+6, timeline.Last, small.Aligned(drawing.End))
	p.y = plot.Bottom() + 20
	return true
}

func (p *page) windowBar(plot box, y float64, pattern *miners.Pattern, timeline *miners.Timeline) {
	const thickness, gap = 6.0, 4.0
	textFor := func(room float64) string {
		name := pattern.Window.Name + ": "
		return name + present.LeadersOf(pattern).Fitting(func(text string) bool {
			return small.Width(name+text) <= room
		})
	}
	bar, placed := present.BarOf(pattern, timeline)
	if !placed {
		p.Text(plot.X, y, textFor(plot.W), small)
		return
	}
	from, to := plot.X+plot.W*bar.From, plot.X+plot.W*bar.To
	p.Fill(palette.Gain, rect(from, y-thickness/2, max(to-from, 1), thickness))
	before, after := from-plot.X-gap, plot.Right()-to-gap
	switch text := textFor(max(before, after)); {
	case small.Width(text) <= after:
		p.Text(to+gap, y, text, small)
	case small.Width(text) <= before:
		p.Text(from-gap, y, text, small.Aligned(drawing.End))
	}
}
