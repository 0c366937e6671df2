package figure

import (
	"image"
	"math"
	"strings"

	"chiaro/miners"
	"chiaro/themes"
	"chiaro/ui/internal/present/layout"
	"chiaro/ui/internal/term/canvas"
	"chiaro/ui/internal/term/plot"
)

const (
	longestEdge  = 44 // cells
	longestLabel = 24
)

// place gives each node a cell. The drawing is stretched to its room, within
// limits, and leaves a margin for the labels.
func (f *Figure) place(w, h int, o Options) []image.Point {
	marginLeft := 1
	marginRight := 1
	marginY := 0
	if !o.Bare {
		marginLeft, marginRight = f.margins(min(w*11/20, w-f.LeastWidth()), o)
		switch {
		case h >= 11 && o.Names != nil && !o.Named:
			marginY = 2
		case h >= 7:
			marginY = 1
		}
	}
	roomX := float64(max(0, w-1-marginLeft-marginRight))
	roomY := float64(max(0, h-1-2*marginY))
	l := f.layout
	if l.Height == 0 && !f.Short() && roomY >= 2 &&
		(o.Bare && roomX/l.Width < 7 || !o.Bare && roomX/l.Width < float64(max(12, f.widestLabel(o)+2))) {
		l = zigzag(l)
	}
	unitX := min(roomX/max(l.Width, 1e-9), longestEdge)
	unitY := min(roomY/max(l.Height, 1e-9), longestEdge/3)
	if l.Height > 0 {
		unitX, unitY = min(unitX, 7*max(unitY, 1)), min(unitY, max(0.8*unitX, 2))
	}
	left := math.Floor(float64(marginLeft) + (roomX-unitX*l.Width)/2)
	top := math.Floor((float64(h-1) - unitY*l.Height) / 2)
	cells := make([]image.Point, len(l.Points))
	const nudge = 0.02 // keeps nodes that are level but for rounding on one row
	for i, p := range l.Points {
		cells[i] = plot.Point{X: left + unitX*p.X + nudge, Y: top + unitY*p.Y + nudge}.Cell()
	}
	return cells
}

// margins share a width between the labels of the outermost nodes. If these
// cannot stand beside their nodes, they need only room to overhang.
func (f *Figure) margins(width int, o Options) (left, right int) {
	for position, p := range f.layout.Points {
		if need := f.labelWidth(position, o) + 3; p.X < 0.1 {
			left = max(left, need)
		} else if p.X > f.layout.Width-0.1 {
			right = max(right, need)
		}
	}
	if left+right > width {
		return max(1, min(left/2-1, width/2)), max(1, min(right/2-1, width/2))
	}
	return left, right
}

// zigzag folds a path that is too long for one line.
func zigzag(path layout.Layout) layout.Layout {
	folded := layout.Layout{Width: path.Width, Height: 1}
	for _, p := range path.Points {
		folded.Points = append(folded.Points, layout.Point{X: p.X, Y: math.Mod(math.Round(p.X), 2)})
	}
	return folded
}

// LeastWidth is the width below which the nodes run into each other.
func (f *Figure) LeastWidth() int { return 3 + int(5*f.layout.Width) }

func (f *Figure) labelWidth(position int, o Options) int {
	width := canvas.Width(f.caption(position))
	if o.Names != nil {
		width = max(width, 12) // not the name's own, or the nodes would jump with the cursor
	}
	return min(width, longestLabel)
}

func (f *Figure) widestLabel(o Options) (widest int) {
	for position := range f.labels {
		widest = max(widest, f.labelWidth(position, o))
	}
	return widest
}

func (f *Figure) caption(position int) string {
	if position >= f.base {
		return strings.TrimSpace("new " + f.Label(position))
	}
	return f.Label(position)
}

// drawLabel writes a node's label and name, or as much of them as finds room.
func (f *Figure) drawLabel(v canvas.View, room *plot.Room, position int, chip image.Rectangle, o Options) {
	label := f.caption(position)
	name := ""
	style := v.Theme.Core
	if position >= f.base {
		style = v.Theme.Gain
	}
	lines := 1
	if o.Named {
		label = o.Names[position]
		style = v.Theme.Text
	} else if position < len(o.Names) && o.Names[position] != "" {
		name = o.Names[position]
		lines = 2
		if label == "" {
			label = name
			name = ""
			style = v.Theme.Text
			lines = 1
		}
	}
	for ; lines > 0; lines, name = lines-1, "" {
		widest := min(max(canvas.Width(label), canvas.Width(name)), longestLabel)
		for width := widest; width >= max(1, min(widest, 4*lines)); width -= 2 {
			area, found := room.Beside(chip, width, lines)
			if !found {
				continue
			}
			box := v.Sub(area.Min.X, area.Min.Y, width, lines)
			writeToward(box.Row(0), area, chip, label, style)
			writeToward(box.Row(1), area, chip, name, v.Theme.Text)
			return
		}
	}
}

// writeToward aligns text in its area so that it is next to its node.
func writeToward(line canvas.View, area, chip image.Rectangle, text string, style themes.Style) {
	text = canvas.Fit(text, line.W)
	width := canvas.Width(text)
	line.Text(max(0, min((chip.Min.X+chip.Max.X-width)/2-area.Min.X, line.W-width)), 0, text, style)
}

// drawEdgeLabel writes on an edge if enough of the edge stays in sight, and else beside it.
func drawEdgeLabel(v canvas.View, room *plot.Room, e miners.ShapeEdge, cells []image.Point, style themes.Style) {
	from, to := cells[e.From], cells[e.To]
	widest := min(canvas.Width(e.Label), longestLabel)
	span := image.Rectangle{Min: from, Max: to}.Canon().Size()
	for width := widest; width >= max(1, min(widest, 3)); width -= 2 {
		at := func(share float64, down int) image.Rectangle {
			middle := plot.At(from).Toward(plot.At(to), share).Cell()
			return image.Rect(0, 0, width, 1).Add(middle.Add(image.Pt(-width/2, down)))
		}
		areas := []image.Rectangle{at(0.5, 0), at(0.35, 0), at(0.65, 0), at(0.5, -1), at(0.5, 1)}
		if span.Y < 3 && span.X < width+8 {
			areas = []image.Rectangle{at(0.5, -1), at(0.5, 1), at(0.5, 0)}
		}
		for _, area := range areas {
			if room.Claim(area) {
				v.Text(area.Min.X, area.Min.Y, canvas.Fit(e.Label, width), style)
				return
			}
		}
	}
}
