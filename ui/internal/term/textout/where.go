package textout

import (
	"fmt"
	"math"
	"slices"
	"sort"
	"strconv"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/miners/graph"
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/term/canvas"
)

// Hotspots writes the first spots of a ranking of total nodes.
func (p *Page) Hotspots(data *graph.Dataset, spots []miners.Hotspot, total int) {
	p.Title("Hotspots", fmt.Sprintf("%s · %s of %s",
		graphNames(data.A.Name, data.B.Name), words.Count(len(spots)), words.Plural(total, "node")))
	p.Blank()
	if len(spots) == 0 || spots[0].Score == 0 {
		p.Paragraph("No node changed its ties more than the others did.")
		return
	}
	rows := make([][]span, len(spots))
	for i, spot := range spots {
		name := data.Nodes.Name(spot.Node)
		if id := data.Nodes.ID(spot.Node); id != name {
			name += " (" + id + ")"
		}
		rows[i] = []span{{strconv.Itoa(i + 1), p.Theme.Muted}, {text: name}}
		if data.Kind.Directed {
			rows[i] = slices.Concat(rows[i], p.balance(spot.OutGain, spot.OutLoss), p.balance(spot.InGain, spot.InLoss))
		} else {
			rows[i] = append(rows[i], p.balance(spot.Gain, spot.Loss)...)
		}
		rows[i] = append(rows[i], span{text: words.Number(spot.Score)})
	}
	header := []string{"", "node", "gained", "lost", "score"}
	numbers := []int{0, 2, 3, 4}
	if data.Kind.Directed {
		header = []string{"", "node", "out gain", "out loss", "in gain", "in loss", "score"}
		numbers = append(numbers, 5, 6)
	}
	p.table(header, numbers, rows, func(v canvas.View, i int) {
		v.Sub(0, 0, int(math.Ceil(spots[i].Score/spots[0].Score*float64(v.W))), 1).Fill('━', p.Theme.Accent)
	})
}

func (p *Page) balance(gain, loss float64) []span {
	return []span{{words.Signed(gain), p.Theme.Gain}, {words.Signed(-loss), p.Theme.Loss}}
}

// Splits draws the score over time, and lists its peaks.
func (p *Page) Splits(events *graph.Events, scan miners.SplitScan) {
	first, last := events.Span()
	if len(scan.Curve) > 1 { // a few stray dates would squeeze the curve
		first = scan.Curve[0].Time
		last = scan.Curve[len(scan.Curve)-1].Time
	}
	p.Title("Splits", words.Plural(events.Len(), "event")+" · the difference between before and after")
	p.Blank()
	p.block(10, func(v canvas.View) { drawCurve(v.Sub(2, 0, min(v.W-2, 120), v.H), events.Clock, first, last, scan) })
	p.Blank()
	rows := make([][]span, len(scan.Best))
	for i, split := range scan.Best {
		before := 0
		for _, t := range events.Time {
			if t < split.Time {
				before++
			}
		}
		rows[i] = []span{
			{strconv.Itoa(i + 1), p.Theme.Muted}, {text: events.Clock.Format(split.Time)},
			{text: words.Count(before)}, {text: words.Count(events.Len() - before)}, {text: words.Number(split.Score)},
		}
	}
	p.table([]string{"", "split", "before", "after", "score"}, []int{0, 2, 3, 4}, rows, nil)
	if scan.Best[0].Score < present.ChanceSplit {
		p.Blank()
		p.Paragraph("No time stands out: data without any change reaches such scores by chance.")
	}
}

// drawCurve has the peaks' ranks on its first line and the times on its last.
func drawCurve(v canvas.View, clock graph.Clock, first, last float64, scan miners.SplitScan) {
	plot := v.Sub(0, 1, v.W, v.H-3)
	curve := scan.Curve
	column := func(t float64) int { return min(int((t-first)/(last-first)*float64(v.W)), v.W-1) }
	scores := make([]float64, v.W)
	for x := column(curve[0].Time); x <= column(curve[len(curve)-1].Time); x++ {
		// A time without events cuts as the next one with events does.
		next := sort.Search(len(curve), func(i int) bool { return column(curve[i].Time) >= x })
		for scores[x] = curve[next].Score; next < len(curve) && column(curve[next].Time) == x; next++ {
			scores[x] = max(scores[x], curve[next].Score)
		}
	}
	for x, score := range scores {
		plot.Column(x, score/max(scan.Best[0].Score, present.ChanceSplit), v.Theme.Accent)
	}
	for i := min(len(scan.Best), 9) - 1; i >= 0; i-- {
		v.Set(column(scan.Best[i].Time), 0, '1'+rune(i), v.Theme.Strong)
	}
	v.Row(v.H-2).Fill('─', v.Theme.Border)
	v.Text(0, v.H-1, clock.Format(first), v.Theme.Muted)
	v.Right(v.W, v.H-1, clock.Format(last), v.Theme.Muted)
}
