package nodelink

import (
	"image"
	"math"

	"chiaro/ui/internal/term/canvas"
	"chiaro/ui/internal/term/plot"
)

const (
	longestLabel = 22
	fewNodes     = 20 // all of these should have a name
)

// scene is the drawing for one size, look and zoom, which all panels share.
type scene struct {
	size image.Point
	look canvas.Look
	zoom int

	frame  frame
	cells  []image.Point // of the nodes, on a page that is larger than the panel when zoomed
	corner image.Point   // of the panel on that page

	sight
}

// sight is the part of a scene that changes when it pans.
type sight struct {
	sheets  [3]*plot.Sheet // by side, made when first shown
	nodes   []int32        // in sight and not hidden by a more important one
	edges   []int          // indexes into the most telling
	thinned bool           // edges in sight were left out
	labels  []label
	land    []uint8 // for each cell, how many of its samples are on land
}

type label struct {
	node int32
	area image.Rectangle
	text string
}

// prepare makes the scene fit v and show the cursor.
func (m *Model) prepare(v canvas.View) {
	s := m.scene
	size := image.Pt(v.W, v.H)
	if s == nil || s.size != size || s.look != v.Look || s.zoom != m.zoom {
		s = &scene{size: size, look: v.Look, zoom: m.zoom}
		s.frame, s.cells = m.place(size.Mul(1<<m.zoom), size)
		m.scene = s
	} else if at := s.at(m.cursor); m.zoom == 0 ||
		at.X >= size.X/8 && at.X < size.X-size.X/8 && at.Y > 0 && at.Y < size.Y-1 {
		return
	}
	corner := s.cells[m.cursor].Sub(size.Div(2))
	slack := size.Mul(1<<m.zoom - 1)
	corner = image.Pt(max(0, min(corner.X, slack.X)), max(0, min(corner.Y, slack.Y)))
	if s.nodes != nil && corner == s.corner {
		return
	}
	s.corner = corner
	s.sight = sight{}
	m.choose()
	m.survey()
	m.label(v)
}

// at is a node's cell in the panel.
func (s *scene) at(u int32) image.Point { return s.cells[u].Sub(s.corner) }

func (s *scene) inSight(u int32) bool { return s.at(u).In(image.Rectangle{Max: s.size}) }

// choose picks the nodes and edges to draw. Edges stop where more would only
// fill the panel with dots.
func (m *Model) choose() {
	s := m.scene
	taken := make([]bool, s.size.X*s.size.Y)
	for _, u := range m.graph.ranked {
		if at := s.at(u); s.inSight(u) && !taken[at.Y*s.size.X+at.X] && len(s.nodes) <= len(taken)/6 {
			taken[at.Y*s.size.X+at.X] = true
			s.nodes = append(s.nodes, u)
		}
	}
	ink := len(taken) * 3 / 4
	always := max(4*fewNodes, 2*len(s.nodes)) // with fewer, a sparse graph would fall apart
	if s.look.ASCII {
		ink = ink * 2 / 3
		always /= 2
	}
	if len(m.graph.all) <= always {
		ink = math.MaxInt
	}
	s.thinned = len(m.graph.telling) < len(m.graph.all)
	half := ink / 2
	for i, e := range m.graph.telling {
		if !s.inSight(e.Source) && !s.inSight(e.Target) {
			continue
		}
		if i < m.graph.ofSeeds && ink < half { // the other edges need some too
			s.thinned = true
			continue
		}
		span := image.Rectangle{s.cells[e.Source], s.cells[e.Target]}.Canon().Size()
		ink -= min(max(span.X, span.Y), s.size.X/2)
		if ink < 0 {
			s.thinned = true
			break
		}
		s.edges = append(s.edges, i)
	}
}

// label names the most important nodes for which there is room. In a crowd the
// first few names may hide lesser nodes.
func (m *Model) label(v canvas.View) {
	s := m.scene
	room := plot.NewRoom(m.sheet(v, sideBoth))
	first := len(s.nodes)
	spare := s.size.X * s.size.Y
	room.Strict = len(s.nodes) > fewNodes
	if room.Strict {
		spare /= 9
	}
	if s.crowded() {
		first = min(len(s.nodes), 1+s.size.X*s.size.Y/1000)
		spare = spare * 2 / 3
	}
	box := func(u int32) image.Rectangle { return image.Rect(0, 0, 1, 1).Add(s.at(u)) }
	for _, nodes := range [][]int32{s.nodes[:first], s.nodes[first:]} {
		for _, u := range nodes {
			room.AddNode(box(u))
		}
		for _, u := range nodes[:min(len(nodes), 300)] {
			name := m.members()[u].Label()
			widest := min(canvas.Width(name), longestLabel, max(10, s.size.X/3))
			for width := widest; width >= max(1, min(widest, 9)) && spare > 0; width -= 3 {
				text := m.names.Fit(m.members(), &m.members()[u], width)
				if area, found := room.Beside(box(u), canvas.Width(text), 1); found {
					s.labels = append(s.labels, label{u, area, text})
					spare -= width
					break
				}
			}
		}
	}
}

func (s *scene) crowded() bool { return len(s.nodes)*20 > s.size.X*s.size.Y }

func (s *scene) labelled(at image.Point) (int32, bool) {
	for _, l := range s.labels {
		if at.Sub(s.corner).In(l.area) {
			return l.node, true
		}
	}
	return 0, false
}
