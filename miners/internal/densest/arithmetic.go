package densest

import (
	"context"
	"math"
)

// Sum adds numbers without accumulating rounding errors (Knuth's two-sum).
type Sum struct{ high, low float64 }

// Add adds x.
func (s *Sum) Add(x float64) {
	total := s.high + x
	part := total - s.high
	s.low += (s.high - (total - part)) + (x - part)
	s.high = total
}

// Value is the sum so far.
func (s *Sum) Value() float64 { return s.high + s.low }

// unitBits is the size of the heaviest node in units. A node never carries
// more than its own edges, so differences of two loads fit in an int64.
const unitBits = 60

// scale is a power of two that turns weights into whole units.
type scale float64

func scaleFor(heaviest float64) scale {
	_, exponent := math.Frexp(heaviest)
	return scale(math.Ldexp(1, min(unitBits-exponent, 1023)))
}

// weight rounds up and cost rounds down, so that rounding drops no optimum.
func (s scale) weight(w float64) int64 { return int64(w*float64(s)) + 1 }

func (s scale) cost(c float64) int64 {
	const unaffordable = 1 << (unitBits + 1)
	c *= float64(s)
	if c < unaffordable {
		return int64(c)
	}
	return unaffordable
}

// pacer looks at a context once in a fixed amount of work.
type pacer struct {
	ctx  context.Context
	work int
}

func (p *pacer) cancelled(work int) bool {
	p.work += work + 1
	if p.work < 1<<15 {
		return false
	}
	p.work = 0
	return p.ctx.Err() != nil
}
