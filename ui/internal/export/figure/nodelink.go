package figure

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"chiaro/miners"
	"chiaro/ui/internal/export/content"
	"chiaro/ui/internal/export/drawing"
	"chiaro/ui/internal/export/palette"
	"chiaro/ui/internal/layout"
	"chiaro/ui/internal/words"
)

const (
	mostNodes = 200
	mostEdges = 1500
)

// web is the part of a pattern that a node-link panel shows, placed in a panel
// whose top left corner is the origin.
type web struct {
	miners.Pattern
	whole    *miners.Pattern
	rank     []int32 // members, the most important first
	heaviest float64
	weighted bool // the weights differ

	size   point
	points []point
	radius float64
	names  []nameTag
	atlas  *atlas // nil unless it is a map
}

func webOf(p *miners.Pattern, panelWidth, leastHeight, mostHeight float64) *web {
	w := &web{whole: p}
	w.choose()
	placed := layout.Members(&w.Pattern)
	padX, padY := min(30, 0.11*panelWidth), 13.0
	k := min((panelWidth-2*padX)/placed.Width, (mostHeight-2*padY)/placed.Height)
	if !placed.Geographic {
		k = min(k, 110) // a pair of nodes need not span the panel
	}
	w.size = at(panelWidth, max(leastHeight, k*placed.Height+2*padY))
	origin := at((w.size.X-k*placed.Width)/2, (w.size.Y-k*placed.Height)/2)
	for _, q := range placed.Points {
		w.points = append(w.points, at(origin.X+k*q.X, origin.Y+k*q.Y))
	}
	if placed.Geographic {
		w.atlas = atlasOf(w.Members, placed, origin, k, w.size)
	}
	w.radius = min(max(14/math.Sqrt(float64(len(w.Members))), 1.6), 3.2)
	w.placeNames()
	return w
}

// choose keeps the seeds and the members with the most weight, and their heaviest edges.
func (w *web) choose() {
	a, b := content.Weights(w.whole)
	importance := func(u int32) float64 {
		if w.whole.Members[u].Seed {
			return math.Inf(1)
		}
		return a[u] + b[u] + math.Abs(b[u]-a[u])
	}
	ranked := make([]int32, len(a))
	for u := range ranked {
		ranked[u] = int32(u)
	}
	slices.SortStableFunc(ranked, func(u, v int32) int { return cmp.Compare(importance(v), importance(u)) })
	ranked = ranked[:min(len(ranked), mostNodes)]
	became := slices.Repeat([]int32{-1}, len(a))
	for i, u := range slices.Sorted(slices.Values(ranked)) {
		became[u], w.Members = int32(i), append(w.Members, w.whole.Members[u])
	}
	for _, u := range ranked {
		w.rank = append(w.rank, became[u])
	}
	for _, e := range w.whole.Edges {
		if e.Source, e.Target = became[e.Source], became[e.Target]; e.Source >= 0 && e.Target >= 0 {
			w.Edges, w.heaviest = append(w.Edges, e), max(w.heaviest, e.A, e.B)
		}
	}
	if len(w.Edges) > mostEdges {
		slices.SortStableFunc(w.Edges, func(e, f miners.Edge) int { return cmp.Compare(max(f.A, f.B), max(e.A, e.B)) })
		w.Edges = w.Edges[:mostEdges]
	}
	w.weighted = slices.ContainsFunc(w.Edges, func(e miners.Edge) bool { return e.A > 0 && e.A < w.heaviest || e.B > 0 && e.B < w.heaviest })
}

// omissions says what the panel leaves out.
func (w *web) omissions() (text string) {
	if len(w.Members) < len(w.whole.Members) {
		text = fmt.Sprintf(" Shown are the %d of %s nodes with the most weight, and %s of %s edges.",
			len(w.Members), words.Count(len(w.whole.Members)), words.Count(len(w.Edges)), words.Count(len(w.whole.Edges)))
	} else if len(w.Edges) < len(w.whole.Edges) {
		text = fmt.Sprintf(" Shown are the heaviest %s of %s edges.", words.Count(len(w.Edges)), words.Count(len(w.whole.Edges)))
	}
	if len(w.names) < len(w.Members) {
		text += fmt.Sprintf(" %d of the %d nodes drawn are named.", len(w.names), len(w.Members))
	}
	if w.atlas != nil {
		text += w.atlas.remarks()
	}
	return text
}

// fate is how an edge of one graph fares in the other.
type fate int

const (
	kept fate = iota
	weaker
	stronger
	lost
	gained
)

