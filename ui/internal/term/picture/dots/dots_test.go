package dots

import (
	"math/bits"
	"testing"

	"chiaro/ui/internal/present"
	"chiaro/ui/internal/term/picture/picturetest"
)

func plotOf(subjects int, value func(i int) float64) present.Dots {
	plot := present.Dots{Title: "a tie"}
	for k := range plot.Sides {
		plot.Sides[k].Name = "side"
		for i := range subjects {
			plot.Sides[k].Values = append(plot.Sides[k].Values, value(i))
		}
	}
	return plot
}

func TestEverySubjectHasOneDot(t *testing.T) {
	for _, subjects := range []int{1, 8, 400} {
		m := &Model{plots: []present.Dots{plotOf(subjects, func(i int) float64 { return float64(i - 3) })}}
		dots := 0
		for _, r := range picturetest.Show(t, m, picturetest.Size{W: 50, H: 14}).Text() {
			if r == '●' {
				dots++
			} else if r >= '\u2800' && r <= '\u28ff' {
				dots += bits.OnesCount32(uint32(r - '\u2800'))
			}
		}
		if dots != 2*subjects {
			t.Errorf("%d subjects a side have %d dots", subjects, dots)
		}
	}
}

func TestDotsAtAnySize(t *testing.T) {
	equal := plotOf(500, func(int) float64 { return 0 })
	extreme := plotOf(2, func(i int) float64 { return float64(2*i-1) * 1e308 })
	picturetest.Shake(t, &Model{plots: []present.Dots{equal, extreme, plotOf(0, nil)}})
}
