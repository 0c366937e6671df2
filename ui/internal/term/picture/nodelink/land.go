package nodelink

import (
	"chiaro/themes"
	"chiaro/ui/internal/present/coast"
	"chiaro/ui/internal/present/layout"
	"chiaro/ui/internal/term/canvas"
)

// A cell is sampled on a grid, so that coasts are smooth and small islands show.
const samplesAcross, samplesDown = 2, 3

// Closer than this, the coasts are too coarse.
const maxCellsPerDegree = 40

// survey finds the land in sight, if this is a map and not of too small a region.
func (m *Model) survey() {
	s := m.scene
	l := m.graph.layout
	if !l.Geographic || s.look.Theme.Mono || s.frame.scale.X <= 0 || s.frame.scale.Y <= 0 ||
		s.frame.scale.X > maxCellsPerDegree {
		return
	}
	corner := func(x, y int) coast.Place {
		place := l.Place(layout.Point{
			X: (float64(s.corner.X+x) - 0.5 - s.frame.origin.X) / s.frame.scale.X,
			Y: (float64(s.corner.Y+y) - 0.5 - s.frame.origin.Y) / s.frame.scale.Y,
		})
		return coast.Place{place.Longitude, place.Latitude}
	}
	s.land = make([]uint8, s.size.X*s.size.Y)
	columns := s.size.X * samplesAcross
	for at, land := range coast.Mask(corner(0, s.size.Y), corner(s.size.X, 0), columns, s.size.Y*samplesDown) {
		if land {
			s.land[at/columns/samplesDown*s.size.X+at%columns/samplesAcross]++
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