func fateOf(e miners.Edge) fate {
	switch {
	case e.B == 0:
		return lost
	case e.A == 0:
		return gained
	case e.B <= e.A/2:
		return weaker
	case e.A <= e.B/2:
		return stronger
	}
	return kept
}

func (f fate) pen(width, opacity float64) drawing.Pen {
	color := [...]palette.Color{palette.Kept, tint(palette.Loss, 0.55), tint(palette.Gain, 0.5), palette.Loss, palette.Gain}[f]
	pen := drawing.Pen{Color: palette.Faded(color, opacity), Width: width}
	if f == lost {
		pen.Dash = 1.5 + width
	}
	return pen
}

// networks draws A and B side by side, with every node in the same place.
func (p *page) networks(it content.Item) {
	const gap = 10
	w := webOf(it.Pattern, (span-gap)/2, 90, 215)
	for i, side := range []string{"A", "B"} {
		x := left + float64(i)*(w.size.X+gap)
		p.panel(x, w.size.X, it.Side(side))
		p.web(w, at(x, p.y+titleRoom), fateOf, func(e miners.Edge) float64 { return [...]float64{e.A, e.B}[i] })
	}
	p.y += titleRoom + w.size.Y + 4
	var keys []key
	for f, name := range []string{"kept", "halved or less", "doubled or more", "lost (only in A)", "gained (only in B)"} {
		if slices.ContainsFunc(w.Edges, func(e miners.Edge) bool { return fateOf(e) == fate(f) }) {
			keys = append(keys, p.lineKey(name, fate(f).pen(1.3, 1)))
		}
	}
	if w.weighted {
		for _, weight := range []float64{roundStep(w.heaviest / 25), roundStep(w.heaviest / 2.5)} {
			keys = append(keys, p.lineKey("weight "+words.Number(weight), drawing.Pen{Color: palette.Muted, Width: w.thickness(weight)}))
		}
	}
	p.legend(keys)
	p.caption("Nodes have the same places in both panels." + w.omissions())
}

// crowding runs from 0 for a few edges to 1 for the most.
func (w *web) crowding() float64 { return math.Sqrt(float64(len(w.Edges)) / mostEdges) }

func (w *web) thickness(weight float64) float64 {
	if !w.weighted {
		return 0.9 - 0.6*w.crowding()
	}
	return 0.15 + (2.8-1.7*w.crowding())*math.Sqrt(weight/w.heaviest)
}

func (p *page) web(w *web, corner point, fateOf func(miners.Edge) fate, weight func(miners.Edge) float64) {
	moved := func(q point) point { return at(corner.X+q.X, corner.Y+q.Y) }
	frame, bow := rect(corner.X, corner.Y, w.size.X, w.size.Y), 0.0
	if w.atlas != nil {
		p.atlas(w.atlas, frame)
		bow = 0.06 // routes that lie on one line come apart
	}
	p.Frame(frame, hairline)
	edges := slices.Clone(w.Edges)
	slices.SortStableFunc(edges, func(e, f miners.Edge) int { return cmp.Compare(fateOf(e), fateOf(f)) })
	for _, e := range edges {
		if from, to := moved(w.points[e.Source]), moved(w.points[e.Target]); weight(e) > 0 {
			if from.X > to.X {
				from, to = to, from
			}
			p.Arc(from, to, bow, fateOf(e).pen(w.thickness(weight(e)), 0.85-0.45*w.crowding()))
		}
	}
	for _, tag := range w.names {
		if from, to := moved(w.points[tag.member]), moved(nearest(tag.box, w.points[tag.member])); tag.leader {
			p.Line(from.X, from.Y, to.X, to.Y, drawing.Pen{Color: palette.Ink, Width: 0.3})
		}
	}
	for _, u := range slices.Backward(w.rank) {
		p.mark(&w.Members[u], moved(w.points[u]), w.radius)
	}
	for _, tag := range w.names {
		p.tag(moved(at(tag.X+tag.W/2, tag.Y+tag.H/2)), tag.text, tag.style)
	}
}

// tag centres text on a pale plate, so that lines behind it do not cross it out.
func (p *page) tag(centre point, text string, style drawing.Style) {
	plate := plateOf(text, style)
	plate.X, plate.Y = centre.X-plate.W/2, centre.Y-plate.H/2
	p.Polygon(palette.Faded(palette.Paper, 0.8), noPen, plate.Corners())
	p.Text(centre.X, centre.Y, text, style.Aligned(drawing.Middle))
}

func plateOf(text string, style drawing.Style) box {
	return box{W: style.Width(text) + 2, H: 1.15 * style.Size}
}
