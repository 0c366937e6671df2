package nodelink

import (
	"image"
	"slices"
)

// arrangement divides the pane among panels of one size, and the list of the
// cursor's ties.
type arrangement struct {
	size       image.Point
	panels     []panel
	list       image.Rectangle
	name, next string // of this one, and of the one that m shows
}

type panel struct {
	side side
	at   image.Point
}

const (
	panelGap       = 3
	narrowestPanel = 22
	roomyPanel     = 36
	cellsPerNode   = 28
	lowestPanel    = 12
	listWidth      = 44
)

// arrange starts with A and B together if each has room for the nodes, and
// else with the change. m then goes round the others that fit.
func (m *Model) arrange(w, h int) arrangement {
	if !m.subject.Paired() {
		return alone(w, h, sideA, "")
	}
	pair := m.pair(w, h)
	choices := []arrangement{alone(w, h, sideBoth, "change"), pair, alone(w, h, sideA, "A"), alone(w, h, sideB, "B")}
	switch area := pair.size.X * pair.size.Y; {
	case pair.size.X < narrowestPanel:
		choices = slices.Delete(choices, 1, 2)
	case pair.size.X >= roomyPanel && area >= cellsPerNode*len(m.members()):
		choices[0], choices[1] = choices[1], choices[0]
	}
	a := choices[m.mode%len(choices)]
	a.next = choices[(m.mode+1)%len(choices)].name
	return a
}

func alone(w, h int, s side, name string) arrangement {
	a := arrangement{size: image.Pt(w, h), panels: []panel{{side: s}}, name: name}
	if w >= 3*listWidth {
		a.size.X -= listWidth + panelGap
		a.list = image.Rect(w-listWidth, 0, w, h)
	}
	return a
}

func (m *Model) pair(w, h int) arrangement {
	half := image.Pt((w-panelGap)/2, h/2)
	right := image.Pt(w-half.X, 0)
	below := image.Pt(0, h-half.Y)
	a := arrangement{name: "A, B", size: image.Pt(half.X, h), panels: []panel{{side: sideA}, {sideB, right}}}
	l := m.graph.layout
	switch {
	case half.X >= 60 && half.Y >= 19:
		a.size = image.Pt(half.X, (h-1)/2)
		a.list = image.Rectangle{right.Add(below), image.Pt(w, h)}
		a.panels = append(a.panels, panel{sideBoth, below})
	case half.Y >= lowestPanel &&
		(half.X < roomyPanel || l.Fixed && l.Width*float64(2*half.Y) > l.Height*float64(half.X)):
		a.size = image.Pt(w, half.Y)
		a.panels[1].at = below
	}
	return a
}
