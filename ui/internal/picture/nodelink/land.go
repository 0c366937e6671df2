package nodelink

import (
	"chiaro/themes"
	"chiaro/ui/internal/canvas"
	"chiaro/ui/internal/layout"
	"chiaro/ui/internal/picture/land"
)

// A cell is sampled on a grid, so that coasts are smooth and small islands show.
const samplesAcross, samplesDown = 2, 3

// survey finds the land in sight, if this is a map and not of too small a region.
func (m *Model) survey() {
	s, l := m.scene, m.graph.layout
	if !l.Geographic || s.look.Theme.Mono || s.frame.scale.X <= 0 || s.frame.scale.Y <= 0 || s.frame.scale.X*land.Grain > 5 {
		return
	}
	s.land = make([]uint8, s.size.X*s.size.Y)
	for y := range s.size.Y * samplesDown {
		for x := range s.size.X * samplesAcross {
			place := l.Place(layout.Point{
				X: (float64(s.corner.X) + (float64(x)+0.5)/samplesAcross - 0.5 - s.frame.origin.X) / s.frame.scale.X,
				Y: (float64(s.corner.Y) + (float64(y)+0.5)/samplesDown - 0.5 - s.frame.origin.Y) / s.frame.scale.Y,
			})
			if land.At(place.Latitude, place.Longitude) {
				s.land[y/samplesDown*s.size.X+x/samplesAcross]++
			}
		}
	}
}

// drawLand tints the background, which leaves every cell free for a line or a
// name.
func (m *Model) drawLand(v canvas.View) {
	const tint = 0.13
	for i, count := range m.scene.land {
		if count > 0 {
			share := tint * float64(count+1) / (samplesAcross*samplesDown + 1)
			v.Set(i%v.W, i/v.W, ' ', themes.Style{Bg: canvas.Mix(v.Theme.Page.Bg, v.Theme.Muted.Fg, share)})
		}
	}
}
