package figure

import (
	"math"
	"slices"

	"chiaro/miners"
	"chiaro/ui/internal/export/drawing"
	"chiaro/ui/internal/export/palette"
	"chiaro/ui/internal/present"
)

const (
	mapBow       = 0.06 // routes that lie on one line come apart
	directedBow  = 0.07 // so do the two directions of a pair
	negativeDash = 1.6
)

// tie draws an edge of a weight: as an arrow if it has a direction, dashed if
// the weight is negative, and with a mark if it changed its sign.
func (p *page) tie(w *web, e miners.Edge, from, to point, weight float64, pen drawing.Pen) {
	bow := 0.0
	switch {
	case w.Network.Directed:
		bow = directedBow
	case from.X > to.X:
		from, to = to, from
	}
	if w.atlas != nil {
		bow = max(bow, mapBow)
	}
	if weight < 0 {
		pen.Dash = negativeDash + pen.Width
	}
	p.Arc(from, to, bow, pen)
	length := math.Hypot(to.X-from.X, to.Y-from.Y)
	if w.Network.Directed && length > 0 {
		const leastHead, extraIfSparse, perPenWidth = 2.2, 1.6, 1.2
		const pastMiddle, nodeGap = 0.55, 2.5
		size := leastHead + extraIfSparse*(1-w.crowding()) + perPenWidth*pen.Width
		tip := max(pastMiddle, 1-(w.radius+nodeGap)/length)
		p.arrowHead(onArc(from, to, bow, tip-size/length), onArc(from, to, bow, tip), pen.Color)
	}
	if present.Flipped(e.A, e.B) {
		p.flipMark(onArc(from, to, bow, 0.5))
	}
}

// onArc is the point a share of the way along the curve that Arc draws.
func onArc(from, to point, bow, share float64) point {
	off := 4 * bow * share * (1 - share)
	return at(from.X+share*(to.X-from.X)+off*(to.Y-from.Y), from.Y+share*(to.Y-from.Y)-off*(to.X-from.X))
}

func (p *page) arrowHead(base, tip point, fill palette.Color) {
	const halfWidth = 0.38 // of its length
	aside := at(halfWidth*(tip.Y-base.Y), halfWidth*(base.X-tip.X))
	p.Polygon(fill, noPen, []point{tip, at(base.X+aside.X, base.Y+aside.Y), at(base.X-aside.X, base.Y-aside.Y)})
}

func (p *page) flipMark(centre point) {
	p.Circle(centre, 1.3, palette.Paper, drawing.Pen{Color: palette.Ink, Width: 0.5})
}

// kindKeys explain what tie adds to a plain line.
func (p *page) kindKeys(w *web) (keys []key) {
	pen := drawing.Pen{Color: palette.Muted, Width: 1}
	if w.Network.Directed {
		keys = append(keys, key{"from sender to receiver", func(m point) {
			p.Line(m.X-6, m.Y, m.X+3, m.Y, pen)
			p.arrowHead(at(m.X+1, m.Y), at(m.X+6, m.Y), pen.Color)
		}})
	}
	if slices.ContainsFunc(w.Edges, func(e miners.Edge) bool { return e.A < 0 || e.B < 0 }) {
		dashed := pen
		dashed.Dash = negativeDash + pen.Width
		keys = append(keys, p.lineKey("negative", dashed))
	}
	if slices.ContainsFunc(w.Edges, func(e miners.Edge) bool { return present.Flipped(e.A, e.B) }) {
		keys = append(keys, key{present.FlipLegend, p.flipMark})
	}
	return keys
}
