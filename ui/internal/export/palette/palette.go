// Package palette has the colours of exports. They are for white paper, and
// tell gain from loss by blue against orange, which colour-blind readers keep.
package palette

import (
	"fmt"
	"image/color"

	"github.com/lucasb-eyer/go-colorful"

	"chiaro/miners"
	"chiaro/ui/internal/present"
)

// Color has straight alpha. The zero value draws nothing.
type Color = color.NRGBA

// The colours by role.
var (
	Paper = rgb(0xffffff)
	Ink   = rgb(0x1a1c24)
	Muted = rgb(0x5d6272)
	Kept  = rgb(0x8b909e)
	Rule  = rgb(0xc9ccd4)
	Blank = rgb(0xf4f4f6)
	Off   = rgb(0xe6e8ec)
	Gain  = rgb(0x0f6ab4)
	Loss  = rgb(0xcf5410)
	Core  = rgb(0x3a3550)
	Bar   = rgb(0x74629f)
	Seed  = rgb(0xffc93c)
	Sea   = rgb(0xfbfdff)
	Land  = rgb(0xe9e7e0)
)

func rgb(hex uint32) Color {
	return Color{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 255}
}

// Faded is c at an opacity from 0 to 1.
func Faded(c Color, opacity float64) Color {
	c.A = uint8(255*opacity + 0.5)
	return c
}

// Hex spells c as #rrggbb.
func Hex(c Color) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }

// Of is the colour of a role.
func Of(role miners.Role) Color {
	switch role {
	case miners.RoleCore:
		return Core
	case miners.RoleGained:
		return Gain
	case miners.RoleLost:
		return Loss
	}
	return Kept
}

// OfChange is the colour of a class of edge.
func OfChange(change present.Change) Color {
	return [...]Color{present.Kept: Kept, present.Lost: Loss, present.Gained: Gain}[change]
}

var labelFills = [present.LabelColors]uint32{0xdcd5ee, 0xfbe3b3, 0xc8e6d7, 0xf6d0d8, 0xd0e3f3, 0xe6e4c0, 0xe2e2e6}

// OfLabel is the pale fill that a present.LabelKey numbered.
func OfLabel(number int) Color { return rgb(labelFills[number]) }

// Levels is the number of colours in a ramp.
const Levels = 48

// Weight is the colour of a weight from 0 to 1.
func Weight(level float64) Color { return ramp(level, rgb(0xe6e2f0), rgb(0x8b76b8), rgb(0x28164a)) }

// Change is the colour of a change from -1 (lost) to 1 (gained).
func Change(level float64) Color {
	if level < 0 {
		return ramp(-level, rgb(0xfbebdd), rgb(0xea8a47), rgb(0x8c2d04))
	}
	return ramp(level, rgb(0xe2edf7), rgb(0x64a5d9), rgb(0x08458a))
}

func ramp(level float64, low, middle, high Color) Color {
	share := 2 * float64(int(min(max(level, 0), 1)*(Levels-1)+0.5)) / (Levels - 1)
	if share > 1 {
		low = middle
		middle = high
		share--
	}
	from, _ := colorful.MakeColor(low)
	to, _ := colorful.MakeColor(middle)
	r, g, b := from.BlendOkLab(to, share).Clamped().RGB255()
	return Color{R: r, G: g, B: b, A: 255}
}

// On is the colour of text that can be read on a fill.
func On(fill Color) Color {
	const darkBelow = 140                                                // of 255
	luma := (299*int(fill.R) + 587*int(fill.G) + 114*int(fill.B)) / 1000 // ITU-R BT.601
	if luma < darkBelow {
		return Paper
	}
	return Ink
}
