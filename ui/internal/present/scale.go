package present

import (
	"math"
	"slices"
)

const (
	// skew is how many times the median the top must be for a square-root scale.
	skew = 8
	// flatLevel is the level of a map's only value; the end of a ramp is too dark for a whole map.
	flatLevel = 0.75
	maxTicks  = 20
	// roundingError lets a value that rounding moved still reach a round number.
	roundingError = 1e-9
)

// Scale maps values of either sign to the levels of a colour ramp, from -1 to 1.
type Scale struct {
	Top  float64 // the size at the end of the ramp
	Root bool    // by square root, which keeps light edges visible beside a few heavy ones
	Flat bool    // all values but 0 have the same size

	whole  bool // no value has a fraction
	capped bool // some values lie beyond Top
}

// ScreenScale is the scale of a map that scrolls. It is always by square root,
// so that its form holds still while the values in sight change.
func ScreenScale(top float64) Scale { return Scale{Top: top, Root: true} }

// ScaleOf reaches the largest of values, but for a share of them that may lie beyond it.
func ScaleOf(beyond float64, values ...[]float64) Scale {
	var sizes []float64
	for _, x := range slices.Concat(values...) {
		if x != 0 {
			sizes = append(sizes, math.Abs(x))
		}
	}
	if len(sizes) == 0 {
		return Scale{Top: 1, Flat: true}
	}
	slices.Sort(sizes)
	largest := sizes[len(sizes)-1]
	top := sizes[len(sizes)-1-int(beyond*float64(len(sizes)))]
	return Scale{
		Top:    top,
		Root:   top > skew*sizes[len(sizes)/2],
		Flat:   sizes[0] == largest,
		whole:  !slices.ContainsFunc(sizes, func(x float64) bool { return x != math.Trunc(x) }),
		capped: top < largest,
	}
}

// Level places a value on the ramp. One beyond Top gets the ramp's end.
func (s Scale) Level(x float64) float64 {
	if x == 0 {
		return 0
	}
	if s.Flat {
		return math.Copysign(flatLevel, x)
	}
	level := min(1, math.Abs(x)/s.Top)
	if s.Root {
		level = math.Sqrt(level)
	}
	return math.Copysign(level, x)
}

// Named adds to a scale's name whatever a reader must know of it.
func (s Scale) Named(name string) string {
	switch {
	case s.Root && s.capped:
		return name + " (square-root scale, capped)"
	case s.Root:
		return name + " (square-root scale)"
	case s.capped:
		return name + " (capped)"
	}
	return name
}

// Ticks are round values from 0 up, about a share of the scale apart.
func (s Scale) Ticks(apart float64) []float64 {
	ticks := []float64{0}
	step := RoundStep(s.Top * apart)
	if s.whole {
		step = max(step, 1)
	}
	for len(ticks) < maxTicks {
		next := step * float64(len(ticks))
		if s.Root {
			next = RoundStep(s.Top * math.Pow(s.Level(ticks[len(ticks)-1])+apart, 2))
		}
		if s.whole {
			next = math.Ceil(next)
		}
		if !(next <= s.Top*(1+roundingError)) {
			break
		}
		ticks = append(ticks, next)
	}
	last := ticks[len(ticks)-1]
	if last == 0 || s.Root && s.Level(last) < 1-apart {
		ticks = append(ticks, s.Top)
	}
	return ticks
}

// RoundStep is the least of 1, 2 and 5 times a power of ten that reaches x.
func RoundStep(x float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(x)))
	for _, factor := range []float64{1, 2, 5} {
		if factor*power >= x*(1-roundingError) {
			return factor * power
		}
	}
	return 10 * power
}
