package present

import (
	"slices"
	"strings"

	"chiaro/internal/words"
	"chiaro/miners"
)

// unlabelled is the label that all nodes have under --label none.
const unlabelled = "node"

// ShapeName spells a shape as walks along its edges, so that shapes which differ read differently:
//
//	B–A–C                         a chain without labels, by the letters of its picture
//	A–B–C–A                       a triangle
//	prof 110 postdoc 011 student  with labels, and the states of the edges
//	prof–student:B–tech, B–tech   a node that comes up again has its letter, if its label does not tell it
func ShapeName(shape *miners.Shape) string {
	return strings.Join(ShapeWords(shape, func(label string) string { return label }), "")
}

// ShapeWords is ShapeName in the pieces between which a line may break. short spells a label.
func ShapeWords(shape *miners.Shape, short func(string) string) (pieces []string) {
	walks := walksOf(shape)
	mentions := make([]int, len(shape.Labels))
	for _, walk := range walks {
		for _, step := range walk {
			mentions[step.node]++
		}
	}
	seen := make([]bool, len(shape.Labels))
	name := func(u int) string {
		label := shape.Labels[u]
		again := seen[u]
		seen[u] = true
		shared := slices.Contains(shape.Labels[:u], label) || slices.Contains(shape.Labels[u+1:], label)
		switch {
		case !Labelled(shape), again && shared:
			return words.Letter(u)
		case shared && mentions[u] > 1:
			return short(label) + ":" + words.Letter(u)
		}
		return short(label)
	}
	for i, walk := range walks {
		if i > 0 {
			pieces[len(pieces)-1] += ", "
		}
		pieces = append(pieces, name(walk[0].node))
		for _, step := range walk[1:] {
			pieces = append(pieces, edgeMark(step.edge, short)+name(step.node))
		}
	}
	return pieces
}

// Labelled reports whether a shape's labels say anything.
func Labelled(shape *miners.Shape) bool {
	return slices.ContainsFunc(shape.Labels, func(label string) bool { return label != "" && label != unlabelled })
}

func edgeMark(e miners.ShapeEdge, short func(string) string) string {
	switch {
	case e.States != "":
		return " " + e.States + " "
	case e.Label != "":
		return "–(" + short(e.Label) + ")–"
	}
	return "–"
}

// shapeStep is a node of a walk, with the edge that led to it.
type shapeStep struct {
	node int
	edge miners.ShapeEdge
}

// walksOf covers each edge once. A walk starts at a node with an odd number of edges left, which makes them few.
func walksOf(shape *miners.Shape) (walks [][]shapeStep) {
	left := slices.Clone(shape.Edges)
	for len(left) > 0 {
		degrees := make([]int, len(shape.Labels))
		for _, e := range left {
			degrees[e.From]++
			degrees[e.To]++
		}
		at := slices.IndexFunc(degrees, func(degree int) bool { return degree%2 == 1 })
		if end := slices.Index(degrees, 1); end >= 0 && len(walks) == 0 {
			at = end
		} else if at < 0 {
			at = left[0].From
		}
		walk := []shapeStep{{node: at}}
		for {
			next := slices.IndexFunc(left, func(e miners.ShapeEdge) bool { return e.From == at || e.To == at })
			if next < 0 {
				break
			}
			at = left[next].From + left[next].To - at
			walk = append(walk, shapeStep{at, left[next]})
			left = slices.Delete(left, next, next+1)
		}
		walks = append(walks, walk)
	}
	return walks
}

// ShortLabels shortens the labels of a result's shapes, and keeps them distinct.
func ShortLabels(patterns []miners.Pattern, fits func(string) bool) map[string]string {
	short := map[string]string{}
	var labels []string
	note := func(label string) {
		if _, known := short[label]; !known {
			short[label] = label
			labels = append(labels, label)
		}
	}
	for i := range patterns {
		shape := patterns[i].Shape
		if shape == nil || i > 0 && shape == patterns[i-1].Shape {
			continue
		}
		for _, label := range shape.Labels {
			note(label)
		}
		for _, e := range shape.Edges {
			note(e.Label)
		}
	}
	slices.Sort(labels)
	for i, text := range Shorten(labels, fits) {
		short[labels[i]] = text
	}
	return short
}
