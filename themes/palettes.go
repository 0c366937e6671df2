package themes

import "sync"

func ink(hex Color) Style     { return Style{Fg: colorSet | hex} }
func boldInk(hex Color) Style { return Style{Fg: colorSet | hex, Bold: true} }

func filled(text, fill Color, bold bool) Style {
	return Style{Fg: colorSet | text, Bg: colorSet | fill, Bold: bold}
}

var dark = sync.OnceValue(func() *Theme {
	return &Theme{
		Name: "dark",
		Page: filled(0xd5d9e6, 0x12141c, false), Text: ink(0xd5d9e6), Strong: boldInk(0xf5f6fb),
		Muted: ink(0x8a91a9), Border: ink(0x3b4158), Accent: ink(0xb6a2ff),
		Badge: filled(0x12141c, 0xb6a2ff, true), Selected: filled(0xf5f6fb, 0x322e52, true),
		Warning: ink(0xf2c35c), Error: boldInk(0xff7b86),
		Core: ink(0xe9d8a6), Seed: boldInk(0xffd166), Gain: ink(0x4fd8c4), Loss: ink(0xff8a80),
		Blank:  colorSet | 0x1c1f2b,
		weight: newRamp(tone{0.31, 0.08, 285}, tone{0.62, 0.19, 365}, tone{0.93, 0.12, 455}),
		gain:   newRamp(tone{0.30, 0.025, 215}, tone{0.57, 0.095, 195}, tone{0.84, 0.14, 178}),
		loss:   newRamp(tone{0.30, 0.035, 5}, tone{0.57, 0.17, 18}, tone{0.84, 0.10, 35}),
	}
})

var light = sync.OnceValue(func() *Theme {
	return &Theme{
		Name: "light",
		Page: filled(0x2a2d3a, 0xfcfbf8, false), Text: ink(0x2a2d3a), Strong: boldInk(0x11131b),
		Muted: ink(0x686d80), Border: ink(0xc3c4cf), Accent: ink(0x5b3fd1),
		Badge: filled(0xffffff, 0x5b3fd1, true), Selected: filled(0x11131b, 0xe3ddfa, true),
		Warning: ink(0x946200), Error: boldInk(0xc0182f),
		Core: ink(0x75602a), Seed: boldInk(0x9c6400), Gain: ink(0x00786d), Loss: ink(0xc03636),
		Blank:  colorSet | 0xf1f0ec,
		weight: newRamp(tone{0.92, 0.07, 450}, tone{0.62, 0.18, 368}, tone{0.32, 0.12, 290}),
		gain:   newRamp(tone{0.92, 0.025, 180}, tone{0.68, 0.11, 185}, tone{0.44, 0.08, 200}),
		loss:   newRamp(tone{0.92, 0.025, 40}, tone{0.68, 0.15, 28}, tone{0.44, 0.16, 18}),
	}
})

// colorblind tells gain from loss by blue against orange, and weight by a blue
// to yellow ramp: the axis that red-green deficiencies keep.
var colorblind = sync.OnceValue(func() *Theme {
	t := *dark()
	t.Name = "colorblind"
	t.Accent, t.Badge = ink(0xa9c8ff), filled(0x12141c, 0xa9c8ff, true)
	t.Selected = filled(0xf5f6fb, 0x26354f, true)
	t.Core, t.Seed, t.Gain, t.Loss = ink(0xe6e6e6), boldInk(0xf0e442), ink(0x56b4e9), ink(0xe69f00)
	t.Error = boldInk(0xffb347)
	t.weight = newRamp(tone{0.31, 0.09, 262}, tone{0.62, 0.04, 190}, tone{0.93, 0.16, 102})
	t.gain = newRamp(tone{0.30, 0.03, 255}, tone{0.57, 0.13, 248}, tone{0.84, 0.09, 232})
	t.loss = newRamp(tone{0.30, 0.03, 55}, tone{0.57, 0.13, 58}, tone{0.84, 0.13, 76})
	return &t
})

var mono = sync.OnceValue(func() *Theme {
	bold, faint := Style{Bold: true}, Style{Faint: true}
	return &Theme{
		Name: "mono", Mono: true,
		Strong: bold, Muted: faint, Border: faint, Accent: bold, Warning: bold, Error: bold, Seed: bold,
		Badge: Style{Reverse: true, Bold: true}, Selected: Style{Reverse: true},
	}
})
