package figure

import (
	"math"

	"chiaro/internal/words"
	"chiaro/ui/internal/export/drawing"
	"chiaro/ui/internal/export/palette"
	"chiaro/ui/internal/present"
)

// enlarged draws B − A with every name.
func (h *heat) enlarged(name string) {
	n := float64(max(h.rows.side, h.columns.side))
	style := label
	style.Size = min(label.Size, (span-h.nameRoom(label))/n)
	names := h.nameRoom(style)
	h.panel(left, span, name)
	const leastBars, smallestCell = 80, 6.5
	size := min(span-names, max(min(span-names-leastBars, 8*n), smallestCell*n))
	frame := rect(left+names, h.y+titleRoom, size*(float64(h.columns.side)/n), size*(float64(h.rows.side)/n))
	h.cells(frame, h.diff, true)
	h.rowNames(frame, style)
	if room := right - frame.Right(); room > leastBars-1 {
		h.totals(rect(frame.Right()+12, frame.Y, min(room-12, 150), frame.H))
	}
	h.y = frame.Bottom() + max(h.columnNames(frame, style), 20) + 10
}

// totals draws the sum of each row of B − A.
func (h *heat) totals(plot box) {
	sums := make([]float64, h.rows.side)
	low := 0.0
	high := 0.0
	for row := range sums {
		for _, change := range h.diff[row*h.columns.side:][:h.columns.side] {
			sums[row] += change
		}
		low, high = min(low, sums[row]), max(high, sums[row])
	}
	if low == high {
		return
	}
	x := func(sum float64) float64 { return plot.X + plot.W*((sum-low)/(high-low)) }
	const barShare, barLevel = 0.7, 0.65 // of a row, and on the colour ramp
	cell := plot.H / float64(h.rows.side)
	for row, sum := range sums {
		top := plot.Y + cell*(float64(row)+(1-barShare)/2)
		bar := rect(min(x(0), x(sum)), top, math.Abs(x(sum)-x(0)), barShare*cell)
		h.Polygon(palette.Change(math.Copysign(barLevel, sum)), noPen, bar.Corners())
	}
	h.Line(x(0), plot.Y, x(0), plot.Bottom(), axis)
	h.Line(plot.X, plot.Bottom(), plot.Right(), plot.Bottom(), axis)
	step := present.RoundStep((high - low) * (small.Width(words.Signed(max(high, -low))) + 10) / plot.W)
	for i := range 12 {
		if tick := step * (math.Ceil(low/step) + float64(i)); tick <= high {
			h.tickBelow(plot, x(tick), words.Signed(tick))
		}
	}
	h.Text(plot.X+plot.W/2, plot.Bottom()+16, "sum of the row", label.Aligned(drawing.Middle))
}
