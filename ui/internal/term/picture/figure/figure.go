// Package figure draws a small labelled shape, with the links that form after
// it. Nodes are lettered by position, as the summaries of patterns name them.
package figure

import (
	"image"
	"slices"
	"strings"

	"chiaro/internal/words"
	"chiaro/miners"
	"chiaro/themes"
	"chiaro/ui/internal/present/layout"
	"chiaro/ui/internal/term/canvas"
	"chiaro/ui/internal/term/plot"
)

// Figure is a shape with its nodes placed. The new node of each link that
// leads to one follows the shape's own.
type Figure struct {
	labels []string
	base   int // nodes of the shape itself
	edges  []miners.ShapeEdge
	links  []miners.ShapeEdge
	layout layout.Layout
}

// New lays out a shape and some links.
func New(shape *miners.Shape, links []miners.Link) *Figure {
	f := &Figure{
		labels: slices.Clone(shape.Labels),
		base:   len(shape.Labels),
		edges:  shape.Edges,
		layout: layout.Shape(shape, links),
	}
	for _, link := range links {
		if link.To == miners.NewNode {
			link.To = len(f.labels)
			f.labels = append(f.labels, link.NodeLabel)
		}
		f.links = append(f.links, miners.ShapeEdge{From: link.From, To: link.To, Label: link.Label})
	}
	return f
}

// Pair names an edge, such as "A–B".
func Pair(from, to int) string { return words.Letter(from) + "–" + words.Letter(to) }

// Nodes counts the positions, new nodes included.
func (f *Figure) Nodes() int { return len(f.labels) }

// Label is the label of a position, or "" if the data has no labels.
func (f *Figure) Label(position int) string { return Label(f.labels[position]) }

// Label is "" for the label that all nodes of unlabelled data have.
func Label(label string) string {
	if label == "node" {
		return ""
	}
	return label
}

// End is the position at which a link ends.
func (f *Figure) End(link int) int { return f.links[link].To }

// Short reports whether the figure is a path so short that it is never folded,
// and has no use for height.
func (f *Figure) Short() bool { return f.layout.Height == 0 && len(f.labels) <= 3 }

// Options say what a drawing shows besides the shape.
type Options struct {
	Bare   bool     // letters only, as a thumbnail
	Names  []string // by position, written under the labels where there is room
	Named  bool     // the names stand in place of the labels
	Cursor int      // the position to mark, counted from 1
	// On says which edges are present. If it is nil, all are.
	On func(edge miners.ShapeEdge) bool
	// Formed says which links are present. If it is nil, all are.
	Formed func(link int) bool
	// Click is told the position that the mouse chose.
	Click func(position int)
}

// EdgePen draws the edges of the shape.
func EdgePen(theme *themes.Theme) plot.Pen { return plot.Pen{Stroke: plot.Solid, Style: theme.Text} }

// LinkPen draws new links, and edges that are on.
func LinkPen(theme *themes.Theme) plot.Pen { return plot.Pen{Stroke: plot.Thick, Style: theme.Gain} }

func absentPen(theme *themes.Theme) plot.Pen {
	return plot.Pen{Stroke: plot.Dotted, Style: theme.Muted}
}

// Draw fills v.
func (f *Figure) Draw(v canvas.View, o Options) {
	if v.W < 3 || v.H < 1 {
		return
	}
	if !o.Named && (v.H < 11 && (v.H < 6 || !f.Short()) || v.W*v.H < 100*len(f.labels)) {
		o.Names = nil
	}
	cells := f.place(v.W, v.H, o)
	sheet := plot.NewSheet(v)
	for _, e := range f.edges {
		pen := EdgePen(v.Theme)
		if o.On != nil {
			pen = absentPen(v.Theme)
			if o.On(e) {
				pen = LinkPen(v.Theme)
			}
		}
		sheet.Join(pen, cells[e.From], cells[e.To])
	}
	for i, link := range f.links {
		pen := LinkPen(v.Theme)
		if o.Formed != nil && !o.Formed(i) {
			pen = absentPen(v.Theme)
		}
		sheet.Join(pen, cells[link.From], cells[link.To])
	}
	sheet.Draw(v)
	room := plot.NewRoom(sheet)
	chips := make([]image.Rectangle, len(cells))
	room.InkCost = 4 // there are few lines, and each matters
	for position, at := range cells {
		chips[position] = f.drawChip(v, position, at, o)
		room.AddNode(chips[position])
	}
	if o.Bare {
		return
	}
	for _, link := range f.links {
		if link.To < f.base && !o.Named { // a new node's own label says so
			link.Label = strings.TrimSpace("new " + link.Label)
		}
		drawEdgeLabel(v, room, link, cells, v.Theme.Gain)
	}
	for _, e := range f.edges {
		drawEdgeLabel(v, room, e, cells, v.Theme.Muted)
	}
	for position, chip := range chips {
		f.drawLabel(v, room, position, chip, o)
	}
}

// drawChip draws a node's letter and returns the cells that it took.
func (f *Figure) drawChip(v canvas.View, position int, at image.Point, o Options) image.Rectangle {
	text := " " + words.Letter(position) + " "
	style := canvas.On(v.Theme.Core.Fg)
	if position >= f.base {
		style = canvas.On(v.Theme.Gain.Fg)
	}
	style.Bold = true
	style.Reverse = v.Theme.Mono
	switch {
	case o.Cursor == position+1:
		text = "[" + words.Letter(position) + "]"
		style = v.Theme.Badge
	case o.Named && o.Names[position] == "":
		style = v.Theme.Muted
	case o.Bare && position >= f.base:
		text = " + "
	case o.Bare && o.On != nil:
		text = words.Letter(position)
		style = v.Theme.Strong
	}
	if v.W < f.LeastWidth() {
		text = strings.TrimSpace(text)
	}
	x := at.X - len(text)/2
	v.Text(x, at.Y, text, style)
	if o.Click != nil {
		v.Sub(x, at.Y, len(text), 1).OnClick(func(int, int) { o.Click(position) })
	}
	return image.Rect(x, at.Y, x+len(text), at.Y+1)
}
