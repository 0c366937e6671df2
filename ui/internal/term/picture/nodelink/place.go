package nodelink

import (
	"image"
	"math"

	"chiaro/ui/internal/present/layout"
	"chiaro/ui/internal/term/plot"
)

const (
	manyNodes = 40
	maxSpread = 400 // nodes that are pushed apart, which is quadratic
)

// frame maps a layout onto cells.
type frame struct {
	origin, scale plot.Point
	turned        bool
}

func (f frame) cell(p layout.Point) plot.Point {
	if f.turned {
		p.X, p.Y = p.Y, p.X
	}
	return plot.Point{X: f.origin.X + f.scale.X*p.X, Y: f.origin.Y + f.scale.Y*p.Y}
}

// fit fills a page but for a margin. A fixed layout keeps its proportions and
// its north; other layouts may be turned and stretched.
func fit(l layout.Layout, page image.Point, margin plot.Point) frame {
	roomX := max(0, float64(page.X-1)-2*margin.X)
	roomY := max(0, float64(page.Y-1)-2*margin.Y)
	f := frame{turned: !l.Fixed && (l.Width > l.Height) != (roomX > 2*roomY)}
	stretch := 2.0
	if f.turned {
		l.Width, l.Height = l.Height, l.Width
	}
	if l.Fixed {
		stretch = 1.3
	}
	x, y := roomX/max(l.Width, 1e-9), 2*roomY/max(l.Height, 1e-9)
	if l.Width == 0 && l.Height == 0 {
		x, y = 0, 0
	}
	f.scale = plot.Point{X: min(x, stretch*y), Y: min(y, stretch*x) / 2}
	f.origin = plot.Point{
		X: (float64(page.X-1) - f.scale.X*l.Width) / 2,
		Y: (float64(page.Y-1) - f.scale.Y*l.Height) / 2,
	}
	return f
}

// place gives each node a cell of the page, of which a panel is in sight.
func (m *Model) place(page, panel image.Point) (frame, []image.Point) {
	l := m.graph.layout
	const marginsPerPanel, maxMarginX, maxMarginY = 10, 12, 3
	margin := plot.Point{
		X: min(float64(panel.X)/marginsPerPanel, maxMarginX),
		Y: min(float64(panel.Y)/marginsPerPanel, maxMarginY),
	}
	if len(l.Points) > manyNodes {
		margin = plot.Point{X: margin.X / 2, Y: margin.Y / 3}
	}
	f := fit(l, page, margin)
	points := make([]plot.Point, len(l.Points))
	for u, p := range l.Points {
		points[u] = f.cell(p)
	}
	if len(points) <= maxSpread {
		// Nodes keep apart by a part of the room that each has, up to a number of cells.
		const fixedPart, crowdedPart, usualPart = 0.3, 0.35, 0.65
		const maxFixedGap, maxUsualGap = 4.5, 18
		share := math.Sqrt(float64(page.X*2*page.Y) / float64(len(points)))
		switch {
		case l.Fixed:
			spread(points, page, min(fixedPart*share, maxFixedGap))
		case len(points) > manyNodes: // any more would press them into a lattice
			spread(points, page, crowdedPart*share)
		default:
			spread(points, page, min(usualPart*share, maxUsualGap))
		}
	}
	cells := make([]image.Point, len(points))
	for u, p := range points {
		cells[u] = p.Cell()
	}
	return f, cells
}

// spread pushes points to a least distance, in cell widths, so that a cluster
// such as the airports of one island group opens up.
func spread(points []plot.Point, page image.Point, least float64) {
	rounds := min(60, 1+1_200_000/(len(points)*len(points)))
	for range rounds {
		for u := range points {
			p := &points[u]
			for v := range u {
				q := &points[v]
				dx, dy := p.X-q.X, 2*(p.Y-q.Y)
				if dx*dx+dy*dy >= least*least {
					continue
				}
				if dx == 0 && dy == 0 {
					dy, dx = math.Sincos(float64(u))
				}
				distance := math.Hypot(dx, dy)
				push := 0.35 * (least - distance) / distance
				p.X, p.Y, q.X, q.Y = p.X+push*dx, p.Y+push*dy/2, q.X-push*dx, q.Y-push*dy/2
			}
		}
		for u, p := range points {
			points[u] = plot.Point{X: max(0, min(p.X, float64(page.X-1))), Y: max(0, min(p.Y, float64(page.Y-1)))}
		}
	}
}
