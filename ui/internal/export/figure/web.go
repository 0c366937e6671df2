package figure

import (
	"cmp"
	"fmt"
	"math"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/ui/internal/present"
	"chiaro/ui/internal/present/layout"
)

const (
	maxNodes = 150
	maxEdges = 1200
)

// web is the part of a pattern that a node-link panel shows, placed in a panel
// whose top left corner is the origin.
type web struct {
	miners.Pattern
	whole *miners.Pattern
	rank  []int32 // members, the most important first

	lightest, heaviest float64

	stacked bool // the panel is as wide as the page
	size    point
	points  []point
	radius  float64
	nudged  bool // some nodes were moved apart
	names   []nameTag
	atlas   *atlas // nil unless it is a map
	plotted bool   // the nodes stand at their x and y
}

func webOf(p *miners.Pattern, panelWidth, leastHeight, maxHeight float64, mayStack bool) *web {
	w := &web{whole: p}
	w.choose()
	placed := layout.Members(&w.Pattern)
	padX, padY := 27.0, 13.0
	if placed.Geographic {
		padY = 22
	}
	// Side by side, a wide map of many places would be two thin strips.
	w.stacked = mayStack && len(w.Members) > 16 && placed.Width > 1.6*placed.Height
	if w.stacked {
		panelWidth = span
		maxHeight = 250
	}
	k := min((panelWidth-2*padX)/placed.Width, (maxHeight-2*padY)/placed.Height)
	if !placed.Geographic {
		k = min(k, 110) // a pair of nodes need not span the panel
	}
	w.size = at(panelWidth, max(leastHeight, k*placed.Height+2*padY))
	across := k
	if !placed.Fixed { // a little stretching leaves more room for names
		across = min(1.25*k, (panelWidth-2*padX)/placed.Width)
	}
	origin := at((w.size.X-across*placed.Width)/2, (w.size.Y-k*placed.Height)/2)
	for _, q := range placed.Points {
		w.points = append(w.points, at(origin.X+across*q.X, origin.Y+k*q.Y))
	}
	if placed.Geographic {
		w.atlas = atlasOf(w.Members, placed, origin, k, w.size)
	}
	w.plotted = placed.Fixed && !placed.Geographic
	const inkPerWidth, leastRadius, mostRadius = 0.85, 1.6, 3.2
	w.radius = min(max(math.Sqrt(inkPerWidth*panelWidth/float64(len(w.Members))), leastRadius), mostRadius)
	w.separate()
	w.placeNames()
	return w
}

// separate moves nodes that would cover each other apart, by a few radii at most.
func (w *web) separate() {
	const rounds = 12
	apart := 2.5 * w.radius
	for range rounds {
		for i := range w.points {
			for k := range i {
				p, q := &w.points[i], &w.points[k]
				if distance := math.Hypot(p.X-q.X, p.Y-q.Y); distance < 0.97*apart {
					sin, cos := math.Sincos(math.Atan2(p.Y-q.Y, p.X-q.X) + 0.01*float64(i%7))
					push := min((apart-distance)/2, w.radius/3)
					*p = at(p.X+push*cos, p.Y+push*sin)
					*q = at(q.X-push*cos, q.Y-push*sin)
					w.nudged = true
				}
			}
		}
	}
}

// choose takes the part of the pattern that the panel has room for.
func (w *web) choose() {
	w.Pattern, w.rank = present.Excerpt(w.whole, maxNodes, maxEdges)
	for _, e := range w.Edges {
		for _, weight := range []float64{math.Abs(e.A), math.Abs(e.B)} {
			if weight > 0 {
				w.lightest = min(cmp.Or(w.lightest, weight), weight)
				w.heaviest = max(w.heaviest, weight)
			}
		}
	}
}

// omissions says what the panel leaves out.
func (w *web) omissions() (text string) {
	if len(w.Members) < len(w.whole.Members) {
		text = fmt.Sprintf(" Shown are the %d of %s nodes with the most weight, and %s of %s edges.",
			len(w.Members), words.Count(len(w.whole.Members)), words.Count(len(w.Edges)),
			words.Count(len(w.whole.Edges)))
	} else if len(w.Edges) < len(w.whole.Edges) {
		text = fmt.Sprintf(" Shown are the heaviest %s of %s edges.",
			words.Count(len(w.Edges)), words.Count(len(w.whole.Edges)))
	}
	if len(w.names) < len(w.Members) {
		text += fmt.Sprintf(" %d of the %d nodes drawn are named.", len(w.names), len(w.Members))
	}
	if w.atlas != nil {
		text += w.atlas.remarks()
	} else if w.plotted {
		text += " Nodes stand at their x and y."
	}
	if w.nudged && (w.atlas != nil || w.plotted) {
		text += " Places that would overlap are moved slightly apart."
	}
	return text
}
