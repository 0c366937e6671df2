package figure

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/ui/internal/export/drawing"
	"chiaro/ui/internal/export/palette"
	"chiaro/ui/internal/present"
)

const (
	plotsAcross = 4
	dotsHeight  = 78.0
)

// subjects draws a row of plots with a dot for each subject, A beside B.
func (p *page) subjects(it present.View, plots []present.Dots) {
	if len(plots) == 0 || !p.wants(panelSubjects) {
		return
	}
	const gap, axisRoom, nameLines = 10.0, 26.0, 2
	room := (span+gap)/float64(max(len(plots), plotsAcross-1)) - gap
	for i, plot := range plots {
		x := left + float64(i)*(room+gap)
		p.panel(x, room, "")
		for k, line := range label.Wrap(plot.Title, room-10, nameLines) {
			p.Text(x+10, p.y+5.5+8*float64(k), line, label)
		}
		p.dots(rect(x+axisRoom, p.y+titleRoom+9, room-axisRoom, dotsHeight), plot)
	}
	p.y += titleRoom + 9 + dotsHeight + 21
	p.caption(it.DotsCaption())
}

func (p *page) dots(area box, plot present.Dots) {
	const ticks, padding = 5, 0.05
	low, high := plot.Range()
	step := present.RoundStep((high - low) / ticks)
	low, high = low-padding*(high-low), high+padding*(high-low)
	y := func(value float64) float64 { return area.Bottom() - area.H*((value-low)/(high-low)) }
	p.Line(area.X, area.Y, area.X, area.Bottom(), axis)
	p.Line(area.X, area.Bottom(), area.Right(), area.Bottom(), axis)
	for i := range 2 * ticks {
		if tick := step*(math.Ceil(low/step)+float64(i)) + 0; tick <= high { // adding 0 turns −0 into 0
			p.Line(area.X-2, y(tick), area.X, y(tick), axis)
			p.Text(area.X-3.5, y(tick), strconv.FormatFloat(tick, 'g', 6, 64), small.Aligned(drawing.End))
		}
	}
	const loneRadius, leastRadius, mostRadius = 8, 0.7, 1.9
	const swarmReach, meanReach = 0.42, 0.4 // of a side's width, from its middle
	width := area.W / 2
	most := max(len(plot.Sides[0].Values), len(plot.Sides[1].Values), 1)
	radius := min(max(loneRadius/math.Sqrt(float64(most)), leastRadius), mostRadius)
	inks := [2]palette.Color{palette.Loss, palette.Gain}
	rim := drawing.Pen{Color: palette.Paper, Width: radius / 6}
	meanPen := drawing.Pen{Color: palette.Ink, Width: 0.8}
	for k, side := range plot.Sides {
		middle := area.X + width*(float64(k)+0.5)
		heights := make([]float64, len(side.Values))
		for i, value := range side.Values {
			heights[i] = y(value)
		}
		for i, offset := range swarm(heights, 2*radius, swarmReach*width) {
			p.Circle(at(middle+offset, heights[i]), radius, inks[k], rim)
		}
		if len(side.Values) > 0 {
			p.Line(middle-meanReach*width, y(side.Mean), middle+meanReach*width, y(side.Mean), meanPen)
		}
		p.Text(middle, area.Bottom()+6, label.Fit(side.Name, width-2), label.Aligned(drawing.Middle))
		p.Text(middle, area.Bottom()+14, side.Count(), small.Aligned(drawing.Middle))
	}
}

// swarm spreads dots, whose heights are in order, sideways. Those within one diameter
// of each other take turns to the right and left, closer together if they would pass reach.
func swarm(heights []float64, diameter, reach float64) []float64 {
	offsets := make([]float64, len(heights))
	for from := 0; from < len(heights); {
		to := from + 1
		for to < len(heights) && math.Abs(heights[to]-heights[from]) < diameter {
			to++
		}
		count := to - from
		for i := range count {
			place := float64((i+1)/2) * float64(2*(i%2)-1)
			if count%2 == 0 {
				place -= 0.5
			}
			offsets[from+i] = place * diameter
		}
		from = to
	}
	if len(offsets) > 0 && slices.Max(offsets) > reach {
		squeeze := reach / slices.Max(offsets)
		for i := range offsets {
			offsets[i] *= squeeze
		}
	}
	return offsets
}

