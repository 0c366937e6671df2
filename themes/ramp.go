package themes

import "github.com/lucasb-eyer/go-colorful"

// tone is a colour in OkLCh. Hues may pass 360, to say which way a ramp turns.
type tone struct{ lightness, chroma, hue float64 }

// ramp is a table of colours, evenly spaced in perceived lightness.
type ramp []Color

// rampSteps is small enough for runs of equal cells to share a colour code.
const rampSteps = 48

func newRamp(low, middle, high tone) ramp {
	colors := make(ramp, rampSteps)
	for i := range colors {
		from := low
		to := middle
		share := 2 * float64(i) / (rampSteps - 1)
		if share > 1 {
			from, to, share = middle, high, share-1
		}
		between := func(a, b float64) float64 { return a + share*(b-a) }
		color := colorful.OkLch(between(from.lightness, to.lightness), between(from.chroma, to.chroma),
			between(from.hue, to.hue))
		colors[i] = RGB(color.Clamped().RGB255())
	}
	return colors
}

func (r ramp) at(level float64) Color {
	switch {
	case len(r) == 0:
		return 0
	case level >= 1:
		return r[len(r)-1]
	case level > 0:
		return r[int(level*float64(len(r)-1)+0.5)]
	}
	return r[0]
}
