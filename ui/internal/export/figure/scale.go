package figure

import (
	"math"
	"slices"

	"chiaro/internal/words"
	"chiaro/ui/internal/export/drawing"
	"chiaro/ui/internal/export/palette"
)

// scale maps values of either sign to levels from -1 to 1.
type scale struct {
	top    float64
	root   bool // by square root, since a few values dwarf the rest
	whole  bool // no value has a fraction
	capped bool // some values lie beyond top
	flat   bool // all values but 0 have the same size
}

// scaleOf reaches the largest of values, but for a share of them that may lie beyond it.
func scaleOf(beyond float64, values ...[]float64) scale {
	const skewed = 8
	var sizes []float64
	for _, x := range slices.Concat(values...) {
		if x != 0 {
			sizes = append(sizes, math.Abs(x))
		}
	}
	if len(sizes) == 0 {
		return scale{top: 1, flat: true}
	}
	slices.Sort(sizes)
	largest := sizes[len(sizes)-1]
	top := sizes[len(sizes)-1-int(beyond*float64(len(sizes)))]
	return scale{
		top: top, root: top > skewed*sizes[len(sizes)/2], capped: top < largest, flat: sizes[0] == largest,
		whole: !slices.ContainsFunc(sizes, func(x float64) bool { return x != math.Trunc(x) }),
	}
}

func (s scale) level(x float64) float64 {
	switch {
	case s.flat && x != 0:
		return math.Copysign(0.75, x) // the end of a ramp is too dark for a whole map
	case s.root:
		return math.Copysign(math.Sqrt(math.Abs(x)/s.top), x)
	}
	return x / s.top
}

func (s scale) named(name string) string {
	switch {
	case s.root && s.capped:
		return name + " (square-root scale, capped)"
	case s.root:
		return name + " (square-root scale)"
	case s.capped:
		return name + " (capped)"
	}
	return name
}

// roundStep is the least of 1, 2 and 5 times a power of ten that reaches x.
func roundStep(x float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(x)))
	for _, factor := range []float64{1, 2, 5} {
		if factor*power >= x*(1-1e-9) {
			return factor * power
		}
	}
	return 10 * power
}

// ticks are round values from 0 up, about a share of the scale apart.
func (s scale) ticks(apart float64) []float64 {
	ticks, step := []float64{0}, roundStep(s.top*apart)
	if s.whole {
		step = max(step, 1)
	}
	for len(ticks) < 20 {
		next := step * float64(len(ticks))
		if s.root {
			next = roundStep(s.top * math.Pow(s.level(ticks[len(ticks)-1])+apart, 2))
		}
		if s.whole {
			next = math.Ceil(next)
		}
		if !(next <= s.top*(1+1e-9)) {
			break
		}
		ticks = append(ticks, next)
	}
	if last := ticks[len(ticks)-1]; last == 0 || s.root && s.level(last) < 1-apart {
		ticks = append(ticks, s.top)
	}
	return ticks
}

// colorBar draws a ramp with its ticks and its name, 24 points high in all.
func (p *page) colorBar(bar box, s scale, signed bool, name string) {
	color, low := palette.Weight, 0.0
	if signed {
		color, low = palette.Change, -1
	}
	x := func(level float64) float64 { return bar.X + bar.W*(level-low)/(1-low) }
	steps := palette.Levels * int(1-low)
	for i := range steps {
		p.Fill(color(low+(1-low)*(float64(i)+0.5)/float64(steps)),
			rect(bar.X+bar.W*float64(i)/float64(steps), bar.Y, bar.W/float64(steps), bar.H))
	}
	tick := func(value float64, text string) {
		p.Line(x(s.level(value)), bar.Bottom(), x(s.level(value)), bar.Bottom()+2, axis)
		p.Text(x(s.level(value)), bar.Bottom()+6, text, small.Aligned(drawing.Middle))
	}
	for _, value := range s.ticks(max(0.13, (small.Width("+"+words.Number(s.top))+6)*(1-low)/bar.W)) {
		if signed && value > 0 {
			tick(value, words.Signed(value))
			tick(-value, words.Signed(-value))
		} else {
			tick(value, words.Number(value))
		}
	}
	p.Text(bar.X+bar.W/2, bar.Bottom()+14.5, s.named(name), label.Aligned(drawing.Middle))
}

// brief spells a value within a cell, or is "" if it does not fit.
func brief(x float64, signed bool, style drawing.Style, room float64) string {
	for digits := 4; digits > 0; digits-- {
		text := words.Short(math.Abs(x), digits)
		if signed && text != "" {
			text = map[bool]string{true: "+", false: "−"}[x > 0] + text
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
	step := max(1, roundStep(most/3))
	for count := 0.0; count <= most; count += step {
		y := plot.Bottom() - plot.H*count/most
		p.Line(plot.X-2, y, plot.X, y, axis)
		p.Text(plot.X-4, y, words.Number(count), small.Aligned(drawing.End))
	}
	upright := label.Aligned(drawing.Middle)
	upright.Angle = 90
	p.Text(plot.X-small.Width(words.Number(most))-11, plot.Y+plot.H/2, name, upright)
	each := plot.W / float64(len(counts))
	for i, count := range counts {
		if height := plot.H * float64(count) / most; count > 0 {
			p.Polygon(fill(i), noPen,
				rect(plot.X+each*(float64(i)+0.06), plot.Bottom()-height, 0.88*each, height).Corners())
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