// tests draws the first ties with their subjects, and the largest component.
func (p *page) tests(o present.Overview) {
	lists := o.Lists()
	ties, components := lists[present.ChangedTies], lists[present.Components]
	if ties.Len > 0 && p.wants(panelTies) {
		p.testList(ties)
	}
	var plots []present.Dots
	for i := range min(ties.Len, plotsAcross) {
		plots = append(plots, o.Dots(ties.Row(i))...)
	}
	p.subjects(o.View, plots)
	if components.Len == 0 {
		return
	}
	first := components.Row(0)
	if p.wants(panelComponents) {
		p.testList(components)
		p.component(o, first.Component)
	}
	plots = o.Dots(first)
	for i := range plots {
		plots[i].Title = "Largest component: " + plots[i].Title
	}
	p.subjects(o.View, plots)
	if null := o.Tests.ComponentNull; len(null) > 0 && p.wants(panelComponents) {
		p.chance("The largest component against chance", "ties in the largest component with A and B shuffled",
			null, float64(len(first.Component.Ties)), first.Component.P)
		p.caption("Each of " + words.Plural(len(null), "shuffle") + " mixes the sides and tests every tie again. " +
			"p is for the component as a whole, not for any of its ties, " +
			"and does not allow for other thresholds that were tried.")
	}
}

// component draws a component as one network, with each tie by its statistic.
func (p *page) component(o present.Overview, c *miners.Component) {
	const leastHeight, maxHeight = 70, 250
	w := webOf(o.ComponentNetwork(c), span, leastHeight, maxHeight, false)
	p.panel(left, span, "The largest component")
	p.web(w, at(left, p.y+titleRoom), func(e miners.Edge) (float64, present.Change) {
		return e.A + e.B, present.ChangeOf(e.A, e.B)
	})
	p.y += titleRoom + w.size.Y + 4
	_, nameB := o.Graphs()
	widths := p.weightKeys(w)
	for i := range widths {
		widths[i].name = strings.Replace(widths[i].name, "weight", "|"+o.Tests.Statistic+"| =", 1)
	}
	p.legend(slices.Concat([]key{
		p.lineKey("lower in "+nameB, drawing.Pen{Color: palette.Loss, Width: 1.3}),
		p.lineKey("higher in "+nameB, drawing.Pen{Color: palette.Gain, Width: 1.3}),
	}, p.kindKeys(w), p.modeKeys(w), widths))
	p.caption("Only ties with " + o.Beyond() + " are drawn." + w.omissions())
}

// testList draws the first ties with their statistics, or the first components with their sizes.
func (p *page) testList(list present.ChangeList) {
	const numberRoom = 40.0
	heading := list.Title + ": " + list.About
	if list.Len > listedRows {
		heading = present.SomeOf(heading, "first", listedRows, list.Len)
	}
	headings := []string{"A", "B", list.Statistic}
	if list.Kind == present.Components {
		headings = []string{"nodes", "ties"}
	}
	if list.Row(0).TestP() > 0 {
		headings = append(headings, "p")
	}
	nameRoom := span - numberRoom*float64(len(headings))
	p.panel(left, nameRoom, heading)
	line := func(y float64, cells []string, style drawing.Style) {
		for k, cell := range cells[:len(headings)] {
			p.Text(left+nameRoom+numberRoom*float64(k+1), y, cell, style.Aligned(drawing.End))
		}
	}
	line(p.y+5.5, headings, muted)
	p.y += titleRoom
	p.Line(left, p.y-2, right, p.y-2, hairline)
	for i := range min(list.Len, listedRows) {
		row, style := list.Row(i), label
		if row.TestP() > 0 && !present.BeatsChance(row.TestP()) {
			style.Color = palette.Muted
		}
		var cells []string
		if c := row.Component; c != nil {
			cells = []string{words.Count(len(c.Members)), words.Count(len(c.Ties))}
		} else {
			cells = []string{words.Number(row.A), words.Number(row.B), present.Statistic(row.Test.T)}
		}
		p.Text(left, p.y+listLine/2, style.Fit(row.Label(), nameRoom), style)
		line(p.y+listLine/2, append(cells, words.Number(row.TestP())), style)
		p.y += listLine
	}
	p.y += 9
}
