package canvas

import (
	"image"

	"chiaro/themes"
)

// View is a rectangle of a grid, with its own origin. Drawing outside it is
// harmless, and so is a size of 0 or less.
type View struct {
	W, H int
	Look

	grid   *Grid
	origin image.Point
	clip   image.Rectangle
}

// Sub is a part of v. It may reach outside v, which still clips it: that is
// how to scroll.
func (v View) Sub(x, y, w, h int) View {
	v.origin = v.origin.Add(image.Pt(x, y))
	v.W, v.H = max(w, 0), max(h, 0)
	v.clip = v.clip.Intersect(image.Rectangle{Min: v.origin, Max: v.origin.Add(image.Pt(v.W, v.H))})
	return v
}

// Row is line y of v.
func (v View) Row(y int) View { return v.Sub(0, y, v.W, 1) }

// Below is v from line y down.
func (v View) Below(y int) View { return v.Sub(0, y, v.W, v.H-y) }

// Inset is v less a margin on each side.
func (v View) Inset(x, y int) View { return v.Sub(x, y, v.W-2*x, v.H-2*y) }

// Centered is a part in the middle of v, no larger than v.
func (v View) Centered(w, h int) View {
	w, h = min(w, v.W), min(h, v.H)
	return v.Sub((v.W-w)/2, (v.H-h)/2, w, h)
}

// Set draws one of our own glyphs, which must be one cell wide.
func (v View) Set(x, y int, glyph rune, style themes.Style) {
	if at := v.origin.Add(image.Pt(x, y)); at.In(v.clip) {
		v.grid.put(at.X, at.Y, glyph, style)
	}
}

// Fill covers v with a glyph that is one cell wide.
func (v View) Fill(glyph rune, style themes.Style) {
	for y := v.clip.Min.Y; y < v.clip.Max.Y; y++ {
		for x := v.clip.Min.X; x < v.clip.Max.X; x++ {
			v.grid.put(x, y, glyph, style)
		}
	}
}

func (v View) restyle(change func(*themes.Style)) {
	for y := v.clip.Min.Y; y < v.clip.Max.Y; y++ {
		for x := v.clip.Min.X; x < v.clip.Max.X; x++ {
			change(&v.grid.cells[y*v.grid.width+x].style)
		}
	}
}

// Highlight marks what is drawn in v as the current row of a focused list.
func (v View) Highlight() {
	selected := v.Theme.Selected
	v.restyle(func(style *themes.Style) {
		style.Bg = selected.Bg
		style.Reverse = selected.Reverse
		style.Faint = false
	})
}

// Dim fades what is drawn in v.
func (v View) Dim() {
	page := v.Theme.Page.Bg
	v.restyle(func(style *themes.Style) {
		if v.Theme.Mono {
			style.Bold = false
			style.Faint = true
		} else {
			style.Fg, style.Bg = Mix(style.Fg, page, 0.55), Mix(style.Bg, page, 0.55)
		}
	})
}

// Mix moves a share of the way from one colour to another.
func Mix(from, to themes.Color, share float64) themes.Color {
	if from == 0 || to == 0 {
		return from
	}
	r0, g0, b0 := from.Channels()
	r1, g1, b1 := to.Channels()
	between := func(a, b uint8) uint8 { return uint8(float64(a) + share*(float64(b)-float64(a)) + 0.5) }
	return themes.RGB(between(r0, r1), between(g0, g1), between(b0, b1))
}

// On is a style for text that stays readable on a fill.
func On(fill themes.Color) themes.Style {
	if fill == 0 {
		return themes.Style{}
	}
	const lumaRed, lumaGreen, lumaBlue, light = 299, 587, 114, 140_000 // in thousandths, as in BT.601
	r, g, b := fill.Channels()
	if lumaRed*int(r)+lumaGreen*int(g)+lumaBlue*int(b) > light {
		return themes.Style{Fg: themes.RGB(16, 16, 24), Bg: fill}
	}
	return themes.Style{Fg: themes.RGB(250, 250, 252), Bg: fill}
}
