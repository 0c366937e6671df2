package figure

import (
	"cmp"
	"fmt"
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
	sketchWidth = 236.0
	besideIt    = left + sketchWidth + 16

	maxOccurrences = 10
	maxColumns     = 11
	maxStrips      = 20
	maxFrames      = 10
	maxTimeBins    = 120
)

func (p *page) formation(it present.Formation) {
	if p.wants(panelShape) {
		p.baseAndLinks(it)
	}
	if p.wants(panelOccurrences) {
		p.occurrences(it.Pattern, "A sample of the occurrences")
	}
}

func (p *page) baseAndLinks(it present.Formation) {
	s := sketchOf(it.Pattern, p.key)
	height := s.height(sketchWidth)
	p.panel(left, sketchWidth, "The base, and what follows it")
	p.sketch(s, rect(left, p.y+titleRoom, sketchWidth, height))
	if len(it.Occurrences) > 0 {
		first := &it.Occurrences[0]
		p.panel(besideIt, right-besideIt, "An occurrence, from "+present.When(first.When, first.Start))
		p.sketch(s.example(it.Pattern, first), rect(besideIt, p.y+titleRoom, sketchWidth, height))
	}
	p.y += titleRoom + height + 2
	keys := []key{p.lineKey("edge of the base", basePen), p.lineKey("new link", linkPen)}
	if len(s.labels) > len(it.Shape.Labels) {
		keys = append(keys, key{
			"node outside the base", func(m point) { p.Circle(at(m.X+3, m.Y), 3.3, palette.Paper, newPen) },
		})
	}
	p.legend(keys)
	p.caption("")
}

func (p *page) dynamic(it present.Rhythm) {
	s := sketchOf(it.Pattern, p.key)
	steps := len(it.Shape.Edges[0].States)
	if p.wants(panelShape) {
		p.shapeAndStrips(it, s)
	}
	if steps > 1 && steps <= maxFrames && len(it.Shape.Edges) > 1 && p.wants(panelSteps) {
		p.frames(s, steps)
	}
	if p.wants(panelTimeline) {
		p.panel(left, span, "When it occurs")
		p.timeline(rect(left, p.y+titleRoom, span, 56), it.Pattern, steps)
		p.y += titleRoom + 62
	}
	if p.wants(panelOccurrences) {
		p.occurrences(it.Pattern, "Occurrences")
	}
}

func (p *page) shapeAndStrips(it present.Rhythm, s *sketch) {
	edges := it.Shape.Edges
	strips := min(len(edges), maxStrips)
	height := max(s.height(sketchWidth), 11*float64(strips)+24)
	p.panel(left, sketchWidth, "The shape")
	p.sketch(s, rect(left, p.y+titleRoom, sketchWidth, height))
	p.panel(besideIt, right-besideIt, "When each edge is on")
	p.strips(rect(besideIt, p.y+titleRoom, right-besideIt, height), it.Shape, edges[:strips])
	p.y += titleRoom + height + 2
	if strips < len(edges) {
		p.paragraph(fmt.Sprintf("The first %d of %s edges have a strip.", strips, words.Count(len(edges))), small, 1)
	}
	p.y += 6
}

func (p *page) strips(frame box, shape *miners.Shape, edges []miners.ShapeEdge) {
	const longestName = 95
	labelled := slices.ContainsFunc(shape.Labels, func(l string) bool { return l != shape.Labels[0] })
	name := func(i int) string {
		from, to := edges[i].From, edges[i].To
		if labelled {
			return shape.Labels[from] + "–" + shape.Labels[to] + ", " + words.Letter(from) + "–" + words.Letter(to)
		}
		return words.Letter(from) + "–" + words.Letter(to)
	}
	labelled = labelled && widest(label, longestName, len(edges), name) < longestName
	names := widest(label, longestName, len(edges), name) + 5
	steps := len(edges[0].States)
	row := min(15, (frame.H-24)/float64(len(edges)))
	step := min(26, (frame.W-names)/float64(steps))
	plot := rect(frame.X+names, frame.Y+(frame.H-24-row*float64(len(edges)))/2, step*float64(steps),
		row*float64(len(edges)))
	for i, e := range edges {
		y := plot.Y + row*float64(i)
		p.Text(plot.X-5, y+row/2, name(i), label.Aligned(drawing.End))
		p.fillCells(steps, func(k int) box {
			return rect(plot.X+step*float64(k), y+1, step-min(1, float64(int(step/4))), row-2)
		},
			func(k int) palette.Color { return stateColor(e.States[k]) })
	}
	for k, every := 1, int(max(1, present.RoundStep(16/step))); k <= steps; k++ {
		if k == 1 || k%every == 0 {
			p.Text(plot.X+step*(float64(k)-0.5), plot.Bottom()+5, strconv.Itoa(k), small.Aligned(drawing.Middle))
		}
	}
	p.Text(plot.X, plot.Bottom()+15, "step", label)
	for i, k := range []key{p.swatchKey("on", stateColor('1')), p.swatchKey("off", stateColor('0'))} {
		x := plot.X + max(plot.W-50, 22) + 26*float64(i)
		k.draw(at(x, plot.Bottom()+15))
		p.Text(x+9, plot.Bottom()+15, k.name, label)
	}
}

