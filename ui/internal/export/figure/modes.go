package figure

import (
	"chiaro/miners"
	"chiaro/ui/internal/export/drawing"
	"chiaro/ui/internal/export/palette"
)

// secondMode draws the box for a node's mark, whose shape and colour tell its role and its group.
func (p *page) secondMode(c point, radius float64) {
	half := 1.4 * radius
	square := rect(c.X-half, c.Y-half, 2*half, 2*half)
	p.Polygon(palette.Paper, drawing.Pen{Color: palette.Ink, Width: radius / 6}, square.Corners())
}

// modeKeys names the two modes, if there are two.
func (p *page) modeKeys(w *web) []key {
	const radius = 2.4
	if !w.Network.TwoMode() {
		return nil
	}
	plain := func(m point) { p.mark(&miners.Member{}, at(m.X+3, m.Y), radius) }
	boxed := func(m point) {
		p.secondMode(at(m.X+3, m.Y), radius)
		plain(m)
	}
	return []key{{label.Fit(w.Network.Modes[0], span/4), plain}, {label.Fit(w.Network.Modes[1], span/4), boxed}}
}
