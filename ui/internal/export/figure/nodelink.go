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
	mostNodes = 150
	mostEdges = 1200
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
	names   []nameTag
	atlas   *atlas // nil unless it is a map
}

func webOf(p *miners.Pattern, panelWidth, leastHeight, mostHeight float64, mayStack bool) *web {
	w := &web{whole: p}
	w.choose()
	placed := layout.Members(&w.Pattern)
	padX, padY := 27.0, 13.0
	if placed.Geographic {
		padY = 22
	}
	// Side by side, a wide map of many places would be two thin strips.
	if w.stacked = mayStack && len(w.Members) > 16 && placed.Width > 1.6*placed.Height; w.stacked {
		panelWidth, mostHeight = span, 250
	}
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
	w.radius = min(max(math.Sqrt(0.85*panelWidth/float64(len(w.Members))), 1.6), 3.2)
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
			w.Edges = append(w.Edges, e)
		}
	}
	if len(w.Edges) > mostEdges {
		slices.SortStableFunc(w.Edges, func(e, f miners.Edge) int { return cmp.Compare(max(f.A, f.B), max(e.A, e.B)) })
		w.Edges = w.Edges[:mostEdges]
	}
	for _, e := range w.Edges {
		for _, weight := range []float64{e.A, e.B} {
			if weight > 0 {
				w.lightest, w.heaviest = min(cmp.Or(w.lightest, weight), weight), max(w.heaviest, weight)
			}
		}
	}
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
	return drawing.Pen{Color: palette.Faded(color, opacity), Width: width}
}

// networks draws A and B side by side, with every node in the same place.
func (p *page) networks(it content.Item) {
	const gap = 10
	pattern := it.Pattern
	if it.Kind == "quasiclique" { // which only asks whether there is an edge
		pattern = &miners.Pattern{Members: it.Members, Edges: slices.Clone(it.Edges)}
		for i, e := range it.Edges {
			pattern.Edges[i].A, pattern.Edges[i].B = min(math.Ceil(e.A), 1), min(math.Ceil(e.B), 1)
		}
	}
	w, x := webOf(pattern, (span-gap)/2, 90, 215, true), left
	for i, side := range []string{"A", "B"} {
		if i > 0 && w.stacked {
			p.y += titleRoom + w.size.Y + 4
		} else if i > 0 {
			x += w.size.X + gap
		}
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
	p.legend(append(keys, p.weightKeys(w)...))
	p.caption("Nodes have the same places in both panels." + w.omissions())
}

func (p *page) weightKeys(w *web) (keys []key) {
	if w.lightest < w.heaviest {
		for _, weight := range []float64{w.lightest, w.heaviest} {
			keys = append(keys, p.lineKey("weight "+words.Number(weight), drawing.Pen{Color: palette.Muted, Width: w.thickness(weight)}))
		}
	}
	return keys
}

// crowding runs from 0 for a few edges to 1 for the most.
func (w *web) crowding() float64 { return math.Sqrt(float64(len(w.Edges)) / mostEdges) }

func (w *web) thickness(weight float64) float64 {
	if w.lightest == w.heaviest {
		return 0.9 - 0.6*w.crowding()
	}
	return 0.15 + (0.6+2.6/math.Sqrt(1+float64(len(w.Edges))/8))*math.Sqrt(weight/w.heaviest)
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
			p.Arc(from, to, bow, fateOf(e).pen(w.thickness(weight(e)), 0.9-0.55*w.crowding()))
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
		centre := moved(at(tag.X+tag.W/2, tag.Y+tag.H/2))
		p.tag(centre.X, centre.Y, tag.text, tag.style)
	}
}
