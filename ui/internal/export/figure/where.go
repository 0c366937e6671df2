package figure

import (
	"fmt"
	"math"
	"strconv"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/miners/graph"
	"chiaro/ui/internal/export/drawing"
	"chiaro/ui/internal/export/palette"
	"chiaro/ui/internal/present"
)

// maxHotspots is the rows that fit on a page.
const maxHotspots = 60

// About is what a figure says of where it is from.
type About struct{ Source, Command string }

func (a About) page(name, summary string) *page {
	p := newPage(&present.LabelKey{})
	p.Title, p.Description, p.Command = name+": "+a.Source, summary, a.Command
	p.Text(left, p.y+5, name, title)
	p.Text(right, p.y+5.8, muted.Fit(a.Source, span-title.Width(name)-12), muted.Aligned(drawing.End))
	p.y += 14
	p.paragraph(summary, body, 4)
	p.y += 7
	return p
}

// Hotspots draws the first spots of a ranking of total nodes: what each lost and gained, and its score.
func Hotspots(about About, data *graph.Dataset, spots []miners.Hotspot, total int) *drawing.Drawing {
	const maxNames, numberRoom, scoreRoom = 140.0, 30.0, 90.0
	if len(spots) == 0 || spots[0].Score == 0 {
		return about.page("Hotspots", "No node changed its ties more than the others did.").finish()
	}
	spots = spots[:min(len(spots), maxHotspots)]
	name := func(i int) string { return data.Nodes.Label(spots[i].Node) }
	p := about.page("Hotspots", name(0)+" changed its ties most, allowing for its size.")
	names := widest(label, maxNames, len(spots), name) + 6
	half := (span - names - scoreRoom - listGap) / 2
	middle, scores := left+names+half, right-scoreRoom
	p.panel(left+names, 2*half, "Weight lost and gained")
	p.panel(scores, scoreRoom, "Score")
	p.y += titleRoom
	largest := 0.0
	for _, spot := range spots {
		largest = max(largest, spot.Gain, spot.Loss)
	}
	top := p.y
	for i, spot := range spots {
		y := p.y + listLine/2
		p.Text(left, y, label.Fit(name(i), names-4), label)
		lost, gained := (half-numberRoom)*(spot.Loss/largest), (half-numberRoom)*(spot.Gain/largest)
		p.Polygon(palette.Loss, noPen, rect(middle-lost, y-barHeight/2, lost, barHeight).Corners())
		p.Polygon(palette.Gain, noPen, rect(middle, y-barHeight/2, gained, barHeight).Corners())
		p.Text(middle-lost-2, y, words.Signed(-spot.Loss), small.Aligned(drawing.End))
		p.Text(middle+gained+2, y, words.Signed(spot.Gain), small)
		score := (scoreRoom - numberRoom) * spot.Score / spots[0].Score
		p.Polygon(palette.Bar, noPen, rect(scores, y-barHeight/2, score, barHeight).Corners())
		p.Text(scores+score+2, y, words.Number(spot.Score), small)
		p.y += listLine
	}
	p.Line(middle, top, middle, p.y, axis)
	p.y += 5
	p.caption(fmt.Sprintf("The first %s of %s. The score is by how many standard deviations a node's ties changed "+
		"more than as many ties from anywhere in the graph; it is for ranking, and is not a test.",
		words.Count(len(spots)), words.Plural(total, "node")))
	return p.finish()
}

// Splits draws the score of every cut over time, with its peaks numbered and listed.
func Splits(about About, clock graph.Clock, scan miners.SplitScan) *drawing.Drawing {
	const plotHeight, ticks = 120.0, 4
	best := scan.Best[0]
	summary := "The structure differs most before and after " + clock.Format(best.Time) + "."
	if best.Score < present.ChanceSplit {
		summary = "No time stands out: data without any change reaches such scores by chance."
	}
	p := about.page("Splits", summary)
	p.panel(left, span, "The difference between before and after")
	plot := rect(left+36, p.y+titleRoom+10, span-42, plotHeight)
	first, last := scan.Curve[0].Time, scan.Curve[len(scan.Curve)-1].Time
	top := max(best.Score, present.ChanceSplit)
	place := func(split miners.Split) point {
		share := 0.5
		if last > first {
			share = min(max((split.Time-first)/(last-first), 0), 1)
		}
		return at(plot.X+plot.W*share, plot.Bottom()-plot.H*min(split.Score/top, 1))
	}
	outline := []point{place(miners.Split{Time: last}), place(miners.Split{Time: first})}
	for _, split := range scan.Curve {
		outline = append(outline, place(split))
	}
	p.Polygon(palette.Faded(palette.Bar, 0.3), drawing.Pen{Color: palette.Bar, Width: 0.7}, outline)
	p.valueAxis(plot, top, "score")
	p.Line(plot.X, plot.Bottom(), plot.Right(), plot.Bottom(), axis)
	// Ticks stand at times that the data has, which are as round as its grain.
	next := 0
	for _, split := range scan.Curve {
		if tick := first + (last-first)*float64(next)/ticks; split.Time >= min(tick, last) && next <= ticks {
			p.tickBelow(plot, place(split).X, dayOf(clock, split.Time, last-first))
			next = int(math.Round(ticks*(place(split).X-plot.X)/plot.W)) + 1
		}
	}
	rows := make([][]string, len(scan.Best))
	for i, split := range scan.Best {
		peak := place(split)
		p.Circle(peak, 1.8, palette.Ink, noPen)
		p.Text(peak.X, peak.Y-7, strconv.Itoa(i+1), strong.Aligned(drawing.Middle))
		rows[i] = []string{strconv.Itoa(i+1) + ".  " + clock.Format(split.Time), words.Number(split.Score)}
	}
	p.y = plot.Bottom() + 18
	p.table([]string{"Split", "Score"}, rows)
	p.caption("The score is how differently the two sides spread their weight, in standard deviations of chance. " +
		"Real events come in bursts, so compare the peaks with each other.")
	return p.finish()
}

// dayOf leaves out the time of day on an axis of many days.
func dayOf(clock graph.Clock, t, extent float64) string {
	const day, manyDays = 24 * 60 * 60, 20
	if clock == graph.Dates && extent > manyDays*day {
		t = math.Floor(t/day) * day
	}
	return clock.Format(t)
}

// valueAxis draws the left side of a plot that runs from 0 to top.
func (p *page) valueAxis(plot box, top float64, name string) {
	for value := 0.0; value <= top; value += present.RoundStep(top / 4) {
		y := plot.Bottom() - plot.H*value/top
		p.Line(plot.X-2, y, plot.X, y, axis)
		p.Text(plot.X-4, y, words.Number(value), small.Aligned(drawing.End))
	}
	upright := label.Aligned(drawing.Middle)
	upright.Angle = 90
	p.Text(plot.X-small.Width(words.Number(top))-11, plot.Y+plot.H/2, name, upright)
	p.Line(plot.X, plot.Y, plot.X, plot.Bottom(), axis)
}
