package figure

import (
	"slices"

	"chiaro/internal/words"
	"chiaro/ui/internal/export/drawing"
	"chiaro/ui/internal/export/palette"
	"chiaro/ui/internal/present"
)

// colorBar draws a ramp with its ticks and its name, 24 points high in all.
func (p *page) colorBar(bar box, s present.Scale, signed bool, name string) {
	color := palette.Weight
	low := 0.0
	if signed {
		color = palette.Change
		low = -1
	}
	x := func(level float64) float64 { return bar.X + bar.W*(level-low)/(1-low) }
	steps := palette.Levels * int(1-low)
	for i := range steps {
		p.Fill(color(low+(1-low)*(float64(i)+0.5)/float64(steps)),
			rect(bar.X+bar.W*float64(i)/float64(steps), bar.Y, bar.W/float64(steps), bar.H))
	}
	tick := func(value float64, text string) {
		p.Line(x(s.Level(value)), bar.Bottom(), x(s.Level(value)), bar.Bottom()+2, axis)
		p.Text(x(s.Level(value)), bar.Bottom()+6, text, small.Aligned(drawing.Middle))
	}
	for _, value := range s.Ticks(max(0.13, (small.Width("+"+words.Number(s.Top))+6)*(1-low)/bar.W)) {
		if signed && value > 0 {
			tick(value, words.Signed(value))
			tick(-value, words.Signed(-value))
		} else {
			tick(value, words.Number(value))
		}
	}
	p.Text(bar.X+bar.W/2, bar.Bottom()+14.5, s.Named(name), label.Aligned(drawing.Middle))
}

// brief spells a value within a cell, or is "" if it does not fit.
func brief(x float64, signed bool, style drawing.Style, room float64) string {
	for digits := 4; digits > 0; digits-- {
		text := words.Within(x, digits)
		if signed {
			text = words.SignedWithin(x, digits+1)
		}
		if style.Width(text) <= room {
			return text
		}
	}
	return ""
}

// bars draws counts that stand side by side on an axis, with a scale at their left.
func (p *page) bars(plot box, counts []int, name string, fill func(i int) palette.Color) {
	most := float64(max(slices.Max(counts), 1))
	step := max(1, present.RoundStep(most/3))
	for count := 0.0; count <= most; count += step {
		y := plot.Bottom() - plot.H*count/most
		p.Line(plot.X-2, y, plot.X, y, axis)
		p.Text(plot.X-4, y, words.Number(count), small.Aligned(drawing.End))
	}
	upright := label.Aligned(drawing.Middle)
	upright.Angle = 90
	p.Text(plot.X-small.Width(words.Number(most))-11, plot.Y+plot.H/2, name, upright)
	const barShare = 0.88 // of a bin
	each := plot.W / float64(len(counts))
	for i, count := range counts {
		if height := plot.H * float64(count) / most; count > 0 {
			x := plot.X + each*(float64(i)+(1-barShare)/2)
			p.Polygon(fill(i), noPen, rect(x, plot.Bottom()-height, barShare*each, height).Corners())
		}
	}
	p.Line(plot.X, plot.Y, plot.X, plot.Bottom(), axis)
	p.Line(plot.X, plot.Bottom(), plot.Right(), plot.Bottom(), axis)
}

// tickBelow marks a place on the bottom axis of a plot.
func (p *page) tickBelow(plot box, x float64, text string) {
	half := small.Width(text) / 2
	p.Line(x, plot.Bottom(), x, plot.Bottom()+2, axis)
	p.Text(min(x, right-half), plot.Bottom()+7, text, small.Aligned(drawing.Middle))
}