func stateColor(state byte) palette.Color {
	if state == '1' {
		return palette.Gain
	}
	return palette.Off
}

// frames draws the shape once for each step, with the edges that are on.
func (p *page) frames(s *sketch, steps int) {
	const pad = 10
	each := min((span+4)/float64(steps), 125)
	_, edge := s.within(box{W: each - 2*pad - 6, H: 46}, 34)
	height := edge*s.Height + 2*pad
	p.panel(left, span, "Step by step")
	for k := range steps {
		frame := rect(left+each*float64(k), p.y+titleRoom, each-4, height)
		p.Frame(frame, hairline)
		points, _ := s.within(frame, edge)
		for _, e := range s.edges {
			pen := drawing.Pen{Color: palette.Rule, Width: 0.5, Dash: 1}
			if e.States[k] == '1' {
				pen = drawing.Pen{Color: palette.Gain, Width: 2}
			}
			p.Arc(points[e.From], points[e.To], 0, pen)
		}
		for i, q := range points {
			radius := min(4.6, 0.3*edge)
			p.Circle(q, radius, s.fill(i), axis)
			if radius > 3.5 {
				p.Text(q.X, q.Y, words.Letter(i), drawing.Style{
					Size:  1.2 * radius,
					Color: palette.Ink,
					Align: drawing.Middle,
				})
			}
		}
		p.Text(frame.X+frame.W/2, frame.Bottom()+6, "step "+strconv.Itoa(k+1), small.Aligned(drawing.Middle))
	}
	p.y += titleRoom + height + 18
}

// timeline counts the occurrences that are under way, each for length steps.
func (p *page) timeline(frame box, pattern *miners.Pattern, length int) {
	line := pattern.Timeline
	if line == nil || line.Steps < 1 {
		return
	}
	plot := rect(frame.X+26, frame.Y+4, frame.W-30, frame.H-17)
	counts := make([]int, min(line.Steps, maxTimeBins, int(plot.W/3.5)))
	bin := func(step int) int { return min(int(int64(step)*int64(len(counts))/int64(line.Steps)), len(counts)-1) }
	type date struct {
		step int
		text string
	}
	dates := []date{{0, present.When(line.First, 0)}, {line.Steps - 1, present.When(line.Last, line.Steps-1)}}
	starts := map[int]int{}
	for _, o := range pattern.Occurrences {
		for i := bin(o.Start); i <= bin(o.Start+length-1); i++ {
			counts[i]++
		}
		starts[o.Start]++
		if starts[o.Start] == 1 {
			dates = append(dates, date{o.Start, present.When(o.When, o.Start)})
		}
	}
	p.bars(plot, counts, "occurrences", func(int) palette.Color { return palette.Bar })
	// Only the steps at which something starts have a known date; the commonest are named first.
	slices.SortStableFunc(dates[2:], func(a, b date) int { return cmp.Compare(starts[b.step], starts[a.step]) })
	var taken []float64
	for _, d := range dates {
		x := plot.X + plot.W*(float64(d.step)+0.5)/float64(line.Steps)
		text := small.Fit(d.text, 70)
		if !slices.ContainsFunc(taken,
			func(other float64) bool { return math.Abs(other-x) < 1.3*small.Width(text)+10 }) {
			p.tickBelow(plot, x, text)
			taken = append(taken, x)
		}
	}
}

func (p *page) occurrences(pattern *miners.Pattern, name string) {
	table := present.Occurrences(pattern, "Occurrences", maxOccurrences)
	header := table.Header
	rows := table.Rows
	if strong.Width(strings.Join(header, "  ")) > span { // the drawing has the labels
		for i := range pattern.Shape.Labels {
			header[1+i] = words.Letter(i)
		}
	}
	var omitted []string
	if len(rows) < len(pattern.Occurrences) {
		omitted = append(omitted,
			fmt.Sprintf("the first %d of %s occurrences", len(rows), words.Count(len(pattern.Occurrences))))
	}
	if len(header) > maxColumns {
		omitted = append(omitted, fmt.Sprintf("the first %d of %d columns", maxColumns, len(header)))
		header = header[:maxColumns]
		for i := range rows {
			rows[i] = rows[i][:maxColumns]
		}
	}
	p.panel(left, span, name)
	p.y += titleRoom
	p.table(header, rows)
	if len(omitted) > 0 {
		p.paragraph("Shown are "+strings.Join(omitted, " and ")+"; a CSV export has the rest.", small, 2)
	}
	p.y += 4
}
