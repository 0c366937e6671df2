package figure

import (
	"math"
	"slices"

	"chiaro/miners"
	"chiaro/ui/internal/export/content"
	"chiaro/ui/internal/export/drawing"
	"chiaro/ui/internal/export/palette"
	"chiaro/ui/internal/layout"
)

var (
	basePen = drawing.Pen{Color: palette.Core, Width: 1.2}
	linkPen = drawing.Pen{Color: palette.Gain, Width: 1.8, Dash: 3}
	newPen  = drawing.Pen{Color: palette.Gain, Width: 0.9, Dash: 1.6}
)

// sketch is a shape and its links as one graph: the shape's nodes, then the new ones.
type sketch struct {
	layout.Layout
	labels     []string
	edges      []miners.ShapeEdge // the shape's, then the links
	base       *miners.Shape
	labelOrder []string // the distinct labels, which gives each a colour
}

func sketchOf(p *miners.Pattern) *sketch {
	s := &sketch{Layout: layout.Shape(p.Shape, p.Links), labels: slices.Clone(p.Shape.Labels), edges: slices.Clone(p.Shape.Edges), base: p.Shape}
	for _, link := range p.Links {
		if link.To == miners.NewNode {
			link.To, s.labels = len(s.labels), append(s.labels, link.NodeLabel)
		}
		s.edges = append(s.edges, miners.ShapeEdge{From: link.From, To: link.To, Label: link.Label})
	}
	s.labelOrder = slices.Compact(slices.Sorted(slices.Values(s.labels)))
	return s
}

// within centres the nodes in a box. edge is about the length of one.
func (s *sketch) within(b box, longestEdge float64) (points []point, edge float64) {
	edge = min(b.W/s.Width, b.H/s.Height, longestEdge)
	for _, q := range s.Points {
		points = append(points, at(b.X+b.W/2+edge*(q.X-s.Width/2), b.Y+b.H/2+edge*(q.Y-s.Height/2)))
	}
	return points, edge
}

// height suits the drawing to a panel of this width.
func (s *sketch) height(panelWidth float64) float64 {
	_, edge := s.within(box{W: panelWidth - 2*sketchPadX, H: 120}, 70)
	return max(70, edge*s.Height+2*sketchPadY)
}

const sketchPadX, sketchPadY = 42, 21

func (s *sketch) fill(node int) palette.Color {
	return palette.Label(slices.Index(s.labelOrder, s.labels[node]))
}

func (p *page) sketch(s *sketch, frame box) {
	points, edge := s.within(rect(frame.X+sketchPadX, frame.Y+sketchPadY, frame.W-2*sketchPadX, frame.H-2*sketchPadY), 70)
	radius := min(8, 0.27*edge)
	for i, e := range s.edges {
		pen := basePen
		if i >= len(s.base.Edges) {
			pen = linkPen
		}
		p.Arc(points[e.From], points[e.To], 0, pen)
	}
	for _, e := range s.edges {
		if from, to := points[e.From], points[e.To]; e.Label != "" {
			p.tag(at((from.X+to.X)/2, (from.Y+to.Y)/2), small.Fit(e.Label, max(24, edge-2*radius)), small)
		}
	}
	for i, q := range points {
		letter, pen := content.Letter(i), drawing.Pen{Color: palette.Core, Width: 0.7}
		style := drawing.Style{Size: max(radius, 4), Color: palette.Ink, Bold: true, Align: drawing.Middle}
		if i >= len(s.base.Labels) {
			letter, pen, style.Size, style.Bold = "new", newPen, 0.72*style.Size, false
		}
		p.Circle(q, radius, s.fill(i), pen)
		p.Text(q.X, q.Y, letter, style)
		if s.labels[i] != "" {
			sin, cos := math.Sincos(s.openSide(i))
			text := label.Fit(s.labels[i], min(max(edge-4, 34), 60))
			plate := plateOf(text, label)
			x := q.X + (radius+2)*cos + plate.W/2*min(max(2*cos, -1), 1)
			p.tag(at(min(max(x, frame.X+plate.W/2), frame.Right()-plate.W/2), q.Y+(radius+2+plate.H/2)*sin), text, label)
		}
	}
}

// openSide is the direction from a node that is furthest from its edges, by preference up or down.
func (s *sketch) openSide(node int) (best float64) {
	most := math.Inf(-1)
	for _, eighth := range []float64{2, 6, 0, 4, 1, 3, 5, 7} {
		angle, clearance := eighth*math.Pi/4, 0.5*math.Pi
		for _, e := range s.edges {
			if e.From == node || e.To == node {
				from, to := s.Points[node], s.Points[e.From+e.To-node]
				clearance = min(clearance, math.Abs(math.Remainder(angle-math.Atan2(to.Y-from.Y, to.X-from.X), 2*math.Pi)))
			}
		}
		if clearance > most+0.01 {
			best, most = angle, clearance
		}
	}
	return best
}
