package nodelink

import "image"

// arrangement divides the pane among panels of one size, and the list of the
// cursor's ties.
type arrangement struct {
	size   image.Point
	panels []panel
	list   image.Rectangle
	next   string // what m shows
}

type panel struct {
	side side
	at   image.Point
}

const (
	panelGap       = 3
	narrowestPanel = 36
	lowestPanel    = 12
	listWidth      = 44
)

// arrange starts with A and B together if they fit, and m then gives the
// change, A and B the whole pane in turn.
func (m *Model) arrange(w, h int) arrangement {
	if !m.subject.Paired() {
		return alone(w, h, sideA, "")
	}
	pair, fits := m.pair(w, h)
	choices := []arrangement{alone(w, h, sideBoth, "A"), alone(w, h, sideA, "B"), alone(w, h, sideB, "change")}
	if fits {
		choices[2].next = "A and B"
		choices = append([]arrangement{pair}, choices...)
	}
	return choices[m.mode%len(choices)]
}

func alone(w, h int, s side, next string) arrangement {
	a := arrangement{size: image.Pt(w, h), panels: []panel{{side: s}}, next: next}
	if w >= 3*listWidth {
		a.size.X -= listWidth + panelGap
		a.list = image.Rect(w-listWidth, 0, w, h)
	}
	return a
}

func (m *Model) pair(w, h int) (a arrangement, fits bool) {
	half := image.Pt((w-panelGap)/2, h/2)
	right, below := image.Pt(w-half.X, 0), image.Pt(0, h-half.Y)
	a = arrangement{next: "change", size: image.Pt(half.X, h), panels: []panel{{side: sideA}, {sideB, right}}}
	l := m.graph.layout
	switch {
	case half.X >= 60 && half.Y >= 19:
		a.size, a.list = image.Pt(half.X, (h-1)/2), image.Rectangle{right.Add(below), image.Pt(w, h)}
		a.panels = append(a.panels, panel{sideBoth, below})
	case half.Y >= lowestPanel && (half.X < narrowestPanel || l.Geographic && l.Width*float64(2*half.Y) > l.Height*float64(half.X)):
		a.size, a.panels[1].at = image.Pt(w, half.Y), below
	case half.X < narrowestPanel:
		return a, false
	}
	return a, true
}
