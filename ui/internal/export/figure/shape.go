package figure

import (
	"math"
	"slices"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/ui/internal/export/drawing"
	"chiaro/ui/internal/export/palette"
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/present/layout"
)

var (
	basePen = drawing.Pen{Color: palette.Core, Width: 1.2}
	linkPen = drawing.Pen{Color: palette.Gain, Width: 1.8, Dash: 3}
	newPen  = drawing.Pen{Color: palette.Gain, Width: 0.9, Dash: 1.6}
)

// sketch is a shape and its links as one graph: the shape's nodes, then the new ones.
type sketch struct {
	layout.Layout
	labels   []string
	captions []string           // what is written beside each node
	edges    []miners.ShapeEdge // the shape's, then the links
	base     *miners.Shape
	fills    map[string]int // by label
}

func sketchOf(p *miners.Pattern, key *present.LabelKey) *sketch {
	s := &sketch{
		Layout: layout.Shape(p.Shape, p.Links),
		labels: slices.Clone(p.Shape.Labels),
		edges:  slices.Clone(p.Shape.Edges),
		base:   p.Shape,
	}
	for _, link := range p.Links {
		if link.To == miners.NewNode {
			link.To = len(s.labels)
			s.labels = append(s.labels, link.NodeLabel)
		}
		s.edges = append(s.edges, miners.ShapeEdge{From: link.From, To: link.To, Label: link.Label})
	}
	s.captions = s.labels
	s.fills = key.Colors(s.labels)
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

const sketchPadX, sketchPadY = 28, 26

func (s *sketch) fill(node int) palette.Color {
	return palette.OfLabel(s.fills[s.labels[node]])
}

// example is the sketch with the names and the dates of an occurrence, and only the links that formed there.
func (s sketch) example(p *miners.Pattern, o *miners.Occurrence) *sketch {
	s.captions = make([]string, len(s.labels))
	for i, u := range o.Nodes {
		s.captions[i] = p.Members[u].Label()
	}
	links := s.edges[len(s.base.Edges):]
	s.edges = slices.Clone(s.base.Edges)
	for _, f := range o.Formed {
		link := links[f.Link]
		link.Label = present.When(f.When, f.Step)
		s.captions[link.To] = p.Members[f.To].Label()
		s.edges = append(s.edges, link)
	}
	return &s
}

func (p *page) sketch(s *sketch, frame box) {
	points, edge := s.within(rect(frame.X+sketchPadX, frame.Y+sketchPadY, frame.W-2*sketchPadX, frame.H-2*sketchPadY),
		70)
	radius := min(8, 0.27*edge)
	for i, e := range s.edges {
		pen := basePen
		if i >= len(s.base.Edges) {
			pen = linkPen
		}
		p.Arc(points[e.From], points[e.To], 0, pen)
	}
	for i, q := range points {
		if !slices.ContainsFunc(s.edges, func(e miners.ShapeEdge) bool { return e.From == i || e.To == i }) {
			continue // the new node of a link that did not form
		}
		letter := words.Letter(i)
		pen := drawing.Pen{Color: palette.Core, Width: 0.7}
		style := drawing.Style{Size: max(radius, 4), Color: palette.Ink, Bold: true, Align: drawing.Middle}
		if i >= len(s.base.Labels) {
			letter = "new"
			pen = newPen
			style.Size = 0.72 * style.Size
			style.Bold = false
		}
		p.Circle(q, radius, s.fill(i), pen)
		p.Text(q.X, q.Y, letter, style)
		p.nodeCaption(s, i, q, frame, radius, edge)
	}
	for _, e := range s.edges {
		if e.Label != "" {
			p.edgeLabel(e.Label, points[e.From], points[e.To], radius)
		}
	}
}

// nodeCaption takes two lines if one would reach its neighbours'.
func (p *page) nodeCaption(s *sketch, node int, q point, frame box, radius, edge float64) {
	style := label
	style.Size = min(label.Size, max(edge/5, 5))
	sin, cos := math.Sincos(s.openSide(node))
	lines := style.Wrap(s.captions[node], min(max(edge-3, 20), 70), 2)
	w := widest(style, 70, len(lines), func(i int) string { return lines[i] })
	h := 1.1 * style.Size * float64(len(lines))
	x := min(max(q.X+(radius+3)*cos+w/2*min(max(2*cos, -1), 1), frame.X+w/2), frame.Right()-w/2)
	for i, line := range lines {
		p.tag(x, q.Y+(radius+2+h/2)*sin-h/2+1.1*style.Size*(float64(i)+0.5), line, style)
	}
}

// edgeLabel interrupts its edge, or stands above a level one that is too short for that.
func (p *page) edgeLabel(text string, from, to point, radius float64) {
	text = small.Fit(text, 60)
	plate := plateOf(text, small)
	x := (from.X + to.X) / 2
	y := (from.Y + to.Y) / 2
	if math.Abs(to.Y-from.Y) < 2*radius+plate.H && math.Abs(to.X-from.X) < 2*radius+plate.W+10 {
		y = min(from.Y, to.Y) - radius - plate.H/2
		text = small.Fit(text, max(math.Abs(to.X-from.X), 36))
	} else {
		p.Fill(palette.Paper, rect(x-plate.W/2, y-plate.H/2, plate.W, plate.H))
	}
	p.tag(x, y, text, small)
}

// openSide is the direction from a node that is furthest from its edges, by preference up or down.
func (s *sketch) openSide(node int) (best float64) {
	most := math.Inf(-1)
	for _, eighth := range []float64{2, 6, 0, 4, 1, 3, 5, 7} {
		angle := eighth * math.Pi / 4
		clearance := 0.5 * math.Pi
		for _, e := range s.edges {
			if e.From == node || e.To == node {
				from, to := s.Points[node], s.Points[e.From+e.To-node]
				clearance = min(clearance,
					math.Abs(math.Remainder(angle-math.Atan2(to.Y-from.Y, to.X-from.X), 2*math.Pi)))
			}
		}
		if clearance > most+0.01 {
			best = angle
			most = clearance
		}
	}
	return best
}
