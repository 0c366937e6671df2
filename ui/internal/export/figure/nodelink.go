package figure

import (
	"math"
	"slices"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/ui/internal/export/drawing"
	"chiaro/ui/internal/export/palette"
	"chiaro/ui/internal/present"
)

// side is how a panel sees an edge: its weight there, and whether it is drawn as gained or lost.
type side func(miners.Edge) (weight float64, change present.Change)

// networks draws A and B side by side, with every node in the same place.
func (p *page) networks(it present.Set) {
	const gap = 10
	w := webOf(it.Network(), (span-gap)/2, 90, 215, true)
	x := left
	for i, letter := range []string{"A", "B"} {
		if i > 0 && w.stacked {
			p.y += titleRoom + w.size.Y + 4
		} else if i > 0 {
			x += w.size.X + gap
		}
		p.panel(x, w.size.X, it.Side(letter))
		p.web(w, at(x, p.y+titleRoom), []side{present.SeenInA, present.SeenInB}[i])
	}
	p.y += titleRoom + w.size.Y + 4
	factor := words.Number(present.ChangeFactor)
	keys := []key{
		p.lineKey("lost (A ≥ "+factor+" × B)", drawing.Pen{Color: palette.Loss, Width: 1.3}),
		p.lineKey("gained (B ≥ "+factor+" × A)", drawing.Pen{Color: palette.Gain, Width: 1.3}),
		p.lineKey("kept, or marked in the other panel", drawing.Pen{Color: palette.Kept, Width: 1.3}),
	}
	marked := "Losses are marked in A and gains in B."
	if w.Network.Signed {
		keys[0].name = "lost (B below A)"
		keys[1].name = "gained (B above A)"
		keys[2].name = "kept (within ×" + factor + "), or marked in the other panel"
		marked = "A change is marked in the panel where the tie is stronger."
	} else if w.lightest == w.heaviest {
		keys[0].name = "lost (only in A)"
		keys[1].name = "gained (only in B)"
		keys[2].name = "kept"
	}
	p.legend(slices.Concat(keys, p.kindKeys(w), p.modeKeys(w), p.weightKeys(w)))
	p.caption("Nodes have the same places in both panels. " + marked + w.omissions())
}

func (p *page) weightKeys(w *web) (keys []key) {
	if w.lightest < w.heaviest {
		for _, weight := range []float64{w.lightest, w.heaviest} {
			keys = append(keys, p.lineKey("weight "+words.Number(weight),
				drawing.Pen{Color: palette.Muted, Width: w.thickness(weight)}))
		}
	}
	return keys
}

// crowding runs from 0 for a few edges to 1 for the most.
func (w *web) crowding() float64 { return math.Sqrt(float64(len(w.Edges)) / maxEdges) }

// The widths of edges, in points. They shrink as a panel fills.
const (
	evenWidth     = 0.9 // when all edges weigh the same
	evenThinning  = 0.6 // taken from that in the most crowded panel
	thinnestWidth = 0.15
	heaviestExtra = 0.6 // added for the heaviest edge in any panel
	sparseExtra   = 2.6 // added to that in a panel of few edges
	fewEdges      = 8
)

func (w *web) thickness(weight float64) float64 {
	if w.lightest == w.heaviest {
		return evenWidth - evenThinning*w.crowding()
	}
	extra := heaviestExtra + sparseExtra/math.Sqrt(1+float64(len(w.Edges))/fewEdges)
	return thinnestWidth + extra*math.Sqrt(weight/w.heaviest)
}

func (p *page) web(w *web, corner point, seen side) {
	moved := func(q point) point { return at(corner.X+q.X, corner.Y+q.Y) }
	frame := rect(corner.X, corner.Y, w.size.X, w.size.Y)
	if w.atlas != nil {
		p.atlas(w.atlas, frame)
	}
	p.Frame(frame, hairline)
	const fullOpacity, crowdedFading = 0.9, 0.55
	opacity := fullOpacity - crowdedFading*w.crowding()
	for _, marked := range []bool{false, true} {
		for _, e := range w.Edges {
			from, to := moved(w.points[e.Source]), moved(w.points[e.Target])
			weight, change := seen(e)
			if weight != 0 && marked == (change != present.Kept) {
				p.tie(w, e, from, to, weight, drawing.Pen{
					Color: palette.Faded(palette.OfChange(change), opacity),
					Width: w.thickness(math.Abs(weight)),
				})
			}
		}
	}
	for _, tag := range w.names {
		if from, to := moved(w.points[tag.member]), moved(nearest(tag.box, w.points[tag.member])); tag.leader {
			p.Line(from.X, from.Y, to.X, to.Y, drawing.Pen{Color: palette.Ink, Width: 0.45})
		}
	}
	for _, u := range slices.Backward(w.rank) {
		if w.Members[u].Mode == 1 {
			p.secondMode(moved(w.points[u]), w.radius)
		}
		p.mark(&w.Members[u], moved(w.points[u]), w.radius)
	}
	for _, tag := range w.names {
		centre := moved(at(tag.X+tag.W/2, tag.Y+tag.H/2))
		p.tag(centre.X, centre.Y, tag.text, tag.style)
	}
}
