package figure

import (
	"math"

	"chiaro/miners"
	"chiaro/ui/internal/export/drawing"
	"chiaro/ui/internal/export/palette"
	"chiaro/ui/internal/present"
)

// nameTag is a member's name, where it covers no node and no other name.
type nameTag struct {
	box
	member int32
	text   string
	style  drawing.Style
	leader bool // far enough from its node to need a line
}

// shortNames fits the members' labels into some room, and keeps them distinct.
func shortNames(members []miners.Member, style drawing.Style, room float64) []string {
	return present.Shorten(present.Labels(members), func(text string) bool { return style.Width(text) <= room })
}

// placeNames names the most important members first, and leaves out those that find no room.
func (w *web) placeNames() {
	const allNamed, namedOfMany = 60, 24
	const maxWidth = 70
	style := label
	if len(w.Members) > 16 && !w.stacked {
		style.Size = 5.5
	}
	short := shortNames(w.Members, style, maxWidth)
	for _, u := range w.rank {
		if len(w.Members) > allNamed && len(w.names) == namedOfMany {
			break
		}
		style.Bold = w.Members[u].Seed
		text := short[u]
		if tag, found := w.roomFor(u, plateOf(text, style)); found {
			tag.text = text
			tag.style = style
			w.names = append(w.names, tag)
		}
	}
}

// roomFor tries places around a node, and prefers near ones that face away from its edges.
func (w *web) roomFor(u int32, plate box) (best nameTag, found bool) {
	const directions = 16
	node := w.points[u]
	least := math.Inf(1)
	var pull point
	for _, e := range w.Edges {
		if e.Source == u || e.Target == u {
			other := w.points[e.Source+e.Target-u]
			if length := math.Hypot(other.X-node.X, other.Y-node.Y); length > 0 {
				pull = at(pull.X+(other.X-node.X)/length, pull.Y+(other.Y-node.Y)/length)
			}
		}
	}
	const ringCost, turnCost = 1.5, 0.1
	const markReach = 1.25 // in radii
	for ring, distance := range []float64{1.2, 10, 17, 25} {
		for i := range directions {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / directions)
			reach := markReach*w.radius + distance
			plate.X = node.X + reach*cos + plate.W/2*(min(max(2*cos, -1), 1)-1)
			plate.Y = node.Y + reach*sin + plate.H/2*(min(max(1.5*sin, -1), 1)-1)
			tag := nameTag{box: plate, member: u, leader: ring > 0}
			towardEdges := (cos*pull.X + sin*pull.Y) / max(math.Hypot(pull.X, pull.Y), 1)
			cost := ringCost*float64(ring) + towardEdges + turnCost*float64(i%4)
			if cost >= least || !w.isFree(tag) {
				continue
			}
			cost += w.confusion(tag)
			if cost > hidden/2 && !w.Members[u].Seed { // a seed is named even in a crowd
				continue
			}
			if cost < least {
				best = tag
				least = cost
			}
		}
	}
	return best, !math.IsInf(least, 1)
}

func (w *web) isFree(tag nameTag) bool {
	if tag.X < 1 || tag.Y < 1 || tag.Right() > w.size.X-1 || tag.Bottom() > w.size.Y-1 ||
		w.atlas != nil && tag.Bottom() > w.size.Y-8 {
		return false
	}
	const gapX, gapY = 1.5, 0.3
	for _, other := range w.names {
		sameColumn := tag.X < other.Right()+gapX && other.X < tag.Right()+gapX
		sameLine := tag.Y < other.Bottom()+gapY && other.Y < tag.Bottom()+gapY
		if sameColumn && sameLine || w.crosses(tag, other.box) || w.crosses(other, tag.box) {
			return false
		}
	}
	return true
}

// hidden is the cost of a name that covers another node, or would be taken for its name.
const hidden = 100

// confusion is the cost of a name's nearness to other nodes.
func (w *web) confusion(tag nameTag) (cost float64) {
	own := distanceTo(tag.box, w.points[tag.member])
	for v, q := range w.points {
		switch distance := distanceTo(tag.box, q); {
		case int32(v) == tag.member:
		case distance < 1.3*w.radius, !tag.leader &&
			distance < own+1.5, w.crosses(tag, rect(q.X-w.radius/2, q.Y-w.radius/2, w.radius, w.radius)):
			return hidden
		default:
			cost = max(cost, 4-distance/w.radius)
		}
	}
	return cost
}

// crosses reports whether a tag's line runs through a box.
func (w *web) crosses(tag nameTag, b box) bool {
	const samples = 12
	from := w.points[tag.member]
	to := nearest(tag.box, from)
	for i := 1.0; i <= samples && tag.leader; i++ {
		if distanceTo(b, at(from.X+(to.X-from.X)*i/samples, from.Y+(to.Y-from.Y)*i/samples)) < 0.8 {
			return true
		}
	}
	return false
}

func nearest(b box, q point) point {
	return at(min(max(q.X, b.X), b.Right()), min(max(q.Y, b.Y), b.Bottom()))
}

func distanceTo(b box, q point) float64 {
	near := nearest(b, q)
	return math.Hypot(near.X-q.X, near.Y-q.Y)
}

// tag centres text in a pale halo, so that lines behind it do not cross it out.
func (p *page) tag(x, y float64, text string, style drawing.Style) {
	style.Align, style.Halo = drawing.Middle, drawing.Pen{
		Color: palette.Faded(palette.Paper, 0.9), Width: 0.33 * style.Size,
	}
	p.Text(x, y, text, style)
}

func plateOf(text string, style drawing.Style) box {
	return box{W: style.Width(text) + 2, H: 1.15 * style.Size}
}
