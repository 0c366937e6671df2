package figure

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"chiaro/internal/words"
	"chiaro/ui/internal/export/drawing"
	"chiaro/ui/internal/export/palette"
	"chiaro/ui/internal/present"
)

// null draws the best scores of the shuffles, with the observed one among them.
func (p *page) null(it present.View) {
	null := it.Null()
	if len(null.Best) == 0 {
		return
	}
	p.chance("The "+null.Measure+" against chance", null.Axis, null.Best, null.Observed, it.Significance.P)
	p.caption(null.Caption)
}

// chance draws a histogram of the scores of some shuffles, and marks the observed one.
func (p *page) chance(name, axisName string, scores []float64, observed, pValue float64) {
	const bins = 60
	const axisRoom, rightRoom, topRoom, height = 30, 6, 4, 62
	p.panel(left, span, name)
	plot := rect(left+axisRoom, p.y+titleRoom+topRoom, span-axisRoom-rightRoom, height)
	low := min(slices.Min(scores), observed)
	high := max(slices.Max(scores), observed)
	spread := max(high-low, 1e-3*high, 1e-300)
	step := present.RoundStep(spread / 7)
	low, high = max(min(low, 0), low-spread/20), high+spread/20
	counts := make([]int, bins)
	for _, score := range scores {
		counts[min(max(int(bins*((score-low)/(high-low))), 0), bins-1)]++
	}
	p.bars(plot, counts, "shuffles", func(int) palette.Color { return palette.Kept })
	x := func(score float64) float64 { return plot.X + plot.W*((score-low)/(high-low)) }
	for i := range 12 {
		if tick := step * (math.Ceil(low/step) + float64(i)); tick <= high {
			p.tickBelow(plot, x(tick), strconv.FormatFloat(tick, 'g', 7, 64))
		}
	}
	p.Text(plot.X+plot.W/2, plot.Bottom()+16, axisName, label.Aligned(drawing.Middle))
	p.Line(x(observed), plot.Y-4, x(observed), plot.Bottom(), drawing.Pen{Color: palette.Loss, Width: 1.2})
	style := drawing.Style{Size: 7, Color: palette.Loss, Bold: true}
	gap := 4.0
	if x(observed) > plot.X+plot.W/2 {
		style.Align = drawing.End
		gap = -gap
	}
	p.Text(x(observed)+gap, plot.Y-4,
		fmt.Sprintf("observed %s, p = %s", words.Number(observed), words.Number(pValue)), style)
	p.y = plot.Bottom() + 24
}
